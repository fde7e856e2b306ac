use std::net::{Ipv4Addr, TcpListener, TcpStream};
use std::path::Path;
use std::process::{Command, Stdio};

use fantoccini::actions::{InputSource, KeyAction, KeyActions, MouseActions, PointerAction};
use fantoccini::elements::Element;
use fantoccini::{Client, ClientBuilder, Locator};
use hyper_util::client::legacy::connect::HttpConnector;
use serde_json::{Value, json};

use super::computer::TONTILL;
use super::process::Daemon;
use super::words::Phrasebook;
use super::{Computer, eventually};

pub const ENTER: &str = "\u{e007}";
pub const ESCAPE: &str = "\u{e00c}";
pub const RIGHT: &str = "\u{e014}";
const TAB: &str = "\u{e004}";
const CONTROL: char = '\u{e009}';

/// The window takes the whole of it.
#[derive(Clone, Copy)]
pub struct Screen {
    pub width: u32,
    pub height: u32,
    pub dark: bool,
}

impl Screen {
    pub const LAPTOP: Self = Self {
        width: 1366,
        height: 768,
        dark: false,
    };
    pub const SMALL: Self = Self {
        width: 1024,
        height: 600,
        dark: false,
    };

    pub fn in_the_dark(self) -> Self {
        Self { dark: true, ..self }
    }
}

/// Tontill, open on a display of its own. Dropping it ends the program without warning.
pub struct Window {
    pub client: Client,
    pub display: String,
    phrasebook: Phrasebook,
    _driver: Daemon,
    _x_server: Daemon,
}

impl Window {
    pub async fn open(computer: &Computer, screen: Screen, args: &[&str]) -> Self {
        let size = format!("{}x{}x24", screen.width, screen.height);
        let (x_server, number) = Daemon::start_and_read_line(Command::new("Xvfb").args([
            "-displayfd",
            "1",
            "-noreset",
            "-screen",
            "0",
            &size,
        ]));
        let display = format!(":{number}");
        let (driver, port) = start_driver(computer, &display, screen.dark).await;

        let data_dir = computer.data_dir();
        let args = [&["--data-dir", data_dir.to_str().unwrap()], args].concat();
        let options = json!({ "binary": TONTILL, "args": args });
        let client = ClientBuilder::new(HttpConnector::new())
            .capabilities(
                [("webkitgtk:browserOptions".to_owned(), options)]
                    .into_iter()
                    .collect(),
            )
            .connect(&format!("http://127.0.0.1:{port}"))
            .await
            .unwrap();
        let window = Self {
            client,
            display,
            phrasebook: Phrasebook::default(),
            _driver: driver,
            _x_server: x_server,
        };
        window.wait_for("#app > *").await;
        window
    }

    /// Picks a language at first start. Waiting for English words then finds their translation.
    pub async fn start_in(&mut self, language: &str) {
        self.choose("[name=language]", language).await;
        self.wait_for(&format!("[lang={language}] .setup")).await;
        if language != "en" {
            self.phrasebook = Phrasebook::of(language);
        }
    }

    pub async fn script(&self, body: &str, args: Vec<Value>) -> Value {
        self.client.execute(body, args).await.unwrap()
    }

    /// The text of each match that is showing, at this moment.
    pub async fn texts(&self, selector: &str) -> Vec<String> {
        let body = "return [...document.querySelectorAll(arguments[0])]
            .filter((element) => element.getClientRects().length > 0)
            .map((element) => (element.localName === 'input' ? element.value : element.innerText))
            .map((text) => text.replace(/\\s+/g, ' ').trim())";
        serde_json::from_value(self.script(body, vec![css(selector).into()]).await).unwrap()
    }

    pub async fn shows(&self, selector: &str) -> bool {
        !self.texts(selector).await.is_empty()
    }

    /// Waits for a match to show, and returns its text.
    pub async fn wait_for(&self, selector: &str) -> String {
        self.wait_for_text(selector, "").await
    }

    pub async fn wait_for_text(&self, selector: &str, wanted: &str) -> String {
        eventually(async || {
            let mut texts = self.texts(selector).await.into_iter();
            match texts.find(|text| self.phrasebook.finds(text, wanted)) {
                Some(text) => Ok(text),
                None => Err(self.report(&format!("no {selector} with {wanted:?}")).await),
            }
        })
        .await
    }

    pub async fn wait_until_gone(&self, selector: &str) {
        eventually(async || match self.shows(selector).await {
            true => Err(self.report(&format!("{selector} still shows")).await),
            false => Ok(()),
        })
        .await;
    }

    async fn report(&self, what: &str) -> String {
        format!("{what}; the window says {:?}", self.texts("body").await)
    }

    async fn find(&self, selector: &str) -> Element {
        self.wait_for(selector).await;
        let found = self.client.find(Locator::Css(&css(selector))).await;
        found.unwrap()
    }

    pub async fn click(&self, selector: &str) {
        self.wait_for(selector).await;
        let listen = "window.clicked = false;
            addEventListener('click', () => { window.clicked = true }, { capture: true, once: true });
            // The driver does not scroll to something that is partly in view.
            document.querySelector(arguments[0])?.scrollIntoView({ block: 'nearest' })";
        self.script(listen, vec![css(selector).into()]).await;
        // A list may redraw its row between the finding and the click.
        eventually(async || {
            let found = self.client.find(Locator::Css(&css(selector))).await;
            let element = found.map_err(|error| format!("{selector}: {error}"))?;
            let clicked = element.click().await;
            clicked.map_err(|error| format!("{selector}: {error}"))
        })
        .await;
        // The driver can answer before the page has heard the click.
        eventually(async || {
            let heard = self.script("return window.clicked", vec![]).await == true;
            heard
                .then_some(())
                .ok_or(format!("{selector} was not clicked"))
        })
        .await;
    }

    pub async fn double_click(&self, selector: &str) {
        let mut mouse = MouseActions::new("mouse".to_owned()).then(PointerAction::MoveToElement {
            element: self.find(selector).await,
            duration: None,
            x: 0.0,
            y: 0.0,
        });
        for _ in 0..2 {
            mouse = mouse
                .then(PointerAction::Down { button: 0 })
                .then(PointerAction::Up { button: 0 });
        }
        self.client.perform_actions(mouse).await.unwrap();
    }

    /// Types wherever the focus is.
    pub async fn press(&self, keys: &str) {
        let keyboard = KeyActions::new("keyboard".to_owned());
        let strokes = keys.chars().fold(keyboard, |strokes, value| {
            strokes
                .then(KeyAction::Down { value })
                .then(KeyAction::Up { value })
        });
        self.client.perform_actions(strokes).await.unwrap();
    }

    pub async fn paste(&self) {
        let keyboard = KeyActions::new("keyboard".to_owned())
            .then(KeyAction::Down { value: CONTROL })
            .then(KeyAction::Down { value: 'v' })
            .then(KeyAction::Up { value: 'v' })
            .then(KeyAction::Up { value: CONTROL });
        self.client.perform_actions(keyboard).await.unwrap();
    }

    /// Presses Tab until the focus is on a match.
    pub async fn tab_to(&self, selector: &str) {
        eventually(async || {
            if self.shows(&format!("{selector}:focus")).await {
                return Ok(());
            }
            self.press(TAB).await;
            Err(format!("Tab does not reach {selector}"))
        })
        .await;
    }

    pub async fn fill(&self, selector: &str, text: &str) {
        let field = self.find(selector).await;
        // The driver moves the focus with no press, which would join two fields' keys into one scan.
        self.reach_for(selector).await;
        field.clear().await.unwrap();
        field.send_keys(text).await.unwrap();
    }

    pub async fn choose(&self, selector: &str, value: &str) {
        let list = self.find(selector).await;
        // A long list is filled when a person reaches for it.
        self.reach_for(selector).await;
        list.select_by_value(value).await.unwrap();
    }

    async fn reach_for(&self, selector: &str) {
        let reach = "document.querySelector(arguments[0]).dispatchEvent(new Event('pointerdown'))";
        self.script(reach, vec![css(selector).into()]).await;
    }

    /// A barcode scanner's keys. They are stamped with a scanner's pace, after a long silence,
    /// however slowly a busy machine delivers them.
    pub async fn beep(&self, keys: &str) {
        self.script(
            include_str!("scanner.js"),
            vec![keys.chars().count().into()],
        )
        .await;
        self.press(keys).await;
        eventually(
            async || match self.script("return window.scanner.left", vec![]).await {
                left if left == 0 => Ok(()),
                left => Err(format!("{left} keys of the scan were not heard")),
            },
        )
        .await;
    }

    /// What a phone pointed at the screen would read now.
    pub async fn scan(&self) -> Option<String> {
        read_code(&self.screenshot().await)
    }

    async fn screenshot(&self) -> Vec<u8> {
        let painted = "requestAnimationFrame(() => requestAnimationFrame(() => arguments[0]()))";
        self.client.execute_async(painted, vec![]).await.unwrap();
        // Without compositing a screenshot waits for the next repaint, which a still page never has.
        let flicker = "const dot = document.documentElement.appendChild(document.createElement('i'));
            dot.id = 'repaint';
            dot.style.cssText = 'position: fixed; top: 0; width: 1px; height: 1px';
            dot.animate({ background: ['#8880', '#8882'] }, { duration: 200, iterations: Infinity })";
        self.script(flicker, vec![]).await;
        let png = self.client.screenshot().await.unwrap();
        self.script("document.getElementById('repaint').remove()", vec![])
            .await;
        png
    }

    pub async fn scan_until(&self, wanted: impl Fn(&str) -> bool) -> String {
        eventually(async || match self.scan().await {
            Some(text) if wanted(&text) => Ok(text),
            other => Err(format!("the screen's code reads {other:?}")),
        })
        .await
    }

    /// Saves a picture into the folder that `TONTILL_SCREENSHOTS` names, if it names one.
    pub async fn photograph(&self, name: &str) {
        if let Some(folder) = std::env::var_os("TONTILL_SCREENSHOTS") {
            let png = self.screenshot().await;
            std::fs::create_dir_all(&folder).unwrap();
            std::fs::write(Path::new(&folder).join(format!("{name}.png")), png).unwrap();
        }
    }
}

/// The text of the QR code in a picture.
pub fn read_code(png: &[u8]) -> Option<String> {
    let picture = image::load_from_memory(png).unwrap().into_luma8();
    let (width, height) = (picture.width() as usize, picture.height() as usize);
    let is_dark = |x: usize, y: usize| picture.as_raw()[y * width + x] < 128;
    let mut prepared = rqrr::PreparedImage::prepare_from_bitmap(width, height, is_dark);
    let grids = prepared.detect_grids();
    grids.iter().find_map(|grid| Some(grid.decode().ok()?.1))
}

async fn start_driver(computer: &Computer, display: &str, dark: bool) -> (Daemon, u16) {
    eventually(async || {
        let listener = TcpListener::bind((Ipv4Addr::LOCALHOST, 0)).unwrap();
        let port = listener.local_addr().unwrap().port();
        drop(listener);
        let mut driver = Daemon::start(
            computer
                .command("WebKitWebDriver")
                .arg(format!("--port={port}"))
                .env("DISPLAY", display)
                .env("TAURI_WEBVIEW_AUTOMATION", "true")
                // Xvfb has no GPU, and imitating one takes a third of a test's CPU time.
                .env("WEBKIT_DISABLE_COMPOSITING_MODE", "1")
                .env("GTK_THEME", if dark { "Adwaita:dark" } else { "Adwaita" })
                .stdout(Stdio::null())
                .stderr(Stdio::null()),
        );
        // Another test may take the port first, and then the driver ends.
        let listening = eventually(async || match driver.has_ended() {
            true => Ok(false),
            false => TcpStream::connect((Ipv4Addr::LOCALHOST, port))
                .map(|_| true)
                .map_err(|error| error.to_string()),
        });
        match listening.await {
            true => Ok((driver, port)),
            false => Err("WebKitWebDriver ends as it starts".to_owned()),
        }
    })
    .await
}

fn css(selector: &str) -> String {
    let mut pieces = selector.split('@');
    let start = pieces.next().unwrap_or_default().to_owned();
    pieces.fold(start, |css, piece| {
        let in_name = |c: char| c.is_alphanumeric() || c == '-' || c == '_';
        let rest = piece.trim_start_matches(in_name);
        let name = &piece[..piece.len() - rest.len()];
        format!("{css}[data-part=\"{name}\"]{rest}")
    })
}
