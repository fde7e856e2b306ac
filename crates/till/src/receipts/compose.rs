//! What a receipt says.

use rust_decimal::Decimal;
use tontill_core::UnixTime;
use tontill_core::order::{CASH, Order, Rail};
use tontill_paper::Document;
use tontill_paper::Style::{self, Bold, Plain, Title};

use crate::Till;
use crate::i18n::Region;
use crate::shop::Settings;
use crate::view::{Books, LineView, OrderView, PortionView, RefundStatus, SaleView, Status};

/// Anyone can send to an order, and must not be able to empty the roll that way.
const MOST_CODES: usize = 3;
const RATE_DIGITS: u32 = 6;

/// The id of the message that says how the order stands.
pub(super) fn state_of(order: &OrderView) -> &'static str {
    match order.status {
        Status::Paid if order.flags.contains(&crate::view::Flag::PartlyRefunded) => {
            "receipt-partly-refunded"
        }
        Status::Paid => "receipt-paid",
        Status::Refunded => "receipt-refunded",
        _ if order.unchecked => "receipt-unchecked",
        Status::Open | Status::Partial => "receipt-waiting",
        Status::Review => "receipt-review",
        Status::Expired => "receipt-expired",
        Status::Cancelled => "receipt-cancelled",
    }
}

/// A page that has only the shop's details.
pub(crate) fn letterhead(till: &Till, shop: &Settings) -> Document {
    Writer::new(till, shop).page
}

pub(super) struct Writer<'a> {
    till: &'a Till,
    region: Region,
    footer: String,
    page: Document,
}

impl<'a> Writer<'a> {
    /// Starts with the shop's details.
    pub(super) fn new(till: &'a Till, shop: &Settings) -> Self {
        let details = &shop.receipts;
        let mut writer = Self {
            till,
            region: till.region(),
            footer: details.footer.clone(),
            page: Document::new(details.roll()),
        };
        writer.page.centred(&shop.name, Title);
        writer.page.centred(&details.address, Plain);
        if !details.tax_number.is_empty() {
            let number = [("number", details.tax_number.clone())];
            let line = till.language().format("receipt-tax-number", &number);
            writer.page.centred(&line, Plain);
        }
        match till.books {
            Books::Mainnet => {}
            Books::Testnet => writer.heading("receipt-testnet", Bold),
            Books::Practice => writer.heading("receipt-practice", Bold),
        }
        writer
    }

    pub(super) fn receipt(mut self, facts: &Order, order: &OrderView, copy: bool) -> Document {
        if copy {
            self.heading("receipt-copy", Title);
        }
        self.page.rule();
        let last_payment = facts.payments.iter().map(|payment| payment.at).max();
        let paid_at =
            last_payment.filter(|_| matches!(order.status, Status::Paid | Status::Refunded));
        let at = self.region.date_time(paid_at.unwrap_or(facts.created_at));
        self.labelled("receipt-reference", &order.reference, Plain);
        self.labelled("receipt-date", &at, Plain);
        self.page.rule();
        order.sale.lines.iter().for_each(|line| self.line(line));
        self.page.rule();
        self.totals(&order.sale, &order.currency);
        self.page.rule();
        self.cash(facts, order);
        self.transfers(order);
        self.refunds(order);
        self.heading(state_of(order), Bold);
        self.codes(order);
        self.finish()
    }

    pub(super) fn test_page(mut self, now: UnixTime) -> Document {
        self.page.rule();
        self.heading("receipt-test", Bold);
        self.labelled("receipt-date", &self.region.date_time(now), Plain);
        self.page
            .centred("áéíóú ñ ü ß € čłő\nАБВГД абвгд Ёё Яя", Plain);
        self.page.qr("Tontill");
        self.finish()
    }

    fn finish(mut self) -> Document {
        self.page.centred(&self.footer, Plain);
        self.page
    }

    fn word(&self, id: &str) -> String {
        self.till.language().format(id, &[])
    }

    fn heading(&mut self, id: &str, style: Style) {
        self.page.centred(&self.word(id), style);
    }

    fn labelled(&mut self, id: &str, figure: &str, style: Style) {
        self.page.pair(&self.word(id), figure, style);
    }

    /// A figure that is absent takes no line.
    fn figure(&mut self, id: &str, amount: Option<&String>, unit: &str) {
        if let Some(amount) = amount {
            self.labelled(id, &self.region.money(amount, unit), Plain);
        }
    }

    fn discount(&mut self, amount: &str, given: Option<&PortionView>) {
        let mut label = self.word("receipt-discount");
        if let Some(PortionView::Percent(percent)) = given {
            label = format!("{label} {}%", self.region.number(percent));
        }
        let figure = self.region.number(&format!("-{amount}"));
        self.page.pair(&label, &figure, Plain);
    }

    fn line(&mut self, line: &LineView) {
        let name = match line.name.as_str() {
            "" => self.word("receipt-typed-amount"),
            name => name.to_owned(),
        };
        let gross = self.region.number(&line.gross);
        if line.quantity == "1" {
            self.page.pair(&name, &gross, Plain);
        } else {
            let quantity = self.region.number(&line.quantity);
            let price = self.region.number(&line.unit_price);
            self.page.left(&name, Plain);
            let sum = format!("\u{a0}\u{a0}{quantity} x {price}");
            self.page.pair(&sum, &gross, Plain);
        }
        if let Some(amount) = &line.discount {
            self.discount(amount, line.discount_given.as_ref());
        }
    }

    fn totals(&mut self, sale: &SaleView, currency: &str) {
        let added_tax = sale.tax.is_some() && !sale.taxes_included;
        if added_tax || sale.order_discount.is_some() || sale.tip.is_some() {
            let subtotal = self.region.number(&sale.subtotal);
            self.labelled("receipt-subtotal", &subtotal, Plain);
        }
        if let Some(amount) = &sale.order_discount {
            self.discount(amount, None);
        }
        if added_tax {
            self.taxes(sale, "receipt-tax-added");
        }
        if let Some(tip) = &sale.tip {
            self.labelled("receipt-tip", &self.region.number(tip), Plain);
        }
        let total = self.region.money(&sale.total, currency);
        self.labelled("receipt-total", &total, Bold);
        if sale.tax.is_some() && sale.taxes_included {
            self.taxes(sale, "receipt-tax-included");
        }
    }

    fn taxes(&mut self, sale: &SaleView, id: &str) {
        for tax in &sale.taxes {
            let percent = self.region.number(&tax.percent);
            let args = [("name", tax.name.clone()), ("percent", percent)];
            let label = self.till.language().format(id, &args);
            self.page
                .pair(&label, &self.region.number(&tax.amount), Plain);
        }
    }

    fn cash(&mut self, facts: &Order, order: &OrderView) {
        for payment in &facts.payments {
            if let Rail::Cash { change } = payment.rail {
                let tendered = payment.amount.unit.format(payment.amount.minor + change);
                self.figure("receipt-cash", Some(&tendered), &order.currency);
            }
        }
        self.figure("receipt-change", order.change.as_ref(), &order.currency);
    }

    fn transfers(&mut self, order: &OrderView) {
        let transfers: Vec<_> = order.payments.iter().filter(|each| !each.cash).collect();
        for payment in &transfers {
            self.figure("receipt-received", Some(&payment.amount), &payment.asset);
            if let Some(collection) = &payment.collection {
                let paid = collection
                    .paid
                    .as_ref()
                    .map(|paid| self.region.money(&paid.amount, &paid.asset));
                self.page
                    .pair(&collection.provider, &paid.unwrap_or_default(), Plain);
                self.labelled("receipt-invoice", &collection.invoice, Plain);
            }
        }
        let is_waiting = order.status.is_waiting();
        if is_waiting {
            let left = order.missing.as_ref().unwrap_or(&order.due);
            self.figure("receipt-to-pay", Some(left), &order.asset);
        }
        self.figure("receipt-excess", order.excess.as_ref(), &order.asset);
        let converted = order.method != CASH && order.asset != order.currency;
        if converted && (is_waiting || !transfers.is_empty()) {
            let rate = self.region.number(&short_rate(&order.rate));
            let rate = format!("1 {} = {rate} {}", order.asset, order.currency);
            self.labelled("receipt-rate", &rate, Plain);
        }
    }

    fn refunds(&mut self, order: &OrderView) {
        for refund in &order.refunds {
            let sent = (refund.status == RefundStatus::Sent).then_some(&refund.sent);
            let is_mark = refund.payout.as_ref().is_some_and(|it| it.is_mark);
            let id = if is_mark {
                "receipt-marked"
            } else {
                "receipt-returned"
            };
            self.figure(id, sent, &refund.asset);
        }
    }

    fn codes(&mut self, order: &OrderView) {
        let transfers = order
            .payments
            .iter()
            .filter(|each| !each.cash && each.collection.is_none());
        for payment in transfers.take(MOST_CODES) {
            let link = self.till.explorer_url(&payment.id);
            self.page.qr(link.as_ref().unwrap_or(&payment.id));
            self.heading("receipt-transaction", Plain);
        }
    }
}

fn short_rate(rate: &str) -> String {
    let rounded = rate
        .parse()
        .ok()
        .and_then(|rate: Decimal| rate.round_sf(RATE_DIGITS));
    rounded.map_or_else(|| rate.to_owned(), |rate| rate.normalize().to_string())
}
