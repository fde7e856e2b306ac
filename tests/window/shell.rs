use serde_json::json;

use crate::harness::{Computer, PATIENCE, eventually, read_code};

#[tokio::test]
async fn a_second_start_says_so_and_leaves_the_first_selling() {
    let computer = Computer::with_shop().await;
    let window = computer.open().await;
    let mut second = tokio::process::Command::from(computer.tontill());
    second.env("DISPLAY", &window.display).kill_on_drop(true);
    let ended = tokio::time::timeout(PATIENCE, second.output()).await;
    let output = ended.expect("the second window stayed open").unwrap();
    assert!(output.status.success());
    assert!(String::from_utf8_lossy(&output.stderr).contains("already open"));
    window.charge("1").await;
    assert!(computer.data_dir().join("webview").is_dir());
}

#[tokio::test]
async fn with_no_display_it_says_so() {
    let output = Computer::new().await.tontill().output().unwrap();
    assert_eq!(output.status.code(), Some(1));
    assert!(String::from_utf8_lossy(&output.stderr).contains("no display"));
}

#[tokio::test]
async fn damaged_books_get_a_plain_screen_and_are_left_alone() {
    let computer = Computer::with_shop().await;
    let mut holders = computer.files_holding("SQLite format 3").into_iter();
    let books = holders.next().unwrap();
    let intact = std::fs::read(&books).unwrap();
    let damaged = vec![b'x'; 8192];
    std::fs::write(&books, &damaged).unwrap();

    let window = computer.open().await;
    window.wait_for(".problem @error .notice").await;
    window.photograph("problem").await;
    assert_eq!(std::fs::read(&books).unwrap(), damaged);

    std::fs::write(&books, intact).unwrap();
    window.click("@retry").await;
    window.wait_for_text(".status-line", "Corner Café").await;
}

#[tokio::test]
async fn the_page_runs_no_inline_script_and_has_only_its_own_commands() {
    let computer = Computer::with_shop().await;
    let window = computer.open().await;
    let inline = "const script = document.createElement('script');
        script.textContent = 'window.ran = true';
        document.head.append(script);
        return window.ran === true";
    assert_eq!(window.script(inline, vec![]).await, false);

    let allowed =
        "return window.__TAURI__.core.invoke(arguments[0], {}).then(() => true, () => false)";
    for (command, expected) in [("settings", true), ("plugin:app|version", false)] {
        let answer = window.script(allowed, vec![json!(command)]).await;
        assert_eq!(answer, expected, "{command}");
    }
}

#[tokio::test]
async fn the_code_is_saved_through_the_system_dialog() {
    let computer = Computer::with_shop().await;
    let window = computer.open().await;
    window.charge("3").await;
    let link = window.scan_link().await;
    window.click("@save").await;

    let file = computer.file("code.png");
    window.pick_file(&computer, "Save", &file).await;
    window.wait_for_text("#announcements", "saved").await;
    assert_eq!(read_code(&std::fs::read(file).unwrap()), Some(link));
}

#[tokio::test]
async fn a_payment_opens_in_the_explorer() {
    let computer = Computer::with_shop().await;
    let window = computer.open().await;
    window.charge("3").await;
    let sent = computer.sim.pay_link(&window.scan_link().await).unwrap();
    window.go("orders").await;
    window.click("@explorer").await;
    eventually(async || {
        let opened = std::fs::read_to_string(computer.file("opened")).unwrap_or_default();
        let right = opened.starts_with("https://") && opened.contains(&sent.hash_hex);
        right
            .then_some(())
            .ok_or(format!("the browser got {opened:?}"))
    })
    .await;
}
