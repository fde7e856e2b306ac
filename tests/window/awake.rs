//! The display stays on while a code shows, by the word of a stand-in for the desktop's screen saver.

use std::collections::BTreeSet;
use std::sync::{Arc, Mutex};

use crate::harness::{Computer, ENTER, eventually};

#[derive(Clone, Default)]
struct ScreenSaver {
    holds: Arc<Mutex<BTreeSet<u32>>>,
}

#[zbus::interface(name = "org.freedesktop.ScreenSaver")]
impl ScreenSaver {
    fn inhibit(&self, _application: &str, _reason: &str) -> u32 {
        let cookie = rand::random();
        self.holds.lock().unwrap().insert(cookie);
        cookie
    }

    fn un_inhibit(&self, cookie: u32) {
        self.holds.lock().unwrap().remove(&cookie);
    }
}

impl ScreenSaver {
    async fn start(computer: &Computer) -> (Self, zbus::Connection) {
        let saver = Self::default();
        let service = zbus::connection::Builder::address(computer.bus_address.as_str())
            .and_then(|bus| bus.name("org.freedesktop.ScreenSaver"))
            .and_then(|bus| bus.serve_at("/org/freedesktop/ScreenSaver", saver.clone()));
        (saver, service.unwrap().build().await.unwrap())
    }

    async fn wait_for_holds(&self, wanted: usize) {
        eventually(async || match self.holds.lock().unwrap().len() {
            count if count == wanted => Ok(()),
            count => Err(format!("{count} holds on the display, not {wanted}")),
        })
        .await;
    }
}

#[tokio::test]
async fn the_display_is_held_on_only_while_a_payment_or_refund_code_shows() {
    let computer = Computer::with_shop().await;
    let (saver, _service) = ScreenSaver::start(&computer).await;
    let window = computer.open().await;
    window.charge("3").await;
    saver.wait_for_holds(1).await;
    computer.sim.pay_link(&window.scan_link().await).unwrap();
    window.wait_for_paid().await;
    saver.wait_for_holds(0).await;

    window.go("orders").await;
    window.click("@details @refund").await;
    window.wait_for_text("dialog @preview", "USDT").await;
    window.click("dialog @yes").await;
    window.wait_for_text("dialog @error", "tick the box").await;
    window.press(&format!(" {ENTER}")).await;
    window.wait_for(".refund-code @qr").await;
    saver.wait_for_holds(1).await;
    window.click("dialog @no").await;
    saver.wait_for_holds(0).await;
}

#[tokio::test]
async fn a_missing_screen_saver_disturbs_no_sale() {
    let computer = Computer::with_shop().await;
    let window = computer.open().await;
    window.charge("3").await;
    eventually(async || {
        let logs = computer.files_holding("cannot be kept awake");
        logs.first().map(drop).ok_or("nothing is logged".to_owned())
    })
    .await;
    computer.sim.pay_link(&window.scan_link().await).unwrap();
    window.wait_for_paid().await;
    assert!(!window.shows(".announcement[data-tone=bad]").await);
}
