//! Backing up and restoring.

use std::fs;
use std::path::Path;

use tempfile::TempDir;
use tontill_sim::{Service, Sim};
use tontill_store::Store;
use tontill_till::view::*;
use tontill_till::{CheckedBackup, DataFolder, Result};

use crate::harness::{STRANGER, Shop, WALLET, scan, until};

impl Shop {
    fn restore(&mut self, file: &Path) -> Result<Restored> {
        let checked = CheckedBackup::check(&self.data(), Books::Mainnet, Some(&self.till), file)?;
        let outcome = checked.restore(Some(&self.till));
        self.restart(&[Service::TonCenter], Some(crate::harness::KEY));
        outcome
    }

    async fn shelf(&self) -> BackupsView {
        self.till.backups(Empty {}).await.unwrap()
    }
}

fn orders_in(books: &Path) -> u32 {
    let store = Store::open(books).unwrap().unwrap();
    store
        .read(|db| db.period_size(&(0..i64::MAX)))
        .unwrap()
        .orders
}

#[tokio::test]
async fn payments_since_the_backup_come_back_and_the_former_books_are_kept() {
    let (mut shop, drive) = (Shop::open("USD").await, TempDir::new().unwrap());
    let file = drive.path().join("copy.db");
    let waiting = shop.charge("5", "usdt").await;
    shop.sync().await;
    shop.till.back_up_to(&file).await.unwrap();
    assert_eq!(fs::read_dir(&drive).unwrap().count(), 1);
    let later = shop.charge("7", "usdt").await;
    shop.send(scan(&waiting));
    shop.send(scan(&later));
    shop.sync().await;
    let request = WalletRequest {
        wallet: STRANGER.into(),
        testnet: false,
    };
    let moved = shop.till.change_wallet(request).await.unwrap().shop.wallet;

    let restored = shop.restore(&file).unwrap();
    assert_eq!(
        (&*restored.backup.wallet, restored.backup.former_wallet),
        (WALLET, Some(moved))
    );
    assert_eq!(orders_in(restored.set_aside.unwrap().as_ref()), 2);
    let staff = shop.till.staff_state(Empty {}).await.unwrap();
    assert_eq!(staff.wallet_notice.unwrap().new, WALLET);
    assert_eq!(shop.synced(&waiting).await.status, Status::Paid);
    assert_eq!(shop.orders().await.len(), 1);
    let inbox = shop.pile(Place::Inbox).await;
    assert_eq!(
        inbox.iter().map(|each| &*each.amount).collect::<Vec<_>>(),
        ["7"]
    );
}

#[tokio::test]
async fn a_refused_restore_changes_nothing() {
    let (mut shop, drive) = (Shop::open("USD").await, TempDir::new().unwrap());
    let (good, bad) = (drive.path().join("good"), drive.path().join("bad"));
    shop.till.back_up_to(&good).await.unwrap();
    shop.charge("5", "cash").await;
    let whole = fs::read(&good).unwrap();
    let patched = |at: usize, byte, count| {
        let mut bytes = whole.clone();
        bytes[at..at + count].fill(byte);
        bytes
    };
    for (bytes, code) in [
        (vec![], "error-restore-damaged"),
        (b"Name,Price\n".to_vec(), "error-restore-damaged"),
        (
            whole[..whole.len() - 4096].to_vec(),
            "error-restore-damaged",
        ),
        (
            patched(whole.len() - 4096, 0xa5, 4096),
            "error-restore-damaged",
        ),
        // The header's application id, then its format version.
        (patched(68, 0, 4), "error-restore-damaged"),
        (patched(62, 9, 2), "error-restore-too-new"),
    ] {
        fs::write(&bad, &bytes).unwrap();
        assert_eq!(shop.restore(&bad).unwrap_err().code, code);
        assert_eq!(fs::read(&bad).unwrap(), bytes);
    }
    let testnet = Shop::on(Sim::start().await.unwrap(), Books::Testnet, "USD");
    testnet.till.back_up_to(&bad).await.unwrap();
    assert_eq!(
        shop.restore(&bad).unwrap_err().code,
        "error-restore-other-books"
    );
    let live = shop.data().database(Books::Mainnet);
    assert_eq!(shop.restore(&live).unwrap_err().code, "error-file-is-books");
    let _other_process = Store::open(&live).unwrap();
    assert_eq!(
        shop.restore(&good).unwrap_err().code,
        "error-restore-in-use"
    );
    assert_eq!(shop.orders().await.len(), 1);

    let laptop = DataFolder::new(drive.path().join("new laptop"));
    let checked = CheckedBackup::check(&laptop, Books::Mainnet, None, &bad).unwrap();
    assert_eq!(checked.restore(None).unwrap().set_aside, None);
    assert_eq!(laptop.active_books(), Books::Testnet);
}

#[tokio::test]
async fn nothing_is_saved_onto_the_books() {
    let shop = Shop::open("USD").await;
    for name in [
        "mainnet.db",
        "./mainnet.db-wal",
        "MAINNET.DB",
        "mainnet.db-restored",
        "testnet.db",
    ] {
        let refused = shop.till.back_up_to(&shop.data().path().join(name)).await;
        assert_eq!(refused.unwrap_err().code, "error-file-is-books", "{name}");
    }
    #[cfg(unix)]
    {
        let link = shop.data().path().join("link.csv");
        std::os::unix::fs::symlink(shop.data().database(Books::Mainnet), &link).unwrap();
        let refused = shop.till.export(&link, ExportRequest::default()).await;
        assert_eq!(refused.unwrap_err().code, "error-file-is-books");
    }
}

#[tokio::test]
async fn backups_made_while_selling_are_whole() {
    let (shop, drive) = (Shop::open("USD").await, TempDir::new().unwrap());
    for sold in 0..5 {
        let file = drive.path().join(format!("{sold}.db"));
        let (made, _) = tokio::join!(shop.till.back_up_to(&file), shop.charge("1", "cash"));
        made.unwrap();
        let copy = Store::open(&file).unwrap().unwrap();
        let size = copy.read(|db| db.period_size(&(0..i64::MAX))).unwrap();
        assert!((sold..=sold + 1).contains(&size.orders));
        assert_eq!(size.entries, 2 * size.orders);
    }
}

#[tokio::test]
async fn a_missing_folder_is_a_warning_and_the_day_is_still_backed_up() {
    let (shop, drive) = (Shop::open("USD").await, TempDir::new().unwrap());
    let (plugged, unplugged) = (drive.path().join("usb"), drive.path().join("pocket"));
    assert!(shop.till.keep_backups_in(Some(&plugged)).await.is_err());
    assert!(!shop.shelf().await.chosen);
    fs::create_dir(&plugged).unwrap();
    shop.till.keep_backups_in(Some(&plugged)).await.unwrap();
    fs::rename(&plugged, &unplugged).unwrap();
    let is_warned = async || {
        let warnings = shop.health().await.warnings;
        warnings
            .iter()
            .any(|each| each.code == "warning-backup-folder")
    };
    let running = shop.till.run();
    until("a warning", is_warned).await;
    assert!(!plugged.exists());
    let [fallback] = &shop.shelf().await.backups[..] else {
        panic!()
    };
    assert!(Path::new(&fallback.file).starts_with(shop.data().path()));

    drop(running);
    fs::rename(&unplugged, &plugged).unwrap();
    shop.pass_time(86_400);
    let _running = shop.till.run();
    until("no warning", async || !is_warned().await).await;
    assert_eq!(fs::read_dir(&plugged).unwrap().count(), 2);
}
