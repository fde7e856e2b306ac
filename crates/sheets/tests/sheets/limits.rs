use std::io::{Cursor, Write};

use calamine::{Reader, Xlsx};
use rand::rngs::StdRng;
use rand::{RngExt, SeedableRng};
use tontill_sheets::{Cell, Format, MAX_BYTES, MAX_ROWS, ReadError, TOP_ROWS, Writer, number};

use crate::{read, written};

#[test]
fn too_much_is_refused() {
    assert_eq!(read(&vec![b'a'; MAX_BYTES + 1]), Err(ReadError::TooLarge));
    assert_eq!(
        read("a,1\n".repeat(MAX_ROWS + TOP_ROWS + 1).as_bytes()),
        Err(ReadError::TooManyRows)
    );
}

#[test]
fn a_zip_bomb_is_refused_even_if_it_lies_about_its_size() {
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    let options = zip::write::SimpleFileOptions::default().compression_level(Some(1));
    zip.start_file("xl/sharedStrings.xml", options).unwrap();
    zip.write_all(&vec![b' '; MAX_BYTES + 1]).unwrap();
    let mut bomb = zip.finish().unwrap().into_inner();
    assert_eq!(read(&bomb), Err(ReadError::TooLarge));

    let size = (MAX_BYTES as u32 + 1).to_le_bytes();
    while let Some(at) = bomb.windows(4).position(|bytes| bytes == size) {
        bomb[at..at + 4].copy_from_slice(&100_u32.to_le_bytes());
    }
    assert!(matches!(
        read(&bomb),
        Err(ReadError::TooLarge | ReadError::NotASheet)
    ));
}

#[test]
fn a_far_away_cell_costs_nothing_and_a_cover_sheet_is_passed_over() {
    let mut workbook = rust_xlsxwriter::Workbook::new();
    workbook.add_worksheet().write(0, 0, "Read me").unwrap();
    let sheet = workbook.add_worksheet();
    sheet.write_row(0, 0, ["Name", "Price"]).unwrap();
    sheet.write(1_048_575, 16_383, 0.1 + 0.2).unwrap();
    let rows = read(&workbook.save_to_buffer().unwrap()).unwrap();
    assert_eq!(rows[1..], [(1_048_576, vec!["0.3".to_owned()])]);
}

#[test]
fn arbitrary_bytes_never_panic() {
    let mut random = StdRng::seed_from_u64(1);
    let cells = [Cell::Text("Чай \"1\""), Cell::Text("1 234,50 ₽")];
    let mut refused = 0;
    for sample in [Format::Csv, Format::Xlsx].map(|format| written(format, &cells)) {
        for _ in 0..300 {
            let mut bytes = sample.clone();
            for _ in 0..1 << random.random_range(0..7) {
                bytes[random.random_range(0..sample.len())] = random.random();
            }
            let rows = read(&bytes)
                .inspect_err(|_| refused += 1)
                .unwrap_or_default();
            for text in rows.iter().flat_map(|(_, cells)| cells) {
                number::read(text);
            }
        }
    }
    assert!((1..600).contains(&refused));
}

#[test]
fn a_table_too_long_for_one_sheet_goes_on_in_another() {
    let file = tempfile::NamedTempFile::new().unwrap().into_temp_path();
    let mut writer = Writer::empty(&file, Format::Xlsx).unwrap();
    writer.table("orders", &["Name"]).unwrap();
    for _ in 2..1_048_576 {
        writer.row(&[]).unwrap();
    }
    for name in ["last", "next"] {
        writer.row(&[Cell::Text(name)]).unwrap();
    }
    writer.finish().unwrap();
    let mut workbook: Xlsx<_> = calamine::open_workbook(&file).unwrap();
    for (sheet, row, name) in [
        ("orders", 1_048_575, "last"),
        ("orders 2", 0, "Name"),
        ("orders 2", 1, "next"),
    ] {
        let range = workbook.worksheet_range(sheet).unwrap();
        assert_eq!(range.get_value((row, 0)).unwrap().to_string(), name);
    }
}
