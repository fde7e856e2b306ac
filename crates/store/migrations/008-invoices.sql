CREATE TABLE invoices (
    seq INTEGER PRIMARY KEY,
    id TEXT NOT NULL UNIQUE,
    reference TEXT NOT NULL REFERENCES orders (reference),
    -- Whether the provider has yet to call it final.
    live INTEGER NOT NULL,
    -- JSON. The other columns only find it.
    invoice TEXT NOT NULL
) STRICT;
CREATE INDEX invoices_by_order ON invoices (reference);
CREATE INDEX invoices_live ON invoices (seq) WHERE live;

CREATE TRIGGER invoices_are_kept BEFORE DELETE ON invoices
BEGIN SELECT RAISE(ABORT, 'invoices are only ever added'); END;
