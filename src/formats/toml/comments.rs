//! The comments of a TOML file, which the `toml` crate discards.

use std::{borrow::Cow, ops::Range};

use toml_parser::{Source, lexer::TokenKind};

/// Where the comments are: each runs from a `#` outside any string to the end of its line.
pub(super) fn find(text: &str) -> impl Iterator<Item = Range<usize>> {
    let tokens = Source::new(text).lex();
    let comments = tokens.filter(|token| token.kind() == TokenKind::Comment);
    comments.map(|token| token.span().start()..token.span().end())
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
