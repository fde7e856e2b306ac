//! Reads and writes CSV and XLSX files as people save them.

mod decode;
mod delimited;
pub mod number;
mod table;
mod write;
mod xlsx;

pub use table::{Row, Table};
pub use write::{Cell, Format, Writer};

/// Of a file, and of a workbook once it is unpacked.
pub const MAX_MEGABYTES: usize = 50;
pub const MAX_BYTES: usize = MAX_MEGABYTES << 20;
/// Rows below the header. Empty rows do not count.
pub const MAX_ROWS: usize = 200_000;
/// The header is among this many rows at the top.
pub const TOP_ROWS: usize = 20;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ReadError {
    TooLarge,
    TooManyRows,
    /// Neither text nor an XLSX workbook, or a damaged one.
    NotASheet,
    /// An XLS file, or a workbook with a password.
    OldOrLocked,
    UnknownEncoding,
    /// The text is not Unicode and its code page cannot be told, or it is not in the named one.
    UnclearEncoding {
        line: usize,
    },
    UnclosedQuote {
        row: u32,
    },
}

/// Reads a file by its content, whatever its name. `is_heading` knows the expected column names,
/// which tell the delimiter of a text file and the right sheet of a workbook.
pub fn read(
    bytes: &[u8],
    encoding: Option<&str>,
    is_heading: &dyn Fn(&str) -> bool,
) -> Result<Table, ReadError> {
    if bytes.len() > MAX_BYTES {
        Err(ReadError::TooLarge)
    } else if bytes.starts_with(b"PK\x03\x04") {
        xlsx::read(bytes, is_heading)
    } else if bytes.starts_with(b"\xd0\xcf\x11\xe0") {
        Err(ReadError::OldOrLocked)
    } else {
        delimited::read(&decode::decode(bytes, encoding)?, is_heading)
    }
}
