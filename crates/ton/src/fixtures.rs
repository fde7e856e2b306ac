//! Ready-made transactions with real bodies, for tests that need no network.
#![expect(
    clippy::expect_used,
    clippy::too_many_arguments,
    reason = "a test states a whole transaction in one call, and fails on an impossible one"
)]

use ton_core::cell::{BoC, TonCell};
use ton_core::errors::TonCoreError;

use crate::body::op;
use crate::cells::{snake_cell, write_address};
use crate::{Address, Bounce, Message, Phase, Transaction, TxHash, usdt_wallet_of};

const TOKEN_TRANSFER_GAS: u128 = 40_000_000;

impl Transaction {
    /// GRAM arriving at the wallet `account`.
    pub fn incoming_gram(
        account: Address,
        hash: TxHash,
        lt: u64,
        prev_lt: Option<u64>,
        utime: i64,
        payer: Address,
        amount: u128,
        comment: Option<&str>,
    ) -> Self {
        let inbound = Message {
            source: Some(payer),
            destination: Some(account),
            created_lt: Some(lt),
            value: amount,
            bounced: false,
            body: comment
                .map(|text| to_boc(comment_cell(text)))
                .unwrap_or_default(),
            opcode: comment.map(|_| op::COMMENT),
        };
        Self {
            account,
            hash,
            lt,
            prev_lt,
            utime,
            aborted: false,
            destroyed: false,
            compute: Phase::Succeeded,
            action: Phase::Succeeded,
            bounce: Bounce::None,
            inbound: Some(inbound),
            outbound: Vec::new(),
        }
    }

    /// Tokens arriving at the token wallet `account` from the owner `payer`.
    pub fn incoming_token(
        account: Address,
        hash: TxHash,
        lt: u64,
        prev_lt: Option<u64>,
        utime: i64,
        payer: Address,
        amount: u128,
        comment: Option<&str>,
    ) -> Self {
        let (sibling, gas) = (usdt_wallet_of(&payer), TOKEN_TRANSFER_GAS);
        let mut transaction =
            Self::incoming_gram(account, hash, lt, prev_lt, utime, sibling, gas, None);
        if let Some(message) = &mut transaction.inbound {
            message.body = to_boc(token_cell(op::TOKEN_CREDIT, &payer, amount, comment));
            message.opcode = Some(op::TOKEN_CREDIT);
        }
        transaction
    }

    /// Makes this the transaction that sent `arrival` its message. For a token, `request` is the
    /// recipient, amount and comment that the owner asked for.
    pub fn sending(
        mut self,
        arrival: &mut Self,
        request: Option<(Address, u128, Option<&str>)>,
    ) -> Self {
        if let Some(message) = &mut arrival.inbound {
            message.source = Some(self.account);
            self.outbound = vec![message.clone()];
        }
        self.inbound = self
            .inbound
            .zip(request)
            .map(|(message, (to, amount, comment))| Message {
                body: to_boc(token_cell(op::TOKEN_TRANSFER, &to, amount, comment)),
                opcode: Some(op::TOKEN_TRANSFER),
                ..message
            });
        self
    }
}

fn to_boc(cell: Result<TonCell, TonCoreError>) -> Vec<u8> {
    cell.and_then(|cell| BoC::new(cell).to_bytes(true))
        .expect("the amount and comment fit in a message")
}

fn comment_cell(text: &str) -> Result<TonCell, TonCoreError> {
    snake_cell(&[&op::COMMENT.to_be_bytes(), text.as_bytes()].concat())
}

fn token_cell(
    opcode: u32,
    party: &Address,
    amount: u128,
    comment: Option<&str>,
) -> Result<TonCell, TonCoreError> {
    let amount_bytes = (u128::BITS - amount.leading_zeros()).div_ceil(8);
    let mut cell = TonCell::builder();
    cell.write_num(&opcode, 32)?;
    cell.write_num(&0u64, 64)?;
    cell.write_num(&amount_bytes, 4)?;
    cell.write_num(&amount, amount_bytes as usize * 8)?;
    write_address(&mut cell, party)?;
    write_address(&mut cell, party)?;
    if opcode == op::TOKEN_TRANSFER {
        cell.write_bit(false)?;
    }
    cell.write_num(&0u8, 4)?;
    cell.write_bit(comment.is_some())?;
    if let Some(text) = comment {
        cell.write_ref(comment_cell(text)?)?;
    }
    cell.build()
}
