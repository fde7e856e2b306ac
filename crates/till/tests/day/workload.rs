//! What happens in a shop's day. A new kind of event is one method and one arm of `step`.

use std::time::Duration;

use rand::rngs::StdRng;
use rand::seq::IteratorRandom;
use rand::{RngExt, SeedableRng};
use tokio::sync::broadcast::error::TryRecvError;
use tontill_rails::Transport;
use tontill_till::clock::Clock;
use tontill_till::view::*;
use tontill_ton::{Address, Bounce, Phase, Transaction};

use crate::chain::{Asset, Transfer};
use crate::hosted_model::{HostedBackup, HostedModel};
use crate::model::{Credit, Home, Model, Sale, stored_payments};
use crate::providers::Faults;
use crate::restores::Backup;
use crate::shop::{FIRST_WALLET, Shop, World, about, wait};

const TICK_SECONDS: u64 = 30;
const RUSHES: u32 = 4;
const STEPS_PER_RUSH: u32 = 22;

pub struct Day {
    pub world: World,
    pub shop: Shop,
    pub model: Model,
    pub hosted: HostedModel,
    /// Every event that the screens were sent.
    pub shown: Vec<String>,
    pub random: StdRng,
    pub wallet: Address,
    /// Oldest first.
    references: Vec<String>,
    backup: Option<(Backup, HostedBackup)>,
}

impl Day {
    /// Lives through the day, ends its faults, and gives the till time to catch up.
    pub async fn live(seed: u64) -> Self {
        let mut random = StdRng::seed_from_u64(seed);
        let world = World::new(seed, TICK_SECONDS, 0);
        for days_ago in (1..random.random_range(1..8)).rev() {
            let asset = if random.random() {
                Asset::Usdt
            } else {
                Asset::Gram
            };
            let past = Transfer {
                wallet: FIRST_WALLET,
                asset,
                amount: 1 << 30,
                comment: None,
            };
            let mut chain = world.chain.lock().unwrap();
            let past = chain.draft(&past, world.time.on_chain() - days_ago * 86_400);
            chain.append(past);
        }
        let shop = world.open(random.random()).await;
        let (model, shown, references) = Default::default();
        let mut day = Self {
            hosted: HostedModel::new(&world.hosts),
            world,
            shop,
            model,
            shown,
            random,
            wallet: FIRST_WALLET,
            references,
            backup: None,
        };
        for _ in 0..RUSHES {
            day.upset_provider();
            day.charge().await;
            day.charge_hosted(None).await;
            for _ in 0..STEPS_PER_RUSH {
                day.step().await;
                day.hosted_step().await;
                let pause = day.random.random_range(0..12);
                day.pass(pause).await;
            }
            let lull = day.random.random_range(600..7200);
            day.pass(120).await;
            day.end_hosted_outages();
            day.pass(lull - 120).await;
        }
        day.close_hosted().await;
        day.world.set_faults(&Faults::default());
        day.world.time.set_laptop_ahead(0);
        day.pass(1200).await;
        day.hosted.check_none_payable(day.world.time.on_chain());
        day.outwait_erased().await;
        day
    }

    async fn step(&mut self) {
        match self.random.random_range(0..118) {
            0..8 => self.charge().await,
            8..42 => self.pay().await,
            42..52 => self.send_what_never_counts().await,
            52..56 => self.switch().await,
            56..58 => self.cancel().await,
            58..63 => self.accept().await,
            63..75 => self.sort_inbox().await,
            75..77 => self.change_wallet().await,
            77..88 => self.upset_provider(),
            88..90 => self.world.set_faults(&Faults {
                down: true,
                ..Faults::default()
            }),
            90..92 => self.world.set_faults(&Faults::default()),
            92..94 => self.set_clock().await,
            94..96 => self.be_away(),
            96..108 => self.refund().await,
            108..114 => self.back_up_or_restore().await,
            _ => self.restart().await,
        }
    }

    /// The model changes only between calls of this, so each event meets the facts of its moment.
    pub async fn pass(&mut self, seconds: u64) {
        wait(seconds).await;
        loop {
            let event = match self.shop.events.try_recv() {
                Err(TryRecvError::Empty) => return,
                event => event.unwrap(),
            };
            if let Event::Order { order, .. } = &event {
                if self.hosted.sale(&order.reference).is_some() {
                    self.hosted.check_shown(order);
                    self.hosted.note_link(order);
                } else {
                    self.model.check_shown(order);
                }
            }
            self.shown.push(self.hosted.masked(format!("{event:?}")));
        }
    }

    /// Mostly the newest.
    fn some_sale(&mut self) -> (String, Sale) {
        let newest = self.references.len() - 1;
        let index = if self.random.random_ratio(2, 3) {
            newest
        } else {
            self.random.random_range(0..=newest)
        };
        let reference = self.references[index].clone();
        let sale = self.model.sales[&reference].clone();
        (reference, sale)
    }

    fn sale(&mut self, reference: &str) -> &mut Sale {
        self.model.sales.get_mut(reference).unwrap()
    }

    async fn charge(&mut self) {
        let asset = if self.random.random() {
            Asset::Usdt
        } else {
            Asset::Gram
        };
        let (dollars, lifetime) = (
            self.random.random_range(1..60),
            self.random.random_range(30..180),
        );
        let reference = self.shop.charge(dollars, asset, lifetime).await;
        self.shop.focus(&reference).await;
        let sale = Sale {
            wallet: self.wallet,
            cents: dollars * 100,
            assets: vec![asset],
            deadline: self.world.time.now() + i64::from(lifetime),
            cancelled: false,
            acceptances: Vec::new(),
            refunding: false,
        };
        self.model.sales.insert(reference.clone(), sale);
        self.references.push(reference);
    }

    async fn switch(&mut self) {
        let (reference, sale) = self.some_sale();
        let asset = sale.assets.last().unwrap().other();
        let was_waiting = self.shop.order(&reference).await.status.is_waiting();
        let method = asset.code().to_owned();
        let request = SwitchRequest {
            reference: reference.clone(),
            method,
            form: QrForm::Universal,
        };
        assert_eq!(
            self.shop.till.switch_method(request).await.is_ok(),
            was_waiting
        );
        self.sale(&reference)
            .assets
            .extend(was_waiting.then_some(asset));
    }

    async fn cancel(&mut self) {
        let (reference, _) = self.some_sale();
        match self.shop.till.cancel_order(about(&reference)).await {
            Ok(_) => self.sale(&reference).cancelled = true,
            Err(error) => assert!(self.model.is_paid(&reference), "{error}"),
        }
    }

    async fn accept(&mut self) {
        let (reference, _) = self.some_sale();
        let order = self.shop.order(&reference).await;
        self.model.check_shown(&order);
        if order.can_accept {
            self.shop
                .till
                .accept_order(about(&reference))
                .await
                .unwrap();
            let ids = order.payments.into_iter().map(|payment| payment.id);
            self.sale(&reference).acceptances.push(ids.collect());
        }
    }

    async fn sort_inbox(&mut self) {
        let stored = stored_payments(&self.world.store).into_iter();
        let unlabelled = stored.filter(|each| each.first_place == Place::Inbox);
        let Some(chosen) = unlabelled.choose(&mut self.random) else {
            return;
        };
        let (reference, _) = self.some_sale();
        if let Some(Home::Order(on)) = &self.model.credits[&chosen.payment.id].moved_to
            && self.model.sales[on].refunding
        {
            return;
        }
        let (till, payment) = (&self.shop.till, chosen.payment.id);
        let credit = self.model.credits.get_mut(&payment).expect("invented");
        credit.moved_to = if credit.moved_to.is_some() {
            till.undo_payment(PaymentRequest { payment }).await.unwrap();
            None
        } else if self.random.random_ratio(1, 3) {
            till.dismiss_payment(PaymentRequest { payment })
                .await
                .unwrap();
            Some(Home::Pile(Place::Dismissed))
        } else {
            let home = Home::Order(reference.clone());
            till.attach_payment(AttachRequest { payment, reference })
                .await
                .unwrap();
            Some(home)
        };
    }

    async fn change_wallet(&mut self) {
        // An earlier backup would not know to watch the new wallet.
        self.backup = None;
        self.wallet = Address::new(0, [self.random.random_range(1..4); 32]);
        self.shop.change_wallet(self.wallet).await;
    }

    fn exact_transfer(&mut self) -> (String, Transfer) {
        let (reference, sale) = self.some_sale();
        let asset = *sale.assets.iter().choose(&mut self.random).unwrap();
        let (amount, comment) = (sale.cents * asset.per_cent(), Some(reference.clone()));
        (
            reference,
            Transfer {
                wallet: sale.wallet,
                asset,
                amount,
                comment,
            },
        )
    }

    /// Paying late, twice or after cancelling comes of choosing the order at random.
    fn customer(&mut self) -> (Transfer, Home) {
        let (reference, mut transfer) = self.exact_transfer();
        let mut home = Home::Order(reference.clone());
        let mut mislabel = |comment, pile| {
            home = Home::Pile(pile);
            comment
        };
        match self.random.random_range(0..15) {
            0..3 => transfer.amount /= 2,
            3 => transfer.amount += transfer.amount / 10,
            4 => {
                let cents = transfer.amount / transfer.asset.per_cent();
                transfer.asset = transfer.asset.other();
                transfer.amount = cents * transfer.asset.per_cent();
            }
            5 => {
                let typed = reference.to_lowercase().replace('0', "o").replace('-', " ");
                transfer.comment = Some(format!("for {typed}, thanks"));
            }
            6..8 => transfer.comment = mislabel(None, Place::Inbox),
            8 => transfer.comment = mislabel(Some(format!("{}U", &reference[..11])), Place::Inbox),
            9 => transfer.comment = mislabel(Some("Z9Z-4T7W2M8X".to_owned()), Place::OtherTill),
            10 => {
                transfer.amount = 1;
                transfer.comment = mislabel(Some("https://prize.example".to_owned()), Place::Dust);
            }
            _ => {}
        }
        (transfer, home)
    }

    fn expect(&mut self, transaction: &Transaction, transfer: Transfer, arrives_in: Home) {
        let credit = Credit {
            transfer,
            at: transaction.utime,
            arrives_in,
            moved_to: None,
        };
        self.model
            .credits
            .insert(transaction.hash.to_string(), credit);
    }

    async fn pay(&mut self) {
        let (transfer, home) = self.customer();
        let trace = self.world.hint(&transfer);
        self.pass(1).await;
        let mut transaction = self.world.draft(&transfer);
        // A wallet that is not deployed yet aborts, and keeps the money.
        if transfer.asset == Asset::Gram && self.random.random_ratio(1, 4) {
            (transaction.aborted, transaction.compute) = (true, Phase::Skipped);
        }
        if self.random.random_ratio(1, 8) {
            let provider = &self.world.providers[self.random.random_range(0..2)];
            provider.state().faults.holes.insert(transaction.lt);
        }
        self.expect(&transaction, transfer, home);
        self.world.finalize(&trace, transaction);
    }

    async fn send_what_never_counts(&mut self) {
        let (_, transfer) = self.exact_transfer();
        let trace = self.world.hint(&transfer);
        self.pass(1).await;
        let mut transaction = self.world.draft(&transfer);
        let message = transaction.inbound.as_mut().unwrap();
        match (self.random.random_range(0..6), transfer.asset) {
            (0, _) => return,
            (1, _) => return self.world.invalidate(&transfer, trace),
            (2, _) => message.bounced = true,
            (3, _) => message.source = None,
            (4, Asset::Gram) => transaction.bounce = Bounce::Returned,
            (4, Asset::Usdt) => (transaction.aborted, transaction.compute) = (true, Phase::Failed),
            // A forged token notification.
            (_, Asset::Gram) => (message.body, message.opcode) = (Vec::new(), Some(0x7362_d09c)),
            // Another token called USDT, which has a wallet of its own.
            (_, Asset::Usdt) => transaction.account = Address::new(0, [0xfa; 32]),
        }
        self.world.finalize(&trace, transaction);
    }

    fn upset_provider(&mut self) {
        let random = &mut self.random;
        let mut faults = Faults::default();
        for _ in 0..random.random_range(0..4) {
            match random.random_range(0..9) {
                0 => faults.down = true,
                1 => faults.lag_seconds = random.random_range(1..300),
                2 => faults.refused_percent = random.random_range(10..=100),
                3 | 4 => {
                    faults.refused_percent = random.random_range(10..=100);
                    faults.retry_after = Some(Duration::from_secs(random.random_range(1..120)));
                }
                5 => faults.blocked = vec![Transport::Sse],
                6 => faults.blocked = vec![Transport::Sse, Transport::WebSocket],
                7 => faults.dropped_percent = random.random_range(30..=100),
                _ => faults.jumbled = true,
            }
        }
        self.world.providers[random.random_range(0..2)].set_faults(faults);
    }

    async fn set_clock(&mut self) {
        self.world
            .time
            .set_laptop_ahead(120 * self.random.random_range(-3..=3));
        self.pass(TICK_SECONDS + 1).await;
    }

    /// Customers go on paying while the laptop sleeps or is shut.
    fn be_away(&mut self) {
        self.pay_link();
        for _ in 0..self.random.random_range(0..7) {
            self.world.time.skip(self.random.random_range(1..30));
            let (transfer, home) = self.customer();
            let transaction = self.world.pay_unseen(&transfer);
            self.expect(&transaction, transfer, home);
        }
        self.world.time.skip(self.random.random_range(0..1800));
    }

    async fn back_up_or_restore(&mut self) {
        let Some((backup, hosted)) = self.backup.take() else {
            self.backup = Some((
                Backup::take(&self.world, &self.model),
                self.hosted.back_up(),
            ));
            return;
        };
        self.shop.quit();
        backup.restore(&mut self.world, &mut self.model);
        self.hosted.restore(hosted);
        self.references
            .retain(|each| self.model.sales.contains_key(each));
        self.restart().await;
    }

    async fn restart(&mut self) {
        self.shop.quit();
        self.be_away();
        self.shop = self.world.open(self.random.random()).await;
    }
}
