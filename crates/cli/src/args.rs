//! The commands and flags. Scripts rely on these spellings.

use std::path::PathBuf;

use clap::{Parser, Subcommand, ValueEnum};

/// A point of sale that takes USDT and GRAM on TON. With no command, opens the window.
#[derive(Parser)]
#[command(name = "tontill", version)]
pub(crate) struct Args {
    /// Where the books are kept
    #[arg(long, global = true, value_name = "DIR")]
    pub(crate) data_dir: Option<PathBuf>,
    /// Use the practice books and a simulated network
    #[arg(long, global = true)]
    pub(crate) practice: bool,
    /// Print JSON
    #[arg(long, global = true)]
    pub(crate) json: bool,
    #[command(subcommand)]
    pub(crate) command: Option<Command>,
}

#[derive(Subcommand)]
pub(crate) enum Command {
    /// Set the shop up, or change its wallet, currency, name or time zone
    Setup(Setup),
    /// Create an order and print its payment link
    Charge(Charge),
    /// Catch up on payments once
    Sync,
    /// Watch for payments until stopped
    Watch,
    /// List the orders, newest first, or show one
    Orders {
        reference: Option<String>,
        /// Only those with this reference, amount, note, product, payer or transaction hash
        #[arg(long, value_name = "TEXT", conflicts_with = "reference")]
        search: Option<String>,
    },
    /// Show an order's receipt, and save or print it
    Receipt(crate::receipt::Receipt),
    /// Cancel an order
    Cancel { reference: String },
    /// Accept late or short money as payment of an order
    Accept { reference: String },
    /// Start a refund and print the link for the owner's wallet, or cancel one
    Refund(crate::refund::Refund),
    /// List the payments that belong to no order
    Inbox {
        /// Include dust, dismissed payments and other tills' payments
        #[arg(long)]
        all: bool,
        #[command(subcommand)]
        action: Option<InboxAction>,
    },
    /// Show the sales of a day or a range of days
    Report(crate::reports::Report),
    /// Open and close shifts, move cash, and show X and Z reports
    #[command(subcommand)]
    Shift(crate::reports::ShiftAction),
    /// Write orders, lines, payments and refunds for an accountant
    Export(crate::files::Export),
    /// Save a checked copy of the books
    Backup(crate::files::Backup),
    /// Replace the books with a backup, keeping them aside, and catch up
    Restore { file: PathBuf },
    /// Check the books, this computer and the services, changing nothing
    Doctor(crate::doctor::Doctor),
    /// Import, list or export the products
    #[command(subcommand)]
    Catalog(crate::catalog::CatalogAction),
    /// Manage the tokens that the shop takes beside USDT and GRAM
    #[command(subcommand)]
    Token(TokenAction),
    /// Show the loyalty cards that customers have earned, set the rules, or give a card
    Loyalty {
        #[command(subcommand)]
        action: Option<crate::loyalty::LoyaltyAction>,
    },
    /// Show the Telegram bot's settings, change them, or pair the owner's chat
    Telegram {
        #[command(subcommand)]
        action: Option<crate::telegram::TelegramAction>,
    },
    /// Manage API keys
    #[command(subcommand)]
    Key(KeyAction),
    /// Turn staff on, approve endpoints, or read the audit log
    #[command(subcommand)]
    Staff(crate::staff::StaffAction),
}

#[derive(clap::Args)]
pub(crate) struct Setup {
    /// The shop's wallet: an address, a wallet link or a .ton name
    #[arg(long, value_name = "ADDRESS", allow_hyphen_values = true)]
    pub(crate) wallet: String,
    /// An ISO code such as EUR
    #[arg(long, value_name = "CODE")]
    pub(crate) currency: String,
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    pub(crate) name: Option<String>,
    #[arg(long, value_enum, ignore_case = true, default_value = "mainnet")]
    pub(crate) network: Network,
    /// An IANA name such as Europe/Madrid [default: the system's]
    #[arg(long, value_name = "ZONE")]
    pub(crate) timezone: Option<String>,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub(crate) enum Network {
    Mainnet,
    Testnet,
}

#[derive(clap::Args)]
pub(crate) struct Charge {
    #[arg(allow_negative_numbers = true)]
    pub(crate) amount: String,
    /// The currency or asset of the amount [default: the shop's currency]
    #[arg(long = "in", value_name = "CODE")]
    pub(crate) unit: Option<String>,
    /// usdt, gram, cash, cryptopay, xrocket, walletconnect, telegram, stars, tonconnect, tonpay, or the symbol of an added token [default: the shop's, at first usdt]
    #[arg(long = "with", value_name = "METHOD")]
    pub(crate) method: Option<String>,
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    pub(crate) note: Option<String>,
    /// Time to pay [default: the shop's, at first 900]
    #[arg(long, value_name = "SECONDS")]
    pub(crate) expires: Option<u32>,
    /// Cash handed over; if it is less than the total, the method pays the rest
    #[arg(long, value_name = "AMOUNT", allow_negative_numbers = true)]
    pub(crate) cash: Option<String>,
    /// The amount is for digital goods, which Stars may pay for
    #[arg(long)]
    pub(crate) digital: bool,
    /// Also save the QR code
    #[arg(long, value_name = "FILE.png")]
    pub(crate) qr: Option<PathBuf>,
}

#[derive(Subcommand)]
pub(crate) enum InboxAction {
    /// Put a payment on an order
    Attach {
        payment_id: String,
        reference: String,
    },
    /// Fold a payment away
    Dismiss { payment_id: String },
    /// Take back an attachment or a dismissal
    Undo { payment_id: String },
}

#[derive(Subcommand)]
pub(crate) enum TokenAction {
    /// Add a token by its master address
    Add {
        master: String,
        #[arg(long)]
        symbol: Option<String>,
        #[arg(long)]
        decimals: Option<String>,
        /// Its CoinGecko id
        #[arg(long, value_name = "ID")]
        feed: Option<String>,
        /// A manual price for one token, in the shop's currency
        #[arg(long)]
        rate: Option<String>,
    },
    /// Stop offering a token
    Remove { symbol: String },
}

#[derive(Subcommand)]
pub(crate) enum KeyAction {
    /// Read a key from standard input into the keyring: tonapi, toncenter, coingecko, cryptopay,
    /// xrocket, xrocket-webhook, walletconnect, walletconnect-merchant, telegram, telegram-provider,
    /// tonpay or tonpay-webhook
    Set {
        service: String,
        /// Taken only to be refused without being repeated.
        #[arg(hide = true)]
        misplaced_key: Option<String>,
    },
}
