//! Users' text in messages and markup.

use std::borrow::Cow;

/// Whether a terminal would act on this character rather than show it.
fn acts(c: char) -> bool {
    c.is_control()
        || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' | '\u{fffe}' | '\u{ffff}')
}

/// The text on one line, with control characters and changes of direction spelled out as `\u{1b}`.
pub(crate) fn printable(text: &str) -> Cow<'_, str> {
    replace(text, spelled_out)
}

/// The escape for a character that a terminal would act on.
pub(super) fn spelled_out(c: char) -> Option<Cow<'static, str>> {
    acts(c).then(|| c.escape_default().to_string().into())
}

/// The text as the content of an XML element or attribute.
pub(crate) fn xml(text: &str) -> Cow<'_, str> {
    replace(text, |c| match c {
        '&' => Some("&amp;".into()),
        '<' => Some("&lt;".into()),
        '>' => Some("&gt;".into()),
        '"' => Some("&quot;".into()),
        '\n' | '\t' => Some(format!("&#{};", u32::from(c)).into()),
        _ => spelled_out(c),
    })
}

/// Whether a spreadsheet would run this as a formula, once the guards before it were gone.
fn is_formula(text: &str) -> bool {
    text.trim_start_matches(|c: char| c == '\'' || c.is_whitespace())
        .starts_with(['=', '+', '-', '@'])
}

/// The text as a cell that a spreadsheet shows and does not run.
pub(super) fn guarded(text: &str) -> Cow<'_, str> {
    if is_formula(text) {
        format!("'{text}").into()
    } else {
        text.into()
    }
}

/// The reverse of `guarded`.
pub(super) fn unguarded(cell: Cow<'_, str>) -> Cow<'_, str> {
    match cell.strip_prefix('\'') {
        Some(text) if is_formula(text) => text.to_owned().into(),
        _ => cell,
    }
}

/// The text with some characters replaced.
pub(crate) fn replace(text: &str, by: impl Fn(char) -> Option<Cow<'static, str>>) -> Cow<'_, str> {
    if text.chars().all(|c| by(c).is_none()) {
        return text.into();
    }
    let mut replaced = String::with_capacity(text.len() + 8);
    for c in text.chars() {
        match by(c) {
            Some(other) => replaced.push_str(&other),
            None => replaced.push(c),
        }
    }
    replaced.into()
}

/// The text in quotes, cut short if it is long.
pub(super) fn quoted(text: &str) -> String {
    match text.char_indices().nth(60) {
        Some((end, _)) => format!("\"{}…\"", printable(&text[..end])),
        None => format!("\"{}\"", printable(text)),
    }
}

/// The first few names, in quotes.
pub(crate) fn some_of(names: impl IntoIterator<Item: AsRef<str>>) -> String {
    let mut names = names.into_iter();
    let shown: Vec<String> = names
        .by_ref()
        .take(8)
        .map(|name| quoted(name.as_ref()))
        .collect();
    shown.join(", ") + if names.next().is_some() { ", …" } else { "" }
}

/// `1 edge`, `2 edges`.
pub(crate) fn counted(n: usize, noun: &str) -> String {
    format!("{n} {noun}{}", if n == 1 { "" } else { "s" })
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn nothing_that_a_terminal_acts_on_gets_through() {
        assert_eq!(
            printable("a\u{1b}[2J\n\u{9b}\u{202e}é東"),
            r"a\u{1b}[2J\n\u{9b}\u{202e}é東"
        );
    }
}
