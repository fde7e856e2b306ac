//! TonAPI's JSON: numbers for amounts and `lt`, hex for hashes and cells, absent fields left out.

use serde_json::{Value, json};
use ton_core::types::TonAddress;

use crate::chain::{
    Chain,
    jetton::StackItem,
    model::{Bounce, Execution, FORWARD_FEE, GAS_FEE, Message, Transaction, seqno_at},
};

pub(super) fn without_nulls(mut object: Value) -> Value {
    if let Some(fields) = object.as_object_mut() {
        fields.retain(|_, value| !value.is_null());
    }
    object
}

pub(super) fn account_address(chain: &Chain, address: TonAddress) -> Value {
    json!({ "address": address.to_hex(), "is_scam": false, "is_wallet": chain.account(address).status.is_wallet() })
}

pub(super) fn stack_item(item: &StackItem) -> Value {
    match item {
        StackItem::Number(number) => json!({ "type": "num", "num": number }),
        StackItem::Cell(boc) => json!({ "type": "cell", "cell": hex::encode(boc) }),
    }
}

pub(super) fn transaction(chain: &Chain, tx: &Transaction) -> Value {
    let has_previous = tx.before.last_lt > 0;
    let (hash, previous_hash) = (
        hex::encode(tx.hash.as_slice()),
        hex::encode(tx.before.last_hash.as_slice()),
    );
    without_nulls(json!({
        "hash": hash,
        "lt": tx.lt,
        "account": account_address(chain, tx.account),
        "success": tx.bounce.is_none() && matches!(tx.execution, Execution::Succeeded | Execution::NoState),
        "utime": tx.utime,
        "orig_status": tx.before.status.name(),
        "end_status": tx.after.status.name(),
        "total_fees": tx.execution.fees(),
        "end_balance": tx.after.balance,
        "transaction_type": "TransOrd",
        "state_update_old": previous_hash,
        "state_update_new": hash,
        "in_msg": message(chain, &tx.in_msg, tx.utime),
        "out_msgs": tx.out_msgs.iter().map(|out| message(chain, out, tx.utime)).collect::<Value>(),
        "block": format!("(0,8000000000000000,{})", seqno_at(tx.utime)),
        "prev_trans_hash": has_previous.then_some(&previous_hash),
        "prev_trans_lt": has_previous.then_some(tx.before.last_lt),
        "compute_phase": compute_phase(tx.execution),
        "storage_phase": { "fees_collected": 0, "status_change": "acst_unchanged" },
        "credit_phase": tx.in_msg.source.map(|_| json!({ "fees_collected": 0, "credit": tx.in_msg.value })),
        "action_phase": action_phase(tx),
        "bounce_phase": tx.bounce.map(|bounce| match bounce {
            Bounce::Returned => "TrPhaseBounceOk",
            Bounce::NoFunds => "TrPhaseBounceNofunds",
        }),
        "aborted": tx.execution.aborted(),
        "destroyed": false,
        "raw": hex::encode(&tx.boc),
    }))
}

fn compute_phase(execution: Execution) -> Value {
    match execution.skip_reason() {
        Some(reason) => json!({ "skipped": true, "skip_reason": format!("cskip_{reason}") }),
        None => json!({
            "skipped": false,
            "success": execution.exit_code() == 0,
            "gas_fees": GAS_FEE,
            "gas_used": 1000,
            "vm_steps": 68,
            "exit_code": execution.exit_code(),
        }),
    }
}

fn action_phase(tx: &Transaction) -> Option<Value> {
    let result_code = tx.execution.action_result()?;
    Some(json!({
        "success": result_code == 0,
        "result_code": result_code,
        "total_actions": tx.out_msgs.len(),
        "skipped_actions": 0,
        "fwd_fees": FORWARD_FEE * tx.out_msgs.len() as u64,
        "total_fees": 0,
    }))
}

fn message(chain: &Chain, message: &Message, utime: i64) -> Value {
    let internal = message.source.is_some();
    let body = &message.body;
    without_nulls(json!({
        "msg_type": if internal { "int_msg" } else { "ext_in_msg" },
        "created_lt": message.created_lt,
        "ihr_disabled": internal,
        "bounce": message.bounce,
        "bounced": message.bounced,
        "value": message.value,
        "fwd_fee": if internal { FORWARD_FEE } else { 0 },
        "ihr_fee": 0,
        "destination": account_address(chain, message.destination),
        "source": message.source.map(|source| account_address(chain, source)),
        "import_fee": 0,
        "created_at": if internal { utime } else { 0 },
        "op_code": message.opcode().filter(|_| internal),
        "hash": hex::encode(message.hash.as_slice()),
        "raw_body": (!body.is_empty()).then(|| hex::encode(&body.boc)),
        "decoded_op_name": body.operation_name(),
        "decoded_body": body.text.as_ref().map(|text| json!({ "text": text })),
    }))
}
