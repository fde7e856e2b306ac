//! TON addresses, links, message bodies and the credit rule, with no I/O.

mod address;
mod body;
mod cells;
mod credit;
mod departure;
#[cfg(feature = "fixtures")]
mod fixtures;
mod hash;
mod link;
mod message;
mod outgoing;
mod paste;
mod proof;
mod secret;
mod tokens;
mod transaction;

pub use address::{Address, AddressError, Network};
pub use body::{Comment, MAX_COMMENT_BYTES, read_comment};
pub use cells::{address_from_boc, address_to_boc, into_boc};
pub use credit::{AccountRole, Credit, credit, hides_token_amount};
pub use departure::{Departure, departures, was_kept};
pub use hash::{HashError, TxHash, decode_base64};
pub use link::{LinkForm, TransferLink};
pub use message::{external_from_signed, normalized_hash};
pub use outgoing::{Outgoing, Paying, TOKEN_GAS, relayed_exactly};
pub use paste::{MAX_PASTE_BYTES, PasteError, Pasted, read_master, read_pasted};
pub use proof::{Proof, ProofError, key_in_state_init};
pub use secret::looks_like_recovery_phrase;
pub use tokens::{KnownToken, presets, usdt, usdt_wallet_of};
pub use transaction::{Bounce, Message, Phase, Transaction};
