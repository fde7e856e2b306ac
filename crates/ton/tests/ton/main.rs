#![allow(clippy::unwrap_used, clippy::expect_used, clippy::panic)]

mod addresses;
mod comments;
mod credits;
mod links;
mod outgoing;
mod pasting;
mod proofs;
mod shared_data;

use proptest::prelude::*;
use proptest::test_runner::RngSeed;
use tontill_ton::{Address, Network, Transaction, TxHash};

const SHOP: Address = Address::new(0, [1; 32]);
const PAYER: Address = Address::new(0, [2; 32]);
const TOKEN_WALLET: Address = Address::new(0, [3; 32]);

fn seeded() -> ProptestConfig {
    ProptestConfig {
        cases: 512,
        rng_seed: RngSeed::Fixed(7),
        failure_persistence: None,
        ..ProptestConfig::default()
    }
}

fn any_address() -> impl Strategy<Value = Address> {
    (-1i8..=0, any::<[u8; 32]>()).prop_map(|(workchain, hash)| Address::new(workchain, hash))
}

fn any_network() -> impl Strategy<Value = Network> {
    prop_oneof![Just(Network::Mainnet), Just(Network::Testnet)]
}

fn gram(comment: Option<&str>) -> Transaction {
    Transaction::incoming_gram(SHOP, TxHash([9; 32]), 10, None, 0, PAYER, 500, comment)
}

fn token(payer: Address, amount: u128, comment: Option<&str>) -> Transaction {
    Transaction::incoming_token(
        TOKEN_WALLET,
        TxHash([9; 32]),
        10,
        None,
        0,
        payer,
        amount,
        comment,
    )
}

fn with_body(mut transaction: Transaction, body: Vec<u8>) -> Transaction {
    let message = transaction.inbound.as_mut().unwrap();
    message.body = body;
    message.opcode = None;
    transaction
}
