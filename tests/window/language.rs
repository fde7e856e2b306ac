//! Choosing a language and a region.

use crate::harness::{Computer, WALLET};

#[tokio::test]
async fn a_language_takes_effect_at_once_and_stays() {
    let computer = Computer::new().await;
    let window = computer.open().await;
    window.fill("[name=name]", "Ромашка").await;
    window.choose("[name=language]", "ru").await;
    window.wait_for_text("h1", "Настройте магазин").await;
    assert_eq!(window.texts("[name=name]").await, ["Ромашка"]);
    window.click("@start").await;
    window.wait_for_text("@error", "Вставьте адрес").await;
    window.fill("[name=wallet]", WALLET).await;
    window.click("@start").await;
    window.wait_for_text("nav", "Продажа").await;
    drop(window);

    let window = computer.open().await;
    window.open_settings("language").await;
    window.wait_for_text("@sample", "1 234 567,50 $").await;
    window.choose("[name=language]", "es").await;
    window.wait_for_text("nav", "Ajustes").await;
    window.wait_for("[name=language]:focus").await;
    window.wait_for_text("@sample", "1.234.567,50 US$").await;
    window.choose("[name=locale]", "en-US").await;
    window.wait_for_text("@sample", "$1,234,567.50").await;
    window.wait_for("[name=locale]:focus").await;
    window.choose("[name=language]", "").await;
    window.wait_for_text("nav", "Settings").await;
}
