//! Every screen and state, in each language and at both sizes, and in English with axe-core in
//! both themes. Set `TONTILL_SCREENSHOTS` to a folder to keep a picture of each.

use std::cell::RefCell;

use crate::harness::{Computer, ENTER, ESCAPE, Screen, WALLET, Window};
use crate::staff::{NEW_WALLET, OWNER_PIN};

struct Tour {
    window: Window,
    language: &'static str,
    faults: RefCell<Vec<String>>,
}

impl Tour {
    async fn start(computer: &Computer, language: &'static str) -> Self {
        let mut window = computer.open().await;
        window.start_in(language).await;
        Self {
            window,
            language,
            faults: RefCell::default(),
        }
    }

    fn finish(self) {
        let faults = self.faults.take();
        assert!(faults.is_empty(), "{}", faults.join("\n"));
    }

    /// Waits for `selector` to say `text`, which is given in English, then inspects the window.
    async fn look(&self, name: &str, selector: &str, text: &str) {
        let window = &self.window;
        window.wait_for_text(selector, text).await;
        for screen in [Screen::LAPTOP, Screen::SMALL.in_the_dark()] {
            window.imitate(screen).await;
            let name = format!("{}-{}-{name}", self.language, screen.width);
            window.photograph(&name).await;
            let mut faults = window.layout_faults().await;
            match (self.language, screen.dark) {
                ("en", true) => faults.extend(window.barriers().await),
                ("en", false) => faults.extend(window.colour_barriers().await),
                _ => {}
            }
            let named = faults.iter().map(|fault| format!("{name}: {fault}"));
            self.faults.borrow_mut().extend(named);
        }
        window.imitate(Screen::LAPTOP).await;
    }

    async fn counter(&self) {
        let window = &self.window;
        window.go("sale").await;
        window.press(ESCAPE).await;
        window.click("[title=Cappuccino]").await;
        self.look("variants", "dialog li", "").await;
        window.click("dialog li button").await;
        window.click("[title='Coffee beans']").await;
        self.look("weight", "dialog [name=weight]", "").await;
        window.press(&format!("0.25{ENTER}")).await;
        window.wait_until_gone("dialog").await;
        window.click("@lines @edit").await;
        self.look("line", "dialog @remove", "").await;
        window.click("dialog @no").await;
        window.click("@discount").await;
        self.look("discount", "dialog [name=portion]", "").await;
        window.press(&format!("10{ENTER}")).await;
        window.wait_until_gone("dialog").await;
        window.click("@tip").await;
        self.look("tip", "dialog @preset", "").await;
        window.click("dialog @preset").await;
        self.look("cart", "@figures [data-key=tip]", "").await;
        window.click("@hold").await;
        window.click("@panes [value=keypad]").await;
        self.look("held", "@held li", "").await;
        window.click("@resume").await;
        window.wait_for("@lines li").await;
        window.click("@cash").await;
        window.fill("[name=tendered]", "5").await;
        self.look("cash", "dialog @outcome", "").await;
        window.click("dialog @sum").await;
        self.look("change", ".paid @change", "").await;
        window.go("orders").await;
        self.look("order-lines", "@details @lines li", "").await;
        window.click("@details @refund").await;
        window.choose("dialog [name=what]", "lines").await;
        window.click("dialog [name=chosen]").await;
        self.look("refund-lines", "dialog @preview", "To return")
            .await;
        window.click("dialog @yes").await;
        self.look("refund-cash", "dialog @state", "Hand the customer")
            .await;
        window.click("dialog @no").await;
    }

    async fn payments(&self) {
        let window = &self.window;
        window.choose("[name=unit]", "EUR").await;
        window.charge("12.50").await;
        window.scan_link().await;
        self.look("payment", "@status", "Waiting").await;
        window.customer("short").await;
        self.look("short", "@notices", "still to pay").await;
        window.click("@accept").await;
        self.look("confirm", "dialog", "missing").await;
        window.click("dialog @no").await;
        window.customer("over").await;
        self.look("paid", ".paid", "too much").await;

        window.back_to_sale().await;
        window.charge("48").await;
        window.customer("late").await;
        self.look("late", "@ended", "review").await;

        window.back_to_sale().await;
        window.charge("123456.78").await;
        window.customer("wrong_asset").await;
        window.customer("no_reference").await;
        self.look("suggestion", "@attach", "Attach").await;
    }

    async fn refund(&self) {
        let window = &self.window;
        window.click("@details @refund").await;
        self.look("refund", "dialog @preview", "To return").await;
        window.click("dialog [name=confirmed]").await;
        window.click("dialog @yes").await;
        window.click("@owner-bounce").await;
        self.look("refund-code", "dialog @state", "bounced").await;
        window.click("@owner-half").await;
        self.look("refund-sent", "dialog @state", "instead of")
            .await;
        window.click("dialog @no").await;
        self.look("order-refunds", "@returns", "Returned").await;
    }

    async fn records(&self) {
        let window = &self.window;
        window.go("sale").await;
        window.press("7.5").await;
        self.look("sale", "@unfinished li", "").await;
        window.go("orders").await;
        window.click("@list li:last-child button").await;
        self.look("orders", "@details", "too much").await;
        self.refund().await;
        window.go("inbox").await;
        self.look("inbox", "@waiting", "Likely").await;
        window.click("@waiting @choose").await;
        self.look("choose-order", "dialog li", "").await;
        window.click("dialog @no").await;
        window.click("@waiting @dismiss").await;
        self.look("announcement", "@waiting", "Nothing").await;
        window.click("#announcements @close").await;
    }

    async fn reports(&self) {
        let window = &self.window;
        window.open_reports("shift").await;
        self.look("shift-none", "@open-shift", "").await;
        window.enter_for_shift("@open-shift", "150").await;
        window.click("@cash-out").await;
        window.fill("dialog [name=amount]", "12").await;
        window.fill("dialog [name=reason]", "Milk").await;
        self.look("shift-cash", "dialog @yes", "").await;
        window.click("dialog @yes").await;
        self.look("shift", "@drawer .card + .card", "").await;
        window.enter_for_shift("@close-shift", "137").await;
        self.look("shift-z", "dialog .paper", "").await;
        window.click("dialog @no").await;
        self.look("shift-closed", "@closed li", "").await;
        window.open_reports("sales").await;
        window.choose("[name=preset]", "seven_days").await;
        self.look("report", ".report-chart", "by day").await;
        let scroll = "document.querySelector('.report-cards').scrollIntoView()";
        window.script(scroll, vec![]).await;
        self.look("report-figures", ".report-cards", "").await;
        window.open_reports("wallet").await;
        window.wait_for("@balances dd").await;
        self.look("reconciliation", "@checks .notice", "").await;
    }

    async fn catalog(&self, computer: &Computer) {
        let window = &self.window;
        window.go("catalog").await;
        self.look("catalog", "@list li", "").await;
        window.click("@list @open").await;
        window.click("dialog @add-variant").await;
        self.look("product", "dialog [name=variant]", "").await;
        window.click("dialog @no").await;
        window.click("@export").await;
        self.look("catalog-export", "dialog @csv", "").await;
        window.click("dialog @no").await;

        let sheet = computer.file("prices.csv");
        std::fs::write(&sheet, crate::catalog::UNUSUAL_SHEET).unwrap();
        window.click("@import").await;
        window.pick_file(computer, "Open", &sheet).await;
        self.look("import-columns", "dialog @problem .notice", "")
            .await;
        window.choose("[name=map-name]", "#1").await;
        window.choose("[name=map-price]", "#2").await;
        self.look("import", "dialog @commit", "").await;
        window.click("dialog @no").await;
    }

    async fn settings_and_outage(&self) {
        let window = &self.window;
        window.go("settings").await;
        let list =
            "return [...document.querySelectorAll('.sections button')].map((tab) => tab.value)";
        for section in window.script(list, vec![]).await.as_array().unwrap() {
            let section = section.as_str().unwrap();
            window.open_settings(section).await;
            let name = format!("settings-{section}");
            self.look(&name, "@section :is(button, select)", "").await;
        }
        window.open_settings("practice").await;
        window.click("[name=outage]").await;
        window.go("sale").await;
        self.look("outage-sale", ".sale @warnings", "cannot").await;
        window.press(&format!("7.5{ENTER}")).await;
        self.look("outage-payment", "@status", "Cannot").await;
    }

    async fn backups_and_export(&self) {
        let window = &self.window;
        window.open_settings("backups").await;
        window.click("@now").await;
        self.look("backups", "@backups li", "").await;
        window.click("@backups @restore").await;
        self.look("restore", "dialog .address", "").await;
        window.click("dialog @no").await;
        window.go("reports").await;
        window.click("@export").await;
        self.look("export", "dialog @save", "").await;
        window.click("dialog @no").await;
    }

    async fn receipt_and_display(&self) {
        let window = &self.window;
        window.open_display().await;
        window.face_customer().await;
        self.look("display-welcome", "@stage", "Welcome").await;
        window.face_cashier().await;
        window.go("sale").await;
        window.charge("12.50").await;
        window.face_customer().await;
        self.look("display-code", "@stage", "USDT").await;
        window.face_cashier().await;
        window.customer("exact").await;
        window.face_customer().await;
        self.look("display-thanks", "@stage", "Thank you").await;
        window.face_cashier().await;
        window.click("@view-receipt").await;
        self.look("receipt", "dialog .paper", "").await;
        window.click("dialog @no").await;
    }

    async fn staff(&self) {
        let window = &self.window;
        window.open_settings("staff").await;
        window.click("@turn-on").await;
        self.look("staff-on", "dialog [name=person]", "").await;
        window.add_person("Olga", OWNER_PIN).await;
        self.look("recovery-code", "dialog @code", "").await;
        window.click("dialog @no").await;
        window.click("@add-person").await;
        window.add_person("Maximiliano", "0462").await;
        self.look("staff", "@people li + li", "").await;
        window.open_settings("wallet").await;
        window.fill("[name=wallet]", NEW_WALLET).await;
        window.click("@section @save").await;
        window.click("dialog @yes").await;
        window.wait_for(".wallet-notice").await;
        window.open_settings("staff").await;
        window.click("@audit").await;
        self.look("audit", "dialog li", "").await;
        window.click("dialog @no").await;
        window.click("@lock").await;
        window.click(".lock [title=Olga]").await;
        self.look("lock", "@forgot", "").await;
        window.click("@forgot").await;
        self.look("recovery", "dialog [name=code]", "").await;
        window.click("dialog @no").await;
        window.sign_in("Maximiliano", "0462").await;
        window.click("@acknowledge").await;
        self.look("approval", ".approval", "").await;
        window.click(".approval @no").await;
        window.charge("12.50").await;
        self.look("wallet-notice", "@status", "Waiting").await;
    }

    async fn connected_wallets(&self) {
        let window = &self.window;
        window.turn_cards_on().await;
        window.charge_by("tonconnect").await;
        self.look("connect", "@case-has_card", "").await;
        window.customer("declines").await;
        self.look("connect-declined", "@plain", "").await;
        window.charge_by("tonconnect").await;
        window.customer("approves").await;
        window.wait_for_paid().await;
        window.open_settings("loyalty").await;
        self.look("cards", "@queue @mint", "").await;
        window.click("@queue @mint").await;
        self.look("owner-code", "dialog @qr", "").await;
        window.click("dialog @no").await;
    }

    async fn telegram(&self) {
        let window = &self.window;
        window.open_settings("telegram").await;
        window.click("@alerts @pair").await;
        self.look("pairing", "dialog @qr", "").await;
        window.click("dialog @practice").await;
        window.wait_until_gone("dialog").await;
        window.click("@order-ahead").await;
        window.go("sale").await;
        window.wait_for("@pickups li").await;
        window.click("#announcements @close").await;
        self.look("pickups", "@pickups li", "").await;
    }

    async fn real_shop(&self) {
        let window = &self.window;
        window.open_settings("practice").await;
        window.click("@leave").await;
        window.fill("[name=wallet]", WALLET).await;
        window.click("@start").await;
        window.charge("12.50").await;
        window.scan_link().await;
        self.look("shop-payment", "@status", "Waiting").await;
    }
}

async fn tour(language: &'static str) {
    let computer = Computer::new().await;
    // Makes the practice shop now, so that its products have the same names in every tour.
    computer.cli(&["--practice", "orders"]).await;
    let tour = Tour::start(&computer, language).await;

    tour.look("setup", ".setup", "").await;
    tour.window.click("@start").await;
    tour.look("setup-error", "@error .notice", "").await;
    tour.window.click("@practice").await;
    tour.look("sale-empty", "@unfinished", "No orders").await;
    tour.payments().await;
    tour.records().await;
    tour.counter().await;
    tour.reports().await;
    tour.catalog(&computer).await;
    tour.backups_and_export().await;
    tour.settings_and_outage().await;
    tour.real_shop().await;
    tour.window.open_settings("practice").await;
    tour.window.click("@enter").await;
    tour.window.wait_for(".banner").await;
    tour.receipt_and_display().await;
    tour.connected_wallets().await;
    tour.telegram().await;

    tour.finish();
}

#[tokio::test]
async fn everything_fits_and_is_accessible_in_english() {
    tour("en").await;
}

#[tokio::test]
async fn everything_fits_in_russian() {
    tour("ru").await;
}

#[tokio::test]
async fn everything_fits_in_spanish() {
    tour("es").await;
}

#[tokio::test]
async fn the_staff_screens_fit_in_each_language() {
    for language in ["en", "ru", "es"] {
        let computer = Computer::new().await;
        let tour = Tour::start(&computer, language).await;
        tour.window.click("@practice").await;
        tour.staff().await;
        tour.finish();
    }
}

#[tokio::test]
async fn the_checks_find_planted_faults() {
    let computer = Computer::new().await;
    let window = Window::open(&computer, Screen::LAPTOP.in_the_dark(), &[]).await;
    let page = "return getComputedStyle(document.body).getPropertyValue('--page')";
    let on_a_dark_system = window.script(page, vec![]).await;
    window.imitate(Screen::LAPTOP).await;
    assert_ne!(window.script(page, vec![]).await, on_a_dark_system);

    let plant = "const [title, pitch] = ['h1', '.pitch'].map((css) => document.querySelector(css));
        title.style.cssText = 'flex: none; width: 6vw; overflow: hidden; white-space: nowrap; font-size: 14px';
        title.style.color = '#222';
        pitch.style.cssText = 'width: 40px';
        document.querySelector('.welcome .button').style.cssText = 'width: 64px; white-space: normal; word-break: break-all';
        document.querySelector('img').removeAttribute('alt')";
    let has = |faults: Vec<String>, kind| faults.iter().any(|fault| fault.starts_with(kind));
    assert_eq!(window.layout_faults().await, [""; 0]);
    window.script(plant, vec![]).await;
    assert!(has(window.layout_faults().await, "spills"));
    assert!(has(window.layout_faults().await, "breaks a word"));
    assert!(has(window.barriers().await, "image-alt"));
    assert!(!has(window.colour_barriers().await, "color-contrast"));

    window.imitate(Screen::SMALL.in_the_dark()).await;
    assert_eq!(window.script(page, vec![]).await, on_a_dark_system);
    assert!(has(window.layout_faults().await, "cut at the side: <h1"));
    assert!(has(window.colour_barriers().await, "color-contrast"));
}
