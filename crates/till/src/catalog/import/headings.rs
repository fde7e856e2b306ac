//! What each program, and each language, calls the columns.

use std::collections::HashMap;
use std::sync::LazyLock;

use tontill_core::search::fold;
use tontill_sheets::number::is_currency;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Field {
    Name,
    Variant,
    Price,
    Sku,
    Barcode,
    Category,
    Tax,
    Stock,
    ByWeight,
    Digital,
    /// Of the variant.
    OnSale,
    /// Of the product.
    Archived,
    Status,
    Colour,
    /// Shared by the rows of one product.
    Handle,
    /// The program's own id for the row.
    Id,
    Tracked,
    Taxable,
    Kind,
    Parent,
    SalePrice,
}

use Field::*;

/// The fields that a person can map.
pub(super) const MAPPABLE: [(&str, Field); 10] = [
    ("name", Name),
    ("price", Price),
    ("variant", Variant),
    ("category", Category),
    ("sku", Sku),
    ("barcode", Barcode),
    ("tax", Tax),
    ("stock", Stock),
    ("by_weight", ByWeight),
    ("active", OnSale),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Source {
    Tontill,
    Square,
    Shopify,
    Loyverse,
    WooCommerce,
    OwnSheet,
}

/// Headings for a field, best first.
type Names = &'static [(Field, &'static str)];

const TONTILL: Names = &[
    (Name, "name"),
    (Variant, "variant"),
    (Price, "price"),
    (Category, "category"),
    (Sku, "sku"),
    (Barcode, "barcodes"),
    (Tax, "taxes"),
    (Stock, "stock"),
    (ByWeight, "sold by weight"),
    (Digital, "digital"),
    (OnSale, "on sale"),
    (Archived, "archived"),
    (Colour, "colour"),
    (Handle, "tontill product"),
    (Id, "tontill variant"),
];
const SQUARE: Names = &[
    (Id, "token"),
    (Name, "item name"),
    (Variant, "variation name"),
    (Price, "price"),
    (Sku, "sku"),
    (Barcode, "gtin"),
    (Category, "reporting category|categories|category"),
    (Archived, "archived"),
    (OnSale, "sellable"),
    (ByWeight, "unit and precision"),
];
const SHOPIFY: Names = &[
    (Handle, "handle|url handle"),
    (Name, "title"),
    (Variant, "option1 value|option2 value|option3 value"),
    (Price, "variant price|price"),
    (Sku, "variant sku|sku"),
    (Barcode, "variant barcode|variant barcodes|barcode|barcodes"),
    (Category, "type|product category"),
    (Taxable, "variant taxable|charge tax"),
    (Status, "status"),
    (Stock, "variant inventory qty|inventory quantity"),
    (Tracked, "variant inventory tracker|inventory tracker"),
];
const LOYVERSE: Names = &[
    (Handle, "handle"),
    (Sku, "sku|ref"),
    (Name, "name|nombre"),
    (Category, "category|categoria"),
    (
        Variant,
        "option 1 value|option 2 value|option 3 value|opcion 1 valor|opcion 2 valor|opcion 3 valor",
    ),
    (ByWeight, "sold by weight|vendido por peso"),
    (Barcode, "barcode|codigo de barras"),
    (Tracked, "track stock|seguir el inventario"),
    (Price, "default price|precio por defecto|price|precio"),
];
const WOOCOMMERCE: Names = &[
    (Id, "id"),
    (Kind, "type|tipo|тип"),
    (Sku, "sku|артикул"),
    (Name, "name|nombre|имя"),
    (
        Barcode,
        "gtin, upc, ean, or isbn|gtin, upc, ean o isbn|gtin, upc, ean или isbn",
    ),
    (Price, "regular price|precio normal|базовая цена"),
    (SalePrice, "sale price|precio rebajado|акционная цена"),
    (Category, "categories|categorias|категории"),
    (Status, "published|publicado|опубликован"),
    (Taxable, "tax status|estado del impuesto|статус налога"),
    (Stock, "stock|inventario|запасы"),
    (Parent, "parent|superior|родительский"),
    (
        Variant,
        "attribute 1 value(s)|attribute 2 value(s)|attribute 3 value(s)",
    ),
];
const OWN_SHEET: Names = &[
    (
        Name,
        "name|product name|item name|название|наименование|название товара|наименование товара|nombre|nombre del producto|product|item|title|товар|продукт|номенклатура|producto|artículo|description|descripción",
    ),
    (
        Price,
        "retail price|selling price|цена продажи|розничная цена|precio de venta|precio venta|pvp|p.v.p|price|цена|precio|unit price|sale price|regular price|precio unitario|стоимость|importe",
    ),
    (
        Variant,
        "variant|variation|variation name|вариант|variante|option|opción|size|размер|talla|tamaño",
    ),
    (
        Sku,
        "sku|артикул|referencia|ref|item code|product code|код товара|code|код|código",
    ),
    (
        Barcode,
        "barcode|barcodes|bar code|штрихкод|штрихкоды|штрих код|código de barras|códigos de barras|ean|ean13|ean 13|upc|gtin|шк",
    ),
    (
        Category,
        "category|categories|категория|categoría|group|department|группа|раздел|familia|grupo",
    ),
    (
        Tax,
        "tax|taxes|tax rate|vat|vat rate|налог|налоги|ндс|ставка ндс|iva|impuesto|impuestos",
    ),
    (
        Stock,
        "stock|in stock|остаток|остатки|existencias|inventory|inventario|quantity|qty|количество|кол во|cantidad",
    ),
    (
        ByWeight,
        "sold by weight|by weight|на вес|весовой|vendido por peso|al peso",
    ),
    (
        OnSale,
        "active|available|в продаже|активен|a la venta|activo|disponible",
    ),
    (Digital, "digital|цифровой"),
    (Archived, "archived|в архиве|archivado"),
];

impl Source {
    const ALL: [Self; 6] = [
        Self::Tontill,
        Self::Square,
        Self::Shopify,
        Self::Loyverse,
        Self::WooCommerce,
        Self::OwnSheet,
    ];

    /// From normalised headings.
    pub(super) fn recognise(headings: &[&str]) -> Self {
        let has = |names: &str| {
            names
                .split('|')
                .any(|name| headings.contains(&normalised(name).as_str()))
        };
        if has("tontill variant") {
            Self::Tontill
        } else if has("item name") && has("token") {
            Self::Square
        } else if has("handle|url handle") && has("title") {
            Self::Shopify
        } else if has("handle") && has("sold by weight|vendido por peso") {
            Self::Loyverse
        } else if has("type|tipo|тип") && has("regular price|precio normal|базовая цена")
        {
            Self::WooCommerce
        } else {
            Self::OwnSheet
        }
    }

    pub(super) fn names(self) -> Names {
        match self {
            Self::Tontill => TONTILL,
            Self::Square => SQUARE,
            Self::Shopify => SHOPIFY,
            Self::Loyverse => LOYVERSE,
            Self::WooCommerce => WOOCOMMERCE,
            Self::OwnSheet => OWN_SHEET,
        }
    }

    /// How the headings that repeat for each location begin.
    pub(super) fn per_location(self) -> Names {
        match self {
            Self::Square => &[
                (OnSale, "enabled "),
                (Stock, "current quantity "),
                (Price, "price "),
            ],
            Self::Loyverse => &[
                (OnSale, "available for sale [|disponibles para la venta ["),
                (Price, "price [|precio ["),
                (Stock, "in stock [|en inventario ["),
            ],
            _ => &[],
        }
    }

    pub(super) fn program(self) -> Option<String> {
        (self != Self::OwnSheet).then(|| format!("{self:?}"))
    }
}

pub(super) fn normalised(heading: &str) -> String {
    let short: String = heading.chars().take(200).collect();
    let folded = fold(short.trim_end_matches([':', '*', '.', ' '])).replace(['_', '-'], " ");
    folded.split_whitespace().collect::<Vec<_>>().join(" ")
}

/// "price" for "price (eur)", "price, eur" and "price €".
pub(super) fn without_unit(heading: &str) -> &str {
    let bare = heading
        .split(['(', '[', ',', '%', '/'])
        .next()
        .unwrap_or_default()
        .trim();
    bare.rsplit_once(' ')
        .filter(|(_, last)| is_currency(last))
        .map_or(bare, |(words, _)| words)
}

/// The field that a heading names in some source.
pub(super) fn known_field(heading: &str) -> Option<Field> {
    static KNOWN: LazyLock<HashMap<String, Field>> = LazyLock::new(|| {
        let fields = Source::ALL.into_iter().flat_map(Source::names);
        fields
            .flat_map(|(field, names)| names.split('|').map(|name| (normalised(name), *field)))
            .collect()
    });
    let heading = normalised(heading);
    let short_enough = heading.matches(',').count() < 2;
    KNOWN
        .get(&heading)
        .or_else(|| KNOWN.get(without_unit(&heading)).filter(|_| short_enough))
        .copied()
}
