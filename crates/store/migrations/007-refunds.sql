CREATE TABLE refunds (
    seq INTEGER PRIMARY KEY,
    id TEXT NOT NULL UNIQUE,
    request_id TEXT UNIQUE,
    reference TEXT REFERENCES orders (reference),
    payment TEXT REFERENCES payments (id),
    wallet TEXT NOT NULL,
    unit_id TEXT NOT NULL,
    -- Null for cash.
    recipient TEXT,
    -- Whether money has yet to leave, or to arrive.
    pending INTEGER NOT NULL,
    -- JSON, with its transfers. The other columns only find it.
    refund TEXT NOT NULL,
    CHECK ((reference IS NULL) <> (payment IS NULL))
) STRICT;
CREATE INDEX refunds_by_order ON refunds (reference);
CREATE INDEX refunds_by_payment ON refunds (payment);
CREATE INDEX refunds_by_recipient ON refunds (recipient);
CREATE INDEX refunds_pending ON refunds (seq) WHERE pending;

CREATE TRIGGER refunds_are_kept BEFORE DELETE ON refunds
BEGIN SELECT RAISE(ABORT, 'refunds are only ever added'); END;
