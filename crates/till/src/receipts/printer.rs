//! Getting bytes to a printer on the network or at a device file, within a time limit.

use std::fs::{File, OpenOptions};
use std::io::{self, ErrorKind, Write};
use std::net::IpAddr;
use std::path::Path;
use std::time::{Duration, Instant};

use tokio::io::{AsyncReadExt, AsyncWriteExt};
use tokio::net::TcpStream;
use tokio::time::timeout;
use tontill_paper::escpos;

use crate::view::{Books, PrinterKind, ReceiptSettings};
use crate::{Error, Result};

const CONNECT_LIMIT: Duration = Duration::from_secs(4);
const JOB_LIMIT: Duration = Duration::from_secs(10);
/// A long receipt gets a second more for each of these.
const BYTES_PER_SECOND: usize = 4000;
const BUSY_PAUSE: Duration = Duration::from_millis(20);

pub(super) async fn send(settings: &ReceiptSettings, books: Books, bytes: Vec<u8>) -> Result<()> {
    let limit = JOB_LIMIT + Duration::from_secs((bytes.len() / BYTES_PER_SECOND) as u64);
    let (name, outcome) = if settings.printer == PrinterKind::Network {
        let (host, port) = settings.network_address()?;
        permit(host, books, tontill_rails::loopback_only())?;
        let sending = timeout(limit, over_network(host, port, bytes));
        (format!("{host}:{port}"), sending.await)
    } else {
        let (path, deadline) = (settings.device_path()?.to_owned(), Instant::now() + limit);
        let writing = tokio::task::spawn_blocking(move || to_device(&path, &bytes, deadline));
        let writing = timeout(limit, async { writing.await? });
        (settings.device.clone(), writing.await)
    };
    let outcome = outcome.unwrap_or_else(|late| Err(late.into()));
    outcome.map_err(|cause| {
        tracing::warn!(%cause, "the printer failed");
        let error = match cause.kind() {
            ErrorKind::TimedOut => Error::fault("error-printer-silent"),
            ErrorKind::InvalidInput => Error::fault("error-printer-not-a-device"),
            _ => Error::fault("error-printer-unreachable").with("cause", cause),
        };
        error.with("printer", name)
    })
}

/// Decided from the name alone, with no look-up.
fn permit(host: &str, books: Books, loopback_only: bool) -> Result<()> {
    let is_loopback = host.eq_ignore_ascii_case("localhost")
        || host.parse().is_ok_and(|at: IpAddr| at.is_loopback());
    if !is_loopback && (loopback_only || books == Books::Practice) {
        return Err(Error::fault("error-printer-not-loopback"));
    }
    Ok(())
}

async fn over_network(host: &str, port: u16, mut bytes: Vec<u8>) -> io::Result<()> {
    let mut stream = timeout(CONNECT_LIMIT, TcpStream::connect((host, port))).await??;
    bytes.extend(escpos::ACKNOWLEDGE);
    stream.write_all(&bytes).await?;
    stream.shutdown().await?;
    // A write succeeds even if nobody reads it. A printer that took the job answers or hangs up.
    stream.read(&mut [0; 16]).await.map(drop)
}

fn to_device(path: &Path, mut bytes: &[u8], deadline: Instant) -> io::Result<()> {
    let mut device = open_device(path)?;
    // The last write is empty. A USB printer is busy until it has taken the one before, which
    // closing the file would drop.
    while Instant::now() < deadline {
        match device.write(bytes) {
            Ok(_) if bytes.is_empty() => return Ok(()),
            Ok(0) => std::thread::sleep(BUSY_PAUSE),
            Ok(taken) => bytes = bytes.get(taken..).unwrap_or_default(),
            Err(busy) if matches!(busy.kind(), ErrorKind::WouldBlock | ErrorKind::Interrupted) => {
                std::thread::sleep(BUSY_PAUSE);
            }
            Err(fault) => return Err(fault),
        }
    }
    Err(ErrorKind::TimedOut.into())
}

/// Never creates or truncates, and writes to no ordinary file or disk.
#[cfg(unix)]
fn open_device(path: &Path) -> io::Result<File> {
    use std::os::unix::fs::{FileTypeExt, OpenOptionsExt};

    let device = OpenOptions::new()
        .write(true)
        .custom_flags(libc::O_NONBLOCK | libc::O_NOCTTY)
        .open(path)?;
    let kind = device.metadata()?.file_type();
    if kind.is_char_device() || kind.is_fifo() {
        return Ok(device);
    }
    Err(ErrorKind::InvalidInput.into())
}

/// The settings allow only the name of a port or of a shared printer.
#[cfg(not(unix))]
fn open_device(path: &Path) -> io::Result<File> {
    OpenOptions::new().write(true).open(path)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn practice_and_loopback_only_permit_no_other_computer() {
        for (books, loopback_only) in [(Books::Practice, false), (Books::Mainnet, true)] {
            for host in ["127.0.0.1", "::1", "localhost"] {
                assert!(permit(host, books, loopback_only).is_ok(), "{host}");
            }
            for host in ["printer.invalid", "127.0.0.1.invalid", "192.0.2.1"] {
                assert!(permit(host, books, loopback_only).is_err(), "{host}");
            }
        }
        assert!(permit("printer.invalid", Books::Mainnet, false).is_ok());
    }
}
