//! Money, quotes, orders and settlement, with no I/O and no clock.
