//! Black dots on white, and QR codes made of them.

use qrcode::{Color, QrCode};

use crate::{Error, Roll};

/// The white border that a scanner needs, in modules.
const QUIET_ZONE: usize = 4;
const MODULE_DOTS: usize = 6;

/// Eight dots to a byte, the leftmost in the highest bit. A set bit is black.
pub(crate) struct Bitmap {
    pub(crate) row_bytes: usize,
    pub(crate) bytes: Vec<u8>,
}

impl Bitmap {
    pub(crate) fn new(width: usize) -> Self {
        Self {
            row_bytes: width.div_ceil(8),
            bytes: Vec::new(),
        }
    }

    pub(crate) fn height(&self) -> usize {
        self.bytes.len() / self.row_bytes
    }

    /// Adds white rows, and returns the number of the first.
    pub(crate) fn feed(&mut self, rows: usize) -> usize {
        let top = self.height();
        self.bytes.resize((top + rows) * self.row_bytes, 0);
        top
    }

    pub(crate) fn ink(&mut self, x: usize, y: usize) {
        let byte = self.bytes.get_mut(y * self.row_bytes + x / 8);
        if let Some(byte) = byte.filter(|_| x / 8 < self.row_bytes) {
            *byte |= 0x80 >> (x % 8);
        }
    }

    /// Adds a code below what is there, `left` dots in, at `scale` pixels to a dot.
    pub(crate) fn add_code(&mut self, code: &Code, left: usize, scale: usize) {
        let top = self.feed(code.height * scale);
        let side = code.module * scale;
        for (x, y) in &code.dark {
            for dot in 0..side * side {
                self.ink(
                    (left + x) * scale + dot % side,
                    top + y * scale + dot / side,
                );
            }
        }
    }
}

/// A QR code, centred in the printable width. Lengths are in dots.
pub(crate) struct Code {
    /// With the quiet zone.
    pub(crate) height: usize,
    pub(crate) module: usize,
    /// The top left corner of each dark module.
    pub(crate) dark: Vec<(usize, usize)>,
}

impl Code {
    pub(crate) fn new(text: &str, roll: Roll) -> Result<Self, Error> {
        let code = QrCode::new(text)?;
        let (count, room) = (code.width(), roll.printable_dots());
        let module = MODULE_DOTS.min(room / (count + 2 * QUIET_ZONE));
        let (left, top) = ((room - count * module) / 2, QUIET_ZONE * module);
        let colours = code.into_colors().into_iter().enumerate();
        let dark = colours
            .filter(|(_, colour)| *colour == Color::Dark)
            .map(|(at, _)| (left + at % count * module, top + at / count * module));
        Ok(Self {
            height: count * module + 2 * top,
            module,
            dark: dark.collect(),
        })
    }
}
