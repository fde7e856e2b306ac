#![allow(clippy::unwrap_used, clippy::expect_used, clippy::panic)]

mod limits;
mod numbers;
mod saving;

use tontill_sheets::{Cell, Format, ReadError, Writer};

type Rows = Vec<(u32, Vec<String>)>;

fn read_as(bytes: &[u8], encoding: Option<&str>) -> Result<Rows, ReadError> {
    let table = tontill_sheets::read(bytes, encoding, &|text| ["Name", "Price"].contains(&text))?;
    let rows = table.rows().map(|row| {
        (
            row.number,
            row.cells().map(|(_, text)| text.to_owned()).collect(),
        )
    });
    Ok(rows.collect())
}

fn read(bytes: &[u8]) -> Result<Rows, ReadError> {
    read_as(bytes, None)
}

fn written(format: Format, cells: &[Cell]) -> Vec<u8> {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("sheet");
    let mut writer = Writer::create(&path, format, &["Name", "Price"]).unwrap();
    writer.row(cells).unwrap();
    assert!(!path.exists());
    writer.finish().unwrap();
    std::fs::read(path).unwrap()
}
