-- Indexes over the acts, for expected deliveries, scorecards and corrective action.

CREATE TABLE delivery (
    delivery_id    INTEGER PRIMARY KEY,
    -- A digest of what the row says, so that a file adds nothing twice however it was saved.
    identity       TEXT NOT NULL UNIQUE,
    -- A name, since a supplier exists only from its first lot.
    supplier       TEXT NOT NULL,
    part           TEXT NOT NULL,
    quantity       INTEGER NOT NULL,
    purchase_order TEXT NOT NULL,
    due            TEXT,
    supplier_lot   TEXT NOT NULL,
    date_code      TEXT NOT NULL,
    lot_id         INTEGER UNIQUE REFERENCES lot,
    -- The act that received or withdrew it.
    ended_seq      INTEGER REFERENCES act
) STRICT;

CREATE INDEX delivery_by_end ON delivery (ended_seq);

-- What a scorecard needs of a signed lot, so that it never reads a unit.
CREATE TABLE lot_figures (
    lot_id      INTEGER PRIMARY KEY REFERENCES lot,
    supplier_id INTEGER NOT NULL REFERENCES supplier,
    part        TEXT NOT NULL,
    received_at TEXT NOT NULL,
    -- Its first sign-off, which fixes its place in the part's history.
    signed_seq  INTEGER NOT NULL REFERENCES act,
    rejected    INTEGER NOT NULL,
    resubmitted INTEGER NOT NULL,
    figures     TEXT NOT NULL
) STRICT;

CREATE INDEX lot_figures_by_supplier ON lot_figures (supplier_id, received_at);
CREATE INDEX lot_figures_by_part ON lot_figures (part, signed_seq);

CREATE TABLE scar (
    scar_id   INTEGER PRIMARY KEY,
    lot_id    INTEGER NOT NULL UNIQUE REFERENCES lot,
    raised_at TEXT NOT NULL,
    due       TEXT NOT NULL,
    stage     TEXT NOT NULL,
    is_repeat INTEGER NOT NULL,
    closed_at TEXT
) STRICT;

CREATE INDEX scar_by_stage ON scar (stage, due);
