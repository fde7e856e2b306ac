use tontill_till::view::*;

use super::rows;
use crate::harness::Shop;

pub const SQUARE: &str = "\
Token,Item Name,Variation Name,Unit and Precision,SKU,Categories,GTIN,Price,Archived,Sellable,Enabled Pier,Price Pier,Enabled Park,Price Park,Tax - City (8.875%)
A,Latte,Small,,L1,\"Drinks > Hot (ABCDEFGHIJKLMNOPQRSTUVWX), New\",,3.50,N,,Y,,Y,,Y
B,Latte,Large,,L2,\"Drinks > Hot (ABCDEFGHIJKLMNOPQRSTUVWX), New\",,4.50,N,,N,,Y,,Y
C,Olives,Regular,Kilogram (0.001),,,012345678905,variable,N,,Y,,Y,,N
D,Bun,Regular,,,,,2.00,Y,,Y,,Y,,N
E,Bun,Regular,,,,,2.00,N,,Y,,Y,,N
";

#[tokio::test]
async fn square() {
    let shop = Shop::open("USD").await;
    assert_eq!(shop.import(SQUARE).await.new_taxes, ["City (8.875%)"]);
    let expected = [
        "Latte (Small)|3.50|L1||Hot|true",
        "Latte (Large)|4.50|L2||Hot|true",
        "Olives|||012345678905||true",
        "Bun|2.00||||false",
        "Bun|2.00||||true",
    ];
    assert_eq!(shop.listed(), expected);
    let products = shop.all_products().await;
    assert_eq!(
        (
            products[1].tax_ids.len(),
            products[2].tax_ids.len(),
            products[2].by_weight
        ),
        (1, 0, true)
    );
}

#[tokio::test]
async fn locations_whose_prices_differ_need_a_choice() {
    let shop = Shop::open("USD").await;
    let file = SQUARE.replace("3.50,N,,Y,,", "3.50,N,,Y,3.90,");
    let refusal = shop
        .try_import(&file, ImportOptions::default())
        .await
        .unwrap_err();
    assert_eq!(refusal.code, "error-import-location");
    assert!(shop.listed().is_empty());
    let options = ImportOptions {
        location: Some("pier".into()),
        ..ImportOptions::default()
    };
    shop.try_import(&file, options).await.unwrap();
    assert_eq!(
        shop.listed()[..2],
        [
            "Latte (Small)|3.90|L1||Hot|true",
            "Latte (Large)|4.50|L2||Hot|false"
        ]
    );
}

#[tokio::test]
async fn shopify_in_both_styles() {
    let body = "\ntee,Tee,Wear,S,T1,10.00,15.00,'0012345678905,active\ntee,,,M,T1,11.00,,ean:4006381333931; upc:1,\ntee,,,,,,,,\nmug,Mug,,Default Title,,5.00,,3.65275E+11,draft\n";
    for header in [
        "Handle,Title,Type,Option1 Value,Variant SKU,Variant Price,Variant Compare At Price,Variant Barcode,Status",
        "URL handle,Title,Type,Option1 value,SKU,Price,Compare-at price,Variant Barcodes,Status",
    ] {
        let shop = Shop::open("EUR").await;
        let summary = shop.import(format!("{header}{body}")).await;
        assert_eq!(
            (rows(&summary.skipped), rows(&summary.warnings)),
            (vec![4], vec![5])
        );
        assert_eq!(
            shop.listed(),
            [
                "Tee (S)|10.00|T1|0012345678905|Wear|true",
                "Tee (M)|11.00|T1|4006381333931|Wear|true",
                "Mug|5.00||||false"
            ]
        );
    }
}

#[tokio::test]
async fn loyverse_in_both_languages() {
    let body = "\nham,1,Jamón,Deli,Y,Dulce,,Y,Y,12,-1.500,Y\nHAM,2,,,Y,Serrano,A;1,Y,Y,variable,,Y\nbag,3,Bolsa,,N,,,N,N,0,,N\n";
    for header in [
        r#"Handle,SKU,Name,Category,Sold by weight,Option 1 value,Barcode,Track stock,Available for sale [A],Price [A],In stock [A],"Tax - ""IVA"" (10%)""#,
        r#"Handle,REF,Nombre,Categoria,Vendido por peso,Opción 1 valor,Codigo de barras,Seguir el Inventario,Disponibles para la venta [A],Precio [A],En inventario [A],"impuesto - ""IVA"" (10%)""#,
    ] {
        let shop = Shop::open("EUR").await;
        assert_eq!(
            shop.import(format!("{header}{body}")).await.new_taxes,
            ["IVA (10%)"]
        );
        assert_eq!(
            shop.listed(),
            [
                "Jamón (Dulce)|12.00|1||Deli|true",
                "Jamón (Serrano)||2|A;1|Deli|true",
                "Bolsa|0.00|3|||false"
            ]
        );
        let ham = &shop.all_products().await[0];
        let stock: Vec<_> = ham
            .variants
            .iter()
            .map(|each| each.stock.as_deref())
            .collect();
        assert_eq!((stock, ham.by_weight), (vec![Some("-1.5"), None], true));
    }
}

#[tokio::test]
async fn woocommerce() {
    let shop = Shop::open("EUR").await;
    let file = "\u{feff}ID,Type,SKU,Name,Published,Sale price,Regular price,Categories,Parent
2,variation,,Cap - Red,1,9,\"12,50\",,id:1
1,variable,cap,Cap,1,,,\"Wear > Hats\\, caps, New\",
3,\"simple, virtual\",,'+One,-1,,3,,
4,external,,Gift,1,,30,,
5,simple,,Unpriced,1,,,,
";
    let summary = shop.import(file).await;
    assert_eq!(
        (rows(&summary.skipped), rows(&summary.warnings)),
        (vec![3, 5, 6], vec![2])
    );
    assert_eq!(
        shop.listed(),
        ["Cap (Red)|12.50|||Hats, caps|true", "+One|3.00||||false"]
    );
}
