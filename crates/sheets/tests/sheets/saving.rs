use encoding_rs::{WINDOWS_1250, WINDOWS_1251, WINDOWS_1252};
use tontill_sheets::{Cell, Format, ReadError};

use crate::{read, read_as, written};

#[test]
fn each_way_of_saving_gives_the_same_cells() {
    for (name, code_page) in [
        ("Чай с молоком", WINDOWS_1251),
        ("Piña y café", WINDOWS_1252),
    ] {
        for (delimiter, end) in [(",", "\n"), (";", "\r\n"), ("\t", "\r")] {
            let text = format!(
                "List, May{end}{end}Name{delimiter}Price{end}{name}{delimiter}\"2,50\"{end}"
            );
            let marked = format!("\u{feff}{text}");
            let files: [Vec<u8>; 6] = [
                text.clone().into(),
                marked.clone().into(),
                marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
                marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
                text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
                code_page.encode(&text).0.into(),
            ];
            for file in files {
                assert_eq!(
                    read(&file).unwrap()[2],
                    (4, vec![name.into(), "2,50".into()])
                );
            }
        }
    }
}

#[test]
fn an_unclear_code_page_must_be_named() {
    let polish = WINDOWS_1250.encode("Name,Price\nŻółta łódź,3\n").0;
    assert_eq!(read(&polish), Err(ReadError::UnclearEncoding { line: 2 }));
    assert_eq!(
        read_as(&polish, Some("windows-1250")).unwrap()[1].1[0],
        "Żółta łódź"
    );
    assert_eq!(
        read_as(&polish, Some("polish")),
        Err(ReadError::UnknownEncoding)
    );
    let damaged = ["Name,Price\nCafé olé,3\n".as_bytes(), b"T\xe9,2"].concat();
    assert_eq!(read(&damaged), Err(ReadError::UnclearEncoding { line: 3 }));
}

#[test]
fn an_unclosed_quote_does_not_swallow_the_rest() {
    let file = b"Name,Price\n\"Two\nlines\",1\n\"Tea,2\nMilk,3\n";
    assert_eq!(read(file), Err(ReadError::UnclosedQuote { row: 3 }));
}

#[test]
fn what_is_written_is_read_back_and_is_never_a_formula() {
    let texts = [
        "=1+1",
        "'=2",
        "@x",
        "007",
        "a\u{1d}b",
        "_x0041_",
        "\"Я\", ñ",
    ];
    let numbers = ["-19.99", "0.07", "1234567890.123456789"];
    let cells = texts
        .map(Cell::Text)
        .into_iter()
        .chain(numbers.map(|number| Cell::Number(number.parse().unwrap())));
    let cells: Vec<Cell> = cells.collect();
    for format in [Format::Csv, Format::Xlsx] {
        assert_eq!(
            read(&written(format, &cells)).unwrap()[1].1,
            [&texts[..], &numbers].concat()
        );
    }
    assert!(
        written(Format::Csv, &cells)
            .starts_with("\u{feff}Name,Price\r\n'=1+1,''=2,'@x,".as_bytes())
    );
}
