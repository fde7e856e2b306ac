use proptest::prelude::*;
use tontill_core::reference::*;

use crate::seeded;

#[test]
fn a_reference_typed_by_hand_is_found() {
    for comment in [
        "K7Q-4F0QX1MD",
        "k7q 4f0q x1md",
        "K7Q4FOQXlMD",
        "Coffee, order #k7q–4foqximd. Thanks!",
        "К7Q-4F0QХ1МD",
        "K7Q-\n4F0QX1MD K7Q-4F0QX1MD",
    ] {
        assert_eq!(candidates(comment, "K7Q"), ["K7Q-4F0QX1MD"], "{comment}");
    }
    assert!(candidates("K7Q-4F0QX1M", "K7Q").is_empty());
    assert!(candidates("M2X-4F0QX1MD", "K7Q").is_empty());
}

#[test]
fn only_a_well_formed_reference_is_taken_for_another_tills() {
    assert_eq!(
        foreign_references("for m2x-4f0qx1md.", "K7Q"),
        ["M2X-4F0QX1MD"]
    );
    for comment in [
        "K7Q-4F0QX1MD",
        "INV-20261220",
        "thanks a lot for the coffee",
        "M2X-4F0QX1MD9",
    ] {
        assert!(foreign_references(comment, "K7Q").is_empty(), "{comment}");
    }
}

#[test]
fn one_slip_is_near_and_two_are_not() {
    assert!(nearly_names("4F0QX1MD", "K7Q-4F0QX1MD"));
    assert!(nearly_names("K7Q-4F0QX1ND", "K7Q-4F0QX1MD"));
    assert!(!nearly_names("K7Q-4F0QX2ND", "K7Q-4F0QX1MD"));
}

proptest! {
    #![proptest_config(seeded())]

    #[test]
    fn every_reference_is_found_inside_any_comment(tag: u64, serial: u64, before in "\\PC*", after in "\\PC*") {
        let tag = new_tag(tag);
        let reference = new_reference(&tag, serial);
        prop_assert_eq!(read_reference(&reference.to_lowercase()), Some(reference.clone()));
        let comment = format!("{before}{}{after}", reference.to_lowercase().replace('0', "O"));
        prop_assert!(candidates(&comment, &tag).contains(&reference));
        prop_assert!(nearly_names(&comment, &reference));
        prop_assert!(!foreign_references(&comment, &tag).contains(&reference));
    }
}
