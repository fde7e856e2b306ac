//! Products, their variants and their stock.

use rusqlite::{Params, Row, params};
use rust_decimal::Decimal;
use tontill_core::catalog::{Product, Variant, scan_key};
use tontill_core::search::fold;

use crate::columns::{json, parsed_if_present};
use crate::{Db, Result};

/// One page of products in order of name.
#[derive(Clone, Copy, Debug, Default)]
pub struct ProductQuery<'a> {
    /// Every word must occur in the name, category, a variant's name, an SKU or a barcode.
    pub text: &'a str,
    pub category: Option<&'a str>,
    pub archived: bool,
    /// The id of the last product on the page before.
    pub after: Option<&'a str>,
    /// How many to pass over, for a caller that pages by position.
    pub skip: u32,
    pub limit: u32,
}

const MAX_SEARCH_WORDS: usize = 4;
const MAX_SCAN_MATCHES: u32 = 50;

impl Db<'_> {
    /// Adds or replaces the product, with exactly these variants.
    pub fn save_product(&self, product: &Product) -> Result<()> {
        self.execute(
            "INSERT INTO products VALUES (NULL, ?1, ?2, ?3, ?4, ?5, ?6, ?7, ?8, ?9, ?10, ?11)
             ON CONFLICT (id) DO UPDATE SET name = ?2, category = ?3, colour = ?4, tax_ids = ?5,
                 by_weight = ?6, archived = ?7, sort_name = ?8, search_text = ?9, picture = ?10,
                 digital = ?11",
            params![
                product.id,
                product.name,
                product.category,
                product.colour,
                serde_json::to_string(&product.tax_ids)?,
                product.by_weight,
                product.archived,
                fold(&product.name),
                search_text(product),
                product.picture,
                product.digital,
            ],
        )?;
        self.execute("DELETE FROM variants WHERE product_id = ?", [&product.id])?;
        (0..)
            .zip(&product.variants)
            .try_for_each(|(position, variant)| self.add_variant(&product.id, position, variant))
    }

    fn add_variant(&self, product_id: &str, position: u32, variant: &Variant) -> Result<()> {
        self.execute(
            "INSERT INTO variants VALUES (NULL, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?)",
            params![
                variant.id,
                product_id,
                position,
                variant.name,
                variant.sku,
                serde_json::to_string(&variant.barcodes)?,
                variant.price.map(|price| price.to_string()),
                variant.stock.map(|stock| stock.to_string()),
                variant.archived,
                variant.import_key,
            ],
        )?;
        let keys = variant
            .barcodes
            .iter()
            .chain([&variant.sku])
            .map(|code| scan_key(code));
        for key in keys.filter(|key| !key.is_empty()) {
            self.execute(
                "INSERT OR IGNORE INTO scan_keys VALUES (?, ?)",
                [&key, &variant.id],
            )?;
        }
        Ok(())
    }

    pub fn product(&self, id: &str) -> Result<Option<Product>> {
        Ok(self.products_where("id = ?", [id])?.pop())
    }

    pub fn product_of(&self, variant_id: &str) -> Result<Option<Product>> {
        let condition = "id = (SELECT product_id FROM variants WHERE id = ?)";
        Ok(self.products_where(condition, [variant_id])?.pop())
    }

    pub fn products(&self, query: ProductQuery) -> Result<Vec<Product>> {
        let text = fold(query.text);
        let mut words = text.split_whitespace();
        let words: [&str; MAX_SEARCH_WORDS] = std::array::from_fn(|_| words.next().unwrap_or(""));
        let after = query.after.unwrap_or("");
        self.products_where(
            "seq IN (SELECT seq FROM products INDEXED BY products_by_name
                 WHERE archived = ?1
                 AND (sort_name, id) > (coalesce((SELECT sort_name FROM products WHERE id = ?2), ''), ?2)
                 AND (?3 IS NULL OR category = ?3)
                 AND instr(search_text, ?4) AND instr(search_text, ?5)
                 AND instr(search_text, ?6) AND instr(search_text, ?7)
                 ORDER BY sort_name, id LIMIT ?8 OFFSET ?9)
             ORDER BY sort_name, id",
            params![query.archived, after, query.category, words[0], words[1], words[2], words[3], query.limit, query.skip],
        )
    }

    /// Oldest first, archived ones too. An empty id starts at the beginning.
    pub fn products_made_after(&self, id: &str, limit: u32) -> Result<Vec<Product>> {
        self.products_where(
            "seq > coalesce((SELECT seq FROM products WHERE id = ?), 0) ORDER BY seq LIMIT ?",
            (id, limit),
        )
    }

    pub fn product_count(&self) -> Result<u32> {
        let count = self.first("SELECT count(*) FROM products", [], |row| row.get(0))?;
        Ok(count.unwrap_or(0))
    }

    /// The ids of the variants on sale that have this barcode or SKU.
    pub fn variants_with_code(&self, code: &str) -> Result<Vec<String>> {
        self.all(
            "SELECT variants.id FROM scan_keys
             JOIN variants ON variants.id = variant_id JOIN products ON products.id = product_id
             WHERE key = ? AND NOT variants.archived AND NOT products.archived
             ORDER BY variants.seq LIMIT ?",
            (scan_key(code), MAX_SCAN_MATCHES),
            |row| row.get(0),
        )
    }

    /// Those of products on sale.
    pub fn categories(&self) -> Result<Vec<String>> {
        let sql = "SELECT DISTINCT category FROM products WHERE archived = 0 AND category <> ''";
        let mut categories: Vec<String> = self.all(sql, [], |row| row.get(0))?;
        categories.sort_by_cached_key(|category| fold(category));
        Ok(categories)
    }

    /// Does nothing for a variant that is not counted, or is gone.
    pub fn adjust_stock(&self, variant_id: &str, change: Decimal) -> Result<()> {
        let sql = "SELECT stock FROM variants WHERE id = ?";
        let stock = self.first(sql, [variant_id], |row| {
            parsed_if_present::<Decimal>(row, "stock")
        })?;
        if let Some(stock) = stock.flatten() {
            let stock = stock.saturating_add(change).normalize().to_string();
            self.execute(
                "UPDATE variants SET stock = ? WHERE id = ?",
                [&stock, variant_id],
            )?;
        }
        Ok(())
    }

    fn products_where(&self, condition: &str, params: impl Params) -> Result<Vec<Product>> {
        let sql = format!("SELECT * FROM products WHERE {condition}");
        let mut products = self.all(&sql, params, read_product)?;
        for product in &mut products {
            let sql = "SELECT * FROM variants WHERE product_id = ? ORDER BY position";
            product.variants = self.all(sql, [&product.id], read_variant)?;
        }
        Ok(products)
    }
}

fn search_text(product: &Product) -> String {
    let of_variants = product.variants.iter().flat_map(|variant| {
        [&variant.name, &variant.sku]
            .into_iter()
            .chain(&variant.barcodes)
    });
    let words: Vec<&str> = [&product.name, &product.category]
        .into_iter()
        .chain(of_variants)
        .map(String::as_str)
        .collect();
    fold(&words.join(" "))
}

fn read_product(row: &Row) -> rusqlite::Result<Product> {
    Ok(Product {
        id: row.get("id")?,
        name: row.get("name")?,
        category: row.get("category")?,
        colour: row.get("colour")?,
        picture: row.get("picture")?,
        tax_ids: json(row, "tax_ids")?,
        by_weight: row.get("by_weight")?,
        digital: row.get("digital")?,
        archived: row.get("archived")?,
        variants: Vec::new(),
    })
}

fn read_variant(row: &Row) -> rusqlite::Result<Variant> {
    Ok(Variant {
        id: row.get("id")?,
        name: row.get("name")?,
        sku: row.get("sku")?,
        barcodes: json(row, "barcodes")?,
        price: parsed_if_present(row, "price")?,
        stock: parsed_if_present(row, "stock")?,
        archived: row.get("archived")?,
        import_key: row.get("import_key")?,
    })
}
