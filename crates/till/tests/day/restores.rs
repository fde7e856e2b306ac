//! Backing up, and going back to the backup: what people did since is lost, but no money on
//! the chain is.

use std::collections::BTreeMap;
use std::sync::Arc;

use tempfile::TempDir;
use tontill_store::Store;
use tontill_till::view::{Books, Place};
use tontill_till::{CheckedBackup, DataFolder};

use crate::model::{Home, Model, Sale};
use crate::shop::World;

pub struct Backup {
    drive: TempDir,
    sales: BTreeMap<String, Sale>,
    /// Where people had moved payments, by transaction hash.
    moves: BTreeMap<String, Home>,
}

impl Backup {
    pub fn take(world: &World, model: &Model) -> Self {
        let drive = TempDir::new().unwrap();
        world.store.back_up(&drive.path().join("backup")).unwrap();
        let moves = (model.credits.iter())
            .filter_map(|(id, credit)| Some((id.clone(), credit.moved_to.clone()?)));
        Self {
            drive,
            sales: model.sales.clone(),
            moves: moves.collect(),
        }
    }

    pub fn restore(&self, world: &mut World, model: &mut Model) {
        let folder = DataFolder::new(
            world
                .data
                .get_or_insert_with(|| TempDir::new().unwrap())
                .path(),
        );
        let file = self.drive.path().join("backup");
        let checked = CheckedBackup::check(&folder, Books::Mainnet, None, &file).unwrap();
        world.store.close();
        checked.restore(None).unwrap();
        world.store = Arc::new(
            Store::open(&folder.database(Books::Mainnet))
                .unwrap()
                .unwrap(),
        );

        model.sales.clone_from(&self.sales);
        // A refund that was started since is forgotten, though its money has left.
        (model.returned).retain(|_, (of, _)| self.sales.get(of).is_some_and(|sale| sale.refunding));
        for (id, credit) in &mut model.credits {
            credit.moved_to = self.moves.get(id).cloned();
            if matches!(&credit.arrives_in, Home::Order(named) if !self.sales.contains_key(named)) {
                credit.arrives_in = Home::Pile(Place::Inbox);
            }
        }
    }
}
