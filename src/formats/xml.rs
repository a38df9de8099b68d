//! XML as a stream of elements, for the formats that are built on it. Entities are never expanded.

use std::borrow::Cow;

use quick_xml::events::{BytesStart, Event};
use quick_xml::{Reader, XmlVersion};

use super::error::{Fault, Locate, Parsed, check_depth, fault};
use super::text::quoted;

/// The start tag of an element.
pub(super) struct Tag<'a>(BytesStart<'a>);

impl Tag<'_> {
    /// The name, without its namespace.
    pub fn name(&self) -> &str {
        self.0.name().0.rsplit(':').next().unwrap_or("")
    }

    pub fn get(&self, name: &str) -> Parsed<Option<Cow<'_, str>>> {
        let found = self.0.try_get_attribute(name).map_err(malformed)?;
        let value = found.map(|found| found.normalized_value(XmlVersion::Implicit1_0));
        value.transpose().map_err(malformed)
    }

    pub fn required(&self, name: &str) -> Parsed<Cow<'_, str>> {
        let missing = || fault!("<{}> has no {name}", self.name());
        self.get(name)?.map_or_else(missing, Ok)
    }
}

fn malformed(error: impl std::fmt::Display) -> Fault {
    let cause: String = error.to_string().chars().take(200).collect();
    Fault::new(format!("this is not well-formed XML: {cause}"))
}

/// The name of the root element, which is empty if the text is not XML.
pub(super) fn root(text: &str) -> String {
    let mut reader = Reader::from_str(text);
    while text.trim_start().starts_with('<') {
        match reader.read_event() {
            Ok(Event::Start(tag) | Event::Empty(tag)) => return Tag(tag).name().to_owned(),
            Ok(Event::Eof) | Err(_) => break,
            Ok(_) => {}
        }
    }
    String::new()
}

/// Calls `visit` at the start of each element, with its tag, and at its end, with none. It also
/// gets the element's path, such as `/gexf/graph`, and the text since the tag before.
pub(super) fn walk(
    text: &str,
    root: &str,
    mut visit: impl FnMut(&str, Option<&Tag>, &str) -> Parsed,
) -> Parsed {
    let mut reader = Reader::from_str(text);
    reader.config_mut().expand_empty_elements = true;
    // `starts` has the length of `path` before each open element.
    let (mut path, mut starts, mut content) = (String::new(), Vec::new(), String::new());
    let mut take = |event| {
        match event {
            Event::Start(tag) => {
                let tag = Tag(tag);
                check_depth(starts.len())?;
                if starts.is_empty() && tag.name() != root {
                    return fault!(
                        "the root of this XML is {} and not {root:?}, so it is not read",
                        quoted(tag.name())
                    );
                }
                starts.push(path.len());
                path.extend(["/", tag.name()]);
                visit(&path, Some(&tag), &content)?;
                content.clear();
            }
            Event::End(_) => {
                visit(&path, None, &content)?;
                content.clear();
                path.truncate(starts.pop().unwrap_or(0));
            }
            Event::Text(text) => content.push_str(&text),
            Event::CData(text) => content.push_str(&text),
            Event::GeneralRef(name) => {
                let reference = format!("&{};", &*name);
                content.push_str(&quick_xml::escape::unescape(&reference).map_err(malformed)?);
            }
            Event::DocType(declaration) if declaration.contains("<!ENTITY") => {
                return fault!(
                    "the file defines XML entities, which are not expanded; remove its <!DOCTYPE>"
                );
            }
            Event::Eof if starts.is_empty() => return Ok(false),
            Event::Eof => return fault!("the file ends before its elements are closed"),
            _ => {}
        }
        Ok(true)
    };
    loop {
        let offset = reader.buffer_position() as usize;
        let event = reader.read_event().map_err(malformed);
        if !event.and_then(&mut take).at_byte(text, offset)? {
            return Ok(());
        }
    }
}
