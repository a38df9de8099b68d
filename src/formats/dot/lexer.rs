//! The tokens of DOT.

use std::borrow::Cow;

use crate::formats::error::{Parsed, fault};
use crate::formats::text::quoted;

const KEYWORDS: [&str; 6] = ["strict", "graph", "digraph", "subgraph", "node", "edge"];
const SIGNS: [&str; 11] = ["--", "->", "{", "}", "[", "]", ";", ",", "=", ":", "+"];

#[derive(Clone, Debug, PartialEq)]
pub(super) enum Token<'a> {
    Id(Cow<'a, str>),
    /// A keyword in lower case, or punctuation.
    Sign(&'static str),
    End,
}

pub(super) struct Lexer<'a> {
    text: &'a str,
    rest: &'a str,
    /// Where the last token starts.
    pub offset: usize,
}

impl<'a> Lexer<'a> {
    pub fn new(text: &'a str) -> Self {
        Self {
            text,
            rest: text,
            offset: 0,
        }
    }

    fn take(&mut self, length: usize) -> &'a str {
        let (taken, rest) = self.rest.split_at(length);
        self.rest = rest;
        taken
    }

    pub fn next(&mut self) -> Parsed<Token<'a>> {
        loop {
            self.rest = self
                .rest
                .trim_start_matches(|c: char| c.is_ascii() && c.is_whitespace());
            self.offset = self.text.len() - self.rest.len();
            if self.rest.starts_with('#') || self.rest.starts_with("//") {
                self.take(self.rest.find('\n').unwrap_or(self.rest.len()));
            } else if let Some(comment) = self.rest.strip_prefix("/*") {
                let Some(end) = comment.find("*/") else {
                    return fault!("a comment is never closed");
                };
                self.take(end + 4);
            } else {
                break;
            }
        }
        if let Some(sign) = SIGNS.iter().find(|sign| self.rest.starts_with(**sign)) {
            self.take(sign.len());
            return Ok(Token::Sign(sign));
        }
        match self.rest.chars().next() {
            None => Ok(Token::End),
            Some('"') => self.string().map(Token::Id),
            Some('<') => self.html().map(|html| Token::Id(html.into())),
            Some(_) => self.word(),
        }
    }

    fn word(&mut self) -> Parsed<Token<'a>> {
        let minus = usize::from(self.rest.starts_with('-'));
        // As in Graphviz, every character beyond ASCII belongs to a name, even a blank.
        let belongs = |c: char| c.is_ascii_alphanumeric() || "_.".contains(c) || !c.is_ascii();
        let length = self.rest[minus..]
            .find(|c| !belongs(c))
            .unwrap_or(self.rest.len() - minus);
        let ahead = self.rest;
        let word = self.take(minus + length);
        // Graphviz would split `a-1` into two nodes, which nobody means.
        let dashed = self.rest.starts_with('-') && !self.rest[1..].starts_with(['-', '>']);
        if length == 0 || dashed || (minus == 1 && word.parse::<f64>().is_err()) {
            return fault!(
                "{} is not a name; put it in double quotes",
                quoted(ahead.split_whitespace().next().unwrap_or(""))
            );
        }
        let keyword = KEYWORDS
            .iter()
            .find(|keyword| keyword.eq_ignore_ascii_case(word));
        Ok(keyword.map_or(Token::Id(word.into()), |keyword| Token::Sign(keyword)))
    }

    /// Only a quote and a line end can be escaped. Any other backslash stays, as in Graphviz.
    fn string(&mut self) -> Parsed<Cow<'a, str>> {
        let mut content = String::new();
        let mut chars = self.rest.char_indices().skip(1);
        while let Some((i, c)) = chars.next() {
            match c {
                '"' => {
                    self.take(i + 1);
                    return Ok(content.into());
                }
                '\\' => match chars.next() {
                    Some((_, '\n')) | None => {}
                    Some((_, '"')) => content.push('"'),
                    Some((_, other)) => content.extend([c, other]),
                },
                _ => content.push(c),
            }
        }
        fault!("a quote is never closed")
    }

    fn html(&mut self) -> Parsed<&'a str> {
        let mut depth = 0;
        for (i, byte) in self.rest.bytes().enumerate() {
            depth += i32::from(byte == b'<') - i32::from(byte == b'>');
            if depth == 0 {
                return Ok(&self.take(i + 1)[1..i]);
            }
        }
        fault!("a `<` is never closed")
    }
}
