//! Documents for till rolls: laid out in 32 or 48 columns, and rendered as ESC/POS, PNG, PDF or
//! plain lines. Any text may be given. It is wrapped, and its control characters are dropped.

mod bitmap;
mod code_pages;
pub mod escpos;
mod font;
mod layout;
mod pdf;
mod picture;

use layout::Row;

#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error("the QR code cannot be made: {0}")]
    Code(#[from] qrcode::types::QrError),
    #[error("the font cannot be read")]
    Font(#[from] ab_glyph::InvalidFont),
    #[error("the picture cannot be made: {0}")]
    Picture(#[from] png::EncodingError),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Roll {
    Mm58,
    Mm80,
}

impl Roll {
    pub fn columns(self) -> usize {
        match self {
            Self::Mm58 => 32,
            Self::Mm80 => 48,
        }
    }

    pub fn millimetres(self) -> usize {
        match self {
            Self::Mm58 => 58,
            Self::Mm80 => 80,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    Plain,
    Bold,
    /// Bold, and twice as wide and as tall.
    Title,
}

#[derive(Clone, Debug, PartialEq, Eq)]
enum Block {
    Left(String, Style),
    Centred(String, Style),
    Pair(String, String, Style),
    Rule,
    Code(String),
}

/// Empty text takes no line.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Document {
    roll: Roll,
    blocks: Vec<Block>,
}

impl Document {
    pub fn new(roll: Roll) -> Self {
        Self {
            roll,
            blocks: Vec::new(),
        }
    }

    pub fn roll(&self) -> Roll {
        self.roll
    }

    pub fn left(&mut self, text: &str, style: Style) {
        self.blocks.push(Block::Left(text.to_owned(), style));
    }

    /// The only kind of text whose line breaks are kept.
    pub fn centred(&mut self, text: &str, style: Style) {
        let lines = text.lines();
        self.blocks
            .extend(lines.map(|line| Block::Centred(line.to_owned(), style)));
    }

    /// A label at the left, and a figure at the right of its last line.
    pub fn pair(&mut self, label: &str, figure: &str, style: Style) {
        self.blocks
            .push(Block::Pair(label.to_owned(), figure.to_owned(), style));
    }

    /// A line across the roll. Two in a row make one.
    pub fn rule(&mut self) {
        if self.blocks.last() != Some(&Block::Rule) {
            self.blocks.push(Block::Rule);
        }
    }

    pub fn qr(&mut self, text: &str) {
        self.blocks.push(Block::Code(text.to_owned()));
    }

    /// A QR code is given as its text.
    pub fn lines(&self) -> Vec<String> {
        let rows = layout::rows(self, |_| true).into_iter();
        rows.flat_map(|row| match row {
            Row::Text { text, style } => vec![layout::at_plain_size(&text, style, self.roll)],
            Row::Code(text) => layout::wrap(&layout::spell(&text, |_| true), self.roll.columns()),
        })
        .collect()
    }

    /// For a message, whose letters are not all of one width. A rule is an empty line.
    pub fn prose(&self) -> String {
        let lines = self.blocks.iter().map(|block| match block {
            Block::Left(text, _) | Block::Centred(text, _) | Block::Code(text) => text.clone(),
            Block::Pair(label, figure, _) => format!("{label}: {figure}"),
            Block::Rule => String::new(),
        });
        Vec::from_iter(lines).join("\n").trim().to_owned()
    }

    /// Black and white only, at the roll's full width.
    pub fn png(&self) -> Result<Vec<u8>, Error> {
        picture::render(self)
    }

    /// Pages as wide as the roll, with text that can be searched and copied.
    pub fn pdf(&self) -> Result<Vec<u8>, Error> {
        pdf::render(self)
    }
}
