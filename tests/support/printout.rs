//! Reads ESC/POS as a printer would, and fails on any command that it does not expect.

use encoding_rs::{IBM866, ISO_8859_2, WINDOWS_1252};

#[derive(Debug, Default)]
pub struct Printout {
    pub lines: Vec<String>,
    /// What a phone reads from the picture.
    pub code: Option<String>,
    pub cuts: usize,
    pub drawer_kicks: usize,
}

impl Printout {
    pub fn of(mut bytes: &[u8]) -> Self {
        let (mut printout, mut line, mut page) = (Self::default(), String::new(), None);
        let (mut dots, mut width) = (Vec::new(), 0);
        while !bytes.is_empty() {
            bytes = match bytes {
                [0x1b, b'@', rest @ ..]
                | [0x1c, b'.', rest @ ..]
                | [0x1b, b'!' | b'd', _, rest @ ..]
                | [0x1d, b'r', 1, rest @ ..] => rest,
                [0x1b, b't', number @ 16..=18, rest @ ..] => {
                    // The library lacks PC852. Another page stands in, to keep the count of columns.
                    page = Some([WINDOWS_1252, IBM866, ISO_8859_2][usize::from(number - 16)]);
                    rest
                }
                [0x1b, b'p', _, _, _, rest @ ..] => {
                    printout.drawer_kicks += 1;
                    rest
                }
                [0x1d, b'V', b'B', 0, rest @ ..] => {
                    printout.cuts += 1;
                    rest
                }
                [0x1d, b'v', b'0', 0, across, 0, down, 0, rest @ ..] => {
                    width = usize::from(*across) * 8;
                    let (band, rest) = rest.split_at(width / 8 * usize::from(*down));
                    let bits = |byte: u8| (0..8).map(move |bit| byte << bit >= 0x80);
                    dots.extend(band.iter().copied().flat_map(bits));
                    rest
                }
                [b'\n', rest @ ..] => {
                    printout.lines.push(std::mem::take(&mut line));
                    rest
                }
                [byte @ b' '..=b'~', rest @ ..] => {
                    line.push(char::from(*byte));
                    rest
                }
                [byte @ 128..=255, rest @ ..] => {
                    line.push_str(&page.expect("no code page").decode(&[*byte]).0);
                    rest
                }
                other => panic!("unexpected bytes {:x?}", &other[..other.len().min(8)]),
            };
        }
        printout.code = (width > 0).then(|| read_code(&dots, width)).flatten();
        printout
    }
}

pub fn read_code(dark: &[bool], width: usize) -> Option<String> {
    let is_dark = |x: usize, y: usize| dark[y * width + x];
    let mut picture = rqrr::PreparedImage::prepare_from_bitmap(width, dark.len() / width, is_dark);
    Some(picture.detect_grids().first()?.decode().ok()?.1)
}
