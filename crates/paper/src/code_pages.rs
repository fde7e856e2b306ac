//! The code pages whose numbers nearly all ESC/POS printers agree on.

/// Each page's number, and its characters for the bytes from 128 up. NUL fills a gap.
const PAGES: [(u8, &str); 3] = [
    // Windows-1252: Western Europe, and the euro sign.
    (
        16,
        "€\0‚ƒ„…†‡ˆ‰Š‹Œ\0Ž\0\0‘’“”•–—˜™š›œ\0žŸ\u{a0}¡¢£¤¥¦§¨©ª«¬\u{ad}®¯°±²³´µ¶·¸¹º»¼½¾¿\
         ÀÁÂÃÄÅÆÇÈÉÊËÌÍÎÏÐÑÒÓÔÕÖ×ØÙÚÛÜÝÞßàáâãäåæçèéêëìíîïðñòóôõö÷øùúûüýþÿ",
    ),
    // PC866: Cyrillic.
    (
        17,
        "АБВГДЕЖЗИЙКЛМНОПРСТУФХЦЧШЩЪЫЬЭЮЯабвгдежзийклмноп░▒▓│┤╡╢╖╕╣║╗╝╜╛┐\
         └┴┬├─┼╞╟╚╔╩╦╠═╬╧╨╤╥╙╘╒╓╫╪┘┌█▄▌▐▀рстуфхцчшщъыьэюяЁёЄєЇїЎў°∙·√№¤■\u{a0}",
    ),
    // PC852: Central Europe.
    (
        18,
        "ÇüéâäůćçłëŐőîŹÄĆÉĹĺôöĽľŚśÖÜŤťŁ×čáíóúĄąŽžĘę¬źČş«»░▒▓│┤ÁÂĚŞ╣║╗╝Żż┐\
         └┴┬├─┼Ăă╚╔╩╦╠═╬¤đĐĎËďŇÍÎě┘┌█▄ŢŮ▀ÓßÔŃńňŠšŔÚŕŰýÝţ´\u{ad}˝˛ˇ˘§÷¸°¨˙űŘř■\u{a0}",
    ),
];

/// The page and the byte of a character beyond ASCII, from the `current` page if that has it.
pub(crate) fn find(letter: char, current: Option<u8>) -> Option<(u8, u8)> {
    let places = PAGES.iter().filter_map(|(page, letters)| {
        let mut bytes = letters.chars().zip(128..=u8::MAX);
        let (_, byte) = bytes.find(|(each, _)| *each == letter)?;
        Some((*page, byte))
    });
    places.min_by_key(|(page, _)| Some(*page) != current)
}
