//! Checks the credits that were seen against where they are kept. What is on orders is taken from
//! the journal, which is written apart from the payments, so the two can disagree.

use crate::inbox::Place;
use crate::journal::{Entry, Fact};
use crate::money::{Money, Unit};
use crate::order::CASH;
use crate::report::{add, slot};

#[derive(Clone, Debug, Default)]
pub struct Reconciliation {
    pub assets: Vec<AssetCredits>,
}

#[derive(Clone, Debug)]
pub struct AssetCredits {
    pub asset: Unit,
    pub seen: Tally,
    pub places: Vec<(Place, Tally)>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Tally {
    pub count: i32,
    pub amount: i128,
}

impl Reconciliation {
    pub fn of(&mut self, asset: &Unit) -> &mut AssetCredits {
        let places = [
            Place::Order,
            Place::Inbox,
            Place::Dismissed,
            Place::Dust,
            Place::OtherTill,
        ];
        let same = |each: &AssetCredits| each.asset == *asset;
        slot(&mut self.assets, same, || AssetCredits {
            asset: asset.clone(),
            seen: Tally::default(),
            places: places.map(|place| (place, Tally::default())).into(),
        })
    }

    pub fn add_credit(&mut self, amount: &Money, place: Place) {
        let credits = self.of(&amount.unit);
        credits.seen.add(amount.minor);
        if place != Place::Order {
            credits.at(place).add(amount.minor);
        }
    }

    pub fn add_entry(&mut self, entry: &Entry) {
        if let Fact::Received { method, amount, .. } = &entry.fact
            && method != CASH
            && amount.unit.holder().is_none()
        {
            self.of(&amount.unit).at(Place::Order).add(amount.minor);
        }
    }
}

impl AssetCredits {
    /// What was seen and is nowhere. Nothing, in sound books.
    pub fn unexplained(&self) -> Tally {
        self.places.iter().fold(self.seen, |left, (_, kept)| Tally {
            count: left.count.saturating_sub(kept.count),
            amount: left.amount.saturating_sub(kept.amount),
        })
    }

    fn at(&mut self, place: Place) -> &mut Tally {
        let same = |(each, _): &(Place, Tally)| *each == place;
        &mut slot(&mut self.places, same, || (place, Tally::default())).1
    }
}

impl Tally {
    /// An amount below zero takes a payment back.
    fn add(&mut self, amount: i128) {
        self.count = self.count.saturating_add(amount.cmp(&0) as i32);
        add(&mut self.amount, amount);
    }
}
