//! Several values in one cell. A backslash keeps a separator inside a value.

pub(super) fn join_list(values: impl IntoIterator<Item = impl AsRef<str>>) -> String {
    let escaped = values
        .into_iter()
        .map(|value| value.as_ref().replace('\\', "\\\\").replace(';', "\\;"));
    escaped.collect::<Vec<_>>().join("; ")
}

pub(super) fn split_list(cell: &str, separator: char) -> Vec<String> {
    let (mut values, mut value) = (Vec::new(), String::new());
    let mut chars = cell.chars().peekable();
    while let Some(c) = chars.next() {
        match c {
            '\\' => value.push(
                chars
                    .next_if(|next| [separator, '\\'].contains(next))
                    .unwrap_or(c),
            ),
            _ if c == separator || c == '\n' => values.push(std::mem::take(&mut value)),
            _ => value.push(c),
        }
    }
    let trimmed = values.iter().chain([&value]).map(|value| value.trim());
    trimmed
        .filter(|value| !value.is_empty())
        .map(str::to_owned)
        .collect()
}
