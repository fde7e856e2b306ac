use std::fs;

use tontill_sim::Service;

use crate::harness::Computer;

#[tokio::test]
async fn the_check_up_runs_from_settings_and_over_damaged_books() {
    let computer = Computer::with_shop().await;
    let window = computer.open_practice().await;
    window.open_settings("checkup").await;
    window.click("@run").await;
    window.wait_for_text("[data-check=database]", "sound").await;
    let bundle = computer.file("support.json");
    window.click("@save-bundle").await;
    window.pick_file(&computer, "Save", &bundle).await;
    window.wait_for_text("@saved", "Saved").await;
    window.photograph("checkup").await;
    assert_eq!(window.layout_faults().await, [""; 0]);
    assert_eq!(window.barriers().await, [""; 0]);
    assert!(fs::read_to_string(bundle).unwrap().contains("tonapi_rest"));
    drop(window);

    fs::write(computer.data_dir().join("mainnet.db"), "scribbled over").unwrap();
    computer.sim.set_down(Service::TonApi, true);
    let window = computer.open().await;
    window.click("@check-up").await;
    window
        .wait_for_text("[data-check=database]", "restore a backup")
        .await;
    window
        .wait_for_text("[data-check=tonapi_rest]", "503")
        .await;
    window.photograph("checkup-damaged").await;
    assert_eq!(window.layout_faults().await, [""; 0]);
}
