//! Works out what an import changes, without touching the books.

use std::collections::{BTreeMap, HashMap};

use tontill_core::catalog::{MAX_VARIANTS, Product, Tax, Variant};
use tontill_core::search::fold;

use super::cells::NamedTax;
use super::headings::Source;
use super::matching::{self, Place};
use super::rows::Item;
use crate::shop::{MAX_TAX_NAME_LENGTH, MAX_TAXES, Settings};
use crate::{Error, Result};

pub(super) struct Plan {
    /// The shop as it was, with the file's taxes added from `known_taxes` on.
    pub(super) shop: Settings,
    pub(super) known_taxes: usize,
    /// The catalogue as it will be, with new products from `known_products` on.
    pub(super) products: Vec<Product>,
    pub(super) known_products: usize,
    /// How the products that the file speaks of were.
    pub(super) before: BTreeMap<usize, Product>,
    /// Each item's row, and where it goes.
    pub(super) places: Vec<(u32, Place)>,
    id_prefix: String,
    ids_made: u32,
}

/// What a file offers, apart from the catalogue that it meets.
pub(super) struct Offer {
    pub(super) source: Source,
    pub(super) items: Vec<Item>,
    /// The taxes that its header names.
    pub(super) taxes: Vec<NamedTax>,
    /// For a rate that is given without a name.
    pub(super) tax_name: String,
}

impl Plan {
    /// New ids count up behind the random `id_prefix`, which SQLite inserts far faster than wholly random ones.
    pub(super) fn make(
        offer: &Offer,
        shop: Settings,
        products: Vec<Product>,
        id_prefix: String,
    ) -> Result<Self> {
        let found = matching::find(&offer.items, &products, offer.source);
        let mut homes: HashMap<&str, usize> = HashMap::new();
        for (item, place) in offer.items.iter().zip(&found) {
            if let Some((index, _)) = place {
                homes.entry(&item.group).or_insert(*index);
            }
        }
        let mut plan = Self {
            known_taxes: shop.taxes.len(),
            known_products: products.len(),
            shop,
            products,
            before: BTreeMap::new(),
            places: Vec::new(),
            id_prefix,
            ids_made: 0,
        };
        plan.tax_ids(&offer.taxes, offer)?;
        let mut described = BTreeMap::new();
        for (item, place) in offer.items.iter().zip(found) {
            let index = place.map_or_else(
                || plan.home_for(item, homes.get(item.group.as_str()).copied()),
                |(index, _)| index,
            );
            homes.insert(&item.group, index);
            plan.put_variant(item, index, place.map(|(_, position)| position));
            described.entry(index).or_insert(item);
        }
        for (index, item) in described {
            plan.describe_product(index, item, offer)?;
        }
        Ok(plan)
    }

    /// A repeated variant becomes a product of its own, since variants are told apart by name.
    fn home_for(&mut self, item: &Item, of_group: Option<usize>) -> usize {
        let has_room = |product: &Product| {
            product.variants.len() < MAX_VARIANTS
                && product
                    .variants
                    .iter()
                    .all(|each| each.name != item.variant)
        };
        of_group
            .filter(|index| self.products.get(*index).is_some_and(has_room))
            .unwrap_or_else(|| {
                let product = Product {
                    id: self.new_id(),
                    tax_ids: self.shop.typed_amount_tax_ids.clone(),
                    variants: Vec::with_capacity(1),
                    ..Product::default()
                };
                self.products.push(product);
                self.products.len() - 1
            })
    }

    fn put_variant(&mut self, item: &Item, index: usize, position: Option<usize>) {
        let new = position.is_none().then(|| Variant {
            id: self.new_id(),
            ..Variant::default()
        });
        let Some(product) = self.products.get_mut(index) else {
            return;
        };
        if index < self.known_products {
            self.before.entry(index).or_insert_with(|| product.clone());
        }
        let position = position.unwrap_or(product.variants.len());
        product.variants.extend(new);
        let Some(variant) = product.variants.get_mut(position) else {
            return;
        };
        variant.name.clone_from(&item.variant);
        variant.price = item.price;
        update(&mut variant.sku, item.sku.clone());
        update(&mut variant.barcodes, item.barcodes.clone());
        update(&mut variant.stock, item.stock);
        update(&mut variant.archived, item.on_sale.map(|on_sale| !on_sale));
        if item.key != matching::own_key(variant) {
            variant.import_key = Some(item.key.clone());
        }
        self.places.push((item.row, (index, position)));
    }

    /// From the first of the product's rows.
    fn describe_product(&mut self, index: usize, item: &Item, offer: &Offer) -> Result<()> {
        let tax_ids = item
            .taxes
            .as_ref()
            .map(|taxes| self.tax_ids(taxes, offer))
            .transpose()?;
        let Some(product) = self.products.get_mut(index) else {
            return Ok(());
        };
        product.name.clone_from(&item.name);
        update(&mut product.category, item.category.clone());
        update(&mut product.by_weight, item.by_weight);
        update(&mut product.digital, item.digital);
        update(
            &mut product.colour,
            item.colour
                .clone()
                .map(|colour| Some(colour).filter(|colour| !colour.is_empty())),
        );
        let had: Vec<String> = self
            .shop
            .taxes_by_id(&product.tax_ids)
            .into_iter()
            .map(|tax| tax.id)
            .collect();
        update(&mut product.tax_ids, tax_ids.filter(|ids| *ids != had));
        let none_on_sale = item
            .on_sale
            .filter(|_| offer.source != Source::Tontill)
            .map(|_| product.variants.iter().all(|each| each.archived));
        update(
            &mut product.archived,
            item.archived.into_iter().chain(none_on_sale).max(),
        );
        Ok(())
    }

    /// In the shop's order, adding those that it lacks.
    fn tax_ids(&mut self, named: &[NamedTax], offer: &Offer) -> Result<Vec<String>> {
        let mut ids = Vec::new();
        for NamedTax { name, percent } in named
            .iter()
            .filter(|tax| !tax.name.is_empty() || !tax.percent.is_zero())
        {
            let new_name: String = if name.is_empty() {
                &offer.tax_name
            } else {
                name
            }
            .chars()
            .take(MAX_TAX_NAME_LENGTH)
            .collect();
            let mut same_rate = self.shop.taxes.iter().filter(|tax| tax.percent == *percent);
            if let Some(known) =
                same_rate.find(|tax| name.is_empty() || fold(&tax.name) == fold(&new_name))
            {
                ids.push(known.id.clone());
            } else if self.shop.taxes.len() < MAX_TAXES {
                let tax = Tax {
                    id: self.new_id(),
                    name: new_name,
                    percent: *percent,
                };
                ids.push(tax.id.clone());
                self.shop.taxes.push(tax);
            } else {
                return Err(Error::input("error-too-many-taxes").with("limit", MAX_TAXES));
            }
        }
        Ok(self
            .shop
            .taxes_by_id(&ids)
            .into_iter()
            .map(|tax| tax.id)
            .collect())
    }

    fn new_id(&mut self) -> String {
        self.ids_made += 1;
        format!("{}{:08x}", self.id_prefix, self.ids_made)
    }

    pub(super) fn new_taxes(&self) -> &[Tax] {
        self.shop.taxes.get(self.known_taxes..).unwrap_or_default()
    }

    pub(super) fn to_save(&self) -> Vec<&Product> {
        let changed = self
            .before
            .iter()
            .filter_map(|(index, was)| self.products.get(*index).filter(|now| *now != was));
        changed
            .chain(self.products.iter().skip(self.known_products))
            .collect()
    }

    pub(super) fn outcomes(&self) -> impl Iterator<Item = Outcome<'_>> {
        self.places.iter().filter_map(|(row, (index, position))| {
            let product = self.products.get(*index)?;
            let before = self.before.get(index);
            Some(Outcome {
                row: *row,
                product,
                variant: product.variants.get(*position)?,
                before: before.and_then(|was| Some((was, was.variants.get(*position)?))),
            })
        })
    }
}

pub(super) struct Outcome<'a> {
    pub(super) row: u32,
    pub(super) product: &'a Product,
    pub(super) variant: &'a Variant,
    /// `None` for a new variant.
    pub(super) before: Option<(&'a Product, &'a Variant)>,
}

impl Outcome<'_> {
    /// In anything that a person can see.
    pub(super) fn is_changed(&self) -> bool {
        fn visible<'a>((product, variant): (&'a Product, &'a Variant)) -> impl PartialEq + 'a {
            let Product {
                name,
                category,
                colour,
                tax_ids,
                by_weight,
                digital,
                archived,
                ..
            } = product;
            let Variant {
                sku,
                barcodes,
                price,
                stock,
                ..
            } = variant;
            (
                name,
                category,
                colour,
                tax_ids,
                (by_weight, digital),
                archived,
                &variant.name,
                sku,
                barcodes,
                price,
                stock,
                variant.archived,
            )
        }
        self.before
            .is_some_and(|before| visible(before) != visible((self.product, self.variant)))
    }
}

fn update<T>(value: &mut T, given: Option<T>) {
    if let Some(given) = given {
        *value = given;
    }
}
