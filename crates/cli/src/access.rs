//! Which subcommands need the owner once the shop has staff, and asking for their PIN.

use std::io::{self, IsTerminal};

use tontill_till::view::Books;
use tontill_till::{Access, Clearance, Error, Result};

use crate::args::{Command, InboxAction, KeyAction, Network, TokenAction};
use crate::catalog::CatalogAction;
use crate::commands::Context;
use crate::files::Backup;
use crate::loyalty::LoyaltyAction;
use crate::output::complain;
use crate::reports::ShiftAction;
use crate::staff::StaffAction;
use crate::telegram::TelegramAction;

/// A subcommand's access, and how the audit log names it.
struct Need {
    access: Access,
    action: &'static str,
    detail: String,
}

fn anyone() -> Need {
    Need {
        access: Access::Anyone,
        ..owner("", "")
    }
}

fn owner(action: &'static str, detail: impl ToString) -> Need {
    Need {
        access: Access::Owner,
        action,
        detail: detail.to_string(),
    }
}

fn owner_reading(action: &'static str) -> Need {
    Need {
        access: Access::OwnerReading,
        ..owner(action, "")
    }
}

/// No arm is a wildcard, so a new subcommand does not compile until it is listed.
#[deny(clippy::wildcard_enum_match_arm)]
fn need(command: &Command) -> Need {
    match command {
        Command::Charge(_)
        | Command::Sync
        | Command::Watch
        | Command::Doctor(_)
        | Command::Orders { .. }
        | Command::Receipt(_)
        | Command::Cancel { .. }
        | Command::Inbox { action: None, .. }
        | Command::Catalog(CatalogAction::List) => anyone(),
        Command::Setup(setup) => owner("set_up", &setup.currency),
        Command::Refund(refund) => match &refund.cancel {
            Some(id) => owner("cancel_refund", id),
            None => owner(
                "start_refund",
                refund.reference.as_deref().unwrap_or_default(),
            ),
        },
        Command::Accept { reference } => owner("accept_order", reference),
        Command::Inbox {
            action: Some(action),
            ..
        } => match action {
            InboxAction::Attach {
                payment_id,
                reference,
            } => owner("attach_payment", format!("{payment_id}, {reference}")),
            InboxAction::Dismiss { payment_id } => owner("dismiss_payment", payment_id),
            InboxAction::Undo { payment_id } => owner("undo_payment", payment_id),
        },
        Command::Catalog(CatalogAction::Import { dry_run: true, .. }) => {
            owner_reading("commit_import")
        }
        Command::Catalog(CatalogAction::Import { file, .. }) => {
            owner("commit_import", file.display())
        }
        Command::Catalog(CatalogAction::Export { file }) => owner("export_catalog", file.display()),
        Command::Export(_) => owner("save_export", ""),
        Command::Backup(Backup {
            folder: Some(folder),
            ..
        }) => owner("choose_backup_folder", folder.display()),
        Command::Backup(_) => owner("save_backup", ""),
        Command::Restore { file } => owner("restore", file.display()),
        Command::Loyalty { action: None } => owner_reading("loyalty"),
        Command::Loyalty {
            action: Some(action),
        } => match action {
            LoyaltyAction::Set { collection, .. } => owner("set_loyalty", collection),
            LoyaltyAction::Off => owner("set_loyalty", ""),
            LoyaltyAction::Give { address, .. } => owner("give_card", address),
        },
        Command::Telegram { action: None } => anyone(),
        Command::Telegram {
            action: Some(action),
        } => match action {
            TelegramAction::Set { star_rate, .. } => {
                owner("change_bot", star_rate.as_deref().unwrap_or_default())
            }
            TelegramAction::Pair => owner("pair_owner", ""),
            TelegramAction::Unpair => owner("unpair_owner", ""),
            TelegramAction::RemoveWebhook => owner("remove_bot_webhook", ""),
            TelegramAction::Storefront { address } => owner("set_storefront", address),
        },
        Command::Report(_) => owner_reading("report"),
        // Nobody signs in here, so what a cashier does with the drawer in the window takes the owner.
        Command::Shift(action) => match action {
            ShiftAction::Open { float } => owner("open_shift", float),
            ShiftAction::In(_) | ShiftAction::Out(_) => owner("move_cash", ""),
            ShiftAction::Close { counted } => owner("close_shift", counted),
            ShiftAction::X(_) | ShiftAction::Z { .. } | ShiftAction::List => {
                owner_reading("report")
            }
        },
        Command::Token(TokenAction::Add { master, .. }) => owner("add_token", master),
        Command::Token(TokenAction::Remove { symbol }) => owner("remove_token", symbol),
        Command::Key(KeyAction::Set { service, .. }) => owner("set_key", service),
        Command::Staff(StaffAction::On { name }) => owner("turn_staff_on", name),
        Command::Staff(StaffAction::ApproveEndpoints) => owner("approve_endpoints", ""),
        Command::Staff(StaffAction::Log) => owner_reading("audit_log"),
    }
}

impl Context {
    /// Checks the caller, runs the subcommand on their behalf, and records it if it is restricted.
    pub(crate) async fn run_guarded(&mut self, command: Command) -> Result<()> {
        let Need {
            access,
            action,
            detail,
        } = need(&command);
        let mut clearance = Clearance::for_command_line(&self.folder, access, action);
        // Setting up rewrites one set of books and puts the other aside.
        let set_up = match &command {
            Command::Setup(setup) if setup.network == Network::Testnet => Some(Books::Testnet),
            Command::Setup(_) => Some(Books::Mainnet),
            _ => None,
        };
        for books in set_up.into_iter().chain([self.books()]) {
            clearance
                .ask_owner_of(books, || read_pin("Owner's PIN: "))
                .await?;
        }
        self.acting = clearance.acting();
        let result = self.run(command).await;
        if let Err(error) = clearance.record(None, result.is_ok(), &detail) {
            complain(&format!("the audit log cannot be written: {error}"));
        }
        result
    }
}

/// Never an argument, which other users and the shell's history can see.
pub(crate) fn read_pin(prompt: &str) -> Result<String> {
    match std::env::var("TONTILL_PIN") {
        Ok(pin) if !pin.is_empty() => Ok(pin),
        _ if io::stdin().is_terminal() => rpassword::prompt_password(prompt)
            .map_err(|cause| Error::fault("error-system").with("cause", cause)),
        _ => Err(Error::input("error-pin-missing")),
    }
}
