//! Order references, and finding one in a comment that a customer may have typed by hand.

const ALPHABET: &[u8; 32] = b"0123456789ABCDEFGHJKMNPQRSTVWXYZ";
const TAG_LENGTH: usize = 3;
const SERIAL_LENGTH: usize = 8;

/// A till's tag: a letter, a digit and a letter, as in `K7Q`, so that it
/// is never a word or a number that people write in comments anyway.
pub fn new_tag(random: u64) -> String {
    let pick = |shift: u32, from: usize, count: u64| {
        char::from(ALPHABET[from + ((random >> shift) % count) as usize])
    };
    [pick(0, 10, 22), pick(16, 2, 8), pick(32, 10, 22)]
        .iter()
        .collect()
}

pub fn new_reference(tag: &str, random: u64) -> String {
    let serial: String = (0..SERIAL_LENGTH)
        .map(|place| char::from(ALPHABET[((random >> (5 * place)) % 32) as usize]))
        .collect();
    format!("{tag}-{serial}")
}

/// A tag as a person types it, in its stored spelling.
pub fn read_tag(text: &str) -> Option<String> {
    Some(fold(text)).filter(|tag| tag.len() == TAG_LENGTH && in_alphabet(tag))
}

/// A whole reference as a person types it, in its stored spelling.
pub fn read_reference(text: &str) -> Option<String> {
    let folded = fold(text);
    let (tag, serial) = folded.split_at_checked(TAG_LENGTH)?;
    (serial.len() == SERIAL_LENGTH && in_alphabet(&folded)).then(|| format!("{tag}-{serial}"))
}

/// Every distinct reference with this till's tag that the comment could hold.
pub fn candidates(comment: &str, tag: &str) -> Vec<String> {
    let folded = fold(comment);
    let mut found: Vec<String> = (0..folded.len())
        .filter_map(|start| folded.get(start..start + TAG_LENGTH + SERIAL_LENGTH))
        .filter(|window| window.starts_with(tag))
        .filter_map(read_reference)
        .collect();
    found.sort();
    found.dedup();
    found
}

/// The references of other tills in the comment. These must have the hyphen and stand alone,
/// because any eleven letters would otherwise pass for one.
pub fn foreign_references(comment: &str, own_tag: &str) -> Vec<String> {
    comment
        .split(|c: char| !c.is_alphanumeric() && c != '-')
        .filter(|word| word.chars().position(|c| c == '-') == Some(TAG_LENGTH))
        // "INV-20261220" is an invoice number, not a mistyped "1NV-20261220".
        .filter(|word| {
            word.get(..TAG_LENGTH)
                .is_some_and(|tag| in_alphabet(&tag.to_uppercase()))
        })
        .filter_map(read_reference)
        .filter(|reference| !reference.starts_with(own_tag))
        .collect()
}

/// Whether the comment holds the reference but for its tag or one mistyped character.
pub fn nearly_names(comment: &str, reference: &str) -> bool {
    let (comment, reference) = (fold(comment), fold(reference));
    let Some(serial) = reference
        .as_bytes()
        .get(TAG_LENGTH..)
        .filter(|rest| !rest.is_empty())
    else {
        return false;
    };
    comment.as_bytes().windows(serial.len()).any(|window| {
        window
            .iter()
            .zip(serial)
            .filter(|(typed, right)| typed != right)
            .count()
            <= 1
    })
}

/// What people type to find a reference: its start, its serial's start, or its last characters.
pub(crate) fn searchable_parts(reference: &str) -> Vec<String> {
    let whole = fold(reference);
    let starts = (TAG_LENGTH..=whole.len()).map(|end| 0..end);
    let serial_starts = (TAG_LENGTH + 3..=whole.len()).map(|end| TAG_LENGTH..end);
    let ending = whole.len().saturating_sub(4)..whole.len();
    starts
        .chain(serial_starts)
        .chain([ending])
        .filter_map(|part| whole.get(part).map(str::to_owned))
        .collect()
}

/// Upper case with no separators, and with look-alikes (Cyrillic too) read as Crockford's digits.
pub(crate) fn fold(text: &str) -> String {
    const LOOK_ALIKES: &str = "OILОАВСЕНКМРТХУ";
    const MEANT: &str = "0110ABCEHKMPTXY";
    text.chars()
        .filter(|c| c.is_alphanumeric())
        .flat_map(char::to_uppercase)
        .map(|c| {
            let meant = LOOK_ALIKES
                .chars()
                .zip(MEANT.chars())
                .find(|(alike, _)| *alike == c);
            meant.map_or(if c.is_ascii() { c } else { '?' }, |(_, meant)| meant)
        })
        .collect()
}

fn in_alphabet(text: &str) -> bool {
    text.bytes().all(|byte| ALPHABET.contains(&byte))
}
