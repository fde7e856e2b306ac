//! The command line in a shop whose owner has chosen a language.

use tontill_till::view::{Books, Language, LanguageChoice};
use tontill_till::{DataFolder, Till};

use crate::program::Program;

#[tokio::test]
async fn errors_follow_the_owner_s_choice_and_json_does_not() {
    let mut program = Program::shop().await;
    program.env.insert("LANG".into(), "es_ES.UTF-8".into());
    program.refuses(&["charge", "0"], 2, "more than zero").await;
    program.json(&["charge", "1234.50"]).await;
    let before = program.json(&["orders"]).await;

    let till = Till::open(&DataFolder::new(program.data()), Books::Mainnet).await;
    let russian = LanguageChoice {
        language: Some(Language::Russian),
        locale: None,
    };
    till.unwrap().unwrap().choose_language(russian).unwrap();

    program.refuses(&["charge", "0"], 2, "больше нуля").await;
    let setup = ["setup", "--wallet", "nonsense", "--currency", "USD"];
    program.refuses(&setup, 2, "не адрес кошелька").await;
    assert_eq!(program.json(&["orders"]).await, before);
    program.sim.set_outage(true);
    let cause = "(сервис ответил кодом 503)";
    program.refuses(&["sync"], 1, cause).await;
}
