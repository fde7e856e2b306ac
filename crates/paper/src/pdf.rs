//! A document as a PDF that carries its font.

use std::collections::BTreeMap;

use ab_glyph::{Font, FontRef};
use pdf_writer::types::{CidFontType, FontFlags, SystemInfo, TextRenderingMode, UnicodeCmap};
use pdf_writer::{Content, Filter, Name, Pdf, Rect, Ref, Str};

use crate::bitmap::Code;
use crate::font::{self, ADVANCE, EM_DOTS};
use crate::layout::{BASELINE_DOTS, DOTS_PER_MM, LINE_DOTS, Row};
use crate::{Document, Error, Roll, Style};

const POINTS_PER_DOT: f32 = 72.0 / 25.4 / DOTS_PER_MM as f32;
/// Readers refuse a page that is over five metres long.
const ROWS_PER_PAGE: usize = 400;
const FACE: Name = Name(b"DejaVuSansMono");
const IDENTITY: SystemInfo = SystemInfo {
    registry: Str(b"Adobe"),
    ordering: Str(b"Identity"),
    supplement: 0,
};

/// The character that each glyph in use stands for.
type Glyphs = BTreeMap<u16, char>;

pub(crate) fn render(document: &Document) -> Result<Vec<u8>, Error> {
    let (font, rows) = font::set(document)?;
    let (mut pdf, mut next) = (Pdf::new(), Ref::new(1));
    let [catalog, tree, face] = [(); 3].map(|()| next.bump());
    let (mut pages, mut glyphs) = (Vec::new(), Glyphs::new());
    for rows in rows.chunks(ROWS_PER_PAGE) {
        let (content, height) = draw(rows, document.roll, &font, &mut glyphs)?;
        let [id, stream] = [(); 2].map(|()| next.bump());
        pdf.stream(stream, &content.finish());
        let (width, depth) = (document.roll.dots() as f32, -(height as f32));
        pdf.page(id)
            .parent(tree)
            .media_box(Rect::new(
                0.0,
                depth * POINTS_PER_DOT,
                width * POINTS_PER_DOT,
                0.0,
            ))
            .contents(stream)
            .resources()
            .fonts()
            .pair(FACE, face);
        pages.push(id);
    }
    pdf.catalog(catalog).pages(tree);
    pdf.pages(tree).count(pages.len() as i32).kids(pages);
    embed_font(&mut pdf, face, next, &glyphs);
    Ok(pdf.finish())
}

/// Draws downwards from the origin, in dots. Returns the page's height too.
fn draw(
    rows: &[Row],
    roll: Roll,
    font: &FontRef,
    glyphs: &mut Glyphs,
) -> Result<(Content, usize), Error> {
    let margin = roll.margin_dots();
    let (mut content, mut top) = (Content::new(), margin);
    content.transform([POINTS_PER_DOT, 0.0, 0.0, POINTS_PER_DOT, 0.0, 0.0]);
    for row in rows {
        match row {
            Row::Text { text, style } => {
                let mut ids = Vec::new();
                for letter in text.chars() {
                    let id = font.glyph_id(letter).0;
                    glyphs.insert(id, letter);
                    ids.extend(id.to_be_bytes());
                }
                let scale = style.scale();
                content
                    .set_line_width(0.8 * scale as f32)
                    .begin_text()
                    .set_font(FACE, EM_DOTS * scale as f32)
                    .set_text_rendering_mode(match style {
                        Style::Plain => TextRenderingMode::Fill,
                        Style::Bold | Style::Title => TextRenderingMode::FillStroke,
                    })
                    .next_line(margin as f32, -((top + BASELINE_DOTS * scale) as f32))
                    .show(Str(&ids))
                    .end_text();
                top += LINE_DOTS * scale;
            }
            Row::Code(text) => {
                let code = Code::new(text, roll)?;
                let side = code.module as f32;
                for (x, y) in code.dark {
                    content.rect((margin + x) as f32, -((top + y) as f32), side, -side);
                }
                content.fill_nonzero();
                top += code.height;
            }
        }
    }
    Ok((content, top + margin))
}

fn embed_font(pdf: &mut Pdf, face: Ref, mut next: Ref, glyphs: &Glyphs) {
    let [descendant, descriptor, file, meanings] = [(); 4].map(|()| next.bump());
    pdf.type0_font(face)
        .base_font(FACE)
        .encoding_predefined(Name(b"Identity-H"))
        .descendant_font(descendant)
        .to_unicode(meanings);
    pdf.cid_font(descendant)
        .subtype(CidFontType::Type2)
        .base_font(FACE)
        .system_info(IDENTITY)
        .font_descriptor(descriptor)
        .cid_to_gid_map_predefined(Name(b"Identity"))
        .widths()
        .same(0, u16::MAX, ADVANCE * 1000.0);
    pdf.font_descriptor(descriptor)
        .name(FACE)
        .flags(FontFlags::FIXED_PITCH | FontFlags::SYMBOLIC)
        .bbox(Rect::new(-559.0, -375.0, 718.0, 1028.0))
        .italic_angle(0.0)
        .ascent(928.0)
        .descent(-236.0)
        .cap_height(729.0)
        .stem_v(80.0)
        .font_file2(file);
    let packed = miniz_oxide::deflate::compress_to_vec_zlib(font::file(), 3);
    pdf.stream(file, &packed)
        .filter(Filter::FlateDecode)
        .pair(Name(b"Length1"), font::file().len() as i32);
    let mut map = UnicodeCmap::new(Name(b"Custom"), IDENTITY);
    for (glyph, letter) in glyphs {
        map.pair(*glyph, *letter);
    }
    pdf.cmap(meanings, &map.finish());
}
