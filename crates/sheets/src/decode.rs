//! Bytes to text. A code page is taken only on evidence, since a wrong one garbles names silently.

use std::borrow::Cow;

use chardetng::{EncodingDetector, Iso2022JpDetection, Utf8Detection};
use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE, WINDOWS_1251, WINDOWS_1252};

use crate::ReadError;

const SAMPLE_BYTES: usize = 1 << 16;
/// What English and Spanish sheets use beyond ASCII.
const USUAL_WESTERN: &str = "áéíóúüñÁÉÍÓÚÜÑ¿¡ºª€£°®©™«»‘’“”–—…·×\u{a0}";

pub(crate) fn decode<'a>(bytes: &'a [u8], label: Option<&str>) -> Result<Cow<'a, str>, ReadError> {
    let named =
        label.map(|label| Encoding::for_label(label.as_bytes()).ok_or(ReadError::UnknownEncoding));
    let (encoding, mark_length) = match (Encoding::for_bom(bytes), named.transpose()?) {
        (Some(marked), _) => marked,
        (None, Some(named)) => (named, 0),
        (None, None) => (detect(bytes), 0),
    };
    let body = bytes.get(mark_length..).unwrap_or_default();
    let (text, malformed) = encoding.decode_without_bom_handling(body);
    if text.contains('\0') {
        return Err(ReadError::NotASheet);
    }
    if malformed {
        let readable = text.split('\u{fffd}').next().unwrap_or_default();
        return Err(ReadError::UnclearEncoding {
            line: readable.split('\n').count(),
        });
    }
    Ok(text)
}

/// UTF-8 when nothing else is evident, so that decoding finds the line to complain of.
fn detect(bytes: &[u8]) -> &'static Encoding {
    let zeros_from = |start| {
        let every_other = bytes.iter().take(SAMPLE_BYTES).skip(start).step_by(2);
        every_other.filter(|byte| **byte == 0).count()
    };
    match (zeros_from(0), zeros_from(1)) {
        (0, 0) if str::from_utf8(bytes).is_ok() => UTF_8,
        (0, 0) => code_page(bytes).unwrap_or(UTF_8),
        (even, odd) if even.max(odd) < 2 => UTF_8,
        (even, odd) if even > odd => UTF_16BE,
        _ => UTF_16LE,
    }
}

fn code_page(bytes: &[u8]) -> Option<&'static Encoding> {
    let telling_lines = bytes
        .split_inclusive(|byte| *byte == b'\n')
        .filter(|line| !line.is_ascii());
    let sample: Vec<u8> = telling_lines
        .flatten()
        .copied()
        .take(SAMPLE_BYTES)
        .collect();
    let broken = sample
        .utf8_chunks()
        .filter(|chunk| !chunk.invalid().is_empty())
        .count();
    let whole = sample.utf8_chunks().flat_map(|chunk| chunk.valid().chars());
    if whole.filter(|c| !c.is_ascii()).count() >= broken {
        // UTF-8 with some damage.
        return None;
    }
    let mut detector = EncodingDetector::new(Iso2022JpDetection::Deny);
    detector.feed(&sample, true);
    let guess = detector.guess(None, Utf8Detection::Deny);

    // Cyrillic words have no ASCII letter in them, and accented Latin words nearly always have.
    let words = sample.split(|byte| !byte.is_ascii_alphabetic() && *byte < 0xc0);
    let (mixed, foreign): (Vec<_>, Vec<_>) = words
        .filter(|word| word.len() > 1 && !word.is_ascii())
        .partition(|word| word.iter().any(u8::is_ascii));
    if foreign.len() > mixed.len() {
        return (guess == WINDOWS_1251).then_some(guess);
    }
    let western = WINDOWS_1252.decode_without_bom_handling(&sample).0;
    let is_usual = western
        .chars()
        .all(|c| c.is_ascii() || USUAL_WESTERN.contains(c));
    let agreed = !mixed.is_empty() && guess.decode_without_bom_handling(&sample).0 == western;
    (is_usual || agreed).then_some(WINDOWS_1252)
}
