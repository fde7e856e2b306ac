//! The published example of a Mini App's `initData`.

use serde_json::Value;
use tontill_rails::telegram::{InitDataError, verify_init_data};

const SIGNED_AT: i64 = 1_662_771_648;

#[test]
#[ignore = "reads ../shared/data"]
fn the_published_init_data_passes_unless_it_is_changed_or_old() {
    let file = std::fs::read(super::data().join("providers/telegram-initdata-vectors.json"));
    let vector = serde_json::from_slice::<Value>(&file.unwrap()).unwrap()["hmac"].take();
    let key = hex::decode(vector["derived_key_hex"].as_str().unwrap()).unwrap();
    let (key, data) = (
        key.try_into().unwrap(),
        vector["init_data"].as_str().unwrap(),
    );

    let user = verify_init_data(&key, data, SIGNED_AT + 60).unwrap();
    assert_eq!(
        (user.id, user.language.as_deref()),
        (279_058_397, Some("ru"))
    );
    assert_eq!(
        verify_init_data(&key, data, SIGNED_AT + 86_400),
        Err(InitDataError::Stale)
    );
    for position in 0..data.len() {
        let mut changed = data.to_owned();
        let other = if &data[position..=position] == "0" {
            "1"
        } else {
            "0"
        };
        changed.replace_range(position..=position, other);
        assert_eq!(
            verify_init_data(&key, &changed, SIGNED_AT),
            Err(InitDataError::Forged),
            "{changed}"
        );
    }
}
