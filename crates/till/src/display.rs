//! The customer display: one view, read by long polling, and the choice of a tip.

use std::hash::{DefaultHasher, Hash, Hasher};
use std::time::Duration;

use tokio::time::{Instant, sleep};
use tontill_core::money::Unit;

use crate::counter::cart_view;
use crate::view::*;
use crate::{App, Error, Result, Till};

const LONGEST_WAIT: Duration = Duration::from_secs(20);
/// Opening other books sends no event.
const LOOK_AGAIN: Duration = Duration::from_secs(2);
/// Charging empties the cart just before its order shows. This keeps Welcome from flashing between.
const SETTLE: Duration = Duration::from_millis(80);
/// How the ids of the display's messages go on after their prefix.
const MESSAGES: [&str; 4] = ["display-", "practice", "testnet", "qr-alt"];

impl App {
    pub async fn display_view(&self, request: DisplayRequest) -> Result<DisplayView> {
        let deadline = Instant::now() + LONGEST_WAIT;
        loop {
            let (mut events, mut on_screen, view) = {
                let till = self.till()?;
                (till.events(), till.on_screen.subscribe(), till.display()?)
            };
            if request.seen.as_ref() != Some(&view.stamp) || Instant::now() >= deadline {
                return Ok(view);
            }
            tokio::select! {
                _ = events.recv() => {}
                _ = on_screen.changed() => {}
                () = sleep(LOOK_AGAIN) => {}
            }
            sleep(SETTLE).await;
        }
    }
}

impl Till {
    pub async fn show_on_display(&self, request: ShowRequest) -> Result<()> {
        if let Some(order) = &request.order {
            self.check_may_show(&order.reference)?;
        }
        self.on_screen.send_replace(request.order);
        Ok(())
    }

    /// A customer can pick only what the display offers, and only for the cart that it showed.
    pub async fn choose_tip(&self, request: TipRequest) -> Result<()> {
        self.write(|db| {
            let cart = cart_view(db)?;
            let mut offered = cart.tip_choices.iter().map(|choice| &choice.percent);
            let is_offered = match &request.percent {
                Some(percent) => offered.any(|each| each == percent),
                None => offered.next().is_some(),
            };
            if !is_offered || cart.id != request.cart || cart.sale.lines.is_empty() {
                return Err(Error::input("error-cart-changed"));
            }
            let tip = request.percent.map(PortionView::Percent);
            self.apply_edit(db, CartEdit::Tip { tip })
        })?;
        self.tell(Event::Cart);
        Ok(())
    }

    pub fn display(&self) -> Result<DisplayView> {
        let on_screen = self.on_screen.borrow().clone();
        let (bill, scene) = match on_screen {
            Some(shown) => order_scene(self.checkout_of(&shown.reference, shown.form)?),
            None => cart_scene(self.read(cart_view)?),
        };
        let language = self.language();
        let mut messages = language.window_messages();
        messages.retain(|id, _| {
            let name = id.trim_start_matches("ui-");
            MESSAGES.iter().any(|start| name.starts_with(start))
        });
        let shop = self.stored_settings()?;
        let mut view = DisplayView {
            stamp: String::new(),
            shop: shop.name,
            whole_currency: shop.whole_units.then_some(shop.currency),
            books: self.books,
            language,
            locale: crate::till::lock(&self.wording).locale().to_owned(),
            messages,
            bill,
            scene,
        };
        let mut hasher = DefaultHasher::new();
        serde_json::to_string(&view).ok().hash(&mut hasher);
        view.stamp = format!("{:x}", hasher.finish());
        Ok(view)
    }
}

fn bill(currency: String, sale: SaleView) -> Option<Bill> {
    Some(Bill {
        in_currency: Unit::currency(&currency).is_some(),
        currency,
        sale,
    })
}

fn cart_scene(cart: CartView) -> (Option<Bill>, Scene) {
    if cart.sale.lines.is_empty() {
        return (None, Scene::Welcome);
    }
    let scene = Scene::Cart {
        cart: cart.id,
        tip: cart.tip,
        tip_choices: cart.tip_choices,
    };
    (bill(cart.currency, cart.sale), scene)
}

fn order_scene(Checkout { order, qr, .. }: Checkout) -> (Option<Bill>, Scene) {
    let scene = match qr {
        _ if order.status == Status::Paid => Scene::Thanks {
            change: order.change,
        },
        // The code goes away, so that nobody pays twice.
        _ if order.on_its_way => Scene::OnItsWay,
        Some(qr) => Scene::Pay {
            comment: (qr.text == order.address).then_some(order.reference),
            partial: order.status == Status::Partial,
            asset: order.asset,
            provider: order.invoice.map(|invoice| invoice.provider),
            qr,
        },
        None => match order.connection.map(|it| (it.step, it.fee)) {
            Some((ConnectionStep::Preparing | ConnectionStep::Asking, fee)) => Scene::InWallet {
                fee,
                asset: order.asset,
            },
            Some((ConnectionStep::Sent, _)) => Scene::OnItsWay,
            _ => Scene::AskCashier,
        },
    };
    (bill(order.currency, order.sale), scene)
}
