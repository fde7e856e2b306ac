-- The priced cart, as JSON.
ALTER TABLE orders ADD COLUMN sale TEXT NOT NULL DEFAULT '{"lines":[],"taxes_included":true,"tip":0}';
-- Whether its items have left the stock.
ALTER TABLE orders ADD COLUMN sold INTEGER NOT NULL DEFAULT 0;
ALTER TABLE payments ADD COLUMN rail TEXT NOT NULL DEFAULT '"ton"';

CREATE TABLE products (
    seq INTEGER PRIMARY KEY,
    id TEXT NOT NULL UNIQUE,
    name TEXT NOT NULL,
    category TEXT NOT NULL,
    colour TEXT,
    -- A JSON array.
    tax_ids TEXT NOT NULL,
    by_weight INTEGER NOT NULL,
    archived INTEGER NOT NULL,
    -- Folded for sorting and searching.
    sort_name TEXT NOT NULL,
    search_text TEXT NOT NULL,
    picture TEXT
) STRICT;
-- Covers a search, so that it never reads a picture.
CREATE INDEX products_by_name ON products (archived, sort_name, id, category, search_text);
CREATE INDEX products_by_category ON products (archived, category);

-- Prices and stock are decimals in whole units.
CREATE TABLE variants (
    seq INTEGER PRIMARY KEY,
    id TEXT NOT NULL UNIQUE,
    product_id TEXT NOT NULL REFERENCES products (id),
    position INTEGER NOT NULL,
    name TEXT NOT NULL,
    sku TEXT NOT NULL,
    -- A JSON array.
    barcodes TEXT NOT NULL,
    price TEXT,
    stock TEXT,
    archived INTEGER NOT NULL,
    import_key TEXT
) STRICT;
CREATE INDEX variants_by_product ON variants (product_id, position);

-- Barcodes and SKUs as scans are compared. Real catalogues repeat them.
CREATE TABLE scan_keys (
    key TEXT NOT NULL,
    variant_id TEXT NOT NULL REFERENCES variants (id) ON DELETE CASCADE,
    PRIMARY KEY (key, variant_id)
) STRICT, WITHOUT ROWID;
CREATE INDEX scan_keys_by_variant ON scan_keys (variant_id);

CREATE TABLE carts (
    id TEXT PRIMARY KEY,
    cart TEXT NOT NULL,
    -- Null for the cart on the counter.
    held_at INTEGER
) STRICT;
