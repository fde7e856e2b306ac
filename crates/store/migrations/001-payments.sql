-- Amounts are integers of the smallest unit, kept as text because a token amount can pass 64 bits.
-- Times are Unix seconds. `seq` columns only order rows and never leave the till. `revision`
-- columns let every process that has these books open see what the others changed.

CREATE TABLE shop (
    only_row INTEGER PRIMARY KEY CHECK (only_row = 1),
    settings TEXT NOT NULL,
    revision INTEGER NOT NULL
) STRICT;

CREATE TABLE orders (
    seq INTEGER PRIMARY KEY,
    reference TEXT NOT NULL UNIQUE,
    request_id TEXT UNIQUE,
    unit_id TEXT NOT NULL,
    unit_code TEXT NOT NULL,
    unit_decimals INTEGER NOT NULL,
    total TEXT NOT NULL,
    wallet TEXT NOT NULL,
    note TEXT NOT NULL,
    tolerance_percent TEXT NOT NULL,
    created_at INTEGER NOT NULL,
    expires_at INTEGER NOT NULL,
    -- A cache of the status function.
    status TEXT NOT NULL,
    -- Whether the chain has been read up to the deadline.
    checked INTEGER NOT NULL DEFAULT 0,
    revision INTEGER NOT NULL
) STRICT;
CREATE INDEX orders_by_status ON orders (status, seq);
CREATE INDEX orders_by_deadline ON orders (expires_at);
CREATE INDEX orders_by_revision ON orders (revision);
CREATE INDEX orders_unchecked ON orders (expires_at) WHERE checked = 0;

CREATE TABLE quotes (
    seq INTEGER PRIMARY KEY,
    reference TEXT NOT NULL REFERENCES orders (reference),
    method TEXT NOT NULL,
    unit_id TEXT NOT NULL,
    unit_code TEXT NOT NULL,
    unit_decimals INTEGER NOT NULL,
    due TEXT NOT NULL,
    rate TEXT NOT NULL,
    source TEXT NOT NULL,
    margin_percent TEXT NOT NULL,
    at INTEGER NOT NULL
) STRICT;
CREATE INDEX quotes_by_order ON quotes (reference);

CREATE TABLE payments (
    seq INTEGER PRIMARY KEY,
    id TEXT NOT NULL UNIQUE,
    unit_id TEXT NOT NULL,
    unit_code TEXT NOT NULL,
    unit_decimals INTEGER NOT NULL,
    amount TEXT NOT NULL,
    wallet TEXT NOT NULL,
    payer TEXT,
    comment TEXT,
    comment_encrypted INTEGER NOT NULL,
    at INTEGER NOT NULL,
    seen_at INTEGER NOT NULL,
    -- Where it went on arrival. `place` and `reference` follow from that and the decisions.
    first_place TEXT NOT NULL,
    place TEXT NOT NULL,
    reference TEXT REFERENCES orders (reference),
    revision INTEGER NOT NULL,
    CHECK ((place = 'order') = (reference IS NOT NULL))
) STRICT;
CREATE INDEX payments_by_order ON payments (reference);
CREATE INDEX payments_by_revision ON payments (revision);
CREATE INDEX payments_unlabelled ON payments (place, seq) WHERE first_place <> 'order';

CREATE TABLE decisions (
    seq INTEGER PRIMARY KEY,
    kind TEXT NOT NULL,
    reference TEXT REFERENCES orders (reference),
    -- A JSON array of the payment ids that it concerns.
    payments TEXT NOT NULL,
    at INTEGER NOT NULL
) STRICT;
CREATE INDEX decisions_by_order ON decisions (reference);

-- One row per wallet and asset.
CREATE TABLE watches (
    wallet TEXT NOT NULL,
    unit_id TEXT NOT NULL,
    unit_code TEXT NOT NULL,
    unit_decimals INTEGER NOT NULL,
    -- The account that is credited; null until a token's master has named it.
    account TEXT,
    since INTEGER NOT NULL,
    until INTEGER,
    -- Every transaction up to this logical time has been read; null before the first read.
    cursor INTEGER,
    PRIMARY KEY (wallet, unit_id)
) STRICT;

CREATE TRIGGER payments_are_kept BEFORE DELETE ON payments
BEGIN SELECT RAISE(ABORT, 'payments are only ever added'); END;
CREATE TRIGGER decisions_are_kept BEFORE DELETE ON decisions
BEGIN SELECT RAISE(ABORT, 'decisions are only ever added'); END;
