//! Refunds. The till holds no key: it shows a link, and recognises what the owner's wallet sends.

mod approval;
mod departures;
mod draft;
mod elsewhere;
mod present;
mod start;

pub(crate) use departures::record_departures;
pub(crate) use present::can_refund;
pub(crate) use start::hand_over;
