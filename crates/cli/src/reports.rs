//! The `report` and `shift` subcommands.

use std::path::PathBuf;

use serde::Serialize;
use tontill_till::view::*;
use tontill_till::{Error, ReportPage, Result, Till};

use crate::output::{Describe, Output};

#[derive(clap::Args)]
pub(crate) struct Report {
    /// One day of the shop, such as 2026-12-20 [default: today]
    #[arg(long, value_name = "DATE", conflicts_with_all = ["from", "to"])]
    day: Option<String>,
    /// The first day of a range
    #[arg(long, value_name = "DATE", requires = "to")]
    from: Option<String>,
    /// Its last day
    #[arg(long, value_name = "DATE", requires = "from")]
    to: Option<String>,
    #[command(flatten)]
    copies: Copies,
}

#[derive(clap::Args, Default)]
pub(crate) struct Copies {
    /// Also save it
    #[arg(long, value_name = "FILE.pdf|FILE.png")]
    save: Option<PathBuf>,
    /// Also send it to the shop's network or device printer
    #[arg(long)]
    print: bool,
}

#[derive(clap::Subcommand)]
pub(crate) enum ShiftAction {
    /// Open a shift with the cash that is in the drawer
    Open {
        #[arg(allow_negative_numbers = true)]
        float: String,
    },
    /// Put cash into the drawer
    In(CashMove),
    /// Take cash out of the drawer
    Out(CashMove),
    /// Close the shift with the cash that was counted, and show its Z report
    Close {
        #[arg(allow_negative_numbers = true)]
        counted: String,
    },
    /// Show everything since the last Z report
    X(Copies),
    /// Show a closed shift's report
    Z {
        number: u32,
        #[command(flatten)]
        copies: Copies,
    },
    /// List the Z reports, newest first
    List,
}

#[derive(clap::Args)]
pub(crate) struct CashMove {
    #[arg(allow_negative_numbers = true)]
    amount: String,
    #[arg(long, value_name = "TEXT", allow_hyphen_values = true)]
    reason: Option<String>,
}

/// Figures for scripts, with their wording for people.
#[derive(Serialize)]
struct Worded<T> {
    #[serde(flatten)]
    figures: T,
    #[serde(skip)]
    lines: Vec<String>,
}

impl<T: Serialize> Describe for Worded<T> {
    fn describe(&self) -> Vec<String> {
        self.lines.clone()
    }
}

impl Report {
    pub(crate) async fn run(self, till: &Till, output: Output) -> Result<()> {
        let request = ReportRequest {
            preset: None,
            from: self.day.or(self.from),
            to: self.to,
        };
        let figures = till.report(request).await?;
        let lines = self.copies.make(till, till.report_page(&figures)?).await?;
        output.print(&Worded { figures, lines })
    }
}

impl Copies {
    async fn make(self, till: &Till, page: ReportPage) -> Result<Vec<String>> {
        let lines = page.lines();
        if let Some(file) = self.save {
            page.save(&file).await?;
        }
        if self.print && !matches!(till.print_page(page).await?, Printing::Printed) {
            return Err(Error::input("error-printer-needs-window"));
        }
        Ok(lines)
    }
}

impl ShiftAction {
    pub(crate) async fn run(self, till: &Till, output: Output) -> Result<()> {
        let (mut number, mut wanted) = (None, Copies::default());
        match self {
            Self::Open { float } => till.open_shift(OpenShiftRequest { float }).await?,
            Self::In(cash) => till.move_cash(cash.request(false)).await?,
            Self::Out(cash) => till.move_cash(cash.request(true)).await?,
            Self::Close { counted } => {
                let closed = till.close_shift(CloseShiftRequest { counted }).await?;
                number = closed.z_number;
            }
            Self::X(copies) => wanted = copies,
            Self::Z { number: z, copies } => (number, wanted) = (Some(z), copies),
            Self::List => return list_closed(till, output).await,
        }
        let figures = till.shift_report(ShiftRequest { number }).await?;
        let lines = wanted.make(till, till.shift_page(&figures)?).await?;
        output.print(&Worded { figures, lines })
    }
}

impl CashMove {
    fn request(self, out: bool) -> CashMoveRequest {
        CashMoveRequest {
            out,
            amount: self.amount,
            reason: self.reason.unwrap_or_default(),
        }
    }
}

async fn list_closed(till: &Till, output: Output) -> Result<()> {
    let (mut list, mut request) = (output.list(), Some(ClosedShiftsRequest::default()));
    while let Some(asked) = request {
        let page = till.closed_shifts(asked).await?;
        for figures in page.reports {
            let SalesFigures { net, currency, .. } = &figures.summary.figures;
            let (number, until) = (figures.z_number.unwrap_or_default(), &figures.until);
            let lines = vec![format!("Z {number}  {until}  net {net} {currency}")];
            list.add(&Worded { figures, lines })?;
        }
        request = page
            .next
            .map(|next| ClosedShiftsRequest { after: Some(next) });
    }
    list.finish()
}
