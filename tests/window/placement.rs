//! The window's size and place, and full screen.

use serde_json::Value;

use crate::harness::{Computer, Daemon, Window, eventually, output_of};

const F11: &str = "\u{e03b}";

async fn xdotool(computer: &Computer, window: &Window, action: &str) -> Result<String, String> {
    let mut command = computer.command("xdotool");
    command.env("DISPLAY", &window.display);
    command.args(["search", "--onlyvisible", "--name", "^Tontill$"]);
    command.args(action.split(' '));
    output_of(command).await
}

async fn wait_for_geometry(computer: &Computer, window: &Window, wanted: &str) {
    eventually(async || {
        let found = xdotool(computer, window, "getwindowgeometry --shell").await?;
        let found = found.replace('\n', " ");
        found.contains(wanted).then_some(()).ok_or(found)
    })
    .await;
}

async fn wait_until_saved(computer: &Computer, holds: impl Fn(&Value) -> bool) {
    eventually(async || {
        let text = std::fs::read_to_string(computer.data_dir().join("window.json"));
        let saved: Value = serde_json::from_str(&text.unwrap_or_default()).unwrap_or_default();
        holds(&saved["main"]).then_some(()).ok_or(saved.to_string())
    })
    .await;
}

#[tokio::test]
async fn the_window_opens_where_it_was_even_after_a_power_cut() {
    let computer = Computer::with_shop().await;
    std::fs::write(computer.data_dir().join("window.json"), "{\"main").unwrap();
    let window = computer.open().await;
    let arrange = "windowsize %1 1000 620 windowmove %1 120 70";
    xdotool(&computer, &window, arrange).await.unwrap();
    wait_until_saved(&computer, |main| main["width"] == 1000 && main["x"] == 120).await;
    drop(window);

    let window = computer.open().await;
    wait_for_geometry(&computer, &window, "X=120 Y=70 WIDTH=1000 HEIGHT=620").await;
}

#[tokio::test]
async fn the_button_and_f11_fill_the_screen_and_leave_it() {
    let computer = Computer::with_shop().await;
    let window = computer.open().await;
    let shrink = xdotool(&computer, &window, "windowsize %1 1000 620");
    shrink.await.unwrap();
    // Full screen is a window manager's doing.
    let _manager = Daemon::start(computer.command("openbox").env("DISPLAY", &window.display));
    eventually(async || xdotool(&computer, &window, "get_desktop_for_window").await).await;
    wait_for_geometry(&computer, &window, "WIDTH=1000 HEIGHT=620").await;
    window.photograph("windowed").await;

    window.click("@full-screen").await;
    wait_for_geometry(&computer, &window, "X=0 Y=0 WIDTH=1366 HEIGHT=768").await;
    window.wait_for("@full-screen[title^=Leave]").await;
    wait_until_saved(&computer, |main| main["fullscreen"] == true).await;
    window.photograph("full-screen").await;

    window.press(F11).await;
    wait_for_geometry(&computer, &window, "WIDTH=1000 HEIGHT=620").await;
    window.wait_for("@full-screen[title^=Full]").await;
}

#[tokio::test]
async fn the_customer_display_opens_again_with_the_till() {
    let computer = Computer::with_shop().await;
    computer.open().await.open_display().await;
    let window = computer.open().await;
    window.face_customer().await;
    window.wait_for_text("@stage", "Corner Café").await;
}
