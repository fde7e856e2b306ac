//! Receipts: showing, saving and printing them. No sale waits for anything here.

mod compose;
mod printer;
mod settings;

use std::collections::BTreeMap;
use std::path::Path;

use tontill_core::UnixTime;
use tontill_core::order::CASH;
use tontill_paper::{Document, escpos};

pub(crate) use self::compose::letterhead;
use self::compose::{Writer, state_of};
use crate::sales::find_order;
use crate::view::*;
use crate::{Error, Result, Till, qr};

/// An order that was paid longer ago than this has no customer waiting for its receipt.
const RECEIPT_WANTED_SECONDS: i64 = 900;
const DRAWER_WANTED_SECONDS: i64 = 60;

/// Held while printing, so that jobs never mix and the second of two presses is a copy. It has the
/// orders and cash payments that were lately acted on unasked: a fault is not retried by itself.
pub(crate) type PrintQueue = tokio::sync::Mutex<BTreeMap<String, UnixTime>>;

struct Receipt {
    document: Document,
    record: PrintRecord,
    copy: bool,
}

impl Till {
    pub fn receipt(&self, reference: &str) -> Result<ReceiptView> {
        let receipt = self.compose_receipt(reference)?;
        Ok(ReceiptView {
            lines: receipt.document.lines(),
            reference: receipt.record.reference,
            copy: receipt.copy,
        })
    }

    pub async fn preview_receipt(&self, request: OrderRequest) -> Result<PaperPicture> {
        picture(self.compose_receipt(&request.reference)?.document).await
    }

    /// As PDF or PNG, by the file's name.
    pub async fn save_receipt(&self, reference: &str, path: &Path) -> Result<()> {
        save(self.compose_receipt(reference)?.document, path).await
    }

    pub async fn print_receipt(&self, request: OrderRequest) -> Result<Printing> {
        let _turn = self.print_queue.lock().await;
        self.print_now(self.compose_receipt(&request.reference)?)
            .await
    }

    /// Prints an order that has just become paid, once, if the shop wants that.
    pub async fn print_if_due(&self, request: OrderRequest) -> Result<Printing> {
        if !self.stored_settings()?.receipts.automatic {
            return Ok(Printing::NothingDue);
        }
        let mut handled = self.print_queue.lock().await;
        let stored = self.read(|db| find_order(db, &request.reference))?;
        let paid_at = stored.order.payments.iter().map(|each| each.at).max();
        let receipt = self.compose_receipt(&request.reference)?;
        let is_due = self.order_view(&stored)?.status == Status::Paid
            && !receipt.copy
            && paid_at.is_some_and(|at| self.now() - at < RECEIPT_WANTED_SECONDS)
            && self.first_time(&mut handled, &stored.order.reference);
        if is_due {
            self.print_now(receipt).await
        } else {
            Ok(Printing::NothingDue)
        }
    }

    /// Opens the drawer once for cash that has just been taken or given back, if the shop wants that.
    pub async fn open_drawer_if_due(&self, request: OrderRequest) -> Result<()> {
        let settings = self.stored_settings()?.receipts;
        if !settings.drawer || settings.printer == PrinterKind::System {
            return Ok(());
        }
        let order = self.read(|db| find_order(db, &request.reference))?.order;
        let mut handled = self.print_queue.lock().await;
        let taken = order.payments.iter().filter(|each| each.is_cash());
        let returned = order.refunds.iter().filter(|each| each.method() == CASH);
        let returned = returned.flat_map(|refund| &refund.transfers);
        let mut is_due = false;
        for (id, at) in taken
            .map(|cash| (&cash.id, cash.at))
            .chain(returned.map(|cash| (&cash.id, cash.at)))
        {
            is_due |= self.now() - at < DRAWER_WANTED_SECONDS && self.first_time(&mut handled, id);
        }
        if is_due {
            printer::send(&settings, self.books, escpos::OPEN_DRAWER.to_vec()).await?;
        }
        Ok(())
    }

    /// The system's dialog does not say whether it printed, so the cashier does.
    pub async fn confirm_print(&self, print: PrintRecord) -> Result<()> {
        self.write(|db| {
            let order = find_order(db, &print.reference)?.order;
            Ok(db.record_print(&order.reference, &print.state, self.now())?)
        })
    }

    pub async fn test_print(&self, _: Empty) -> Result<Printing> {
        let _turn = self.print_queue.lock().await;
        let page = Writer::new(self, &self.stored_settings()?).test_page(self.now());
        self.print_document(page).await
    }

    fn compose_receipt(&self, reference: &str) -> Result<Receipt> {
        let stored = self.read(|db| find_order(db, reference))?;
        let order = self.order_view(&stored)?;
        let record = PrintRecord {
            reference: order.reference.clone(),
            state: state_of(&order).to_owned(),
        };
        let copy = self.read(|db| Ok(db.was_printed(&record.reference, &record.state)?))?;
        let writer = Writer::new(self, &self.stored_settings()?);
        Ok(Receipt {
            document: writer.receipt(&stored.order, &order, copy),
            record,
            copy,
        })
    }

    async fn print_now(&self, receipt: Receipt) -> Result<Printing> {
        let mut printing = self.print_document(receipt.document).await?;
        match &mut printing {
            _ if receipt.copy => {}
            Printing::Dialog { print, .. } => *print = Some(receipt.record),
            _ => self.confirm_print(receipt.record).await?,
        }
        Ok(printing)
    }

    /// The caller holds `print_queue`.
    pub(crate) async fn print_document(&self, document: Document) -> Result<Printing> {
        let settings = self.stored_settings()?.receipts;
        if settings.printer == PrinterKind::System {
            return Ok(Printing::Dialog {
                picture: picture(document).await?,
                print: None,
            });
        }
        let cut = settings.cut;
        let bytes = render(move || escpos::render(&document, cut)).await?;
        printer::send(&settings, self.books, bytes).await?;
        Ok(Printing::Printed)
    }

    fn first_time(&self, handled: &mut BTreeMap<String, UnixTime>, id: &str) -> bool {
        let now = self.now();
        handled.retain(|_, at| now - *at <= RECEIPT_WANTED_SECONDS);
        handled.insert(id.to_owned(), now).is_none()
    }
}

pub(crate) async fn picture(document: Document) -> Result<PaperPicture> {
    Ok(PaperPicture {
        millimetres: document.roll().millimetres(),
        text: document.lines().join("\n"),
        image: qr::png_url(&render(move || document.png()).await?),
    })
}

pub(crate) async fn save(document: Document, path: &Path) -> Result<()> {
    let extension = path.extension().unwrap_or_default().to_ascii_lowercase();
    let bytes = match extension.to_str() {
        Some("pdf") => render(move || document.pdf()).await?,
        Some("png") => render(move || document.png()).await?,
        _ => return Err(Error::input("error-receipt-file-kind")),
    };
    std::fs::write(path, bytes).map_err(|cause| Error::file(path, cause))
}

/// On a thread of its own, so that a long roll does not hold up the watcher.
async fn render(
    work: impl FnOnce() -> Result<Vec<u8>, tontill_paper::Error> + Send + 'static,
) -> Result<Vec<u8>> {
    let failed = |cause: String| Error::fault("error-system").with("cause", cause);
    let done = tokio::task::spawn_blocking(work).await;
    done.map_err(|cause| failed(cause.to_string()))?
        .map_err(|cause| failed(cause.to_string()))
}
