//! Lets a test that waits for English words run in any language.

use std::collections::BTreeMap;
use std::fs;

/// For each message, its English and the longest fixed phrase of each line of its translation.
#[derive(Default)]
pub struct Phrasebook(Vec<(String, Vec<String>)>);

impl Phrasebook {
    pub fn of(language: &str) -> Self {
        let translated = messages(language);
        let pairs = messages("en").into_iter().filter_map(|(id, english)| {
            let phrases = translated.get(&id)?.lines().filter_map(longest_phrase);
            Some((english, phrases.collect()))
        });
        Self(pairs.collect())
    }

    /// Whether `text` holds the English words, or the translation of a message that has them.
    pub fn finds(&self, text: &str, english: &str) -> bool {
        let in_translation = |(message, phrases): &(String, Vec<String>)| {
            message.contains(english) && phrases.iter().any(|phrase| text.contains(phrase))
        };
        let with_decimal_comma = !self.0.is_empty() && text.contains(&english.replace('.', ","));
        text.contains(english) || with_decimal_comma || self.0.iter().any(in_translation)
    }
}

fn messages(language: &str) -> BTreeMap<String, String> {
    let files = ["window", "till"]
        .into_iter()
        .flat_map(|part| fs::read_dir(format!("locales/{language}/{part}")).unwrap());
    let source: String = files
        .map(|file| fs::read_to_string(file.unwrap().path()).unwrap())
        .collect();
    // An indented line continues its message.
    let joined = source.replace("\n ", "\0");
    let entries = joined.lines().filter_map(|entry| entry.split_once(" ="));
    entries
        .map(|(id, text)| (id.to_owned(), text.replace('\0', "\n")))
        .collect()
}

fn longest_phrase(line: &str) -> Option<String> {
    line.split(['{', '}', ']'])
        .filter(|piece| !piece.contains(['$', '[']) && piece.contains(char::is_alphabetic))
        .map(|piece| piece.split_whitespace().collect::<Vec<_>>().join(" "))
        .max_by_key(String::len)
}
