//! The laptop's clock, which simulations replace.

use jiff::Timestamp;
use tontill_core::UnixTime;

pub trait Clock: Send + Sync {
    fn now(&self) -> UnixTime;
}

pub struct SystemClock;

impl Clock for SystemClock {
    fn now(&self) -> UnixTime {
        Timestamp::now().as_second()
    }
}

pub(crate) fn timestamp(time: UnixTime) -> Timestamp {
    Timestamp::from_second(time).unwrap_or(Timestamp::UNIX_EPOCH)
}

pub(crate) fn rfc3339(time: UnixTime) -> String {
    timestamp(time).to_string()
}
