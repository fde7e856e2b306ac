//! The cart on the counter. Every change is on disk before it shows, so a crash loses nothing.

mod edit;
mod present;

use tontill_core::cart::Cart;
use tontill_store::Db;

pub(crate) use edit::item_line;
pub(crate) use present::{cart_view, price_text, sale_view};

use crate::catalog::product_view;
use crate::sales::{NewOrder, Tender};
use crate::shop::Settings;
use crate::view::*;
use crate::{Error, Result, Till};

impl Till {
    pub async fn cart(&self, _: Empty) -> Result<CartView> {
        self.read(present::cart_view)
    }

    pub async fn edit_cart(&self, request: CartRequest) -> Result<CartView> {
        let view = self.write(|db| {
            self.apply_edit(db, request.edit)?;
            present::cart_view(db)
        })?;
        self.tell(Event::Cart);
        Ok(view)
    }

    pub async fn scan(&self, request: ScanRequest) -> Result<ScanResult> {
        let (rules, products) = self.read(|db| {
            let ids = db.variants_with_code(&request.code)?;
            let mut products = Vec::new();
            for id in &ids {
                products.extend(
                    db.product_of(id)?
                        .filter(|product| !products.contains(product)),
                );
            }
            for product in &mut products {
                product.variants.retain(|variant| ids.contains(&variant.id));
            }
            Ok((db.settings::<Settings>()?.own_price_rules(), products))
        })?;
        if let [product] = products.as_slice()
            && let [variant] = product.variants.as_slice()
            && variant.price.is_some()
            && !product.by_weight
        {
            let edit = CartEdit::AddItem {
                variant: variant.id.clone(),
                quantity: None,
                price: None,
            };
            let cart = Box::new(self.edit_cart(CartRequest { edit }).await?);
            return Ok(ScanResult::Added {
                name: product.label(variant),
                cart,
            });
        }
        if products.is_empty() {
            return Ok(ScanResult::Unknown);
        }
        Ok(ScanResult::Choose {
            products: products
                .into_iter()
                .map(|each| product_view(each, &rules))
                .collect(),
        })
    }

    /// The cart becomes an order in one transaction. If that fails, the cart stays.
    pub async fn charge_cart(&self, request: CartCharge) -> Result<Checkout> {
        let (shop, cart, first_press) = self.read(|db| {
            Ok((
                db.settings::<Settings>()?,
                current(db)?,
                db.order_for_request(&request.cart)?,
            ))
        })?;
        if let Some(first_press) = first_press {
            return self.checkout_of(&first_press.order.reference, QrForm::Universal);
        }
        if cart.lines.is_empty() {
            return Err(Error::input("error-cart-empty"));
        }
        let new = NewOrder {
            cart: &cart,
            rules: shop.own_price_rules(),
            request_id: Some(&cart.id),
            expires_seconds: None,
            pickup: None,
        };
        let tender = Tender {
            method: request.method.as_deref(),
            cash: request.cash.as_deref(),
        };
        let take_cart = |db: &Db| {
            // A scan or a tip can come while the rate is being fetched.
            if cart.id != request.cart || current(db)? != cart {
                return Err(Error::input("error-cart-changed"));
            }
            Ok(db.discard_cart(&cart.id)?)
        };
        let checkout = self.place_order(&shop, new, tender, take_cart).await?;
        self.tell(Event::Cart);
        Ok(checkout)
    }
}

fn current(db: &Db) -> Result<Cart> {
    Ok(db.cart()?.unwrap_or_default())
}
