-- Wallets connected to orders. `visit` and `card` are JSON; the other columns only find them.
CREATE TABLE visits (
    seq INTEGER PRIMARY KEY,
    id TEXT NOT NULL UNIQUE,
    reference TEXT NOT NULL REFERENCES orders (reference),
    live INTEGER NOT NULL,
    -- The proven address for which the order counts towards a loyalty card.
    earner TEXT,
    visit TEXT NOT NULL
) STRICT;
CREATE INDEX visits_by_order ON visits (reference);
CREATE INDEX visits_live ON visits (seq) WHERE live;
CREATE INDEX visits_by_earner ON visits (earner) WHERE earner IS NOT NULL;

CREATE TABLE cards (
    collection TEXT NOT NULL,
    member TEXT NOT NULL,
    state TEXT NOT NULL,
    card TEXT NOT NULL,
    PRIMARY KEY (collection, member)
) STRICT;
