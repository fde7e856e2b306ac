//! The counter's side of ordering ahead.

use tontill_core::pickup::PickupStage;
use tontill_core::settlement::{Status, settle};

use crate::i18n::Language;
use crate::sales::find_order;
use crate::shop::Settings;
use crate::view::{Empty, OrderView, PickupRequest};
use crate::{Error, Result, Till};

const MOST_SHOWN: u32 = 200;
/// After that the customer has long come and gone.
const READY_KEEPS_SECONDS: i64 = 6 * 3600;

impl Till {
    /// Paid and not collected, oldest first.
    pub async fn pickups(&self, _: Empty) -> Result<Vec<OrderView>> {
        let waiting = self.read(|db| Ok(db.orders_at_counter(MOST_SHOWN)?))?;
        waiting
            .iter()
            .map(|stored| self.order_view(stored))
            .collect()
    }

    /// Only ever forwards, so a second press sends no second message.
    pub async fn advance_pickup(&self, request: PickupRequest) -> Result<()> {
        self.write(|db| {
            let (stored, now) = (find_order(db, &request.reference)?, self.now());
            let is_paid = settle(&stored.order, now).status == Status::Paid;
            let mut pickup = stored
                .pickup
                .filter(|_| is_paid)
                .ok_or(Error::input("error-pickup-unpaid"))?;
            if request.stage <= pickup.stage {
                return Ok(());
            }
            pickup.stage = request.stage;
            if let (PickupStage::Ready, Some(number)) = (pickup.stage, pickup.number) {
                let args = [
                    ("number", number.to_string()),
                    ("shop", db.settings::<Settings>()?.name),
                ];
                let text = Language::of_locale(&pickup.language)
                    .unwrap_or_default()
                    .format("bot-ready", &args);
                db.post_letter(pickup.customer, &text, Some(now + READY_KEEPS_SECONDS))?;
            }
            Ok(db.save_pickup(&pickup, now)?)
        })
    }
}
