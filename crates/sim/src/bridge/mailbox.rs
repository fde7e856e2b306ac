//! What each bridge holds for its clients, until the time to live runs out.

use tokio::sync::watch;

use crate::world::wall_clock_lt;

pub(crate) const LONGEST_TTL_SECONDS: i64 = 300;

/// One of the two bridges, which know nothing of each other's messages.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Bridge {
    First,
    Second,
}

impl Bridge {
    pub fn path(self) -> &'static str {
        match self {
            Self::First => "/bridge",
            Self::Second => "/second/bridge",
        }
    }
}

pub(crate) struct Letter {
    pub bridge: Bridge,
    pub from: String,
    pub to: String,
    /// Base64, which a bridge passes on unread.
    pub message: String,
    pub expires_at: i64,
}

#[derive(Default)]
pub(crate) struct Mailbox {
    /// Each letter under its event id, oldest first.
    letters: Vec<(u64, Letter)>,
    last_id: watch::Sender<u64>,
}

impl Mailbox {
    pub fn post(&mut self, letter: Letter, now: i64) {
        self.letters.retain(|(_, kept)| kept.expires_at > now);
        // From the clock, so that an id kept across a restart hides nothing new.
        let id = wall_clock_lt().max(*self.last_id.borrow() + 1);
        self.letters.push((id, letter));
        self.last_id.send_replace(id);
    }

    pub fn arrivals(&self) -> watch::Receiver<u64> {
        self.last_id.subscribe()
    }

    /// The oldest live letter for these clients that is newer than `after`.
    pub fn next_for(
        &self,
        bridge: Bridge,
        clients: &[String],
        after: u64,
        now: i64,
    ) -> Option<&(u64, Letter)> {
        self.letters.iter().find(|(id, letter)| {
            *id > after
                && letter.bridge == bridge
                && letter.expires_at > now
                && clients.contains(&letter.to)
        })
    }
}
