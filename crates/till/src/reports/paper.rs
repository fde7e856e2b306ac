//! Reports on the till roll.

use std::path::Path;

use jiff::Timestamp;
use tontill_core::order::CASH;
use tontill_paper::Document;
use tontill_paper::Style::{self, Bold, Plain, Title};
use tontill_rails::Service;

use crate::i18n::{Language, Region};
use crate::receipts::{letterhead, picture, save};
use crate::view::*;
use crate::{Result, Till};

/// A report that is laid out, ready to be read, saved or printed.
pub struct ReportPage(Document);

impl ReportPage {
    pub fn lines(&self) -> Vec<String> {
        self.0.lines()
    }

    pub(crate) fn prose(&self) -> String {
        self.0.prose()
    }

    /// As PDF or PNG, by the file's name.
    pub async fn save(&self, path: &Path) -> Result<()> {
        save(self.0.clone(), path).await
    }
}

impl Till {
    pub async fn preview_shift_report(&self, request: ShiftRequest) -> Result<PaperPicture> {
        picture(self.shift_page(&self.shift_report(request).await?)?.0).await
    }

    pub async fn print_shift_report(&self, request: ShiftRequest) -> Result<Printing> {
        let page = self.shift_page(&self.shift_report(request).await?)?;
        self.print_page(page).await
    }

    pub async fn print_report(&self, request: ReportRequest) -> Result<Printing> {
        let page = self.report_page(&self.report(request).await?)?;
        self.print_page(page).await
    }

    pub async fn print_page(&self, page: ReportPage) -> Result<Printing> {
        let _turn = self.print_queue.lock().await;
        self.print_document(page.0).await
    }

    pub fn report_page(&self, report: &ReportView) -> Result<ReportPage> {
        let mut sheet = Sheet::new(self, "report-title", &[])?;
        sheet.time("report-from", &report.starts_at);
        sheet.time("report-until", &report.ends_at);
        sheet.summary(&report.summary);
        Ok(ReportPage(sheet.page))
    }

    pub fn shift_page(&self, report: &ShiftReport) -> Result<ReportPage> {
        let mut sheet = match report.z_number {
            Some(number) => Sheet::new(self, "report-z", &[("number", number.to_string())])?,
            None => Sheet::new(self, "report-x", &[])?,
        };
        if let Some(since) = &report.since {
            sheet.time("report-from", since);
        }
        sheet.time("report-until", &report.until);
        sheet.summary(&report.summary);
        if let Some(drawer) = &report.drawer {
            sheet.drawer(drawer);
        }
        Ok(ReportPage(sheet.page))
    }
}

struct Sheet {
    language: Language,
    region: Region,
    page: Document,
}

impl Sheet {
    fn new(till: &Till, title: &str, args: &[(&'static str, String)]) -> Result<Self> {
        let (language, region) = (till.language(), till.region());
        let mut page = letterhead(till, &till.stored_settings()?);
        page.rule();
        page.centred(&language.format(title, args), Title);
        Ok(Self {
            language,
            region,
            page,
        })
    }

    fn word(&self, id: &str) -> String {
        self.language.format(id, &[])
    }

    fn section(&mut self, id: &str) {
        self.page.rule();
        self.page.left(&self.word(id), Bold);
    }

    fn time(&mut self, id: &str, instant: &str) {
        let at = instant.parse().map_or(0, Timestamp::as_second);
        let written = self.region.date_time(at);
        self.page.pair(&self.word(id), &written, Plain);
    }

    fn sum(&mut self, label: &str, amount: &str, unit: &str) {
        self.page
            .pair(label, &self.region.money(amount, unit), Plain);
    }

    fn sums(&mut self, rows: &[(&str, &String, Style)], unit: &str) {
        for (id, amount, style) in rows {
            let figure = self.region.money(amount, unit);
            self.page.pair(&self.word(id), &figure, *style);
        }
    }

    fn summary(&mut self, summary: &ReportSummary) {
        self.figures(&summary.figures);
        for other in &summary.other_currencies {
            self.figures(other);
        }
        if !summary.takings.is_empty() {
            self.section("report-takings");
        }
        summary.takings.iter().for_each(|each| self.takings(each));
        if !summary.cash_moves.is_empty() {
            self.section("report-cash-moves");
        }
        for moved in &summary.cash_moves {
            let at = moved.at.parse().map_or(0, Timestamp::as_second);
            let label = format!("{} {}", self.region.time(at), moved.reason);
            self.sum(&label, &moved.amount, &moved.currency);
        }
    }

    fn figures(&mut self, sums: &SalesFigures) {
        let unit = &sums.currency;
        let label = self
            .language
            .format("report-sales", &[("currency", unit.clone())]);
        self.page.rule();
        self.page.pair(&label, &sums.sales.to_string(), Bold);
        let mut rows = vec![
            ("report-gross", &sums.gross, Plain),
            ("report-discounts", &sums.discounts, Plain),
            ("report-refunds", &sums.refunds, Plain),
            ("report-net", &sums.net, Bold),
        ];
        let taxes = [
            ("report-tax-included", &sums.tax_included, Plain),
            ("report-tax-added", &sums.tax_added, Plain),
        ];
        rows.extend(taxes.into_iter().filter(|(_, tax, _)| !is_zero(tax)));
        rows.push(("report-tips", &sums.tips, Plain));
        rows.push(("report-total", &sums.total, Bold));
        self.sums(&rows, unit);

        if !sums.tax_by_rate.is_empty() {
            self.section("report-taxes");
        }
        for tax in &sums.tax_by_rate {
            let args = [
                ("name", tax.name.clone()),
                ("percent", self.region.number(&tax.percent)),
                ("base", self.region.number(&tax.base)),
            ];
            let label = self.language.format("report-tax-rate", &args);
            self.sum(&label, &tax.amount, unit);
        }
        if sums.tips_by_cashier.iter().any(|it| it.cashier.is_some()) {
            self.section("report-tips");
            for tips in &sums.tips_by_cashier {
                let nobody = self.word("report-no-cashier");
                self.sum(tips.cashier.as_ref().unwrap_or(&nobody), &tips.amount, unit);
            }
        }
    }

    fn takings(&mut self, takings: &TakingsView) {
        let name = match takings.method.as_str() {
            CASH => self.word("receipt-cash"),
            method => {
                Service::named(method).map_or(method.to_uppercase(), |it| it.name().to_owned())
            }
        };
        self.sum(&name, &takings.net, &takings.asset);
        let mut detail = |id: &str, amount: &str, unit: &str| {
            self.sum(&format!("\u{a0}\u{a0}{}", self.word(id)), amount, unit);
        };
        if !is_zero(&takings.refunded) {
            detail("receipt-received", &takings.received, &takings.asset);
            detail("report-refunds", &takings.refunded, &takings.asset);
        }
        for value in &takings.values {
            detail("report-worth", &value.amount, &value.currency);
        }
        if !is_zero(&takings.inbox_refunded) {
            detail(
                "report-inbox-refunds",
                &takings.inbox_refunded,
                &takings.asset,
            );
        }
    }

    fn drawer(&mut self, drawer: &DrawerView) {
        self.section("report-drawer");
        self.time("report-opened", &drawer.opened_at);
        let people = [
            ("report-opened-by", &drawer.opened_by),
            ("report-closed-by", &drawer.closed_by),
        ];
        for (id, name) in people {
            if let Some(name) = name {
                self.page.pair(&self.word(id), name, Plain);
            }
        }
        let mut rows = vec![
            ("report-float", &drawer.float, Plain),
            ("report-cash-taken", &drawer.cash_taken, Plain),
            ("report-cash-refunded", &drawer.cash_refunded, Plain),
            ("report-paid-in", &drawer.paid_in, Plain),
            ("report-paid-out", &drawer.paid_out, Plain),
            ("report-expected", &drawer.expected, Bold),
        ];
        if let (Some(counted), Some(difference)) = (&drawer.counted, &drawer.difference) {
            rows.push(("report-counted", counted, Plain));
            rows.push(("report-difference", difference, Bold));
        }
        self.sums(&rows, &drawer.currency);
    }
}

fn is_zero(amount: &str) -> bool {
    amount.chars().all(|each| matches!(each, '0' | '.'))
}
