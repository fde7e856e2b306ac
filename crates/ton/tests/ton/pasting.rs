use proptest::prelude::*;
use tontill_ton::*;

use crate::seeded;

const UQ: &str = "UQAMm1E7c_RgPgRdHzfqbmhRx5EktI8Vjt6CCWrkrSJ8O86K";
const TEST_ONLY: &str = "0QAMm1E7c_RgPgRdHzfqbmhRx5EktI8Vjt6CCWrkrSJ8O3UA";
const RAW: &str = "0:0c9b513b73f4603e045d1f37ea6e6851c79124b48f158ede82096ae4ad227c3b";
const USDT: &str = "EQCxE6mUtQJKFnGfaROTKOt1lZbDiiX1kCixRv7Nw2Id_sDs";
const WORDS: &str = "dose ice enrich trigger test dove century still betray gas diet dune";

#[test]
fn takes_an_address_as_people_paste_it() {
    let (head, tail) = UQ.split_at(24);
    for text in [
        format!("  {UQ}\r\n"),
        format!("{head}\n {tail}"),
        format!("\u{feff}{head}\u{200b}{tail}\u{200e}"),
        format!("“{UQ}”."),
        format!("ton://transfer/{UQ}?amount=5&text=&jetton={USDT}"),
        format!(
            "https://app.tonkeeper.com/transfer/{}",
            UQ.replace('_', "%2F")
        ),
        format!("https://tonscan.org/address/{head}\n{tail}#tokens"),
        format!("tonviewer.com/{}?section=tokens", RAW.replace(':', "%3A")),
        format!("https://t.me/sendgrams?to={UQ}"),
    ] {
        assert_eq!(
            read_pasted(&text, Network::Mainnet),
            Ok(Pasted::Address(RAW.parse().unwrap())),
            "{text}"
        );
    }
}

#[test]
fn takes_names() {
    for (text, name) in [
        (" Corner-Cafe.TON ", "corner-cafe.ton"),
        ("memo.t.me", "memo.t.me"),
        ("ton://transfer/pay.cafe.ton", "pay.cafe.ton"),
    ] {
        assert_eq!(
            read_pasted(text, Network::Mainnet),
            Ok(Pasted::Name(name.into()))
        );
    }
}

#[test]
fn names_the_cause_of_a_refusal() {
    use PasteError::*;
    for (text, cause) in [
        (" \u{200b}\n".to_owned(), Empty),
        ("a".repeat(MAX_PASTE_BYTES + 1), TooLong),
        (UQ[..47].to_owned(), BadChecksum),
        (UQ.replace('c', "с"), BadChecksum),
        (format!("ton://transfer/{}", &UQ[..47]), BadChecksum),
        (TEST_ONLY.to_owned(), TestnetAddress),
        (USDT.to_owned(), TokenMaster),
        (format!("https://tonscan.org/jetton/{USDT}"), TokenMaster),
        (format!("ton://transfer/{UQ}?text=104455"), NeedsMemo),
        (format!("{UQ} memo: 104455"), NeedsMemo),
        (format!("Address:{RAW}\nTag (required) 104455"), NeedsMemo),
        (format!("{UQ}?memo=104455"), NeedsMemo),
        (
            format!("ton://transfer/{UQ}?amount=1 memo 104455"),
            NeedsMemo,
        ),
        (format!("0x{}", "a1".repeat(20)), OtherChain),
        ("TR7NHqjeKQxGTCi8q8ZY4pL8otSzgjLj6t".to_owned(), OtherChain),
        (
            "bc1qw508d6qejxtdg4y5r3zarvary0c5xw7kv8f3t4".to_owned(),
            OtherChain,
        ),
        (format!("{UQ} 104455104455"), NotAnAddress),
        (format!("https://example.com/{UQ}/{USDT}"), NotAnAddress),
        (RAW.replacen('0', "7", 1), NotAnAddress),
        ("corner cafe.ton".to_owned(), NotAnAddress),
        ("https://t.me/cafe".to_owned(), NotAnAddress),
        ("hello".to_owned(), NotAnAddress),
    ] {
        assert_eq!(read_pasted(&text, Network::Mainnet), Err(cause), "{text}");
    }
    assert_eq!(read_pasted(UQ, Network::Testnet), Err(MainnetAddress));
}

#[test]
fn spots_a_secret_in_any_layout() {
    let numbered: String = WORDS
        .split(' ')
        .zip(1..)
        .map(|(word, n)| format!("{n}.{word}\n"))
        .collect();
    for text in [
        WORDS.to_owned(),
        format!("My recovery phrase is: {WORDS} {WORDS}"),
        WORDS.replace(' ', ",").to_uppercase(),
        WORDS.replace("century", "centuryyyy"),
        format!("{}.ton", WORDS.replace(' ', ".")),
        numbered,
        "5e".repeat(32),
        format!("0x{}", "5e".repeat(64)),
        format!("{}=", "A".repeat(43)),
    ] {
        assert!(looks_like_recovery_phrase(&text), "{text}");
        assert_eq!(
            read_pasted(&text, Network::Mainnet),
            Err(PasteError::RecoveryPhrase)
        );
        assert_eq!(read_master(&text), Err(PasteError::RecoveryPhrase));
    }
    for text in [UQ, RAW, "The Old Corner Cafe and Bakery", ""] {
        assert!(!looks_like_recovery_phrase(text), "{text}");
    }
}

#[test]
fn a_master_is_read_on_any_network() {
    let link = format!(" https://tonviewer.com/{USDT} ");
    assert_eq!(read_master(&link), Ok(usdt(Network::Mainnet).master));
    assert_eq!(read_master(TEST_ONLY), Ok(RAW.parse().unwrap()));
    assert_eq!(read_master("cafe.ton"), Err(PasteError::NotAnAddress));
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn arbitrary_text_is_never_an_address(text in "(.|UQ|0:|ton://|[/?&=%#: ]|memo|я{23}){0,60}") {
        prop_assert!(!matches!(read_pasted(&text, Network::Mainnet), Ok(Pasted::Address(_))));
        prop_assert!(text.parse::<Address>().is_err() && text.parse::<TxHash>().is_err());
    }
}
