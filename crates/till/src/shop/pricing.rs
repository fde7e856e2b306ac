//! How the shop prices: taxes, tips and decimals, and reading numbers that are typed under them.

use rust_decimal::Decimal;
use tontill_core::amount::{self, AmountError};
use tontill_core::cart::Line;
use tontill_core::catalog::{QUANTITY_DECIMALS, Tax};
use tontill_core::money::{Money, Unit};
use tontill_core::sale::PriceRules;

use super::{Settings, read_decimal, read_percent};
use crate::view::{CounterSettings, SettingsView, TaxView};
use crate::{Error, Result, Till};

pub(crate) const MAX_TAXES: usize = 50;
pub(crate) const MAX_TAX_NAME_LENGTH: usize = 60;
const MAX_TAX_PERCENT: i64 = 100;
const TAX_DECIMALS: u8 = 4;
const MAX_TIP_PRESETS: usize = 4;
const MAX_QUANTITY: i64 = 100_000;

impl Till {
    pub async fn change_counter_settings(&self, change: CounterSettings) -> Result<SettingsView> {
        if change.taxes.len() > MAX_TAXES {
            return Err(Error::input("error-too-many-taxes").with("limit", MAX_TAXES));
        }
        let presets = change
            .tip_presets
            .iter()
            .map(|typed| read_percent(typed, 100, "error-tip-percent"));
        let mut presets = presets.collect::<Result<Vec<_>>>()?;
        presets.retain(|percent| !percent.is_zero());
        presets.sort();
        presets.dedup();
        if presets.len() > MAX_TIP_PRESETS {
            return Err(Error::input("error-too-many-tips").with("limit", MAX_TIP_PRESETS));
        }
        self.edit_settings(|shop, _| {
            let known = std::mem::take(&mut shop.taxes);
            shop.typed_amount_tax_ids.clear();
            for typed in &change.taxes {
                let has_id = |taxes: &[Tax]| taxes.iter().any(|tax| tax.id == typed.id);
                let id = if has_id(&known) && !has_id(&shop.taxes) {
                    typed.id.clone()
                } else {
                    self.new_id()
                };
                shop.typed_amount_tax_ids
                    .extend(typed.on_typed_amounts.then(|| id.clone()));
                shop.taxes.push(read_tax(id, &typed.name, &typed.percent)?);
            }
            shop.taxes_included = change.taxes_included;
            shop.tip_presets = presets;
            shop.register_keypad = change.register_keypad;
            shop.whole_units = change.whole_units;
            Ok(())
        })
    }
}

impl Settings {
    pub(crate) fn price_rules(&self, unit: Unit) -> PriceRules {
        let step = if self.whole_units && unit.code == self.currency {
            unit.one()
        } else {
            1
        };
        PriceRules {
            unit,
            step,
            taxes_included: self.taxes_included,
        }
    }

    pub(crate) fn own_price_rules(&self) -> PriceRules {
        self.price_rules(Unit::currency(&self.currency).unwrap_or_else(Unit::usd))
    }

    /// Ids of taxes that have been removed are passed over.
    pub(crate) fn taxes_by_id(&self, ids: &[String]) -> Vec<Tax> {
        self.taxes
            .iter()
            .filter(|tax| ids.contains(&tax.id))
            .cloned()
            .collect()
    }

    pub(crate) fn typed_line(&self, amount: Money) -> Line {
        Line {
            unit_price: amount.to_decimal().unwrap_or_default(),
            quantity: Decimal::ONE,
            taxes: self.taxes_by_id(&self.typed_amount_tax_ids),
            ..Line::default()
        }
    }

    pub(super) fn counter_view(&self) -> CounterSettings {
        let taxes = self.taxes.iter().map(|tax| TaxView {
            id: tax.id.clone(),
            name: tax.name.clone(),
            percent: tax.percent.to_string(),
            on_typed_amounts: self.typed_amount_tax_ids.contains(&tax.id),
        });
        CounterSettings {
            taxes: taxes.collect(),
            taxes_included: self.taxes_included,
            tip_presets: self.tip_presets.iter().map(Decimal::to_string).collect(),
            register_keypad: self.register_keypad,
            whole_units: self.whole_units,
        }
    }
}

fn read_tax(id: String, name: &str, percent: &str) -> Result<Tax> {
    let name = name.trim().to_owned();
    if !(1..=MAX_TAX_NAME_LENGTH).contains(&name.chars().count()) {
        return Err(Error::input("error-tax-name").with("limit", MAX_TAX_NAME_LENGTH));
    }
    let percent = read_decimal(percent.trim().trim_end_matches('%'), TAX_DECIMALS)
        .filter(|percent| *percent <= MAX_TAX_PERCENT.into())
        .ok_or(Error::input("error-tax-percent").with("limit", MAX_TAX_PERCENT))?;
    Ok(Tax { id, name, percent })
}

pub(super) fn typed_decimals(rules: &PriceRules) -> u8 {
    if rules.step == 1 {
        rules.unit.decimals
    } else {
        0
    }
}

/// Zero or more.
pub(crate) fn read_price(typed: &str, rules: &PriceRules) -> Result<Money> {
    let steps = amount::parse_minor(typed, typed_decimals(rules));
    let steps = steps.map_err(|error| Error::amount(error, &rules.unit))?;
    Ok(Money::new(steps * rules.step, &rules.unit))
}

/// Above zero.
pub(crate) fn read_amount(typed: &str, rules: &PriceRules) -> Result<Money> {
    let amount = read_price(typed, rules)?;
    if amount.minor == 0 {
        Err(Error::amount(AmountError::Zero, &rules.unit))
    } else {
        Ok(amount)
    }
}

pub(crate) fn read_quantity(typed: &str, by_weight: bool) -> Result<Decimal> {
    let code = if by_weight {
        "error-weight"
    } else {
        "error-quantity"
    };
    read_decimal(typed, QUANTITY_DECIMALS)
        // "1.000" of an item could be one or a thousand.
        .filter(|_| by_weight || typed.trim().bytes().all(|byte| byte.is_ascii_digit()))
        .filter(|quantity| !quantity.is_zero() && *quantity <= MAX_QUANTITY.into())
        .ok_or(Error::input(code).with("limit", MAX_QUANTITY))
}
