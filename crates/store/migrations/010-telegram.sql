ALTER TABLE products ADD COLUMN digital INTEGER NOT NULL DEFAULT 0;

-- How far a piece of background work has come, as JSON.
CREATE TABLE marks (
    name TEXT PRIMARY KEY,
    mark TEXT NOT NULL
) STRICT;

-- Messages that the bot has yet to send.
CREATE TABLE outbox (
    seq INTEGER PRIMARY KEY AUTOINCREMENT,
    chat INTEGER NOT NULL,
    text TEXT NOT NULL,
    -- When it is no longer worth sending, if ever.
    stale_at INTEGER
) STRICT;

-- Orders placed ahead. `pickup` is JSON; the other columns only find it.
CREATE TABLE pickups (
    seq INTEGER PRIMARY KEY,
    reference TEXT NOT NULL UNIQUE REFERENCES orders (reference),
    customer INTEGER NOT NULL,
    -- It has its number, and has not been collected.
    at_counter INTEGER NOT NULL,
    pickup TEXT NOT NULL
) STRICT;
CREATE INDEX pickups_by_customer ON pickups (customer);
CREATE INDEX pickups_at_counter ON pickups (seq) WHERE at_counter;
