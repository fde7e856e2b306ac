//! The catalogues under `locales/` are well formed, and alike in every language.

use std::collections::{BTreeMap, BTreeSet};

use fluent_syntax::ast::{Entry, Expression, InlineExpression, Pattern, PatternElement};
use tontill_till::i18n::Language;

use crate::contract::{repository, sources};

/// Each message's variables, by its id.
type Messages = BTreeMap<String, BTreeSet<String>>;

fn parse(source: &str) -> Result<Messages, String> {
    let resource = fluent_syntax::parser::parse(source).map_err(|(_, errors)| {
        let at = |error: &fluent_syntax::parser::ParserError| source.get(error.slice.clone()?);
        format!("syntax: {:?}", errors.iter().map(at).collect::<Vec<_>>())
    })?;
    let mut messages = Messages::new();
    for entry in resource.body {
        let Entry::Message(message) = entry else {
            continue;
        };
        let id = message.id.name;
        let mut names = BTreeSet::new();
        let text = message.value.ok_or(format!("no text: {id}"))?;
        collect_variables(&text, &mut names).ok_or(format!("unsupported placeable: {id}"))?;
        if messages.insert(id.to_owned(), names).is_some() {
            return Err(format!("duplicate: {id}"));
        }
    }
    Ok(messages)
}

/// `None` for references and functions, which the window does not fill in.
fn collect_variables(pattern: &Pattern<&str>, names: &mut BTreeSet<String>) -> Option<()> {
    for element in &pattern.elements {
        let (inline, variants) = match element {
            PatternElement::TextElement { .. } => continue,
            PatternElement::Placeable { expression } => match expression {
                Expression::Inline(inline) => (inline, &[][..]),
                Expression::Select { selector, variants } => (selector, &variants[..]),
            },
        };
        match inline {
            InlineExpression::VariableReference { id } => drop(names.insert(id.name.to_owned())),
            InlineExpression::StringLiteral { .. } => {}
            _ => return None,
        }
        for variant in variants {
            collect_variables(&variant.value, names)?;
        }
    }
    Some(())
}

fn compare(english: &str, translation: &str) -> Result<(), String> {
    let (english, translation) = (parse(english)?, parse(translation)?);
    let ids: BTreeSet<_> = english.keys().chain(translation.keys()).collect();
    let fault = |id| match (english.get(id), translation.get(id)) {
        (_, None) => Some(format!("missing: {id}")),
        (None, _) => Some(format!("extra: {id}")),
        (ours, theirs) => (ours != theirs).then(|| format!("other variables: {id}")),
    };
    let faults: Vec<_> = ids.into_iter().filter_map(fault).collect();
    faults.is_empty().then_some(()).ok_or(faults.join(", "))
}

fn catalogue(language: Language, part: &str) -> String {
    let folder = format!("locales/{}/{part}", language.tag());
    sources(&repository().join(folder), "ftl")
}

#[test]
fn every_language_has_the_same_messages_with_the_same_variables() {
    for part in ["window", "till"] {
        let english = catalogue(Language::English, part);
        for language in Language::ALL {
            let outcome = compare(&english, &catalogue(language, part));
            assert_eq!(outcome, Ok(()), "{language:?}, {part}");
        }
    }
}

#[test]
fn each_kind_of_mistake_is_found() {
    for (translation, fault) in [
        ("", "missing: a"),
        ("a = { $n }\nb = B", "extra: b"),
        ("a = { $m }", "other variables: a"),
        ("a = { $n ->\n *[other] { $m }\n }", "other variables: a"),
        ("a = { $n }\na = { $n }", "duplicate: a"),
        ("a = { $n", "syntax"),
        ("a = { b }", "unsupported placeable: a"),
    ] {
        let found = compare("a = { $n }", translation).unwrap_err();
        assert!(found.starts_with(fault), "{translation:?}: {found}");
    }
}

/// A string in the code counts as an id when it starts like one, with `error-` for example.
#[test]
fn the_till_and_the_storefront_use_exactly_the_messages_that_they_have() {
    let code = ["crates/till/src", "crates/cli/src", "src-tauri/src"]
        .map(|folder| sources(&repository().join(folder), "rs"))
        .concat()
        + &["js", "html"]
            .map(|ending| sources(&repository().join("storefront"), ending))
            .concat();
    let messages = parse(&catalogue(Language::English, "till")).unwrap();
    let defined: BTreeSet<&str> = messages.keys().map(String::as_str).collect();
    let family = |id: &str| id.split('-').next().map(str::to_owned);
    let families: BTreeSet<_> = defined.iter().map(|id| family(id)).collect();
    let is_word = |word: &str| {
        let plain = |byte: u8| byte.is_ascii_lowercase() || byte.is_ascii_digit();
        !word.is_empty() && word.bytes().all(plain)
    };
    let used: BTreeSet<&str> = code
        .split('"')
        .filter(|text| text.contains('-') && text.split('-').all(is_word))
        .filter(|text| families.contains(&family(text)))
        .collect();
    assert!(used.len() > 50);
    let unmatched: Vec<_> = used.symmetric_difference(&defined).collect();
    assert!(unmatched.is_empty(), "{unmatched:?}");
}
