//! TOML as a stream of values, each with its path.
//!
//! The lexer and the decoders are toml_parser's. Its parser wants all tokens at once, which for a
//! million nodes is over a gigabyte, so the grammar is here.

use std::borrow::Cow;

use toml_parser::decoder::{Encoding, ScalarKind};
use toml_parser::lexer::{Lexer, TokenKind};
use toml_parser::{Expected, ParseError, Raw, Source, Span};

use crate::formats::error::{Fault, Locate, Parsed, check_depth, fault};
use crate::formats::numbers::is_digits;
use crate::formats::text::quoted;

/// One step of the path from the top of the file to a value.
#[derive(Debug)]
pub(super) enum Step<'a> {
    Key(Cow<'a, str>),
    Index(usize),
}

#[derive(Debug)]
pub(super) enum Event<'a> {
    /// A header, or the start of an inline table.
    Table,
    Array,
    /// The end of an array of this length.
    End(usize),
    Text(Cow<'a, str>),
    /// In decimal, without underscores.
    Integer(Cow<'a, str>),
    Float(Cow<'a, str>),
    /// A boolean or a date.
    Other,
}

/// Is given each event with its offset in the text.
pub(super) type Visitor<'v, 'a> = dyn FnMut(&[Step<'a>], Event<'a>, usize) -> Parsed + 'v;

pub(super) fn walk<'a>(text: &'a str, visit: &mut Visitor<'_, 'a>) -> Parsed {
    let mut parser = Parser {
        text,
        lexer: Source::new(text).lex(),
        kind: TokenKind::Newline,
        span: Span::default(),
        path: Vec::new(),
        visit,
    };
    parser.document().at_byte(text, parser.span.start())
}

/// The comments of a file, in order.
pub(super) fn comments(text: &str) -> impl Iterator<Item = &str> {
    let tokens = Source::new(text)
        .lex()
        .filter(|token| token.kind() == TokenKind::Comment);
    tokens.map(|token| &text[token.span().start()..token.span().end()])
}

/// The two kinds of value that fill a large file, which need no decoding: a whole number, and a
/// string without escapes.
fn plain(raw: &str, encoding: Option<Encoding>) -> Option<Event<'_>> {
    match encoding {
        None if is_digits(raw) && (raw == "0" || !raw.starts_with('0')) => {
            Some(Event::Integer(raw.into()))
        }
        Some(Encoding::BasicString) => {
            let text = raw.strip_prefix('"')?.strip_suffix('"')?;
            let is_plain = |byte: u8| byte != b'\\' && !byte.is_ascii_control();
            text.bytes().all(is_plain).then(|| Event::Text(text.into()))
        }
        _ => None,
    }
}

struct Parser<'p, 'v, 'a> {
    text: &'a str,
    lexer: Lexer<'a>,
    kind: TokenKind,
    span: Span,
    path: Vec<Step<'a>>,
    visit: &'p mut Visitor<'v, 'a>,
}

impl<'a> Parser<'_, '_, 'a> {
    fn advance(&mut self) {
        match self.lexer.next() {
            Some(token) => (self.kind, self.span) = (token.kind(), token.span()),
            None => self.kind = TokenKind::Eof,
        }
    }

    fn eat(&mut self, kind: TokenKind) -> bool {
        let found = self.kind == kind;
        if found {
            self.advance();
        }
        found
    }

    fn skip_lines(&mut self) {
        while matches!(
            self.kind,
            TokenKind::Whitespace | TokenKind::Newline | TokenKind::Comment
        ) {
            self.advance();
        }
    }

    fn slice(&self, span: Span) -> &'a str {
        &self.text[span.start()..span.end()]
    }

    fn unexpected<T>(&self, expected: &str) -> Parsed<T> {
        match self.kind {
            TokenKind::Eof => fault!("expected {expected}, but the file ends"),
            TokenKind::Newline => fault!("expected {expected}, but the line ends"),
            _ => fault!(
                "expected {expected}, found {}",
                quoted(self.slice(self.span))
            ),
        }
    }

    fn expect(&mut self, kind: TokenKind, expected: &str) -> Parsed {
        if self.eat(kind) {
            Ok(())
        } else {
            self.unexpected(expected)
        }
    }

    fn emit(&mut self, event: Event<'a>, offset: usize) -> Parsed {
        (self.visit)(&self.path, event, offset).at_byte(self.text, offset)
    }

    fn document(&mut self) -> Parsed {
        self.skip_lines();
        while self.kind != TokenKind::Eof {
            if self.eat(TokenKind::LeftSquareBracket) {
                if self.kind == TokenKind::LeftSquareBracket {
                    return fault!(
                        "a graph file has no [[tables]]; write edges = [[\"a\", \"b\"], …] and a table [nodes]"
                    );
                }
                self.path.clear();
                self.key()?;
                self.emit(Event::Table, self.span.start())?;
                self.expect(TokenKind::RightSquareBracket, "`]`")?;
            } else {
                self.assignment()?;
            }
            self.eat(TokenKind::Whitespace);
            if !matches!(
                self.kind,
                TokenKind::Comment | TokenKind::Newline | TokenKind::Eof
            ) {
                return self.unexpected("the end of the line");
            }
            self.skip_lines();
        }
        Ok(())
    }

    /// Adds the parts of a dotted key to the path.
    fn key(&mut self) -> Parsed {
        loop {
            self.eat(TokenKind::Whitespace);
            if self.kind != TokenKind::Atom && self.kind.encoding().is_none() {
                return self.unexpected("a key");
            }
            let (mut key, mut error) = (Cow::Borrowed(""), None);
            self.raw(self.span, self.kind.encoding())
                .decode_key(&mut key, &mut error);
            self.check(error, self.span)?;
            self.path.push(Step::Key(key));
            check_depth(self.path.len())?;
            self.advance();
            self.eat(TokenKind::Whitespace);
            if !self.eat(TokenKind::Dot) {
                return Ok(());
            }
        }
    }

    fn assignment(&mut self) -> Parsed {
        let depth = self.path.len();
        self.key()?;
        self.expect(TokenKind::Equals, "`=`")?;
        self.eat(TokenKind::Whitespace);
        self.value()?;
        self.path.truncate(depth);
        Ok(())
    }

    fn value(&mut self) -> Parsed {
        let start = self.span.start();
        if self.eat(TokenKind::LeftSquareBracket) {
            check_depth(self.path.len())?;
            self.emit(Event::Array, start)?;
            let length = self.items(TokenKind::RightSquareBracket, "`,` or `]`", |parser, i| {
                parser.path.push(Step::Index(i));
                parser.value()?;
                parser.path.pop();
                Ok(())
            })?;
            self.emit(Event::End(length), start)
        } else if self.eat(TokenKind::LeftCurlyBracket) {
            self.emit(Event::Table, start)?;
            self.items(TokenKind::RightCurlyBracket, "`,` or `}`", |parser, _| {
                parser.assignment()
            })
            .map(drop)
        } else {
            let scalar = self.scalar()?;
            self.emit(scalar, start)
        }
    }

    /// Reads items up to the closing bracket, and counts them.
    fn items(
        &mut self,
        close: TokenKind,
        expected: &str,
        item: impl Fn(&mut Self, usize) -> Parsed,
    ) -> Parsed<usize> {
        let mut count = 0;
        self.skip_lines();
        while !self.eat(close) {
            item(self, count)?;
            count += 1;
            self.skip_lines();
            if self.kind != close {
                self.expect(TokenKind::Comma, expected)?;
                self.skip_lines();
            }
        }
        Ok(count)
    }

    fn scalar(&mut self) -> Parsed<Event<'a>> {
        let (mut span, encoding) = (self.span, self.kind.encoding());
        let bare = |kind| matches!(kind, TokenKind::Atom | TokenKind::Dot);
        if encoding.is_none() && !bare(self.kind) {
            return self.unexpected("a value");
        }
        self.advance();
        while encoding.is_none() && bare(self.kind) {
            span = span.append(self.span);
            self.advance();
        }
        if let Some(plain) = plain(self.slice(span), encoding) {
            return Ok(plain);
        }
        let (mut text, mut error) = (Cow::Borrowed(""), None);
        let kind = self
            .raw(span, encoding)
            .decode_scalar(&mut text, &mut error);
        if encoding.is_none() && self.slice(span).contains('/') {
            return fault!("a fraction needs quotes: {}", quoted(self.slice(span)));
        }
        self.check(error, span)?;
        Ok(match kind {
            ScalarKind::String => Event::Text(text),
            ScalarKind::Float => Event::Float(text),
            ScalarKind::Integer(radix) if radix.value() == 10 => Event::Integer(text),
            ScalarKind::Integer(radix) => match u128::from_str_radix(&text, radix.value()) {
                Ok(number) => Event::Integer(number.to_string().into()),
                Err(_) => return fault!("{} is out of range", quoted(self.slice(span))),
            },
            _ => Event::Other,
        })
    }

    fn raw(&self, span: Span, encoding: Option<Encoding>) -> Raw<'a> {
        Raw::new_unchecked(self.slice(span), encoding, span)
    }

    fn check(&self, error: Option<ParseError>, span: Span) -> Parsed {
        let Some(error) = error else { return Ok(()) };
        let mut cause = format!("{}: {}", quoted(self.slice(span)), error.description());
        if let Some([Expected::Literal(what) | Expected::Description(what)]) = error.expected() {
            cause += &format!(", expected {what}");
        }
        Err(Fault::new(cause)).at_byte(self.text, span.start())
    }
}
