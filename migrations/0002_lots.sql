-- Indexes over the acts, for lists and searches. A lot itself is always read from its acts.

CREATE TABLE supplier (
    supplier_id INTEGER PRIMARY KEY,
    -- Lower case and single-spaced, so that one supplier is never two.
    name_key    TEXT NOT NULL UNIQUE,
    name        TEXT NOT NULL
) STRICT;

CREATE TABLE lot (
    lot_id         INTEGER PRIMARY KEY,
    supplier_id    INTEGER NOT NULL REFERENCES supplier,
    part           TEXT NOT NULL,
    quantity       INTEGER NOT NULL,
    purchase_order TEXT NOT NULL,
    supplier_lot   TEXT NOT NULL,
    resubmits      INTEGER REFERENCES lot,
    received_at    TEXT NOT NULL,
    stage          TEXT NOT NULL,
    -- As JSON. Null until the lot is signed.
    verdict        TEXT,
    units_done     INTEGER NOT NULL,
    units_due      INTEGER NOT NULL,
    nonconforming  INTEGER NOT NULL,
    open_referrals INTEGER NOT NULL,
    -- The lot's latest act.
    seq            INTEGER NOT NULL
) STRICT;

CREATE INDEX lot_by_supplier ON lot (supplier_id, lot_id);
CREATE INDEX lot_by_stage ON lot (stage, lot_id);
CREATE INDEX lot_with_referrals ON lot (lot_id) WHERE open_referrals > 0;
CREATE INDEX lot_by_first_lot ON lot (resubmits) WHERE resubmits IS NOT NULL;
CREATE INDEX lot_by_receipt ON lot (received_at);

-- Narrows a search to the lots whose text holds a word anywhere. That text never changes.
CREATE VIRTUAL TABLE lot_text USING fts5 (text, content = '', columnsize = 0, tokenize = 'trigram');

CREATE TRIGGER lot_can_be_found AFTER INSERT ON lot
BEGIN
    INSERT INTO lot_text (rowid, text)
    SELECT new.lot_id,
        printf('iqc-%05d %s %s %s %s', new.lot_id, name_key, new.part, new.purchase_order, new.supplier_lot)
    FROM supplier WHERE supplier_id = new.supplier_id;
END;

CREATE TABLE serial (
    part   TEXT NOT NULL,
    serial TEXT NOT NULL,
    lot_id INTEGER NOT NULL REFERENCES lot,
    unit   INTEGER NOT NULL,
    PRIMARY KEY (lot_id, unit)
) STRICT, WITHOUT ROWID;

CREATE INDEX serial_by_number ON serial (serial, part);

-- One supplier's deliveries of one part, for one class: what the switching rules apply to.
CREATE TABLE stream (
    supplier_id INTEGER NOT NULL REFERENCES supplier,
    part        TEXT NOT NULL,
    class       TEXT NOT NULL,
    state       TEXT NOT NULL,
    PRIMARY KEY (supplier_id, part, class)
) STRICT;

-- A signed lot or an engineer's decision. A lot that is signed again keeps the place of its first sign-off.
CREATE TABLE stream_step (
    supplier_id INTEGER NOT NULL,
    part        TEXT NOT NULL,
    class       TEXT NOT NULL,
    seq         INTEGER NOT NULL REFERENCES act,
    lot_id      INTEGER REFERENCES lot,
    event       TEXT NOT NULL,
    step        TEXT NOT NULL,
    PRIMARY KEY (supplier_id, part, class, seq)
) STRICT, WITHOUT ROWID;
