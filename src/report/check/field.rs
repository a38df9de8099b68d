//! Reads the fields of a report. One that is missing or malformed fails the claim that needs it.

use std::str::FromStr;

use dashu_ratio::RBig;
use serde_json::Value as Json;

use super::Verdict;
use super::verdict::{Checked, ensure};
use crate::graph::{Network, Node, Number, Value};

/// The most characters of a fraction that are read.
const LONGEST_FRACTION: usize = 100_000;

#[derive(Clone)]
pub(super) struct Field<'a> {
    network: &'a Network,
    json: &'a Json,
    pub path: String,
}

impl<'a> Field<'a> {
    pub fn root(network: &'a Network, json: &'a Json) -> Self {
        Self {
            network,
            json,
            path: String::new(),
        }
    }

    pub fn has(&self, key: &str) -> bool {
        self.json.get(key).is_some()
    }

    /// Null if it is missing.
    pub fn get(&self, key: &str) -> Self {
        let path = if self.path.is_empty() {
            key.to_owned()
        } else {
            format!("{}.{key}", self.path)
        };
        Self {
            network: self.network,
            json: self.json.get(key).unwrap_or(&Json::Null),
            path,
        }
    }

    pub fn is_null(&self) -> bool {
        self.json.is_null()
    }

    fn expect<T>(&self, value: Option<T>, what: &str) -> Checked<T> {
        value.ok_or_else(|| Verdict::Fails(format!("{} is missing or is not {what}", self.path)))
    }

    pub fn count(&self) -> Checked<usize> {
        self.expect(
            self.json.as_u64().map(|count| count as usize),
            "a whole number",
        )
    }

    pub fn flag(&self) -> Checked<bool> {
        self.expect(self.json.as_bool(), "true or false")
    }

    pub fn text(&self) -> Checked<&'a str> {
        self.expect(self.json.as_str(), "a string")
    }

    pub fn items(&self) -> Checked<Vec<Self>> {
        let item = |(i, json)| Self {
            network: self.network,
            json,
            path: format!("{}[{i}]", self.path),
        };
        Ok(self
            .expect(self.json.as_array(), "a list")?
            .iter()
            .enumerate()
            .map(item)
            .collect())
    }

    /// Whether `status` says "optimal", or `default` if there is none.
    pub fn is_optimal(&self, default: bool) -> Checked<bool> {
        let status = self.get("status");
        let known = [("optimal", true), ("bounded", false)]
            .into_iter()
            .find(|(name, _)| status.json == *name);
        status.expect(
            known
                .map(|(_, optimal)| optimal)
                .or(status.is_null().then_some(default)),
            "\"optimal\" or \"bounded\"",
        )
    }

    fn node_named(&self, name: &str) -> Checked<Node> {
        self.network.find(name).ok_or_else(|| {
            Verdict::Fails(format!(
                "{} names {name:?}, which is not a node of the graph",
                self.path
            ))
        })
    }

    /// A list of distinct nodes, put in file order.
    pub fn nodes(&self) -> Checked<Vec<Node>> {
        let names = self.expect(self.json.as_array(), "a list")?.iter();
        let mut nodes = names
            .map(|name| self.node_named(self.expect(name.as_str(), "a list of names")?))
            .collect::<Checked<Vec<Node>>>()?;
        nodes.sort_unstable();
        ensure!(
            nodes.windows(2).all(|pair| pair[0] != pair[1]),
            "{} lists a node twice",
            self.path
        );
        Ok(nodes)
    }

    /// A number that is not negative, with the fraction that stands beside it if there is one.
    fn paired(&self, float: &Json, exact: Option<&Json>) -> Checked<Value> {
        let x = self.expect(
            float.as_f64().filter(|x| *x >= 0.0),
            "a number that is at least 0",
        )?;
        let Some(exact) = exact else {
            return Ok(Value::Float(x));
        };
        let digits =
            |part: &str| !part.is_empty() && part.bytes().all(|byte| byte.is_ascii_digit());
        let plain = |text: &&str| {
            text.len() <= LONGEST_FRACTION
                && text.splitn(2, '/').all(digits)
                && !text.contains("/0")
        };
        let fraction = exact
            .as_str()
            .filter(plain)
            .and_then(|text| RBig::from_str(text).ok());
        let number =
            Number::from_big(self.expect(fraction, "followed by a fraction such as \"1/3\"")?);
        ensure!(
            (number.to_f64() - x).abs() <= 1e-14 * x,
            "{} is {x}, but its fraction is {number}",
            self.path
        );
        Ok(number.into())
    }

    pub fn number(&self, key: &str) -> Checked<Value> {
        let field = self.get(key);
        field.paired(field.json, self.json.get(format!("{key}_exact")))
    }

    /// A map from names to numbers, as one entry a node.
    pub fn by_node(&self, key: &str) -> Checked<Vec<Value>> {
        let (floats, fractions) = (self.get(key), self.get(&format!("{key}_exact")));
        let mut values = vec![Value::ZERO; self.network.node_count()];
        let entries = floats.expect(floats.json.as_object(), "a map from names to numbers")?;
        for (name, float) in entries {
            let exact =
                (!fractions.is_null()).then(|| fractions.json.get(name).unwrap_or(&Json::Null));
            values[floats.node_named(name)?] = floats.paired(float, exact)?;
        }
        let matching = fractions.is_null()
            || fractions
                .json
                .as_object()
                .is_some_and(|map| map.len() == entries.len());
        ensure!(
            matching,
            "{} and {} have different entries",
            floats.path,
            fractions.path
        );
        Ok(values)
    }
}
