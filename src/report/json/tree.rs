//! A JSON document whose long lists are produced only as they are written.

use std::borrow::Cow;

use crate::graph::Value;

pub(crate) enum Json<'a> {
    Null,
    Bool(bool),
    Number(f64),
    Text(Cow<'a, str>),
    List(Box<dyn Iterator<Item = Json<'a>> + 'a>),
    Map(Box<dyn Iterator<Item = (Cow<'a, str>, Json<'a>)> + 'a>),
    Object(Vec<(Cow<'a, str>, Json<'a>)>),
}

impl<'a> Json<'a> {
    pub fn object() -> Self {
        Self::Object(Vec::new())
    }

    pub fn list<T: Into<Json<'a>> + 'a>(items: impl Iterator<Item = T> + 'a) -> Self {
        Self::List(Box::new(items.map(Into::into)))
    }

    /// Adds a field to an object.
    pub fn with(mut self, key: impl Into<Cow<'a, str>>, value: impl Into<Json<'a>>) -> Self {
        if let Self::Object(fields) = &mut self {
            fields.push((key.into(), value.into()));
        }
        self
    }

    /// Adds a field if there is a value for it.
    pub fn maybe(self, key: impl Into<Cow<'a, str>>, value: Option<impl Into<Json<'a>>>) -> Self {
        match value {
            Some(value) => self.with(key, value),
            None => self,
        }
    }

    /// Adds a number and, if it is exact, its fraction under `key_exact`.
    pub fn number(self, key: &'a str, value: &Value) -> Self {
        let object = self.with(key, value.to_f64());
        match value.exact() {
            Some(exact) => object.with([key, "_exact"].concat(), exact.to_string()),
            None => object,
        }
    }

    pub fn maybe_number(self, key: &'a str, value: Option<&Value>) -> Self {
        match value {
            Some(value) => self.number(key, value),
            None => self,
        }
    }
}

impl From<bool> for Json<'_> {
    fn from(flag: bool) -> Self {
        Self::Bool(flag)
    }
}

impl From<f64> for Json<'_> {
    fn from(x: f64) -> Self {
        Self::Number(x)
    }
}

impl From<usize> for Json<'_> {
    fn from(count: usize) -> Self {
        Self::Number(count as f64)
    }
}

impl<'a> From<&'a str> for Json<'a> {
    fn from(text: &'a str) -> Self {
        Self::Text(text.into())
    }
}

impl From<String> for Json<'_> {
    fn from(text: String) -> Self {
        Self::Text(text.into())
    }
}

impl<'a, T: Into<Json<'a>>> From<Option<T>> for Json<'a> {
    fn from(value: Option<T>) -> Self {
        value.map_or(Self::Null, Into::into)
    }
}
