#![allow(clippy::unwrap_used, clippy::expect_used, clippy::panic)]

#[path = "../../../../tests/support/printout.rs"]
mod printout;

use tontill_paper::{Document, Roll, Style, escpos};

use crate::printout::{Printout, read_code};

const LINK: &str = "https://example.org/transaction/0123456789abcdef0123456789abcdef";

fn saying(text: &str) -> Document {
    let mut document = Document::new(Roll::Mm58);
    document.left(text, Style::Plain);
    document
}

fn printed(document: &Document) -> Printout {
    Printout::of(&escpos::render(document, true).unwrap())
}

#[test]
fn nothing_overflows_and_no_figure_is_lost() {
    for roll in [Roll::Mm58, Roll::Mm80] {
        for length in 0..120 {
            let mut document = Document::new(roll);
            let text: String = "Щи ₽ 茶 abcdefghij".chars().cycle().take(length).collect();
            document.centred(&text, Style::Title);
            document.pair(&text, &"9".repeat(length), Style::Bold);
            document.pair(&"x".repeat(length), "1\u{202f}234,50", Style::Plain);
            for lines in [document.lines(), printed(&document).lines] {
                let fits = |line: &String| line.chars().count() <= roll.columns();
                assert!(lines.iter().all(fits), "{lines:#?}");
                assert_eq!(lines.concat().matches('9').count(), length);
                let last = lines.last().unwrap();
                assert!(last.ends_with("1 234,50"));
                assert_eq!(last.chars().count(), roll.columns());
            }
        }
    }
}

#[test]
fn cyrillic_and_accents_share_a_line_and_the_rest_is_respelled() {
    for (text, expected) in [
        ("Ёжик, café, ¿Ñu? 5 € №1", "Ёжик, café, ¿Ñu? 5 € №1"),
        ("cafe\u{301} и\u{306}", "café й"),
        ("5 ₽ Phở 北", "5 RUB Pho Bei"),
    ] {
        assert_eq!(printed(&saying(text)).lines, [expected]);
    }
    let polish = escpos::render(&saying("łż"), true).unwrap();
    assert!(polish.windows(5).any(|at| at == b"\x1bt\x12\x88\xbe"));
}

#[test]
fn no_character_becomes_a_command() {
    let everything: String = ('\0'..='\u{2fff}').flat_map(|each| [each, 'p']).collect();
    let printout = printed(&saying(&format!("\x1bp\x00\x19\x19\x1dVB\x00{everything}")));
    assert_eq!((printout.drawer_kicks, printout.cuts), (0, 1));
    let lines = saying("a\x1b@b\r\n\u{202e}c\u{9b}").lines();
    assert_eq!(lines, ["a @b c"]);
}

#[test]
fn the_code_scans_from_paper_and_from_a_picture_with_no_greys() {
    for (roll, pixels) in [(Roll::Mm58, 928), (Roll::Mm80, 1280)] {
        let mut document = Document::new(roll);
        document.centred("Кафе «Señor»", Style::Title);
        document.qr(LINK);
        assert_eq!(printed(&document).code.as_deref(), Some(LINK));

        let picture = image::load_from_memory(&document.png().unwrap()).unwrap();
        let picture = picture.into_luma8();
        assert_eq!(picture.width() as usize, pixels);
        assert!(picture.iter().all(|shade| matches!(shade, 0 | 255)));
        let dark: Vec<bool> = picture.iter().map(|shade| *shade == 0).collect();
        assert_eq!(read_code(&dark, pixels).as_deref(), Some(LINK));
    }
}

#[test]
fn a_pdf_maps_its_glyphs_to_text_and_splits_a_long_roll() {
    let mut document = saying("Щé");
    (0..900).for_each(|_| document.left("x", Style::Plain));
    let pdf = String::from_utf8_lossy(&document.pdf().unwrap()).into_owned();
    for expected in ["> <0429>", "> <00E9>", "/FontFile2", "/Count 3"] {
        assert!(pdf.contains(expected), "{expected}");
    }
}
