//! Each thing that a cashier can do to the cart.

use rust_decimal::Decimal;
use tontill_core::amount::{AmountError, MAX_WHOLE_DIGITS};
use tontill_core::cart::{Cart, Line, Portion};
use tontill_core::money::Money;
use tontill_core::sale::{PriceRules, Sale};
use tontill_core::settlement::{Status, settle};
use tontill_store::Db;

use super::current;
use crate::sales::{MAX_NOTE_LENGTH, find_order};
use crate::shop::{Settings, bounded_text, read_amount, read_percent, read_price, read_quantity};
use crate::view::{CartEdit, PortionView};
use crate::{Error, Result, Till};

const MAX_LINES: usize = 500;
const MAX_HELD: usize = 50;
const DISCOUNT: &str = "error-discount-percent";

impl Till {
    pub(crate) fn apply_edit(&self, db: &Db, edit: CartEdit) -> Result<()> {
        let shop: Settings = db.settings()?;
        let rules = shop.own_price_rules();
        let mut cart = current(db)?;
        // What the discount is judged against: a held cart was judged when it was rung up.
        let mut before = cart.clone();
        match edit {
            CartEdit::AddItem {
                variant,
                quantity,
                price,
            } => {
                let line = item_line(db, &shop, &variant, quantity.as_deref(), price.as_deref())?;
                cart.add(Line {
                    id: self.new_id(),
                    ..line
                });
            }
            CartEdit::AddAmount { amount } => {
                cart.add(Line {
                    id: self.new_id(),
                    ..shop.typed_line(read_amount(&amount, &rules)?)
                });
            }
            CartEdit::SetQuantity { line, quantity } => {
                let line = find_line(&mut cart, &line)?;
                line.quantity = read_quantity(&quantity, line.by_weight)?;
            }
            CartEdit::Step { line, by } => {
                find_line(&mut cart, &line)?.quantity += Decimal::from(by);
                cart.lines.retain(|line| line.quantity > Decimal::ZERO);
            }
            CartEdit::Remove { line } => cart.lines.retain(|other| other.id != line),
            CartEdit::DiscountLine { line, discount } => {
                let line = find_line(&mut cart, &line)?;
                line.discount = read_portion(discount, &rules, DISCOUNT)?;
                check_discount(line.discount, line.unit_price.checked_mul(line.quantity))?;
            }
            CartEdit::Discount { discount } => {
                cart.discount = read_portion(discount, &rules, DISCOUNT)?;
                let lines = Sale::price(&cart, &rules).lines;
                let subtotal = lines
                    .iter()
                    .map(|line| line.gross - line.own_discount)
                    .sum();
                check_discount(
                    cart.discount,
                    Money::new(subtotal, &rules.unit).to_decimal(),
                )?;
            }
            CartEdit::Tip { tip } => cart.tip = read_portion(tip, &rules, "error-tip-percent")?,
            CartEdit::Note { note } => {
                cart.note = bounded_text(&note, MAX_NOTE_LENGTH, "error-note-too-long")?
            }
            CartEdit::Clear => cart = Cart::default(),
            CartEdit::Hold if cart.lines.is_empty() => {
                return Err(Error::input("error-cart-empty"));
            }
            CartEdit::Hold => self.set_aside(db, &mut cart, Cart::default())?,
            CartEdit::Resume { cart: id } => {
                let resumed = take_held(db, &id)?;
                before = resumed.clone();
                self.set_aside(db, &mut cart, resumed)?;
            }
            CartEdit::DiscardHeld { cart: id } => drop(take_held(db, &id)?),
            CartEdit::Reopen { reference } => {
                let reopened = self.cart_of_order(db, &reference, &rules)?;
                before = Cart::default();
                self.set_aside(db, &mut cart, reopened)?;
            }
        }
        self.keep(db, cart, &rules)?;
        self.check_discount_limit(db, &before, &current(db)?, &rules)
    }

    fn keep(&self, db: &Db, mut cart: Cart, rules: &PriceRules) -> Result<()> {
        if cart.lines.len() > MAX_LINES {
            return Err(Error::input("error-cart-full").with("limit", MAX_LINES));
        }
        if Sale::price(&cart, rules).total() / rules.unit.one()
            >= 10_i128.pow(MAX_WHOLE_DIGITS as u32)
        {
            return Err(Error::amount(AmountError::TooLarge, &rules.unit));
        }
        // The next customer must not inherit this one's discount or tip.
        if cart.lines.is_empty() {
            (cart.discount, cart.tip) = (None, None);
        }
        if cart.id.is_empty() {
            cart.id = self.new_id();
        }
        Ok(db.save_cart(&cart, None)?)
    }

    /// Puts `next` on the counter, and what was there on hold.
    fn set_aside(&self, db: &Db, cart: &mut Cart, next: Cart) -> Result<()> {
        let before = std::mem::replace(cart, next);
        if before.lines.is_empty() {
            return Ok(());
        }
        if db.held_carts()?.len() >= MAX_HELD {
            return Err(Error::input("error-too-many-held").with("limit", MAX_HELD));
        }
        Ok(db.save_cart(&before, Some(self.now()))?)
    }

    fn cart_of_order(&self, db: &Db, reference: &str, rules: &PriceRules) -> Result<Cart> {
        let order = find_order(db, reference)?.order;
        let unpaid = matches!(
            settle(&order, self.now()).status,
            Status::Cancelled | Status::Expired
        );
        if !unpaid || order.total.unit != rules.unit {
            return Err(Error::input("error-reopen-not-cancelled"));
        }
        let amount = |minor| {
            Money::new(minor, &rules.unit)
                .to_decimal()
                .filter(|_| minor > 0)
                .map(Portion::Amount)
        };
        let Sale { lines, tip, .. } = order.sale;
        Ok(Cart {
            id: String::new(),
            discount: amount(lines.iter().map(|line| line.order_discount).sum()),
            tip: amount(tip),
            lines: lines
                .into_iter()
                .map(|line| Line {
                    id: self.new_id(),
                    ..line.item
                })
                .collect(),
            note: order.note,
        })
    }
}

pub(crate) fn item_line(
    db: &Db,
    shop: &Settings,
    variant_id: &str,
    quantity: Option<&str>,
    price: Option<&str>,
) -> Result<Line> {
    let unknown = || Error::input("error-unknown-product");
    let product = db
        .product_of(variant_id)?
        .filter(|product| !product.archived)
        .ok_or_else(unknown)?;
    let variant = product
        .variants
        .iter()
        .find(|each| each.id == variant_id && !each.archived);
    let variant = variant.ok_or_else(unknown)?;
    let name = product.label(variant);
    let unit_price = match (variant.price, price) {
        (Some(listed), _) => listed,
        (None, Some(typed)) => read_price(typed, &shop.own_price_rules())?
            .to_decimal()
            .unwrap_or_default(),
        (None, None) => return Err(Error::input("error-price-needed").with("name", name)),
    };
    let quantity = quantity.unwrap_or(if product.by_weight { "" } else { "1" });
    Ok(Line {
        id: String::new(),
        variant_id: Some(variant.id.clone()),
        name,
        sku: variant.sku.clone(),
        unit_price,
        quantity: read_quantity(quantity, product.by_weight)?,
        by_weight: product.by_weight,
        digital: product.digital,
        discount: None,
        taxes: shop.taxes_by_id(&product.tax_ids),
    })
}

fn find_line<'a>(cart: &'a mut Cart, id: &str) -> Result<&'a mut Line> {
    cart.lines
        .iter_mut()
        .find(|line| line.id == id)
        .ok_or(Error::input("error-line-gone"))
}

fn take_held(db: &Db, id: &str) -> Result<Cart> {
    let held = db.held_carts()?.into_iter().find(|(cart, _)| cart.id == id);
    db.discard_cart(id)?;
    Ok(held.ok_or(Error::input("error-line-gone"))?.0)
}

/// Zero is none.
fn read_portion(
    typed: Option<PortionView>,
    rules: &PriceRules,
    bad_percent: &'static str,
) -> Result<Option<Portion>> {
    let portion = match typed {
        None => return Ok(None),
        Some(PortionView::Percent(typed)) => {
            Portion::Percent(read_percent(&typed, 100, bad_percent)?)
        }
        Some(PortionView::Amount(typed)) => {
            Portion::Amount(read_price(&typed, rules)?.to_decimal().unwrap_or_default())
        }
    };
    let (Portion::Percent(value) | Portion::Amount(value)) = portion;
    Ok((!value.is_zero()).then_some(portion))
}

/// Most likely 500 typed for 5.00, which would give the goods away.
fn check_discount(discount: Option<Portion>, price: Option<Decimal>) -> Result<()> {
    match (discount, price) {
        (Some(Portion::Amount(amount)), Some(price)) if amount > price => {
            Err(Error::input("error-discount-too-large"))
        }
        _ => Ok(()),
    }
}
