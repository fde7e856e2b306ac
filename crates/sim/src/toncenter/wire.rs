//! TON Center's JSON: strings for amounts and `lt`, base64 for hashes and cells, nulls for
//! absent message fields. Streaming v2 uses the same transactions on both providers.

use base64::{Engine, engine::general_purpose::STANDARD};
use serde_json::{Value, json};
use ton_core::{cell::TonHash, types::TonAddress};

use crate::chain::{
    Chain,
    jetton::StackItem,
    model::{
        Account, Bounce, Contract, Execution, FORWARD_FEE, Finality, GAS_FEE, Message, Status,
        Transaction, seqno_at,
    },
};

const SHARD: &str = "8000000000000000";

pub(crate) fn hash(hash: &TonHash) -> String {
    STANDARD.encode(hash.as_slice())
}

pub(super) fn address(address: TonAddress) -> String {
    address.to_hex().to_uppercase()
}

pub(super) fn address_book(
    chain: &Chain,
    addresses: impl IntoIterator<Item = TonAddress>,
) -> Value {
    let row = |account: TonAddress| {
        let bounceable = matches!(
            chain.account(account).status,
            Status::Active(contract) if contract != Contract::Wallet
        );
        (
            address(account),
            json!({ "user_friendly": account.to_base64(true, bounceable, true), "domain": null }),
        )
    };
    addresses.into_iter().map(row).collect()
}

pub(super) fn stack_item(item: &StackItem) -> Value {
    match item {
        StackItem::Number(number) => json!({ "type": "num", "value": number }),
        StackItem::Cell(boc) => json!({ "type": "cell", "value": STANDARD.encode(boc) }),
    }
}

pub(super) fn block(seqno: i64, utime: i64, lt: u64) -> Value {
    json!({
        "workchain": -1,
        "shard": SHARD,
        "seqno": seqno,
        "root_hash": hash(&TonHash::ZERO),
        "file_hash": hash(&TonHash::ZERO),
        "global_id": -239,
        "gen_utime": utime.to_string(),
        "start_lt": lt.to_string(),
        "end_lt": lt.to_string(),
    })
}

pub(crate) fn transaction(tx: &Transaction, finality: Finality) -> Value {
    json!({
        "account": address(tx.account),
        "hash": hash(&tx.hash),
        "lt": tx.lt.to_string(),
        "now": tx.utime,
        "mc_block_seqno": seqno_at(tx.utime),
        "trace_id": hash(&tx.trace_id),
        "prev_trans_hash": hash(&tx.before.last_hash),
        "prev_trans_lt": tx.before.last_lt.to_string(),
        "orig_status": tx.before.status.name(),
        "end_status": tx.after.status.name(),
        "total_fees": tx.execution.fees().to_string(),
        "total_fees_extra_currencies": {},
        "description": description(tx),
        "block_ref": { "workchain": tx.account.workchain, "shard": SHARD, "seqno": seqno_at(tx.utime) },
        "in_msg": message(&tx.in_msg, tx.utime),
        "out_msgs": tx.out_msgs.iter().map(|out| message(out, tx.utime)).collect::<Value>(),
        "account_state_before": account_state(&tx.before),
        "account_state_after": account_state(&tx.after),
        "emulated": finality == Finality::Pending,
        "finality": finality,
    })
}

fn description(tx: &Transaction) -> Value {
    let mut description = json!({
        "type": "ord",
        "aborted": tx.execution.aborted(),
        "destroyed": false,
        "credit_first": !tx.in_msg.bounce,
        "storage_ph": { "storage_fees_collected": "0", "status_change": "unchanged" },
        "compute_ph": compute_phase(tx.execution),
    });
    if tx.in_msg.source.is_some() {
        description["credit_ph"] = json!({ "credit": tx.in_msg.value.to_string() });
    }
    if let Some(result_code) = tx.execution.action_result() {
        description["action"] = json!({
            "success": result_code == 0,
            "valid": true,
            "no_funds": result_code != 0,
            "status_change": "unchanged",
            "result_code": result_code,
            "tot_actions": tx.out_msgs.len(),
            "skipped_actions": 0,
            "msgs_created": tx.out_msgs.len(),
        });
    }
    if let Some(bounce) = tx.bounce {
        description["bounce"] =
            json!({ "type": if bounce == Bounce::Returned { "ok" } else { "nofunds" } });
    }
    description
}

fn compute_phase(execution: Execution) -> Value {
    if let Some(reason) = execution.skip_reason() {
        return json!({ "skipped": true, "reason": reason });
    }
    let exit_code = execution.exit_code();
    json!({ "skipped": false, "success": exit_code == 0, "gas_fees": GAS_FEE.to_string(), "gas_used": "1000", "exit_code": exit_code })
}

fn account_state(account: &Account) -> Value {
    let exists = account.status != Status::Nonexist;
    json!({
        "hash": hash(&account.last_hash),
        "balance": exists.then(|| account.balance.to_string()),
        "extra_currencies": exists.then(|| json!({})),
        "account_status": exists.then(|| account.status.name()),
        "frozen_hash": null,
        "data_hash": null,
        "code_hash": null,
    })
}

fn message(message: &Message, utime: i64) -> Value {
    let if_internal = |value: Value| message.source.map(|_| value);
    let body = &message.body;
    json!({
        "hash": hash(&message.hash),
        "source": message.source.map(address),
        "destination": address(message.destination),
        "value": if_internal(message.value.to_string().into()),
        "value_extra_currencies": if_internal(json!({})),
        "fwd_fee": if_internal(FORWARD_FEE.to_string().into()),
        "ihr_fee": if_internal("0".into()),
        "created_lt": if_internal(message.created_lt.to_string().into()),
        "created_at": if_internal(utime.to_string().into()),
        "opcode": message.opcode(),
        "decoded_opcode": body.operation_name(),
        "ihr_disabled": if_internal(true.into()),
        "bounce": if_internal(message.bounce.into()),
        "bounced": if_internal(message.bounced.into()),
        "import_fee": message.source.is_none().then_some("0"),
        "message_content": {
            "hash": hash(&body.hash),
            "body": STANDARD.encode(&body.boc),
            "decoded": body.text.as_ref().map(|text| json!({ "type": "text_comment", "comment": text })),
        },
        "init_state": null,
    })
}
