use serde_json::json;

use crate::harness::{Computer, ENTER};

const MARKUP: &str = "<img src=x onerror=alert(1)>";
pub const UNUSUAL_SHEET: &str =
    "Thing;Ours\n<img src=x onerror=alert(1)>;3,50\nScone;2\nSoup;ask\n";

#[tokio::test]
async fn products_are_made_imported_archived_and_exported() {
    let computer = Computer::with_shop().await;
    let window = computer.open().await;
    window.go("catalog").await;
    window.wait_for_text("@list", "No products yet").await;

    window.click("@new").await;
    window.press(ENTER).await;
    window.wait_for("dialog @error .notice").await;
    window.fill("dialog [name=name]", MARKUP).await;
    window.fill("dialog [name=price]", "3").await;
    window.click("dialog [name=barcodes]").await;
    window.beep(&format!("4006381333931{ENTER}")).await;
    window.click("dialog [value=teal]").await;
    let choose_picture = "const canvas = Object.assign(document.createElement('canvas'), { width: 1024, height: 512 });
        canvas.getContext('2d').fillRect(0, 0, 512, 512);
        canvas.toBlob((blob) => {
            const chooser = document.querySelector('[name=picture-file]');
            Object.defineProperty(chooser, 'files', { value: [blob] });
            chooser.dispatchEvent(new Event('change'));
        })";
    window.script(choose_picture, vec![]).await;
    window.wait_for("dialog @picture").await;
    window.click("dialog @save").await;
    window.wait_for_text("@list @title", MARKUP).await;

    let sheet = computer.file("prices.csv");
    std::fs::write(&sheet, UNUSUAL_SHEET).unwrap();
    window.click("@import").await;
    window.pick_file(&computer, "Open", &sheet).await;
    window
        .wait_for_text("dialog @problem", "the name and the price. The file has")
        .await;
    window.choose("[name=map-name]", "#1").await;
    window.choose("[name=map-price]", "#2").await;
    window.wait_for_text("dialog @rows", "Scone").await;
    window.wait_for_text("dialog @terms", "EUR").await;
    window.click("[value=ui-import-changed]").await;
    window.wait_for_text("dialog @rows", MARKUP).await;
    window.click("[value=ui-import-skipped]").await;
    window.wait_for_text("dialog @rows", "Row 4: “ask”").await;
    assert_eq!(computer.cli(&["catalog", "list"]).await[0]["price"], "3.00");
    window.click("dialog @commit").await;
    window.wait_for_text("@list", "3.50").await;
    let widths =
        "return [...document.querySelectorAll('main img')].map((image) => image.naturalWidth)";
    assert_eq!(window.script(widths, vec![]).await, json!([256]));

    window.fill("[name=search]", "scó").await;
    window.wait_until_gone("@list img").await;
    window.click("@list @open").await;
    window.fill("dialog [name=price]", "2.20").await;
    window.click("dialog @archive").await;
    window.wait_for_text("@list", "No products match").await;
    window.click("[value=archived]").await;
    window.wait_for_text("@list", "2.20").await;
    let expected = json!([
        { "name": MARKUP, "price": "3.50", "sku": null, "barcode": "4006381333931", "category": null, "active": true },
        { "name": "Scone", "price": "2.20", "sku": null, "barcode": null, "category": null, "active": false },
    ]);
    assert_eq!(computer.cli(&["catalog", "list"]).await, expected);

    let exported = computer.file("all.xlsx");
    window.click("@export").await;
    window.click("dialog @xlsx").await;
    window.pick_file(&computer, "Save", &exported).await;
    window.wait_for_text("#announcements", "saved").await;
    let again = computer
        .cli(&["catalog", "import", exported.to_str().unwrap(), "--dry-run"])
        .await;
    assert_eq!(again["unchanged"], 2);
}
