use serde_json::{Value, json};
use tokio::io::AsyncReadExt;
use tokio::net::TcpStream;
use tokio::time::{Duration, timeout};
use tontill_sim::{Checkout, Transfer};
use tontill_till::Running;
use tontill_till::view::*;

use super::{CUSTOMER, TOKEN, client};
use crate::harness::{Shop, named, until};

struct Front<'a> {
    shop: &'a Shop,
    url: String,
    _running: Running,
}

impl Shop {
    /// Returns its variant's id.
    async fn sell(&self, name: &str, price: &str, more: Value) -> String {
        let variant = json!({ "name": "", "sku": "", "barcodes": [], "price": price, "stock": more["stock"], "archived": false });
        let form = json!({
            "name": name, "category": "", "tax_ids": [], "variants": [variant], "archived": more["archived"] == true,
            "by_weight": more["by_weight"] == true, "digital": more["digital"] == true,
        });
        let saved = self
            .till
            .save_product(serde_json::from_value(form).unwrap())
            .await;
        saved.unwrap().variants.remove(0).id
    }

    pub async fn sell_ahead(&self) {
        let (front, guide) = (
            Front::open(self).await,
            self.sell("Guide", "1", json!({ "digital": true })).await,
        );
        let order = front
            .at_till(&front.order(CUSTOMER, "a", &guide, "stars").await.1)
            .await;
        let order = self.until_order(&order, |order| order.link.is_some()).await;
        self.checkout_at(super::link(&order)).await.0.complete();
        self.until_paid(&order).await;
    }

    async fn open_storefront(&self, address: &str) -> tontill_till::Result<BotView> {
        self.till
            .set_storefront(StorefrontRequest {
                address: address.into(),
            })
            .await
    }
}

impl<'a> Front<'a> {
    async fn open(shop: &'a Shop) -> Self {
        shop.till
            .set_listener(ListenerRequest {
                address: Some("0".into()),
            })
            .await
            .unwrap();
        shop.open_storefront("shop.example").await.unwrap();
        let _running = shop.till.run();
        until("it listens", async || {
            shop.bot().await.listener != ListenerState::Off
        })
        .await;
        let ListenerState::Listening { address } = shop.bot().await.listener else {
            panic!("it cannot listen");
        };
        Self {
            shop,
            url: format!("http://{address}/shop/"),
            _running,
        }
    }

    async fn call_with(&self, login: &str, path: &str, body: Option<Value>) -> (u16, Value) {
        let url = format!("{}api/{path}", self.url);
        let request = body.map_or_else(
            || client().get(&url),
            |body| client().post(&url).json(&body),
        );
        let reply = request
            .header("Authorization", format!("tma {login}"))
            .send()
            .await
            .unwrap();
        (
            reply.status().as_u16(),
            reply.json().await.unwrap_or_default(),
        )
    }

    async fn call(&self, user: i64, path: &str, body: Option<Value>) -> (u16, Value) {
        let login = self
            .shop
            .sim
            .telegram()
            .init_data(TOKEN, user, self.shop.sim.now());
        self.call_with(&login, path, body).await
    }

    async fn order(&self, user: i64, key: &str, item: &str, method: &str) -> (u16, Value) {
        let body = json!({ "key": key, "lines": [{ "id": item, "quantity": 2 }], "method": method, "note": "no sugar" });
        self.call(user, "orders", Some(body)).await
    }

    async fn at_till(&self, placed: &Value) -> OrderView {
        let reference = placed["reference"].as_str().unwrap().into();
        self.shop
            .till
            .order(OrderRequest { reference })
            .await
            .unwrap()
    }

    async fn seen(&self, order: &OrderView) -> Value {
        self.call(CUSTOMER, &format!("orders/{}", order.reference), None)
            .await
            .1
    }
}

#[tokio::test]
async fn the_address_is_read_as_people_paste_it_and_a_closed_storefront_serves_nothing() {
    let shop = Shop::with_bot().await;
    let front = Front::open(&shop).await;
    for typed in [
        "https://shop.example",
        " shop.example/shop ",
        "https://shop.example/shop/?a=1",
    ] {
        shop.open_storefront(typed).await.unwrap();
        assert_eq!(
            shop.sim.telegram().menu_button_url().unwrap(),
            "https://shop.example/shop/"
        );
    }
    let refusal = shop
        .open_storefront("http://shop.example")
        .await
        .unwrap_err();
    assert_eq!(refusal.code, "error-storefront-address");
    let status = async || client().get(&front.url).send().await.unwrap().status();
    assert_eq!(status().await, 200);

    shop.open_storefront("").await.unwrap();
    assert_eq!(shop.sim.telegram().menu_button_url(), None);
    until("it closes", async || status().await == 404).await;
    assert_eq!(front.call(CUSTOMER, "menu", None).await.0, 404);
}

#[tokio::test]
async fn every_call_needs_fresh_init_data_of_this_bot() {
    let shop = Shop::with_bot().await;
    let front = Front::open(&shop).await;
    let (telegram, now) = (shop.sim.telegram(), shop.sim.now());
    let good = telegram.init_data(TOKEN, CUSTOMER, now - 3600);
    assert_eq!(front.call_with(&good, "menu", None).await.0, 200);
    for login in [
        String::new(),
        good.replace("%3A501", "%3A502"),
        format!("user=%7B%22id%22%3A1%7D&{good}"),
        telegram.init_data("1:another-bot", CUSTOMER, now),
        telegram.init_data(TOKEN, CUSTOMER, now - 5 * 3600),
        telegram.init_data(TOKEN, CUSTOMER, now + 3600),
    ] {
        for (path, body) in [
            ("menu", None),
            ("orders", None),
            ("orders/A", None),
            ("basket", Some(json!({}))),
            ("orders", Some(json!({}))),
        ] {
            assert_eq!(
                front.call_with(&login, path, body).await,
                (401, Value::Null),
                "{path} with {login}"
            );
        }
    }
}

#[tokio::test]
async fn the_till_sets_prices_and_the_ways_to_pay() {
    let shop = Shop::with_bot().await;
    let front = Front::open(&shop).await;
    let key = json!({ "service": "walletconnect", "key": "k", "second": "m", "until_exit": true });
    shop.till
        .connect_provider(serde_json::from_value(key).unwrap())
        .await
        .unwrap();
    let tea = shop.sell("Tea", "2.50", json!({ "stock": "3" })).await;
    let guide = shop.sell("Guide", "1", json!({ "digital": true })).await;
    let unlisted = [
        shop.sell("Beans", "30", json!({ "by_weight": true })).await,
        shop.sell("Cake", "", json!({})).await,
        shop.sell("Old", "1", json!({ "archived": true })).await,
        "no-such-thing".to_owned(),
    ];
    let ids =
        |list: &Value| Value::from_iter(list.as_array().unwrap().iter().map(|it| it["id"].clone()));
    assert_eq!(
        ids(&front.call(CUSTOMER, "menu", None).await.1["items"]),
        json!([guide, tea])
    );

    let basket = async |lines: Value| {
        front
            .call(CUSTOMER, "basket", Some(json!({ "lines": lines })))
            .await
    };
    let (_, priced) = basket(json!([{ "id": tea, "quantity": 2, "price": "0.01" }])).await;
    assert_eq!(
        (&priced["total"]["amount"], ids(&priced["methods"])),
        (&json!("5.00"), json!(["telegram", "usdt", "gram"]))
    );
    assert_eq!(
        ids(&basket(json!([{ "id": guide, "quantity": 1 }])).await.1["methods"]),
        json!(["stars"])
    );
    assert_eq!(
        basket(json!([{ "id": tea, "quantity": 4 }])).await.1["error"],
        "Only 3 left."
    );
    assert_eq!(
        basket(json!([{ "id": tea, "quantity": 1 }, { "id": guide, "quantity": 1 }]))
            .await
            .1["item"],
        guide
    );
    for id in unlisted {
        assert_eq!(
            basket(json!([{ "id": id, "quantity": 1 }])).await.1["item"],
            id
        );
    }
    for quantity in [json!(0), json!(-1), json!(0.5), json!(100)] {
        assert_eq!(
            basket(json!([{ "id": tea, "quantity": quantity }])).await.0,
            400
        );
    }
    for method in ["walletconnect", "cash", "stars", "tonconnect"] {
        assert_eq!(
            front.order(CUSTOMER, method, &tea, method).await.0,
            422,
            "{method}"
        );
    }
    let cheap = json!({ "key": "a", "lines": [{ "id": tea, "quantity": 2 }], "method": "usdt", "total": "0.02" });
    assert_eq!(front.call(CUSTOMER, "orders", Some(cheap)).await.0, 409);
    assert!(shop.orders().await.is_empty());
}

#[tokio::test]
async fn a_paid_order_gets_a_number_and_ready_tells_its_customer_once() {
    let shop = Shop::with_bot().await;
    let front = Front::open(&shop).await;
    let tea = shop.sell("Tea", "2.50", json!({})).await;
    shop.sim.telegram().set_language(CUSTOMER, "es");
    let by_card = front
        .at_till(&front.order(CUSTOMER, "a", &tea, "telegram").await.1)
        .await;
    let (_, placed) = front.order(CUSTOMER, "b", &tea, "usdt").await;
    let on_ton = front.at_till(&placed).await;
    let advance = async |order: &OrderView, stage| {
        shop.till
            .advance_pickup(PickupRequest {
                reference: order.reference.clone(),
                stage,
            })
            .await
    };
    assert_eq!(
        advance(&on_ton, PickupStage::Ready).await.unwrap_err().code,
        "error-pickup-unpaid"
    );
    assert!(shop.till.pickups(Empty {}).await.unwrap().is_empty());

    shop.send(Transfer::from_link(placed["pay"]["link"].as_str().unwrap()).unwrap());
    shop.until_paid(&on_ton).await;
    shop.until_order(&by_card, |order| order.link.is_some())
        .await;
    let pay = front.seen(&by_card).await["pay"]["link"].take();
    assert_eq!(
        shop.sim
            .telegram()
            .pay(pay.as_str().unwrap(), CUSTOMER)
            .await
            .unwrap(),
        Checkout::Approved
    );
    let paid = shop.until_paid(&by_card).await;
    assert_eq!(
        (&*paid.total, &*paid.note, paid.pickup.unwrap().number),
        ("5.00", "no sugar", Some(2))
    );
    assert_eq!(shop.health().await.pickup_count, 2);
    assert_eq!(
        front
            .call(
                CUSTOMER,
                &format!("orders/{}/cancel", on_ton.reference),
                Some(json!({}))
            )
            .await
            .0,
        409
    );

    for _ in 0..2 {
        advance(&by_card, PickupStage::Ready).await.unwrap();
    }
    assert_eq!(front.seen(&by_card).await["state"], "ready");
    advance(&by_card, PickupStage::Collected).await.unwrap();
    advance(&on_ton, PickupStage::Ready).await.unwrap();
    until("they are told", async || shop.told(CUSTOMER).len() == 2).await;
    assert_eq!(
        shop.told(CUSTOMER),
        [2, 1].map(|number| format!("Tu pedido número {number} está listo en Café."))
    );
    assert_eq!(shop.till.pickups(Empty {}).await.unwrap().len(), 1);
}

#[tokio::test]
async fn a_customer_sees_and_cancels_only_their_own_orders() {
    let shop = Shop::with_bot().await;
    let front = Front::open(&shop).await;
    let tea = shop.sell("Tea", "2.50", json!({})).await;
    let mine = front
        .at_till(&front.order(CUSTOMER, "a", &tea, "usdt").await.1)
        .await;
    let theirs = front
        .at_till(&front.order(9, "a", &tea, "usdt").await.1)
        .await;
    for other in [theirs, shop.charge("1", "usdt").await] {
        let path = format!("orders/{}", other.reference);
        assert_eq!(
            front.call(CUSTOMER, &path, None).await,
            front.call(CUSTOMER, "orders/none", None).await
        );
        assert_eq!(
            front
                .call(CUSTOMER, &format!("{path}/cancel"), Some(json!({})))
                .await
                .0,
            404
        );
        assert_eq!(shop.read(&other).await.status, Status::Open);
    }
    let (_, listed) = front.call(CUSTOMER, "orders", None).await;
    assert_eq!(
        (
            listed["orders"].as_array().unwrap().len(),
            &listed["orders"][0]["reference"]
        ),
        (1, &json!(mine.reference))
    );
    let act = async |what| {
        front
            .call(
                CUSTOMER,
                &format!("orders/{}/{what}", mine.reference),
                Some(json!({})),
            )
            .await
    };
    assert_eq!(act("practice-pay").await.0, 404);
    assert_eq!(act("cancel").await.1["state"], "cancelled");
}

#[tokio::test]
async fn size_rate_and_open_orders_are_limited_for_each_customer() {
    let shop = Shop::with_bot().await;
    let front = Front::open(&shop).await;
    let tea = shop.sell("Tea", "2.50", json!({})).await;
    for key in ["a", "b", "c", "a"] {
        assert_eq!(front.order(CUSTOMER, key, &tea, "usdt").await.0, 200);
    }
    assert_eq!(front.order(CUSTOMER, "d", &tea, "usdt").await.0, 429);
    let orders = shop.orders().await;
    assert_eq!(orders.len(), 3);
    shop.till.cancel_order(named(&orders[0])).await.unwrap();
    assert_eq!(front.order(CUSTOMER, "d", &tea, "usdt").await.0, 200);

    assert_eq!(
        front
            .call(CUSTOMER, "basket", Some(json!("x".repeat(17_000))))
            .await
            .0,
        413
    );
    until("it is slowed down", async || {
        front.call(CUSTOMER, "orders/none", None).await.0 == 429
    })
    .await;
    assert_eq!(front.call(9, "menu", None).await.0, 200);
}

#[tokio::test]
async fn another_bot_takes_an_open_storefront_over() {
    let shop = Shop::with_bot().await;
    shop.open_storefront("shop.example").await.unwrap();
    shop.call_as_another_program(
        "setChatMenuButton",
        json!({ "menu_button": { "type": "default" } }),
    )
    .await;
    assert_eq!(shop.sim.telegram().menu_button_url(), None);
    shop.connect_bot("99:another-bot", "").await.unwrap();
    assert_eq!(
        shop.sim.telegram().menu_button_url().as_deref(),
        Some("https://shop.example/shop/")
    );
}

#[tokio::test]
async fn callers_who_say_nothing_are_hung_up_on_and_the_shop_stays_open() {
    let shop = Shop::with_bot().await;
    let front = Front::open(&shop).await;
    let address = front.url.split('/').nth(2).unwrap();
    let mut silent = Vec::new();
    for _ in 0..150 {
        silent.push(TcpStream::connect(address).await.unwrap());
    }
    let page = client().get(format!("http://{address}/shop/")).send();
    assert_eq!(page.await.unwrap().status(), 200);
    let mut heard = Vec::new();
    let hung_up = timeout(Duration::from_secs(60), silent[0].read_to_end(&mut heard));
    assert!(hung_up.await.is_ok());
}
