//! DejaVu Sans Mono, for pictures and PDF files. Bold is the same face, struck wider.

use ab_glyph::{Font, FontRef};

use crate::layout::{self, COLUMN_DOTS, Row};
use crate::{Document, Error};

/// Every glyph's width, as a part of the em.
pub(crate) const ADVANCE: f32 = 1233.0 / 2048.0;
pub(crate) const EM_DOTS: f32 = COLUMN_DOTS as f32 / ADVANCE;

pub(crate) fn file() -> &'static [u8] {
    dejavu::sans_mono::regular()
}

/// The font, and the document in the characters that it can draw.
pub(crate) fn set(document: &Document) -> Result<(FontRef<'static>, Vec<Row>), Error> {
    let font = FontRef::try_from_slice(file())?;
    // Rows run left to right with no shaping, which would garble these scripts.
    let right_to_left = |letter| matches!(letter, '\u{590}'..='\u{8ff}' | '\u{fb1d}'..='\u{fefc}');
    let has = |letter| font.glyph_id(letter).0 != 0 && !right_to_left(letter);
    let rows = layout::rows(document, has);
    Ok((font, rows))
}
