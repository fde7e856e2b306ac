//! A server put in a real service's place can fake a payment, so an owner must have approved it.

use std::collections::BTreeSet;

use tontill_rails::Endpoints;
use tontill_store::Db;
use url::Url;

use super::audit::Outcome;
use super::{Acting, Policy, edit_policy};
use crate::view::{ApprovedEndpoints, Books};
use crate::{DataFolder, Error, Result, Till};

/// Each `TONTILL_*_URL` as `VARIABLE=origin`. The rest of a URL is dropped: it may hold a key.
pub(crate) fn replaced() -> BTreeSet<String> {
    let variables = std::env::vars_os().filter_map(|(name, value)| {
        // Windows finds a variable in either case.
        let name = name.to_string_lossy().to_uppercase();
        let url = Url::parse(&value.to_string_lossy()).ok()?;
        (name.starts_with("TONTILL_") && name.ends_with("_URL"))
            .then(|| format!("{name}={}", url.origin().ascii_serialization()))
    });
    variables.collect()
}

fn listed<'a>(endpoints: impl IntoIterator<Item = &'a String>) -> String {
    Vec::from_iter(endpoints.into_iter().map(String::as_str)).join(", ")
}

impl Till {
    pub(crate) fn check_endpoints(&self) -> Result<()> {
        let Some(policy) = self.read(|db| Ok(db.staff_policy::<Policy>()?))? else {
            return Ok(());
        };
        let strange = listed(replaced().difference(&policy.approved_endpoints));
        if strange.is_empty() {
            return Ok(());
        }
        Err(Error::input("error-endpoints-unapproved").with("endpoints", strange))
    }

    /// The endpoints of this process's environment become the approved ones, in place of any before.
    pub fn approve_endpoints(
        folder: &DataFolder,
        books: Books,
        acting: Acting,
    ) -> Result<ApprovedEndpoints> {
        Endpoints::from_env(books.contracts())?;
        let till = Self::offline(folder, books)?.ok_or(Error::fault("error-not-set-up"))?;
        let till = till.acting_as(acting);
        till.write(|db| till.approve_endpoints_in(db, replaced()))?;
        Ok(ApprovedEndpoints {
            approved: replaced().into_iter().collect(),
        })
    }

    pub(super) fn approve_endpoints_in(&self, db: &Db, endpoints: BTreeSet<String>) -> Result<()> {
        if !endpoints.is_empty() {
            self.audit(db, "endpoints_approved", Outcome::Done, &listed(&endpoints))?;
        }
        edit_policy(db, |policy| policy.approved_endpoints = endpoints)
    }
}
