//! A JSON document as text. A large report holds tens of millions of values, so this is plain bytes.

use std::borrow::Cow;
use std::io::{self, Write};

use super::Json;

/// So many bytes are gathered before they are passed on.
const CHUNK: usize = 1 << 16;

impl Json<'_> {
    /// Writes objects one field a line down to `depth` levels, and what is deeper on one line.
    pub fn write(self, out: &mut dyn Write, depth: usize) -> io::Result<()> {
        let mut printer = Printer {
            out,
            bytes: Vec::new(),
        };
        printer.value(self, 0, depth)?;
        printer.out.write_all(&printer.bytes)
    }
}

struct Printer<'o> {
    out: &'o mut dyn Write,
    bytes: Vec<u8>,
}

impl Printer<'_> {
    fn push(&mut self, text: &str) {
        self.bytes.extend_from_slice(text.as_bytes());
    }

    fn text(&mut self, text: &str) -> io::Result<()> {
        if text
            .bytes()
            .any(|byte| byte < b' ' || byte == b'"' || byte == b'\\')
        {
            return Ok(serde_json::to_writer(&mut self.bytes, text)?);
        }
        self.push("\"");
        self.push(text);
        self.push("\"");
        Ok(())
    }

    fn new_line(&mut self, indent: usize) {
        self.push("\n");
        self.bytes.resize(self.bytes.len() + indent, b' ');
    }

    fn value(&mut self, value: Json, indent: usize, depth: usize) -> io::Result<()> {
        match value {
            Json::Null => self.push("null"),
            Json::Bool(flag) => self.push(if flag { "true" } else { "false" }),
            Json::Number(x) if x.abs() < 1e15 && x as i64 as f64 == x => {
                self.push(itoa::Buffer::new().format(x as i64))
            }
            Json::Number(x) => serde_json::to_writer(&mut self.bytes, &x)?,
            Json::Text(text) => self.text(&text)?,
            Json::List(items) => {
                let mut items = items.peekable();
                let broken = depth > 0 && matches!(items.peek(), Some(Json::Object(_)));
                self.items(
                    ["[", "]"],
                    items.map(|item| (None, item)),
                    broken.then_some(indent),
                    0,
                )?;
            }
            Json::Map(entries) => self.items(
                ["{", "}"],
                entries.map(|(key, value)| (Some(key), value)),
                None,
                0,
            )?,
            Json::Object(fields) => {
                let fields = fields.into_iter().map(|(key, value)| (Some(key), value));
                self.items(
                    ["{", "}"],
                    fields,
                    (depth > 0).then_some(indent),
                    depth.saturating_sub(1),
                )?;
            }
        }
        Ok(())
    }

    /// Each on a line of its own if there is an `indent`.
    fn items<'a>(
        &mut self,
        [open, close]: [&str; 2],
        items: impl Iterator<Item = (Option<Cow<'a, str>>, Json<'a>)>,
        indent: Option<usize>,
        depth: usize,
    ) -> io::Result<()> {
        self.push(open);
        for (i, (key, value)) in items.enumerate() {
            if i > 0 {
                self.push(if indent.is_some() { "," } else { ", " });
            }
            if let Some(indent) = indent {
                self.new_line(indent + 2);
            }
            if let Some(key) = key {
                self.text(&key)?;
                self.push(": ");
            }
            match value {
                Json::Text(text) => self.text(&text)?,
                value => self.value(value, indent.unwrap_or(0) + 2, depth)?,
            }
            if self.bytes.len() >= CHUNK {
                self.out.write_all(&self.bytes)?;
                self.bytes.clear();
            }
        }
        if let Some(indent) = indent {
            self.new_line(indent);
        }
        self.push(close);
        Ok(())
    }
}
