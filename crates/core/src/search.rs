//! Text as it is compared in a search, and the terms that orders are found by.

use std::collections::BTreeSet;

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use crate::money::MAX_DECIMALS;
use crate::order::Order;
use crate::settlement::Status;
use crate::{amount, reference};

/// Lower case with no accents, so that "cafe" finds "Café" and "елка" finds "Ёлка".
pub fn fold(text: &str) -> String {
    if text.is_ascii() {
        return text.to_ascii_lowercase();
    }
    let plain = text
        .nfkd()
        .filter(|c| !is_combining_mark(*c))
        .flat_map(char::to_lowercase);
    let mut folded = String::with_capacity(text.len());
    for c in plain {
        // Letters whose stroke is not a separable accent.
        match c {
            'ß' => folded.push_str("ss"),
            'æ' => folded.push_str("ae"),
            'œ' => folded.push_str("oe"),
            'ø' => folded.push('o'),
            'ł' => folded.push('l'),
            'đ' => folded.push('d'),
            'ı' => folded.push('i'),
            other => folded.push(other),
        }
    }
    folded
}

/// A word is indexed under each of its beginnings up to this length, so that a search is always
/// for whole terms and costs the same however many orders share a beginning.
const LONGEST_BEGINNING: usize = 10;
/// A hash or address is found by its first 8 hex digits, or by 16 or more.
const HEX_BEGINNINGS: [usize; 2] = [16, 8];
const MAX_QUERY_WORDS: usize = 8;

/// What an order is found by. Each term is letters and digits, led by a letter for its kind.
pub fn order_terms(order: &Order, status: Status) -> BTreeSet<String> {
    let items = order
        .sale
        .lines
        .iter()
        .flat_map(|line| [&line.item.name, &line.item.sku]);
    let mut terms: BTreeSet<String> = BTreeSet::from([status_term(status)]);
    for word in items.chain([&order.note]).flat_map(|text| words(text)) {
        let lengths = 1..=word.chars().count().min(LONGEST_BEGINNING);
        terms.extend(lengths.map(|length| word_term(&word, length)));
    }
    terms.extend(
        reference::searchable_parts(&order.reference)
            .into_iter()
            .map(|part| format!("r{part}")),
    );
    let paid = order.payments.iter().map(|payment| &payment.amount);
    let amounts = order
        .quotes()
        .map(|quote| &quote.due)
        .chain(paid)
        .chain([&order.total]);
    terms.extend(amounts.filter_map(|amount| amount_term(&amount.text())));
    for payment in &order.payments {
        let ids = payment.payer.iter().chain([&payment.id]);
        terms.extend(
            ids.flat_map(|id| HEX_BEGINNINGS.map(|length| hex_term(id, length)))
                .flatten(),
        );
        terms.insert(method_term(&payment.method()));
    }
    if order.payments.is_empty() {
        terms.insert(method_term(&order.quote.due.unit.method()));
    }
    terms.extend(order.cashier.as_deref().map(cashier_term));
    terms
}

/// For each typed word, the ways to read it. An order must have, for every word, all the terms of
/// one reading. Addresses must be raw, and hashes in hex.
pub fn query_terms(text: &str) -> Vec<Vec<Vec<String>>> {
    let readings = |typed: &str| {
        let as_words: Vec<String> = words(typed)
            .map(|word| word_term(&word, LONGEST_BEGINNING))
            .collect();
        let as_reference =
            Some(reference::fold(typed)).filter(|part| !part.is_empty() && !part.contains('?'));
        let others = [
            as_reference.map(|part| format!("r{part}")),
            amount_term(typed.trim_matches(|c: char| !c.is_alphanumeric() && c != '.' && c != ',')),
            HEX_BEGINNINGS
                .iter()
                .find_map(|length| hex_term(typed, *length)),
        ];
        let mut readings: Vec<Vec<String>> = others
            .into_iter()
            .flatten()
            .map(|term| vec![term])
            .collect();
        readings.extend((!as_words.is_empty()).then_some(as_words));
        readings
    };
    text.split_whitespace()
        .take(MAX_QUERY_WORDS)
        .map(readings)
        .filter(|all| !all.is_empty())
        .collect()
}

pub fn status_term(status: Status) -> String {
    format!("s{status:?}")
}

pub fn method_term(method: &str) -> String {
    format!("m{}", hex(method))
}

pub fn cashier_term(name: &str) -> String {
    format!("c{}", hex(name))
}

fn words(text: &str) -> impl Iterator<Item = String> + use<> {
    let folded = fold(text);
    let words = folded
        .split(|c: char| !c.is_alphanumeric())
        .filter(|word| !word.is_empty());
    words.map(str::to_owned).collect::<Vec<_>>().into_iter()
}

fn word_term(word: &str, length: usize) -> String {
    std::iter::once('w')
        .chain(word.chars().take(length))
        .collect()
}

/// 12.5, 12,50 and 12.500000 are one amount.
fn amount_term(typed: &str) -> Option<String> {
    let atto = amount::parse_minor(typed, MAX_DECIMALS).ok()?;
    let digits = atto.to_string();
    Some(format!(
        "a{}e{}",
        digits.trim_end_matches('0'),
        digits.len()
    ))
}

fn hex_term(id: &str, length: usize) -> Option<String> {
    let digits = id.rsplit(':').next()?;
    let beginning = digits
        .get(..length)
        .filter(|_| digits.bytes().all(|byte| byte.is_ascii_hexdigit()))?;
    Some(format!("h{}", beginning.to_ascii_lowercase()))
}

fn hex(text: &str) -> String {
    text.bytes().map(|byte| format!("{byte:02x}")).collect()
}
