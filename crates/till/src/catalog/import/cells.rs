//! What single cells mean.

use rust_decimal::Decimal;
use tontill_core::catalog::MAX_TEXT_LENGTH;
use tontill_core::search::fold;
use tontill_sheets::number::{self, Mark};

use super::headings::Source;
use crate::catalog::lists::split_list;

const SHORTEST_BARCODE: u32 = 10_000_000;
const SQUARE_ID_LENGTH: usize = 24;

/// A tax as a file names it. A bare rate has an empty name.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct NamedTax {
    pub(super) name: String,
    pub(super) percent: Decimal,
}

/// `VAT (21%)`, `"VAT" (21%)`, `VAT 21%` or `21`.
pub(super) fn read_tax(text: &str) -> Option<NamedTax> {
    let text = text.trim_end_matches([')', '%', ' ', '\u{a0}']);
    let name = text.trim_end_matches(|c: char| c.is_ascii_digit() || c == '.' || c == ',');
    let percent = number::read_with(&text.strip_prefix(name)?.replace(',', "."), Mark::Point)?;
    let name = name.trim_end_matches('(').trim();
    let unquoted = name
        .strip_prefix('"')
        .and_then(|rest| rest.strip_suffix('"'));
    let fits = percent <= Decimal::ONE_HUNDRED && percent.scale() <= 4 && name != "-";
    fits.then(|| NamedTax {
        name: unquoted.unwrap_or(name).to_owned(),
        percent,
    })
}

/// `None` for an empty cell, or one that says neither.
pub(super) fn read_flag(text: &str) -> Option<bool> {
    match fold(text).as_str() {
        "y" | "yes" | "true" | "1" | "x" | "+" | "si" | "s" | "verdadero" | "да" | "истина"
        | "active" | "taxable" => Some(true),
        "n" | "no" | "false" | "0" | "-" | "falso" | "нет" | "ложь" | "none" | "shipping"
        | "exempt" | "exento" | "без ндс" => Some(false),
        _ => None,
    }
}

pub(super) fn is_open_price(text: &str) -> bool {
    ["variable", "open", "abierto", "свободная"].contains(&text.to_lowercase().as_str())
}

pub(super) fn is_total(name: &str) -> bool {
    let word = name.trim_end_matches(':').to_lowercase();
    [
        "total",
        "totals",
        "subtotal",
        "grand total",
        "итого",
        "всего",
    ]
    .contains(&word.as_str())
}

/// Names are one line.
pub(super) fn one_line(text: &str) -> String {
    text.replace("\r\n", " ")
        .replace(['\n', '\r', '\t', '\u{a0}'], " ")
}

pub(super) fn read_category(cell: &str, source: Source) -> String {
    let first = match source {
        Source::Square | Source::WooCommerce => {
            split_list(cell, ',').into_iter().next().unwrap_or_default()
        }
        Source::Shopify if cell.eq_ignore_ascii_case("uncategorized") => String::new(),
        Source::Shopify => cell.to_owned(),
        _ => return one_line(cell),
    };
    let leaf = first.rsplit('>').next().unwrap_or_default().trim();
    let is_id = |id: &str| {
        id.len() == SQUARE_ID_LENGTH && id.bytes().all(|byte| byte.is_ascii_alphanumeric())
    };
    let bracketed = leaf
        .strip_suffix(')')
        .and_then(|rest| rest.rsplit_once(" ("));
    one_line(
        bracketed
            .filter(|(_, id)| is_id(id))
            .map_or(leaf, |(name, _)| name),
    )
}

/// Without the apostrophe that keeps digits as text in a spreadsheet.
pub(super) fn read_code(cell: &str, source: Source) -> &str {
    let digits = cell
        .strip_prefix('\'')
        .filter(|rest| rest.starts_with(|c: char| c.is_ascii_digit()));
    digits.filter(|_| source != Source::Tontill).unwrap_or(cell)
}

pub(super) fn read_barcodes(cell: &str, source: Source) -> Vec<String> {
    let cell = read_code(cell, source);
    let is_number_list = cell.split(',').all(|code| {
        code.trim().len() >= 8 && code.trim().bytes().all(|byte| byte.is_ascii_digit())
    });
    let codes = match source {
        Source::Loyverse if !cell.is_empty() => return vec![plain_barcode(cell)],
        Source::Tontill => return split_list(cell, ';'),
        _ => split_list(cell, if is_number_list { ',' } else { ';' }),
    };
    let bare = codes.iter().map(|code| match code.split_once(':') {
        Some((kind, digits))
            if ["ean", "upc", "isbn", "gtin", "asin"].contains(&kind.to_lowercase().as_str()) =>
        {
            digits.trim()
        }
        _ => code,
    });
    bare.map(|code| plain_barcode(read_code(code, source)))
        .collect()
}

/// Undoes a number format, as in `4 006 381 333 931` or `4006381333931.00`, which no scan would match.
fn plain_barcode(code: &str) -> String {
    let digits =
        number::read_with(code, Mark::Point).or_else(|| number::read_with(code, Mark::Comma));
    let zeros = code.chars().take_while(|c| *c == '0');
    let is_bare = code.starts_with(char::is_numeric) && code.ends_with(char::is_numeric);
    match digits
        .filter(|digits| is_bare && digits.is_integer() && *digits >= SHORTEST_BARCODE.into())
    {
        Some(digits) => zeros.chain(digits.to_string().chars()).collect(),
        None => code.to_owned(),
    }
}

/// Such as `3.65275E+11`: a spreadsheet has rounded the digits away.
pub(super) fn is_rounded_code(code: &str) -> bool {
    let parts = code.split_once("E+").or_else(|| code.split_once("e+"));
    parts.is_some_and(|(digits, power)| {
        power.parse::<u8>().is_ok()
            && digits
                .bytes()
                .all(|byte| byte.is_ascii_digit() || b".,".contains(&byte))
    })
}

/// Whether a sign beside a price may stand for this currency.
pub(super) fn sign_fits(sign: &str, currency: &str) -> bool {
    let sign = sign.trim_end_matches('.').to_uppercase();
    match sign.as_str() {
        "€" => currency == "EUR",
        "₽" | "РУБ" | "Р" => ["RUB", "BYN"].contains(&currency),
        "$" | "£" | "¥" => !["EUR", "RUB"].contains(&currency),
        code if code.len() == 3 && code.bytes().all(|byte| byte.is_ascii_uppercase()) => {
            code == currency
        }
        _ => true,
    }
}

/// Square names a unit, as in "Kilogram (0.001)".
pub(super) fn names_weight(unit: &str) -> bool {
    let unit = unit.to_lowercase();
    ["kg", "kilo", "gram", "lb", "pound", "oz", "ounce", "кг"]
        .iter()
        .any(|word| unit.starts_with(word))
}

pub(super) fn is_too_long(text: &str) -> bool {
    text.len() > MAX_TEXT_LENGTH && text.chars().count() > MAX_TEXT_LENGTH
}
