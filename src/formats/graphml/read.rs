//! GraphML as a stream of elements. Entities are never expanded.

use std::{borrow::Cow, collections::HashMap};

use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use crate::formats::attributes::{Axis, truth};
use crate::formats::draft::Draft;
use crate::formats::error::{Fault, Locate, Parsed, check_depth, fault};
use crate::formats::text::quoted;
use crate::graph::Node;

/// An open element.
enum Element {
    Graph,
    Node(Node),
    Edge,
    /// The box that yEd draws around nodes, which it writes as a node.
    Group,
    /// A key for nodes, by its name.
    Key(String),
    Default,
    /// A value, by the name of its key.
    Data(String),
    Description,
    /// The caption that yEd shows.
    Label,
    Other,
}

struct Document<'d, 'o> {
    draft: &'d mut Draft<'o>,
    open: Vec<Element>,
    /// The text since the last start tag.
    text: String,
    /// The name of each key, by its id.
    keys: HashMap<String, String>,
    defaults: Vec<(String, String)>,
    labels: Vec<(Node, String)>,
    graphs: usize,
}

fn malformed(error: impl std::fmt::Display) -> Fault {
    let cause: String = error.to_string().chars().take(200).collect();
    Fault::new(format!("this is not well-formed XML: {cause}"))
}

fn attribute<'a>(tag: &'a BytesStart, name: &str) -> Parsed<Option<Cow<'a, str>>> {
    let found = tag.try_get_attribute(name).map_err(malformed)?;
    found
        .map(|found| {
            found
                .normalized_value(XmlVersion::Implicit1_0)
                .map_err(malformed)
        })
        .transpose()
}

fn required<'a>(tag: &'a BytesStart, name: &str) -> Parsed<Cow<'a, str>> {
    match attribute(tag, name)? {
        Some(value) => Ok(value),
        None => fault!("<{}> has no {name}", tag.name().0),
    }
}

pub(in crate::formats) fn read(text: &str, draft: &mut Draft) -> Parsed {
    let mut reader = Reader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    let mut document = Document {
        draft,
        open: Vec::new(),
        text: String::new(),
        keys: HashMap::new(),
        defaults: Vec::new(),
        labels: Vec::new(),
        graphs: 0,
    };
    loop {
        let offset = reader.buffer_position() as usize;
        match reader
            .read_event()
            .map_err(malformed)
            .at_byte(text, offset)?
        {
            Event::Eof if document.open.is_empty() => break,
            event => document.take(event).at_byte(text, offset)?,
        }
    }
    let Document {
        draft,
        defaults,
        labels,
        ..
    } = document;
    for (name, value) in defaults {
        draft.set_default(&name, &value)?;
    }
    draft.use_labels(labels);
    Ok(())
}

impl Document<'_, '_> {
    fn take(&mut self, event: Event) -> Parsed {
        match event {
            Event::Start(tag) => {
                check_depth(self.open.len())?;
                self.keep_label();
                let element = self.start(&tag)?;
                self.open.push(element);
                self.text.clear();
            }
            Event::End(_) => self.end()?,
            Event::Text(text) => self.text.push_str(&text),
            Event::CData(text) => self.text.push_str(&text),
            Event::GeneralRef(name) => {
                let reference = format!("&{};", &*name);
                self.text
                    .push_str(&quick_xml::escape::unescape(&reference).map_err(malformed)?);
            }
            Event::DocType(declaration) if declaration.contains("<!ENTITY") => {
                return fault!(
                    "the file defines XML entities, which are not expanded; remove its <!DOCTYPE>"
                );
            }
            Event::Eof => return fault!("the file ends before its elements are closed"),
            _ => {}
        }
        Ok(())
    }

    /// The node that the open elements describe, if they lie within one's data.
    fn node(&self) -> Option<Node> {
        match self
            .open
            .iter()
            .rfind(|element| matches!(element, Element::Graph | Element::Node(_) | Element::Edge))
        {
            Some(Element::Node(node)) => Some(*node),
            _ => None,
        }
    }

    fn start(&mut self, tag: &BytesStart) -> Parsed<Element> {
        let name = tag.name().0.rsplit(':').next().unwrap_or("");
        let in_data = self
            .open
            .iter()
            .any(|element| matches!(element, Element::Data(_) | Element::Default));
        Ok(match (name, self.open.last()) {
            ("graphml", None) => Element::Other,
            ("gexf", None) => return fault!("GEXF is not read; export GraphML from Gephi instead"),
            ("Workbook", None) => {
                return fault!("this is an Excel workbook; save the sheet as CSV");
            }
            (_, None) => return fault!("this XML is not GraphML: its root is {}", quoted(name)),
            ("NodeLabel", _) => Element::Label,
            ("Geometry", _) => {
                self.geometry(tag)?;
                Element::Other
            }
            _ if in_data => Element::Other,
            ("key", _) => self.key(tag)?,
            ("default", _) => Element::Default,
            ("desc", _) => Element::Description,
            ("graph", _) => {
                self.graphs += usize::from(self.open.len() == 1);
                if self.graphs > 1 {
                    return fault!("the file holds a second graph; only one is read from GraphML");
                }
                self.draft.directed |=
                    attribute(tag, "edgedefault")?.is_some_and(|kind| kind == "directed");
                Element::Graph
            }
            ("node", _) if attribute(tag, "yfiles.foldertype")?.is_some() => Element::Group,
            ("node", _) => Element::Node(self.draft.declare(&required(tag, "id")?)?),
            ("edge", _) => {
                self.draft.directed |=
                    attribute(tag, "directed")?.is_some_and(|value| truth(&value) == Some(true));
                self.draft
                    .named_edge(&required(tag, "source")?, &required(tag, "target")?)?;
                Element::Edge
            }
            ("hyperedge", _) => return fault!("hyperedges are not read"),
            ("data", _) => {
                let key = attribute(tag, "key")?.unwrap_or_default();
                Element::Data(self.keys.get(&*key).cloned().unwrap_or_else(|| key.into()))
            }
            _ => Element::Other,
        })
    }

    fn key(&mut self, tag: &BytesStart) -> Parsed<Element> {
        let id = attribute(tag, "id")?.unwrap_or_default();
        let name = attribute(tag, "attr.name")?
            .unwrap_or(id.clone())
            .into_owned();
        let for_nodes =
            attribute(tag, "for")?.is_none_or(|owner| owner == "node" || owner == "all");
        if for_nodes && self.draft.node_count() > 0 && name != id {
            return fault!(
                "the key {} comes after the nodes; keys go above the <graph>",
                quoted(&id)
            );
        }
        if for_nodes || !self.keys.contains_key(&*id) {
            self.keys.insert(id.into(), name.clone());
        }
        Ok(if for_nodes {
            Element::Key(name)
        } else {
            Element::Other
        })
    }

    /// Reads a position as yEd writes it, with y pointing down.
    fn geometry(&mut self, tag: &BytesStart) -> Parsed {
        if let (Some(node), Some(x), Some(y)) =
            (self.node(), attribute(tag, "x")?, attribute(tag, "y")?)
        {
            let up = y
                .strip_prefix('-')
                .map_or_else(|| format!("-{y}"), str::to_owned);
            self.draft.set_coordinate(node, Axis::X, "x", &x)?;
            self.draft.set_coordinate(node, Axis::Y, "y", &up)?;
        }
        Ok(())
    }

    /// A node's first caption is its label. The text comes before the elements inside a caption.
    fn keep_label(&mut self) {
        if let Some(Element::Label) = self.open.last()
            && let Some(node) = self.node()
            && self.labels.last().is_none_or(|last| last.0 != node)
            && !self.text.trim().is_empty()
        {
            self.labels.push((node, self.text.trim().to_owned()));
        }
    }

    fn end(&mut self) -> Parsed {
        self.keep_label();
        let element = self.open.pop();
        let top = self.open.len() <= 2;
        let (text, builder) = (&self.text, &mut self.draft.builder);
        let filled = || (!text.trim().is_empty()).then(|| text.clone());
        match (element, self.open.last()) {
            (Some(Element::Data(name)), Some(Element::Node(node))) => {
                self.draft.attribute(*node, &name, text.trim())?
            }
            (Some(Element::Data(name)), Some(Element::Edge)) => self.draft.edge_attribute(&name),
            (Some(Element::Data(name)), _) if top => match name.to_ascii_lowercase().as_str() {
                "name" | "label" => builder.title = filled(),
                "description" => builder.description = filled(),
                _ => {}
            },
            (Some(Element::Description), Some(Element::Graph)) if top => {
                builder.description = filled()
            }
            (Some(Element::Default), Some(Element::Key(name))) => {
                self.defaults.push((name.clone(), text.trim().to_owned()))
            }
            _ => {}
        }
        self.text.clear();
        Ok(())
    }
}
