use tontill_sheets::number::{Reading, read};

#[test]
fn every_usual_spelling_gives_the_exact_value() {
    let spellings = "1234.5|１２３４．５|1234,50|1,234.50|1.234,50|1 234,50|1\u{a0}234,50\u{a0}₽|1'234.50|$1,234.50|1234,5 руб.|EUR 1234.50|1234.50 usd|R$ 1.234,50|Rs. 1234.50|'1234.50";
    let others = [
        ("$.50", "0.5"),
        ("0,500", "0.5"),
        ("1.234.567", "1234567"),
        ("12,34,567", "1234567"),
        ("-3", "-3"),
    ];
    for (text, value) in spellings
        .split('|')
        .map(|text| (text, "1234.5"))
        .chain(others)
    {
        assert!(
            matches!(read(text), Reading::Certain(found, _) if found.to_string() == value),
            "{text}"
        );
    }
}

#[test]
fn nothing_else_is_guessed() {
    for text in ["1,234", "12.500", "€1.000"] {
        assert_eq!(read(text), Reading::Ambiguous, "{text}");
    }
    for text in
        "|.|$|free|2-3|5k|1e3|2 for 5|1,2,3|1.23.4|50%|2026-01-02|#N/A|50¢|3 4|$-5|(5)".split('|')
    {
        assert_eq!(read(text), Reading::Unreadable, "{text}");
    }
}
