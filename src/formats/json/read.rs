//! The reader of node-link JSON. Values stay source text until they are needed, which keeps
//! decimals exact and gives each fault its line.

use std::borrow::Cow;

use indexmap::IndexMap;
use serde::Deserialize;
use serde_json::value::RawValue;

use crate::formats::draft::Draft;
use crate::formats::error::{Fault, Locate, Parsed, check_depth, fault};
use crate::formats::numbers::is_digits;
use crate::formats::text::{quoted, some_of};
use crate::graph::Node;

type Object<'a> = IndexMap<String, &'a RawValue, foldhash::fast::RandomState>;

/// The objects in a node whose keys count as the node's own.
const NESTED: [&str; 6] = [
    "properties",
    "attributes",
    "data",
    "metadata",
    "location",
    "position",
];

pub(in crate::formats) fn read(text: &str, draft: &mut Draft) -> Parsed {
    let text = &*quote_non_finite(text);
    let mut top: Object = serde_json::from_str(text).map_err(syntax_fault)?;
    let about = top
        .get("graph")
        .and_then(|graph| parse::<Object>(graph))
        .unwrap_or_default();
    if about.contains_key("nodes") && !top.contains_key("nodes") {
        top = about.clone();
    }
    let string = |keys: &[&str]| {
        first(&about, keys)
            .or(first(&top, keys))
            .and_then(parse::<String>)
    };
    draft.builder.title = string(&["name", "label"]).filter(|title| !title.is_empty());
    draft.builder.description = string(&["description"]);
    draft.directed = top
        .get("directed")
        .is_some_and(|value| value.get() == "true");
    if first(&top, &["links", "edges"]).is_none()
        && !(draft.options.joins_points() && top.contains_key("nodes"))
    {
        return fault!(
            "node-link JSON has \"links\" or \"edges\", but the keys here are [{}]",
            some_of(top.keys())
        );
    }
    let offset = |value: &RawValue| value.get().as_ptr() as usize - text.as_ptr() as usize;
    let list = |key: &str| match top.get(key) {
        None => Ok(Vec::new()),
        Some(value) => parse::<Vec<&RawValue>>(value)
            .ok_or(Fault::new(format!("\"{key}\" must be a list")))
            .at_byte(text, offset(value)),
    };
    let mut listed = Vec::new();
    for value in list("nodes")? {
        listed.push(node(value, listed.len(), draft).at_byte(text, offset(value))?);
    }
    // D3 and early networkx refer to a node by its index in the list. If some id is a number,
    // numbers in edges are taken as ids instead.
    if listed
        .iter()
        .any(|&(v, has_id)| has_id && is_digits(draft.builder.name(v)))
    {
        listed.clear();
    }
    for value in list("links")?.into_iter().chain(list("edges")?) {
        edge(value, &listed, draft).at_byte(text, offset(value))?;
    }
    Ok(())
}

fn syntax_fault(error: serde_json::Error) -> Fault {
    let message = error.to_string();
    let cause = match message.rsplit_once(" at line ") {
        _ if error.is_data() => "node-link JSON is an object with \"nodes\" and \"links\"",
        Some((cause, _)) => cause,
        None => &message,
    };
    Fault {
        line: Some(error.line()),
        cause: format!("bad JSON at column {}: {cause}", error.column()),
    }
}

/// Python writes `NaN` and `Infinity`, which JSON does not have. As strings they fail only where
/// a number is needed.
fn quote_non_finite(text: &str) -> Cow<'_, str> {
    if !text.contains("NaN") && !text.contains("Infinity") {
        return text.into();
    }
    let (mut mended, mut in_string) = (String::new(), false);
    for piece in text.split_inclusive('"') {
        if in_string {
            mended += piece;
            let before_quote = piece.bytes().rev().skip(1);
            in_string = before_quote.take_while(|&byte| byte == b'\\').count() % 2 == 1;
        } else {
            let quoted = piece
                .replace("NaN", "\"NaN\"")
                .replace("Infinity", "\"Infinity\"");
            mended += &quoted.replace("-\"Infinity", "\"-Infinity");
            in_string = true;
        }
    }
    mended.into()
}

fn parse<'a, T: Deserialize<'a>>(value: &'a RawValue) -> Option<T> {
    serde_json::from_str(value.get()).ok()
}

fn object(value: &RawValue) -> Option<Object<'_>> {
    value.get().starts_with('{').then(|| parse(value))?
}

/// The value of the first of these keys that the object has, in any letter case.
fn first<'a>(object: &Object<'a>, keys: &[&str]) -> Option<&'a RawValue> {
    let find = |key: &&str| {
        let mut entries = object.iter();
        let in_any_case = || Some(entries.find(|entry| entry.0.eq_ignore_ascii_case(key))?.1);
        object.get(*key).or_else(in_any_case)
    };
    keys.iter().find_map(find).copied()
}

/// A string's content, or any other value as it is written; null is empty.
fn plain(value: &RawValue) -> Parsed<Cow<'_, str>> {
    Ok(match value.get() {
        "null" => "".into(),
        text if !text.starts_with('"') => text.into(),
        text if !text.contains('\\') => text[1..text.len() - 1].into(),
        text => parse::<String>(value)
            .ok_or_else(|| Fault::new(format!("the string {} has a bad escape", quoted(text))))?
            .into(),
    })
}

/// Ids are compared as text, so 7 and "7" are one node. networkx writes a tuple as a list.
fn name(id: &RawValue) -> Parsed<Cow<'_, str>> {
    match id.get().bytes().next() {
        Some(b'{') => fault!("a node's id is a string or a number, not an object"),
        Some(b'[') => match parse::<serde_json::Value>(id) {
            Some(list) => Ok(list.to_string().into()),
            None => fault!("the id {} cannot be read", quoted(id.get())),
        },
        _ => plain(id),
    }
}

/// Adds a node, and says whether it has an id.
fn node(value: &RawValue, place: usize, draft: &mut Draft) -> Parsed<(Node, bool)> {
    let Some(mut fields) = object(value) else {
        return Ok((draft.declare(&name(value)?)?, true));
    };
    let id = first(&fields, &["id", "key"]);
    let node = match id.or(first(&fields, &["name", "label"])) {
        Some(text) if id.is_none() && draft.builder.find(&name(text)?).is_some() => {
            draft.declare(&format!("{} ({place})", name(text)?))?
        }
        Some(text) => draft.declare(&name(text)?)?,
        None => draft.declare(&place.to_string())?,
    };
    fields.shift_remove("id");
    attributes(node, &fields, 0, draft)?;
    Ok((node, id.is_some()))
}

fn attributes(node: Node, fields: &Object, depth: usize, draft: &mut Draft) -> Parsed {
    check_depth(depth)?;
    for (key, value) in fields {
        match NESTED
            .contains(&key.as_str())
            .then(|| object(value))
            .flatten()
        {
            Some(inner) => attributes(node, &inner, depth + 1, draft)?,
            None => draft.attribute(node, key, &plain(value)?)?,
        }
    }
    Ok(())
}

fn edge(value: &RawValue, listed: &[(Node, bool)], draft: &mut Draft) -> Parsed {
    let ends = match object(value) {
        Some(fields) => {
            fields.keys().for_each(|key| draft.edge_attribute(key));
            first(&fields, &["source", "from"]).zip(first(&fields, &["target", "to"]))
        }
        None => parse::<Vec<&RawValue>>(value).and_then(|list| {
            draft.edge_weights |= list.len() > 2;
            Some((*list.first()?, *list.get(1)?))
        }),
    };
    let Some((source, target)) = ends else {
        return fault!("an edge needs a \"source\" and a \"target\"");
    };
    let mut end = |value: &RawValue| {
        // A D3 simulation puts the whole node in place of its id.
        let id = object(value)
            .and_then(|node| first(&node, &["id", "name"]))
            .unwrap_or(value);
        match id
            .get()
            .parse()
            .ok()
            .and_then(|place: usize| listed.get(place))
        {
            Some(&(node, _)) => Ok(node),
            None => draft.node(&name(id)?),
        }
    };
    let (u, v) = (end(source)?, end(target)?);
    draft.edge(u, v)
}
