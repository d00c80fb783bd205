-- People, and the record itself. Every database holds the checksum of each of these files, so none ever changes.
-- Times are UTC: as RFC 3339 in a TEXT column, and as seconds since 1970 in an INTEGER one.

-- A person is disabled and never removed, since acts name them.
CREATE TABLE person (
    person_id     INTEGER PRIMARY KEY,
    login         TEXT NOT NULL UNIQUE,
    name          TEXT NOT NULL,
    role          TEXT NOT NULL CHECK (role IN ('inspector', 'engineer', 'admin')),
    language      TEXT NOT NULL DEFAULT 'en',
    disabled      INTEGER NOT NULL DEFAULT 0,
    -- Null for the training station's one-click people.
    password_hash TEXT,
    badge         TEXT UNIQUE,
    pin_hash      TEXT
) STRICT;

-- Only a digest of each cookie is kept, so that a copy of the database signs nobody in.
CREATE TABLE session (
    token_digest TEXT PRIMARY KEY,
    person_id    INTEGER NOT NULL REFERENCES person,
    -- A PIN is a weak secret, so a session opened with one has only an inspector's rights.
    by_badge     INTEGER NOT NULL,
    expires_at   INTEGER NOT NULL
) STRICT;

-- The record itself: everything anyone did, in order. Each hash covers its row and the hash before it.
-- The first act says whether the folder is for training or for live work.
CREATE TABLE act (
    -- With AUTOINCREMENT, SQLite remembers the highest number, so acts removed from the end leave a gap too.
    seq         INTEGER PRIMARY KEY AUTOINCREMENT,
    at          TEXT NOT NULL,
    -- Null for the command line. The name is the one the person had at the time.
    person_id   INTEGER REFERENCES person,
    person_name TEXT NOT NULL,
    subject     TEXT NOT NULL,
    kind        TEXT NOT NULL,
    body        TEXT NOT NULL,
    hash        BLOB NOT NULL
) STRICT;

-- Every index ends in seq, the row's own number.
CREATE INDEX act_by_subject ON act (subject);
CREATE INDEX act_by_kind ON act (kind, person_id);
-- A fixture's latest calibration, however many self-tests have come since. A query must repeat the condition.
CREATE INDEX act_by_subject_and_kind ON act (subject, kind) WHERE subject NOT GLOB 'lot:*';

CREATE TRIGGER act_is_never_changed BEFORE UPDATE ON act
BEGIN SELECT RAISE(ABORT, 'records are append-only'); END;

CREATE TRIGGER act_is_never_removed BEFORE DELETE ON act
BEGIN SELECT RAISE(ABORT, 'records are append-only'); END;

-- Frozen criteria, photos and issued reports, by SHA-256. An act names the digest, so the chain covers them too.
CREATE TABLE attachment (
    digest TEXT PRIMARY KEY,
    bytes  BLOB NOT NULL
) STRICT;

CREATE TRIGGER attachment_is_never_changed BEFORE UPDATE ON attachment
BEGIN SELECT RAISE(ABORT, 'records are append-only'); END;

CREATE TRIGGER attachment_is_never_removed BEFORE DELETE ON attachment
BEGIN SELECT RAISE(ABORT, 'records are append-only'); END;
