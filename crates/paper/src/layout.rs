//! Blocks become rows that fit the roll. Lengths are in a thermal printer's dots.

use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use crate::{Block, Document, Roll, Style};

pub(crate) const DOTS_PER_MM: usize = 8;
pub(crate) const COLUMN_DOTS: usize = 12;
pub(crate) const LINE_DOTS: usize = 28;
/// From the top of a line.
pub(crate) const BASELINE_DOTS: usize = 21;

pub(crate) enum Row {
    Text { text: String, style: Style },
    Code(String),
}

impl Roll {
    pub(crate) fn printable_dots(self) -> usize {
        self.columns() * COLUMN_DOTS
    }

    pub(crate) fn dots(self) -> usize {
        self.millimetres() * DOTS_PER_MM
    }

    pub(crate) fn margin_dots(self) -> usize {
        (self.dots() - self.printable_dots()) / 2
    }
}

impl Style {
    pub(crate) fn scale(self) -> usize {
        if self == Self::Title { 2 } else { 1 }
    }
}

/// Characters that `has` refuses are respelled first, since that changes a line's length.
pub(crate) fn rows(document: &Document, has: impl Fn(char) -> bool) -> Vec<Row> {
    let width = |style: &Style| document.roll.columns() / style.scale();
    let mut rows = Vec::new();
    for block in &document.blocks {
        let (lines, style) = match block {
            Block::Left(text, style) => (wrap(&spell(text, &has), width(style)), style),
            Block::Centred(text, style) => (centre(&spell(text, &has), width(style)), style),
            Block::Pair(label, figure, style) => {
                let (label, figure) = (spell(label, &has), spell(figure, &has));
                (pair(&label, &figure, width(style)), style)
            }
            Block::Rule => (vec!["-".repeat(document.roll.columns())], &Style::Plain),
            Block::Code(text) => {
                rows.push(Row::Code(text.clone()));
                continue;
            }
        };
        rows.extend(lines.into_iter().map(|text| Row::Text {
            text: text.replace(NO_BREAK, " "),
            style: *style,
        }));
    }
    rows
}

/// Keeps a figure's digits together until its line is made.
const NO_BREAK: char = '\u{a0}';

pub(crate) fn spell(text: &str, has: impl Fn(char) -> bool) -> String {
    let mut spelled = String::new();
    for letter in text.nfc() {
        match letter {
            NO_BREAK | '\u{2007}' | '\u{202f}' => spelled.push(NO_BREAK),
            _ if letter.is_whitespace() || letter.is_control() => spelled.push(' '),
            _ if is_invisible(letter) => {}
            _ if has(letter) => spelled.push(letter),
            '₽' => spelled.push_str("RUB"),
            '₴' => spelled.push_str("UAH"),
            _ => {
                let latin = deunicode::deunicode_char(letter).unwrap_or("?");
                spelled.extend(latin.chars().filter(|each| !each.is_control()));
            }
        }
    }
    spelled
}

/// Marks that take no column: leftover accents, joiners, and changes of direction.
fn is_invisible(letter: char) -> bool {
    is_combining_mark(letter)
        || matches!(letter, '\u{ad}' | '\u{61c}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{206f}' | '\u{feff}')
}

fn length(text: &str) -> usize {
    text.chars().count()
}

pub(crate) fn wrap(text: &str, width: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split(' ') {
        let letters: Vec<char> = word.chars().collect();
        for piece in letters.chunks(width) {
            match lines.last_mut() {
                Some(line) if length(line) + piece.len() < width => {
                    line.push(' ');
                    line.extend(piece);
                }
                _ => lines.push(piece.iter().collect()),
            }
        }
    }
    lines
}

fn centre(text: &str, width: usize) -> Vec<String> {
    let pad = |line: String| " ".repeat((width - length(&line)) / 2) + &line;
    wrap(text, width).into_iter().map(pad).collect()
}

fn pair(label: &str, figure: &str, width: usize) -> Vec<String> {
    let mut lines = wrap(label, width);
    for (index, figure) in wrap(figure, width).into_iter().enumerate() {
        let shares = |line: &mut String| index == 0 && length(line) + length(&figure) < width;
        let start = lines.pop_if(shares).unwrap_or_default();
        let room = width - length(&start);
        lines.push(format!("{start}{figure:>room$}"));
    }
    lines
}

/// A title, centred again for a medium that has only one size.
pub(crate) fn at_plain_size(text: &str, style: Style, roll: Roll) -> String {
    match style {
        Style::Title if text.starts_with(' ') => centre(text, roll.columns()).concat(),
        _ => text.to_owned(),
    }
}
