//! Results as JSON for scripts, or as text for people.

use std::io::{self, Write};

use serde::Serialize;
use tontill_till::view::*;
use tontill_till::{Error, Result};

#[derive(Clone, Copy)]
pub(crate) struct Output {
    pub(crate) json: bool,
}

/// A result in words.
pub(crate) trait Describe: Serialize {
    fn describe(&self) -> Vec<String>;
}

impl Output {
    pub(crate) fn print(self, result: &impl Describe) -> Result<()> {
        if self.json {
            return write(&format!("{}\n", json(result)));
        }
        result
            .describe()
            .iter()
            .try_for_each(|line| write(&format!("{}\n", printable(line))))
    }

    /// A list that is printed as it is read, so that its length does not matter.
    pub(crate) fn list(self) -> List {
        List {
            json: self.json,
            started: false,
        }
    }
}

pub(crate) struct List {
    json: bool,
    started: bool,
}

impl List {
    pub(crate) fn add(&mut self, item: &impl Describe) -> Result<()> {
        let opening = if std::mem::replace(&mut self.started, true) {
            ",\n"
        } else {
            "["
        };
        if self.json {
            return write(&format!("{opening}{}", json(item)));
        }
        item.describe()
            .first()
            .map_or(Ok(()), |line| write(&format!("{}\n", printable(line))))
    }

    pub(crate) fn finish(self) -> Result<()> {
        write(match (self.json, self.started) {
            (true, true) => "]\n",
            (true, false) => "[]\n",
            (false, true) => "",
            (false, false) => "None.\n",
        })
    }
}

pub(crate) fn complain(message: &str) {
    // With standard error closed there is nobody left to tell.
    let _ = writeln!(io::stderr(), "tontill: {}", printable(message));
}

fn write(text: &str) -> Result<()> {
    match io::stdout().write_all(text.as_bytes()) {
        // The reader, such as `head`, has all that it wants.
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => std::process::exit(0),
        outcome => outcome.map_err(|cause| Error::fault("error-system").with("cause", cause)),
    }
}

fn json(value: &impl Serialize) -> String {
    serde_json::to_string(value).unwrap_or_default()
}

/// A stranger's comment must not move the cursor, recolour the terminal or fake a line.
fn printable(line: &str) -> String {
    let reorders = |c| matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    line.chars()
        .map(|c| {
            if c.is_control() || reorders(c) {
                ' '
            } else {
                c
            }
        })
        .collect()
}

/// An enum's variant as JSON spells it.
pub(crate) fn word(variant: &impl Serialize) -> String {
    json(variant).trim_matches('"').to_owned()
}

impl Describe for OrderView {
    fn describe(&self) -> Vec<String> {
        let Self {
            reference,
            total,
            currency,
            due,
            received,
            asset,
            ..
        } = self;
        let mut status = vec![word(&self.status)];
        status.extend(self.flags.iter().map(word));
        status.extend(self.on_its_way.then(|| "on its way".to_owned()));
        status.extend(self.unchecked.then(|| "not checked yet".to_owned()));
        let mut lines = vec![
            format!(
                "{reference}  {}  {total} {currency}  {}",
                self.created_at,
                status.join(", ")
            ),
            format!("  due       {due} {asset} by {}", self.expires_at),
            format!("  received  {received} {asset}"),
        ];
        let link = self.link.as_ref().filter(|_| self.status.is_waiting());
        lines.extend(link.map(|link| format!("  link      {link}")));
        lines.extend(
            self.change
                .as_ref()
                .map(|change| format!("  change    {change} {currency}")),
        );
        let problem = self.invoice.iter().filter_map(|it| it.problem.as_ref());
        lines.extend(
            problem
                .chain(&self.warnings)
                .map(|it| format!("  problem   {}", it.message)),
        );
        lines.extend((!self.note.is_empty()).then(|| format!("  note      {}", self.note)));
        lines.extend(
            self.payments
                .iter()
                .map(|paid| format!("  payment   {}", paid.describe().concat())),
        );
        for refund in &self.refunds {
            lines.extend(
                refund
                    .describe()
                    .first()
                    .map(|line| format!("  refund    {line}")),
            );
        }
        lines
    }
}

impl Describe for PaymentView {
    fn describe(&self) -> Vec<String> {
        let mut parts = vec![
            self.id.clone(),
            self.at.clone(),
            format!("{} {}", self.amount, self.asset),
        ];
        parts.extend((self.place != Place::Order).then(|| word(&self.place)));
        parts.extend(
            self.suggestion
                .as_ref()
                .map(|order| format!("likely {}", order.reference)),
        );
        parts.extend(self.comment.as_ref().map(|comment| format!("{comment:?}")));
        vec![parts.join("  ")]
    }
}

impl Describe for SettingsView {
    fn describe(&self) -> Vec<String> {
        let methods: Vec<&str> = self
            .methods
            .iter()
            .map(|method| method.id.as_str())
            .collect();
        vec![
            format!("Shop       {}", self.name),
            format!("Wallet     {} ({})", self.wallet, self.network),
            format!("Currency   {}", self.currency),
            format!("Time zone  {}", self.timezone),
            format!("Till tag   {}", self.tag),
            format!("Methods    {}", methods.join(", ")),
        ]
    }
}

impl Describe for SyncSummary {
    fn describe(&self) -> Vec<String> {
        vec![format!(
            "Up to date. New payments: {}. In the inbox: {}.",
            self.new_payments, self.inbox_count
        )]
    }
}

impl Describe for Event {
    fn describe(&self) -> Vec<String> {
        match self {
            Self::Order { order, .. } => order.describe().into_iter().take(1).collect(),
            Self::Inbox { payment, .. } => payment.describe(),
            Self::Health { health } => {
                let provider = health.provider.as_ref().map(|name| format!(" ({name})"));
                let state = format!(
                    "{}{}",
                    word(&health.watch).replace('_', " "),
                    provider.unwrap_or_default()
                );
                std::iter::once(state)
                    .chain(health.warnings.iter().map(|each| each.message.clone()))
                    .collect()
            }
            Self::Paid { .. }
            | Self::Cart
            | Self::Catalog
            | Self::ImportProgress { .. }
            | Self::ExportProgress { .. }
            | Self::Refresh => Vec::new(),
        }
    }
}

/// The result of a command that has nothing else to show.
#[derive(Serialize)]
pub(crate) struct Done {
    pub(crate) ok: bool,
}

impl Describe for Done {
    fn describe(&self) -> Vec<String> {
        vec!["Done.".to_owned()]
    }
}
