//! A recursive-descent parser for DOT, which adds nodes and edges as it meets them.

use std::{borrow::Cow, collections::HashMap, ops::Range};

use super::lexer::{Lexer, Token};
use crate::formats::draft::Draft;
use crate::formats::error::{Locate, Parsed, check_depth, fault};
use crate::formats::text::quoted;
use crate::graph::{Node, limits::check_size};

type Attributes<'a> = Vec<(Cow<'a, str>, Cow<'a, str>)>;

/// Whether the text opens as `strict digraph name {` does.
pub(in crate::formats) fn is_dot(text: &str) -> bool {
    let mut lexer = Lexer::new(text);
    let mut tokens = std::iter::from_fn(|| lexer.next().ok()).take(4).peekable();
    tokens.next_if_eq(&Token::Sign("strict"));
    let keyword = tokens.next();
    tokens.next_if(|token| matches!(token, Token::Id(_)));
    matches!(keyword, Some(Token::Sign("graph" | "digraph")))
        && tokens.next() == Some(Token::Sign("{"))
}

pub(in crate::formats) fn read(text: &str, draft: &mut Draft) -> Parsed {
    let mut parser = Parser {
        text,
        lexer: Lexer::new(text),
        token: Token::End,
        draft,
        mentions: Vec::new(),
        subgraphs: HashMap::new(),
    };
    parser.graph().at_byte(text, parser.lexer.offset)
}

/// One side of `--`.
enum Operand<'a> {
    /// A list of nodes, as a range of `mentions`.
    Nodes(Range<usize>),
    /// A subgraph without a name, likewise.
    Block(Range<usize>),
    /// A subgraph with a name, which is a key of `subgraphs`.
    Named(Cow<'a, str>),
}

struct Parser<'a, 'd, 'o> {
    text: &'a str,
    lexer: Lexer<'a>,
    token: Token<'a>,
    draft: &'d mut Draft<'o>,
    /// Every mention of a node, so that a subgraph is a range of them.
    mentions: Vec<Node>,
    /// The mentions within each named subgraph, which may be opened more than once.
    subgraphs: HashMap<Cow<'a, str>, Vec<Range<usize>>>,
}

impl<'a> Parser<'a, '_, '_> {
    fn advance(&mut self) -> Parsed<Token<'a>> {
        Ok(std::mem::replace(&mut self.token, self.lexer.next()?))
    }

    fn eat(&mut self, sign: &'static str) -> Parsed<bool> {
        let found = self.token == Token::Sign(sign);
        if found {
            self.advance()?;
        }
        Ok(found)
    }

    fn unexpected<T>(&self, expected: &str) -> Parsed<T> {
        match &self.token {
            Token::Id(id) => fault!("expected {expected}, found {}", quoted(id)),
            Token::Sign(sign) => fault!("expected {expected}, found `{sign}`"),
            Token::End => fault!("expected {expected}, but the file ends"),
        }
    }

    fn maybe_id(&mut self) -> Parsed<Option<Cow<'a, str>>> {
        let mut id: Option<Cow<str>> = None;
        while matches!(self.token, Token::Id(_))
            && let Token::Id(part) = self.advance()?
        {
            match &mut id {
                Some(id) => id.to_mut().push_str(&part),
                None => id = Some(part),
            }
            if !self.eat("+")? {
                break;
            }
        }
        Ok(id)
    }

    fn id(&mut self, expected: &str) -> Parsed<Cow<'a, str>> {
        self.maybe_id()?
            .map_or_else(|| self.unexpected(expected), Ok)
    }

    fn graph(&mut self) -> Parsed {
        self.advance()?;
        self.eat("strict")?;
        if !self.eat("graph")? && !self.eat("digraph")? {
            return self.unexpected("`graph` or `digraph`");
        }
        self.draft.builder.title = self
            .maybe_id()?
            .filter(|id| !id.is_empty())
            .map(Cow::into_owned);
        self.block(0, Vec::new())?;
        self.eat(";")?;
        if self.token != Token::End {
            return self.unexpected("the end of the file, since only one graph is read");
        }
        Ok(())
    }

    /// Statements in braces. `defaults` go to each node that is first met here.
    fn block(&mut self, depth: usize, mut defaults: Attributes<'a>) -> Parsed {
        check_depth(depth)?;
        if !self.eat("{")? {
            return self.unexpected("`{`");
        }
        while !self.eat("}")? {
            if self.eat("node")? {
                for (key, value) in self.attributes()? {
                    defaults.retain(|(known, _)| *known != key);
                    if self.draft.role(&key).is_used() {
                        defaults.push((key, value));
                    }
                }
            } else if self.eat("edge")? {
                self.attributes()?
                    .iter()
                    .for_each(|(key, _)| self.draft.edge_attribute(key));
            } else if self.eat("graph")? {
                self.attributes()?
                    .into_iter()
                    .for_each(|(key, value)| self.graph_attribute(depth, &key, value));
            } else if !self.eat(";")? {
                self.statement(depth, &defaults)?;
            }
        }
        Ok(())
    }

    fn graph_attribute(&mut self, depth: usize, key: &str, value: Cow<str>) {
        if depth == 0 && key == "description" {
            self.draft.builder.description = Some(value.into());
        }
    }

    fn attributes(&mut self) -> Parsed<Attributes<'a>> {
        let mut attributes = Vec::new();
        while self.eat("[")? {
            while !self.eat("]")? {
                let key = self.id("an attribute or `]`")?;
                let value = if self.eat("=")? {
                    self.id("a value")?
                } else {
                    "true".into()
                };
                attributes.push((key, value));
                let _ = self.eat(",")? || self.eat(";")?;
            }
        }
        Ok(attributes)
    }

    /// A graph attribute, nodes, a subgraph, or a chain of edges.
    fn statement(&mut self, depth: usize, defaults: &Attributes<'a>) -> Parsed {
        let offset = self.lexer.offset;
        let first = self.maybe_id()?;
        if let Some(key) = &first
            && self.eat("=")?
        {
            let value = self.id("a value")?;
            self.graph_attribute(depth, key, value);
            return Ok(());
        }
        let mut left = self.operand(first, depth, defaults)?;
        let mut chained = false;
        while let Token::Sign(sign @ ("--" | "->")) = self.token {
            self.advance()?;
            self.draft.directed |= sign == "->";
            let first = self.maybe_id()?;
            let right = self.operand(first, depth, defaults)?;
            self.join(&left, &right).at_byte(self.text, offset)?;
            (left, chained) = (right, true);
        }
        for (key, value) in self.attributes()? {
            match &left {
                _ if chained => self.draft.edge_attribute(&key),
                Operand::Nodes(range) => {
                    let mut nodes = self.mentions[range.clone()].iter();
                    nodes
                        .try_for_each(|&node| self.draft.attribute(node, &key, &value))
                        .at_byte(self.text, offset)?;
                }
                _ => {}
            }
        }
        Ok(())
    }

    fn operand(
        &mut self,
        mut first: Option<Cow<'a, str>>,
        depth: usize,
        defaults: &Attributes<'a>,
    ) -> Parsed<Operand<'a>> {
        let start = self.mentions.len();
        if first.is_none() && matches!(self.token, Token::Sign("subgraph" | "{")) {
            let name = if self.eat("subgraph")? {
                self.maybe_id()?
            } else {
                None
            };
            if name.is_none() || self.token == Token::Sign("{") {
                self.block(depth + 1, defaults.clone())?;
            }
            let range = start..self.mentions.len();
            let Some(name) = name else {
                return Ok(Operand::Block(range));
            };
            self.subgraphs
                .entry(name.clone())
                .or_default()
                .extend((!range.is_empty()).then_some(range));
            return Ok(Operand::Named(name));
        }
        loop {
            let name = first.take().map_or_else(|| self.id("a node or `}`"), Ok)?;
            let known = self.draft.node_count();
            let node = self.draft.node(&name)?;
            if node == known {
                defaults
                    .iter()
                    .try_for_each(|(key, value)| self.draft.attribute(node, key, value))?;
            }
            self.mentions.push(node);
            while self.eat(":")? {
                self.id("a port")?;
            }
            if !self.eat(",")? {
                return Ok(Operand::Nodes(start..self.mentions.len()));
            }
        }
    }

    fn members(&self, operand: &Operand<'a>) -> Vec<Node> {
        let ranges = match operand {
            Operand::Nodes(range) | Operand::Block(range) => std::slice::from_ref(range),
            Operand::Named(name) => &self.subgraphs[name],
        };
        let mut nodes: Vec<Node> = ranges
            .iter()
            .flat_map(|range| &self.mentions[range.clone()])
            .copied()
            .collect();
        nodes.sort_unstable();
        nodes.dedup();
        nodes
    }

    fn join(&mut self, left: &Operand<'a>, right: &Operand<'a>) -> Parsed {
        let (left, right) = (self.members(left), self.members(right));
        check_size(0, left.len().saturating_mul(right.len()))?;
        left.iter()
            .try_for_each(|&u| right.iter().try_for_each(|&v| self.draft.edge(u, v)))
    }
}
