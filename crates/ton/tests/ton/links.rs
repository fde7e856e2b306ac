use percent_encoding::percent_decode_str;
use proptest::prelude::*;
use tontill_ton::*;

use crate::{any_address, any_network, seeded};

#[test]
fn each_form_is_spelled_as_wallets_expect() {
    let to = "UQAMm1E7c_RgPgRdHzfqbmhRx5EktI8Vjt6CCWrkrSJ8O86K";
    let link = TransferLink {
        to: to.parse().unwrap(),
        network: Network::Mainnet,
        amount: 12_500_000,
        comment: "K7Q-4F a+b".into(),
        jetton: Some(usdt(Network::Mainnet).master),
        expires_at: Some(1_800_000_000),
    };
    let query = "amount=12500000&text=K7Q-4F%20a%2Bb&jetton=EQCxE6mUtQJKFnGfaROTKOt1lZbDiiX1kCixRv7Nw2Id_sDs&exp=1800000000";
    for (form, base) in [
        (LinkForm::Universal, "ton://"),
        (LinkForm::Keeper, "https://app.tonkeeper.com/"),
        (LinkForm::MyWallet, "https://my.tt/"),
        (LinkForm::GramWallet, "https://go.gramwallet.io/"),
        (LinkForm::Tonhub, "https://tonhub.com/"),
    ] {
        assert_eq!(link.render(form), format!("{base}transfer/{to}?{query}"));
    }
    assert_eq!(link.render(LinkForm::PlainAddress), to);
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn a_comment_cannot_change_the_rest_of_the_link(
        to in any_address(),
        network in any_network(),
        amount in any::<u128>(),
        comment in "(\\PC|&amount=1|[#+% ]){1,40}",
    ) {
        let link = TransferLink { to, network, amount, comment: comment.clone(), jetton: None, expires_at: None };
        let rendered = link.render(LinkForm::Universal);
        let head = format!("ton://transfer/{}?amount={amount}&text=", to.friendly(network));
        let text = rendered.strip_prefix(&head).unwrap();
        prop_assert!(text.is_ascii() && !text.contains(['&', '#', '+', ' ', '=']));
        prop_assert_eq!(percent_decode_str(text).decode_utf8().unwrap(), comment);
        prop_assert_eq!(read_pasted(&rendered, network), Err(PasteError::NeedsMemo));
    }
}
