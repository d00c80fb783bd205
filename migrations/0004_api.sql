-- Only a digest of each token is kept, so that a copy of the database lets no program in.
CREATE TABLE token (
    token_id     INTEGER PRIMARY KEY,
    token_digest TEXT NOT NULL UNIQUE,
    person_id    INTEGER NOT NULL REFERENCES person,
    name         TEXT NOT NULL,
    made_at      TEXT NOT NULL,
    revoked_at   TEXT
) STRICT;

-- Each request that acted, written in the transaction of its acts. Keys belong to the person, not the token, so a
-- retry is still known after the token has been replaced.
CREATE TABLE api_request (
    person_id       INTEGER NOT NULL REFERENCES person,
    idempotency_key TEXT NOT NULL,
    request_digest  TEXT NOT NULL,
    answered_at     INTEGER NOT NULL,
    -- Dropped when it is old. The key stays, so that even a very late retry does not act.
    answer          TEXT,
    UNIQUE (person_id, idempotency_key)
) STRICT;

CREATE INDEX api_request_with_answer ON api_request (answered_at) WHERE answer IS NOT NULL;

-- For the lots that have changed since a cursor.
CREATE INDEX lot_by_change ON lot (seq);
