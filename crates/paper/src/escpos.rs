//! Bytes for a thermal printer.

use crate::bitmap::{Bitmap, Code};
use crate::layout::{self, Row};
use crate::{Document, Error, Style, code_pages};

/// A pulse on the drawer's pin 2.
pub const OPEN_DRAWER: &[u8] = b"\x1bp\x00\x19\xfa";
/// Asks for one byte of status, which a printer sends once it has dealt with all that came before.
pub const ACKNOWLEDGE: &[u8] = b"\x1dr\x01";

/// Also leaves the Chinese character mode that many printers start in.
const RESET: &[u8] = b"\x1b@\x1c.";
const FEED_AND_CUT: &[u8] = b"\x1dVB\x00";
const FEED_TO_TEAR: &[u8] = b"\x1bd\x04";
/// Small printers have room for only so much of a picture at a time.
const BAND_ROWS: usize = 48;

pub fn render(document: &Document, cut: bool) -> Result<Vec<u8>, Error> {
    let mut bytes = RESET.to_vec();
    let (mut page, mut current) = (None, Style::Plain);
    let has = |letter: char| letter.is_ascii() || code_pages::find(letter, None).is_some();
    for row in layout::rows(document, has) {
        match row {
            Row::Text { text, style } => {
                if std::mem::replace(&mut current, style) != style {
                    bytes.extend([0x1b, b'!', print_mode(style)]);
                }
                add_line(&mut bytes, &text, &mut page);
            }
            Row::Code(text) => {
                // As a picture, because not every printer can make a QR code itself.
                let mut bitmap = Bitmap::new(document.roll.printable_dots());
                bitmap.add_code(&Code::new(&text, document.roll)?, 0, 1);
                add_picture(&mut bytes, &bitmap);
            }
        }
    }
    bytes.extend(if cut { FEED_AND_CUT } else { FEED_TO_TEAR });
    Ok(bytes)
}

fn print_mode(style: Style) -> u8 {
    match style {
        Style::Plain => 0x00,
        Style::Bold => 0x08,
        Style::Title => 0x38,
    }
}

fn add_line(bytes: &mut Vec<u8>, text: &str, current: &mut Option<u8>) {
    for letter in text.chars() {
        if let Ok(byte @ b' '..=b'~') = u8::try_from(letter) {
            bytes.push(byte);
        } else if let Some((page, byte)) = code_pages::find(letter, *current) {
            if current.replace(page) != Some(page) {
                bytes.extend([0x1b, b't', page]);
            }
            bytes.push(byte);
        }
    }
    bytes.push(b'\n');
}

fn add_picture(bytes: &mut Vec<u8>, bitmap: &Bitmap) {
    for band in bitmap.bytes.chunks(bitmap.row_bytes * BAND_ROWS) {
        bytes.extend(b"\x1dv0\x00");
        for size in [bitmap.row_bytes, band.len() / bitmap.row_bytes] {
            bytes.extend((size as u16).to_le_bytes());
        }
        bytes.extend(band);
    }
}
