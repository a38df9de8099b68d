//! The comments of a TOML file, which the `toml` crate discards.

use std::{borrow::Cow, ops::Range};

/// The length of the string that `text` opens with, quotes included.
fn string_length(text: &[u8]) -> usize {
    let quote = text[0];
    let mark = if text.starts_with(&[quote; 3]) {
        &text[..3]
    } else {
        &text[..1]
    };
    let mut end = mark.len();
    while end < text.len() && !text[end..].starts_with(mark) {
        end += if text[end] == b'\\' && quote == b'"' {
            2
        } else {
            1
        };
    }
    // In a string of several lines, the last characters may be quotes themselves.
    while text.get(end) == Some(&quote) {
        end += 1;
    }
    end
}

/// Where the comments are: each runs from a `#` outside any string to the end of its line.
pub(super) fn find(text: &str) -> impl Iterator<Item = Range<usize>> {
    let mut at = 0;
    std::iter::from_fn(move || {
        loop {
            let rest = text.as_bytes().get(at..)?;
            let start = at + rest.iter().position(|byte| b"#\"'".contains(byte))?;
            if text[start..].starts_with('#') {
                at = text[start..]
                    .find('\n')
                    .map_or(text.len(), |end| start + end);
                return Some(start..at);
            }
            at = start + string_length(&text.as_bytes()[start..]);
        }
    })
}

/// The text with blanks for the control characters in its comments. TOML forbids them there, but
/// they are no reason to refuse a graph.
pub(super) fn without_control_characters(text: &str) -> Cow<'_, str> {
    let is_forbidden = |c: char| c.is_ascii_control() && c != '\t';
    let mut cleaned = Cow::from(text);
    for span in find(text).filter(|span| text[span.clone()].contains(is_forbidden)) {
        let comment = text[span.clone()].replace(is_forbidden, " ");
        cleaned.to_mut().replace_range(span, &comment);
    }
    cleaned
}

#[cfg(test)]
mod tests {
    #[test]
    fn a_hash_in_any_kind_of_string_starts_no_comment() {
        let text = r##"a = ["#\"#", '#\', "", "\\"] # it's one
            b = """x""#"""" #two "
            'c#' = '''
            # '''#3"##;
        assert!(toml::de::DeTable::parse(text).is_ok());
        let comments = Vec::from_iter(super::find(text).map(|span| &text[span]));
        assert_eq!(comments, ["# it's one", "#two \"", "#3"]);
    }
}
