//! Recognizes wallet secrets, so that they are never stored, logged or sent.

use crate::hash::decode_base64;

const SHORTEST_PHRASE: usize = 12;

/// True for a dozen or more short words in any layout, and for a bare private key.
pub fn looks_like_recovery_phrase(text: &str) -> bool {
    let text = tidy(text);
    is_private_key(&text) || is_word_list(&text)
}

/// Drops what copying adds: invisible characters, and spaces or quotes at the ends.
pub(crate) fn tidy(text: &str) -> String {
    let visible: String = text.chars().filter(|c| !is_invisible(*c)).collect();
    let is_wrapping = |c: char| c.is_whitespace() || "\"'`“”„‘’«»<>()[].,;".contains(c);
    visible.trim_matches(is_wrapping).to_owned()
}

pub(crate) fn is_base58(text: &str) -> bool {
    text.chars()
        .all(|c| c.is_ascii_alphanumeric() && !"0OIl".contains(c))
}

pub(crate) fn is_hex(text: &str) -> bool {
    text.chars().all(|c| c.is_ascii_hexdigit())
}

fn is_invisible(c: char) -> bool {
    matches!(c, '\u{ad}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{2069}' | '\u{feff}')
        || (c.is_control() && !c.is_whitespace())
}

/// A heading or a mistyped word among the others does not hide the phrase.
fn is_word_list(text: &str) -> bool {
    if text.contains("://") && !text.contains(char::is_whitespace) {
        return false;
    }
    let words = text
        .split(|c: char| !c.is_alphabetic())
        .filter(|word| !word.is_empty());
    let total = words.clone().count();
    let fitting = words.filter(|word| could_be_phrase_word(word)).count();
    total >= SHORTEST_PHRASE && fitting >= total - total / 4
}

fn could_be_phrase_word(word: &str) -> bool {
    (3..=8).contains(&word.chars().count())
        && (word.chars().all(char::is_uppercase) || !word.chars().skip(1).any(char::is_uppercase))
}

fn is_private_key(text: &str) -> bool {
    let digits = text.strip_prefix("0x").unwrap_or(text);
    let in_hex = matches!(digits.len(), 64 | 128) && is_hex(digits);
    let in_base64 =
        text.ends_with('=') && decode_base64(text).is_some_and(|key| matches!(key.len(), 32 | 64));
    let in_base58 = is_base58(text)
        && match text.len() {
            51 | 52 => text.starts_with(['5', 'K', 'L']),
            87 | 88 => true,
            _ => false,
        };
    in_hex || in_base64 || in_base58
}
