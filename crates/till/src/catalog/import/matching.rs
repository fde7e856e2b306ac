//! Finds the variant in the catalogue that each item of a file stands for.

use std::collections::{HashMap, VecDeque};

use tontill_core::catalog::{Product, Variant, scan_key};
use tontill_core::search::fold;

use super::headings::Source;
use super::rows::Item;

/// The index of a product, and of a variant in it.
pub(super) type Place = (usize, usize);

/// What an item and a variant may have in common, surest first.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Clue {
    OwnId,
    ImportKey,
    NameAndSku,
    Sku,
    Barcode,
    Name,
}

/// No variant is given to two items.
pub(super) fn find(items: &[Item], products: &[Product], source: Source) -> Vec<Option<Place>> {
    let mut found = vec![None; items.len()];
    let mut free: Vec<(Place, &Product, &Variant)> = Vec::new();
    for (index, product) in products.iter().enumerate() {
        let variants = product.variants.iter().enumerate();
        free.extend(variants.map(|(position, variant)| ((index, position), product, variant)));
    }
    let clues = [
        Clue::OwnId,
        Clue::ImportKey,
        Clue::NameAndSku,
        Clue::Sku,
        Clue::Barcode,
        Clue::Name,
    ];
    for clue in clues
        .into_iter()
        .filter(|clue| *clue != Clue::OwnId || source == Source::Tontill)
    {
        if free.is_empty() || found.iter().all(Option::is_some) {
            break;
        }
        let mut waiting: HashMap<String, VecDeque<(usize, &Item)>> = HashMap::new();
        for ((index, item), _) in items
            .iter()
            .enumerate()
            .zip(&found)
            .filter(|(_, place)| place.is_none())
        {
            if let Some(text) = clue.of_item(item) {
                waiting.entry(text).or_default().push_back((index, item));
            }
        }
        free.retain(|(place, product, variant)| {
            let queue = clue
                .of_variant(product, variant)
                .and_then(|text| waiting.get_mut(&text));
            let claim = queue.and_then(|queue| {
                queue.pop_front_if(|(_, item)| !clue.is_refuted(item, variant, source))
            });
            let slot = claim.and_then(|(index, _)| found.get_mut(index));
            slot.map(|slot| *slot = Some(*place)).is_none()
        });
    }
    found
}

/// The key of the row that an export of ours has for this variant.
pub(super) fn own_key(variant: &Variant) -> String {
    format!("{:?}:{}#1", Source::Tontill, variant.id)
}

impl Clue {
    fn of_item(self, item: &Item) -> Option<String> {
        match self {
            Self::OwnId | Self::ImportKey => Some(item.key.clone()),
            _ => self.of(
                &item.name,
                &item.variant,
                item.sku.as_deref().unwrap_or_default(),
                item.barcodes.as_deref().unwrap_or_default(),
            ),
        }
    }

    fn of_variant(self, product: &Product, variant: &Variant) -> Option<String> {
        match self {
            Self::OwnId => Some(own_key(variant)),
            Self::ImportKey => variant.import_key.clone(),
            _ => self.of(
                &product.name,
                &variant.name,
                &variant.sku,
                &variant.barcodes,
            ),
        }
    }

    fn of(self, name: &str, variant: &str, sku: &str, barcodes: &[String]) -> Option<String> {
        match self {
            Self::Name => Some(fold(&format!("{name}\n{variant}"))),
            Self::Barcode => barcodes.first().map(|code| scan_key(code)),
            _ if sku.is_empty() => None,
            Self::Sku => Some(sku.to_lowercase()),
            _ => Some(fold(&format!("{name}\n{variant}\n{sku}"))),
        }
    }

    fn is_refuted(self, item: &Item, variant: &Variant, source: Source) -> bool {
        let skus_differ = item
            .sku
            .as_ref()
            .is_some_and(|sku| !sku.is_empty() && !variant.sku.is_empty() && *sku != variant.sku);
        let barcodes_differ = item.barcodes.as_ref().is_some_and(|codes| {
            !codes.is_empty()
                && !variant.barcodes.is_empty()
                && !codes.iter().any(|code| variant.barcodes.contains(code))
        });
        match self {
            // Its SKUs are counters, which say nothing about what came from elsewhere.
            Self::Sku => source == Source::Loyverse,
            Self::Barcode => skus_differ,
            Self::Name => skus_differ || barcodes_differ,
            _ => false,
        }
    }
}
