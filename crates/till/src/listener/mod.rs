//! The till's one HTTP server, for a shop with its own tunnel: webhooks, and the storefront.

mod connections;
mod limits;
mod webhooks;

use std::net::{Ipv4Addr, SocketAddr};
use std::time::Duration;

use tokio::net::TcpListener;
use tokio::time::sleep;

pub(crate) use self::limits::{Calls, read_body};
use crate::till::lock;
use crate::view::{ListenerRequest, ListenerState};
use crate::{Error, Result, Till, storefront};

const BIND_AGAIN: Duration = Duration::from_secs(10);

impl Till {
    /// A port alone means loopback.
    pub async fn set_listener(&self, request: ListenerRequest) -> Result<()> {
        let read = |typed: &str| {
            let on_loopback = typed
                .parse()
                .map(|port: u16| SocketAddr::from((Ipv4Addr::LOCALHOST, port)));
            on_loopback
                .or(typed.parse())
                .map_err(|_| Error::input("error-listener-address"))
        };
        let address = request
            .address
            .map(|typed| read(typed.trim()))
            .transpose()?;
        if address.is_some_and(|at| !at.ip().is_loopback()) && tontill_rails::loopback_only() {
            return Err(Error::input("error-listener-loopback"));
        }
        let edit = self.edit_settings(|shop, _| {
            shop.listener = address;
            Ok(())
        });
        edit.map(drop)
    }

    pub(crate) async fn keep_listening(self) {
        let mut plans = self.watcher.plans();
        loop {
            let address = plans.borrow_and_update().settings.listener;
            let changed = async {
                drop(
                    plans
                        .wait_for(|plan| plan.settings.listener != address)
                        .await,
                )
            };
            tokio::select! {
                biased;
                () = changed => {}
                () = self.listen(address) => {}
            }
        }
    }

    async fn listen(&self, address: Option<SocketAddr>) {
        let note = |state| {
            if std::mem::replace(&mut *lock(&self.listener), ListenerState::clone(&state)) != state
            {
                self.tell(crate::view::Event::Refresh);
            }
        };
        let Some(address) = address else {
            note(ListenerState::Off);
            return std::future::pending().await;
        };
        let bound = TcpListener::bind(address).await;
        let cause = match bound.and_then(|listener| Ok((listener.local_addr()?, listener))) {
            Ok((at, listener)) => {
                note(ListenerState::Listening {
                    address: at.to_string(),
                });
                let routes = webhooks::routes(self.clone()).merge(storefront::routes(self.clone()));
                connections::serve(listener, routes).await
            }
            Err(cause) => cause,
        };
        let error = Error::fault("error-listener")
            .with("address", address)
            .with("cause", cause);
        note(ListenerState::Failed {
            reason: error.view(self.language()),
        });
        sleep(BIND_AGAIN).await;
    }
}
