//! A document as a PNG with no greys, which thermal paper would lose.

use ab_glyph::{Font, FontRef, point};
use png::{BitDepth, ColorType, Encoder, PixelDimensions, Unit};

use crate::bitmap::{Bitmap, Code};
use crate::font::{self, EM_DOTS};
use crate::layout::{BASELINE_DOTS, COLUMN_DOTS, DOTS_PER_MM, LINE_DOTS, Row};
use crate::{Document, Error, Style};

const PIXELS_PER_DOT: usize = 2;
/// How much of a pixel a glyph must cover to blacken it.
const COVERAGE: f32 = 0.4;

pub(crate) fn render(document: &Document) -> Result<Vec<u8>, Error> {
    let (font, rows) = font::set(document)?;
    let margin = document.roll.margin_dots();
    let mut bitmap = Bitmap::new(document.roll.dots() * PIXELS_PER_DOT);
    bitmap.feed(margin * PIXELS_PER_DOT);
    for row in rows {
        match row {
            Row::Text { text, style } => add_line(&mut bitmap, &font, &text, style, margin),
            Row::Code(text) => {
                bitmap.add_code(&Code::new(&text, document.roll)?, margin, PIXELS_PER_DOT);
            }
        }
    }
    bitmap.feed(margin * PIXELS_PER_DOT);
    encode(bitmap)
}

fn add_line(bitmap: &mut Bitmap, font: &FontRef, text: &str, style: Style, margin: usize) {
    let scale = style.scale() * PIXELS_PER_DOT;
    let top = bitmap.feed(LINE_DOTS * scale);
    let ems_tall = font.height_unscaled() / font.units_per_em().unwrap_or(1.0);
    let size = EM_DOTS * scale as f32 * ems_tall;
    let extra_strikes = if style == Style::Plain { 0 } else { scale };
    for (column, letter) in text.chars().enumerate() {
        let left = margin * PIXELS_PER_DOT + column * COLUMN_DOTS * scale;
        let origin = point(left as f32, (top + BASELINE_DOTS * scale) as f32);
        let glyph = font.glyph_id(letter).with_scale_and_position(size, origin);
        let Some(outline) = font.outline_glyph(glyph) else {
            continue;
        };
        let corner = outline.px_bounds().min;
        outline.draw(|x, y, coverage| {
            if coverage >= COVERAGE {
                let (x, y) = (corner.x + x as f32, corner.y + y as f32);
                (0..=extra_strikes).for_each(|shift| bitmap.ink(x as usize + shift, y as usize));
            }
        });
    }
}

fn encode(mut bitmap: Bitmap) -> Result<Vec<u8>, Error> {
    let mut file = Vec::new();
    let (width, height) = (bitmap.row_bytes * 8, bitmap.height());
    let mut encoder = Encoder::new(&mut file, width as u32, height as u32);
    encoder.set_color(ColorType::Grayscale);
    encoder.set_depth(BitDepth::One);
    let per_metre = (PIXELS_PER_DOT * DOTS_PER_MM * 1000) as u32;
    encoder.set_pixel_dims(Some(PixelDimensions {
        xppu: per_metre,
        yppu: per_metre,
        unit: Unit::Meter,
    }));
    // In a PNG a set bit is white.
    bitmap.bytes.iter_mut().for_each(|byte| *byte = !*byte);
    let mut writer = encoder.write_header()?;
    writer.write_image_data(&bitmap.bytes)?;
    writer.finish()?;
    Ok(file)
}
