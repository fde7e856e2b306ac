-- The names of staff as they were at the time; null where the shop has none.
ALTER TABLE orders ADD COLUMN cashier TEXT;
ALTER TABLE quotes ADD COLUMN actor TEXT;
ALTER TABLE payments ADD COLUMN actor TEXT;
ALTER TABLE decisions ADD COLUMN actor TEXT;

CREATE TABLE journal (
    seq INTEGER PRIMARY KEY,
    at INTEGER NOT NULL,
    reference TEXT REFERENCES orders (reference),
    cashier TEXT,
    -- JSON.
    fact TEXT NOT NULL
) STRICT;
CREATE INDEX journal_by_time ON journal (at);
CREATE INDEX journal_by_order ON journal (reference);

CREATE TRIGGER journal_is_kept BEFORE DELETE ON journal
BEGIN SELECT RAISE(ABORT, 'journal entries are only ever added'); END;
CREATE TRIGGER journal_is_final BEFORE UPDATE ON journal
BEGIN SELECT RAISE(ABORT, 'journal entries are only ever added'); END;

-- Each row is an order's `seq`, with the terms that `core::search` finds it by.
CREATE VIRTUAL TABLE order_search USING fts5 (
    terms, content = '', contentless_delete = 1, detail = none, tokenize = 'ascii'
);
CREATE INDEX orders_by_time ON orders (created_at);
CREATE INDEX orders_by_cashier ON orders (cashier) WHERE cashier IS NOT NULL;
