//! The Fluent catalogues under `locales/`.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use fluent_bundle::concurrent::FluentBundle;
use fluent_bundle::{FluentArgs, FluentResource};
use fluent_syntax::ast::{self, Expression, InlineExpression, PatternElement, VariantKey};

use crate::view::{Pattern, PatternPart};

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Language {
    #[default]
    English,
}

static ENGLISH: LazyLock<FluentBundle<FluentResource>> = LazyLock::new(|| {
    let mut bundle =
        FluentBundle::new_concurrent(Language::English.tag().parse().into_iter().collect());
    // Isolation marks would end up in terminals and on receipts.
    bundle.set_use_isolating(false);
    bundle.add_resource_overriding(resource(include_str!("../../../locales/en/errors.ftl")));
    bundle
});

impl Language {
    pub fn tag(self) -> &'static str {
        "en"
    }

    /// A message that Rust words. A missing one shows as its id; a test keeps that from shipping.
    pub fn format(self, id: &str, args: &[(&'static str, String)]) -> String {
        let bundle = &*ENGLISH;
        let Some(pattern) = bundle.get_message(id).and_then(|message| message.value()) else {
            return id.to_owned();
        };
        let args: FluentArgs = args
            .iter()
            .map(|(name, value)| (*name, value.as_str()))
            .collect();
        bundle
            .format_pattern(pattern, Some(&args), &mut Vec::new())
            .into_owned()
    }

    /// The window's messages, parsed here so that the window needs no Fluent library.
    pub fn window_messages(self) -> BTreeMap<String, Pattern> {
        resource(include_str!("../../../locales/en/ui.ftl"))
            .entries()
            .filter_map(|entry| match entry {
                ast::Entry::Message(message) => {
                    Some((message.id.name.to_owned(), pattern(message.value.as_ref()?)))
                }
                _ => None,
            })
            .collect()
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
