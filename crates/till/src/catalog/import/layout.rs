//! Finds a file's header, and which column holds what.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use tontill_sheets::number::{self, Reading};
use tontill_sheets::{Row, TOP_ROWS, Table};

use super::cells::{NamedTax, read_tax};
use super::headings::{Field, MAPPABLE, Source, known_field, normalised, without_unit};
use crate::view::{ColumnChoice, Heading};
use crate::{Error, Result};

const MAX_HEADINGS: usize = 2000;
const MAX_LOCATIONS: usize = 300;

pub(super) struct Layout<'a> {
    pub(super) source: Source,
    pub(super) header: Row<'a>,
    /// Rows before the first product.
    pub(super) top: usize,
    /// A field's columns, best first.
    pub(super) columns: BTreeMap<Field, Vec<usize>>,
    pub(super) locations: Vec<Location>,
    /// Columns that tick a tax.
    pub(super) taxes: Vec<(usize, NamedTax)>,
    headings: Vec<(usize, String)>,
}

pub(super) struct Location {
    pub(super) name: String,
    pub(super) columns: BTreeMap<Field, usize>,
}

impl<'a> Layout<'a> {
    pub(super) fn find(table: &'a Table, map: &[ColumnChoice]) -> Result<Self> {
        let mapped: Vec<String> = map
            .iter()
            .map(|choice| normalised(&choice.column))
            .collect();
        let likeness = |row: &Row| {
            let cells = || row.cells().take(MAX_HEADINGS).map(|(_, text)| text);
            let known: BTreeSet<Field> = cells().filter_map(known_field).collect();
            let named = known.len()
                + cells()
                    .filter(|text| mapped.contains(&normalised(text)))
                    .count();
            // One match is chance. Then a title is told from a header by its single cell.
            (if named > 1 { named } else { 0 }, cells().count() > 1)
        };
        let candidates = table.rows().take(TOP_ROWS).enumerate();
        let best = candidates.min_by_key(|(_, row)| Reverse(likeness(row)));
        let (index, header) = best.ok_or(Error::input("error-import-empty"))?;
        let headings: Vec<_> = header
            .cells()
            .take(MAX_HEADINGS)
            .map(|(column, text)| (column, normalised(text)))
            .collect();
        let texts: Vec<&str> = headings.iter().map(|(_, text)| text.as_str()).collect();
        let mut layout = Self {
            source: Source::recognise(&texts),
            header,
            top: index + 1,
            columns: BTreeMap::new(),
            locations: Vec::new(),
            taxes: Vec::new(),
            headings,
        };
        layout.match_headings();
        layout.match_repeating_headings();
        map.iter().try_for_each(|choice| layout.choose(choice))?;
        // A sheet with no header starts with a product.
        if layout
            .column(Field::Price)
            .is_some_and(|column| number::read(header.text(column)) != Reading::Unreadable)
        {
            layout.top = index;
        }
        Ok(layout)
    }

    fn match_headings(&mut self) {
        let own = self.source == Source::OwnSheet;
        for (field, names) in self.source.names() {
            let called = |name: &str, loosely: bool| -> Vec<usize> {
                let name = normalised(name);
                let matching = self
                    .headings
                    .iter()
                    .filter(|(_, text)| name == if loosely { without_unit(text) } else { text });
                matching.map(|(column, _)| *column).collect()
            };
            let mut columns = Vec::new();
            for name in names.split('|') {
                let found = Some(called(name, false)).filter(|found| !found.is_empty() || !own);
                let found = found.unwrap_or_else(|| called(name, true));
                // Between two equally likely prices, a person must choose.
                if *field == Field::Price && found.len() > 1 {
                    break;
                }
                columns.extend(found.first());
            }
            if own {
                columns.truncate(1);
            }
            if !columns.is_empty() {
                self.columns.insert(*field, columns);
            }
        }
    }

    fn match_repeating_headings(&mut self) {
        for (column, _) in &self.headings {
            let heading = self.header.text(*column);
            let tax = ["tax - ", "impuesto - "]
                .into_iter()
                .find_map(|start| after(heading, start));
            self.taxes
                .extend(tax.and_then(read_tax).map(|tax| (*column, tax)));
            for (field, starts) in self.source.per_location() {
                let Some(name) = starts.split('|').find_map(|start| after(heading, start)) else {
                    continue;
                };
                let name = name
                    .strip_suffix(']')
                    .filter(|_| self.source == Source::Loyverse)
                    .unwrap_or(name);
                if let Some(known) = self.locations.iter_mut().find(|known| known.name == name) {
                    known.columns.insert(*field, *column);
                } else if self.locations.len() < MAX_LOCATIONS {
                    self.locations.push(Location {
                        name: name.to_owned(),
                        columns: [(*field, *column)].into(),
                    });
                }
            }
        }
    }

    fn choose(&mut self, choice: &ColumnChoice) -> Result<()> {
        let field = MAPPABLE
            .iter()
            .find(|(name, _)| choice.field.trim().eq_ignore_ascii_case(name));
        let (_, field) = field.ok_or_else(|| {
            Error::input("error-import-unknown-field")
                .with("field", &choice.field)
                .with("fields", MAPPABLE.map(|(name, _)| name).join(", "))
        })?;
        self.columns.remove(field);
        for location in &mut self.locations {
            location.columns.remove(field);
        }
        if *field == Field::Tax {
            self.taxes.clear();
        }
        let wanted = normalised(&choice.column);
        if wanted.is_empty() {
            return Ok(());
        }
        let by_name = self
            .headings
            .iter()
            .find(|(_, text)| *text == wanted)
            .map(|(column, _)| *column);
        let by_position = || {
            wanted
                .trim_start_matches('#')
                .parse::<usize>()
                .ok()?
                .checked_sub(1)
        };
        let column = by_name.or_else(by_position).ok_or_else(|| {
            Error::input("error-import-unknown-column")
                .with("column", &choice.column)
                .with("columns", self.heading_list())
        })?;
        self.columns.insert(*field, vec![column]);
        Ok(())
    }

    /// Refuses a layout that lacks a name or a price, and keeps only the chosen location.
    pub(super) fn settle(&mut self, location: Option<&str>) -> Result<()> {
        if !self.has(Field::Name) || !self.has(Field::Price) {
            return Err(Error::input("error-import-columns").with("columns", self.heading_list()));
        }
        if let Some(wanted) = location {
            let unknown = Error::input("error-import-unknown-location")
                .with("location", wanted)
                .with("locations", self.location_list());
            self.locations
                .retain(|each| normalised(&each.name) == normalised(wanted));
            if self.locations.is_empty() {
                return Err(unknown);
            }
        }
        Ok(())
    }

    pub(super) fn has(&self, field: Field) -> bool {
        self.column(field).is_some()
    }

    pub(super) fn column(&self, field: Field) -> Option<usize> {
        self.at_locations(field).chain(self.general(field)).next()
    }

    pub(super) fn general(&self, field: Field) -> impl Iterator<Item = usize> {
        self.columns.get(&field).into_iter().flatten().copied()
    }

    pub(super) fn at_locations(&self, field: Field) -> impl Iterator<Item = usize> {
        self.locations
            .iter()
            .filter_map(move |location| location.columns.get(&field).copied())
    }

    /// The row's first filled cell for the field.
    pub(super) fn text<'r>(&self, row: Row<'r>, field: Field) -> &'r str {
        self.general(field)
            .map(|column| row.text(column))
            .find(|text| !text.is_empty())
            .unwrap_or_default()
    }

    pub(super) fn location_list(&self) -> String {
        self.locations
            .iter()
            .map(|location| location.name.as_str())
            .collect::<Vec<_>>()
            .join("; ")
    }

    fn heading_list(&self) -> String {
        self.heading_views()
            .into_iter()
            .map(|heading| heading.text)
            .collect::<Vec<_>>()
            .join("; ")
    }

    pub(super) fn heading_views(&self) -> Vec<Heading> {
        let view = |column: usize| Heading {
            column: position(column),
            text: self.header.text(column).chars().take(60).collect(),
        };
        self.headings
            .iter()
            .map(|(column, _)| view(*column))
            .collect()
    }

    pub(super) fn map_view(&self) -> Vec<ColumnChoice> {
        let choice = |(name, field): (&str, Field)| ColumnChoice {
            field: name.to_owned(),
            column: self.column(field).map(position).unwrap_or_default(),
        };
        MAPPABLE.map(choice).into()
    }
}

fn position(column: usize) -> String {
    format!("#{}", column + 1)
}

/// The rest of a heading that begins so, in any letter case and with spaces or underscores.
fn after<'a>(heading: &'a str, start: &str) -> Option<&'a str> {
    let (head, rest) = heading.split_at_checked(start.len())?;
    head.replace('_', " ")
        .eq_ignore_ascii_case(start)
        .then_some(rest.trim())
}
