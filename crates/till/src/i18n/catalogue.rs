//! The Fluent catalogues under `locales/`. English stands in for a message that is missing.

use std::collections::BTreeMap;
use std::sync::OnceLock;

use fluent_bundle::concurrent::FluentBundle;
use fluent_bundle::{FluentArgs, FluentResource, FluentValue};
use fluent_syntax::ast::{self, Expression, InlineExpression, PatternElement, VariantKey};

use super::Language;
use crate::view::{Pattern, PatternPart};

/// A language, `window` or `till`, and the text of all the files in that folder.
const CATALOGUES: &[(&str, &str, &str)] = include!(concat!(env!("OUT_DIR"), "/catalogues.rs"));

impl Language {
    /// A message that Rust words. A missing one shows as its id; a test keeps that from shipping.
    pub fn format(self, id: &str, args: &[(&'static str, String)]) -> String {
        let bundle = self.bundle();
        let Some(pattern) = bundle.get_message(id).and_then(|message| message.value()) else {
            return id.to_owned();
        };
        let args: FluentArgs = args
            .iter()
            .map(|(name, value)| (*name, argument(value)))
            .collect();
        bundle
            .format_pattern(pattern, Some(&args), &mut Vec::new())
            .into_owned()
    }

    /// The window's messages, parsed here so that the window needs no Fluent library.
    pub fn window_messages(self) -> BTreeMap<String, Pattern> {
        let mut messages = BTreeMap::new();
        for resource in self.resources("window") {
            messages.extend(resource.entries().filter_map(|entry| match entry {
                ast::Entry::Message(message) => {
                    Some((message.id.name.to_owned(), pattern(message.value.as_ref()?)))
                }
                _ => None,
            }));
        }
        messages
    }

    /// The storefront's messages, which take no arguments.
    pub(crate) fn storefront_words(self) -> BTreeMap<String, String> {
        let mut words = BTreeMap::new();
        for resource in self.resources("till") {
            words.extend(resource.entries().filter_map(|entry| match entry {
                ast::Entry::Message(ast::Message { id, .. }) if id.name.starts_with("shop-") => {
                    Some((id.name.to_owned(), self.format(id.name, &[])))
                }
                _ => None,
            }));
        }
        words
    }

    fn bundle(self) -> &'static FluentBundle<FluentResource> {
        static BUNDLES: [OnceLock<FluentBundle<FluentResource>>; Language::ALL.len()] =
            [const { OnceLock::new() }; Language::ALL.len()];
        BUNDLES[self as usize].get_or_init(|| {
            let mut bundle = FluentBundle::new_concurrent(self.tag().parse().into_iter().collect());
            // Isolation marks would end up in terminals and on receipts.
            bundle.set_use_isolating(false);
            for resource in self.resources("till") {
                bundle.add_resource_overriding(resource);
            }
            bundle
        })
    }

    /// English, and then what overrides it.
    fn resources(self, part: &'static str) -> impl Iterator<Item = FluentResource> {
        let mut tags = vec![Self::English.tag(), self.tag()];
        tags.dedup();
        tags.into_iter()
            .filter_map(move |tag| CATALOGUES.iter().find(|row| (row.0, row.1) == (tag, part)))
            .map(|(_, _, source)| resource(source))
    }
}

/// A count becomes a number, which can pick a plural form. All else stays exactly as written.
fn argument(text: &str) -> FluentValue<'_> {
    match text.parse::<u32>() {
        Ok(count) if count.to_string() == text => count.into(),
        _ => text.into(),
    }
}

fn resource(source: &str) -> FluentResource {
    FluentResource::try_new(source.to_owned()).unwrap_or_else(|(readable, _)| readable)
}

fn pattern(source: &ast::Pattern<&str>) -> Pattern {
    let parts = source.elements.iter().filter_map(|element| match element {
        PatternElement::TextElement { value } => Some(PatternPart::Text((*value).to_owned())),
        PatternElement::Placeable { expression } => placeable(expression),
    });
    Pattern(parts.collect())
}

fn placeable(expression: &Expression<&str>) -> Option<PatternPart> {
    let key = |variant: &ast::Variant<&str>| match variant.key {
        VariantKey::Identifier { name: key } | VariantKey::NumberLiteral { value: key } => {
            key.to_owned()
        }
    };
    match expression {
        Expression::Inline(InlineExpression::VariableReference { id }) => {
            Some(PatternPart::Variable {
                variable: id.name.to_owned(),
            })
        }
        Expression::Inline(InlineExpression::StringLiteral { value }) => {
            let text = fluent_syntax::unicode::unescape_unicode_to_string(value);
            Some(PatternPart::Text(text.into_owned()))
        }
        Expression::Select {
            selector: InlineExpression::VariableReference { id },
            variants,
        } => Some(PatternPart::Select {
            select: id.name.to_owned(),
            variants: variants
                .iter()
                .map(|each| (key(each), pattern(&each.value)))
                .collect(),
            fallback: key(variants.iter().find(|variant| variant.default)?),
        }),
        _ => None,
    }
}
