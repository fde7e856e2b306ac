use std::fs;

use tontill_sim::Transfer;

use crate::harness::{Computer, WALLET, output_of};

#[tokio::test]
async fn damaged_books_are_restored_from_the_offer_and_catch_up() {
    let computer = Computer::with_shop().await;
    computer.cli(&["charge", "4", "--with", "cash"]).await;
    let window = computer.open().await;
    window.open_settings("backups").await;
    window.wait_for_text("@folder", "backups").await;
    window.click("@now").await;
    window.wait_for_text("@backups", "manual").await;
    let copy = computer.file("copy.db");
    window.click("@save-copy").await;
    window.pick_file(&computer, "Save", &copy).await;
    window.wait_for_text("@result", "checked").await;
    window.photograph("backups").await;

    // Over books that are open, first from the command line, which must wait its turn.
    let mut refused = computer.tontill();
    refused.arg("restore").arg(&copy);
    assert!(output_of(refused).await.unwrap_err().contains("in use"));
    window.click("@restore-file").await;
    window.pick_file(&computer, "Open", &copy).await;
    window.click("dialog @yes").await;
    window.wait_for_text("#announcements", "Restored").await;
    window.click("#announcements @close").await;

    let sheet = computer.file("orders.csv");
    window.go("reports").await;
    window.click("@export").await;
    window.choose("dialog [name=table]", "orders").await;
    window.photograph("export").await;
    window.click("dialog @save").await;
    window.pick_file(&computer, "Save", &sheet).await;
    window.wait_for_text("#announcements", "Exported").await;
    assert!(
        fs::read_to_string(sheet)
            .unwrap()
            .contains(",EUR,4.00,4.00,")
    );

    window.open_settings("backups").await;
    window.wait_for_text("@backups", "daily").await;
    window.go("sale").await;
    window.charge("9").await;
    let transfer = Transfer::from_link(&window.scan_link().await).unwrap();
    computer.sim.send(transfer).unwrap();
    window.wait_for_paid().await;
    drop(window);
    let data = computer.data_dir();
    fs::write(data.join("mainnet.db"), "scribbled over").unwrap();
    let _ = fs::remove_file(data.join("mainnet.db-wal"));

    let window = computer.open().await;
    window.wait_for_text("@offer", "latest good backup").await;
    window.photograph("damaged").await;
    assert_eq!(window.layout_faults().await, [""; 0]);
    window.click("@restore-latest").await;
    window.wait_for_text("dialog .address", WALLET).await;
    window.photograph("restore").await;
    assert_eq!(window.layout_faults().await, [""; 0]);
    window.click("dialog @yes").await;
    window.go("inbox").await;
    window.wait_for_text("@waiting", "10.00").await;
    assert_eq!(computer.cli(&["orders"]).await.as_array().unwrap().len(), 1);
    let [kept] = &computer.files_holding("scribbled over")[..] else {
        panic!()
    };
    assert!(kept.starts_with(data.join("replaced")));
}
