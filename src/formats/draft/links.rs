//! The values of links. No algorithm uses them, but they can say that a listed link is none.

use indexmap::IndexSet;

use super::{Draft, MOST_NAMES, values::Sparse};
use crate::formats::attributes::{is_missing, names, truth};
use crate::formats::error::{Parsed, fault};
use crate::formats::text::{quoted, some_of};
use crate::graph::Node;

/// The attributes that are a link's weight, and those that are its quality.
const WEIGHTS: [&str; 7] = [
    "weight", "cost", "capacity", "value", "length", "dist", "distance",
];
const QUALITIES: [&str; 8] = [
    "lqi",
    "linkquality",
    "tq",
    "source_tq",
    "rssi",
    "prr",
    "pdr",
    "ratio",
];

const FLAGS: [&str; 2] = ["--links-above", "--links-below"];

#[derive(Default)]
pub(super) struct Links {
    /// The attribute that is a link's value, unless a flag names another.
    usual: Option<String>,
    /// How many links have the value 0.
    zeros: usize,
    /// For each of `FLAGS`, whether each link passes its threshold.
    passes: [Sparse<bool>; 2],
    /// The attributes that were met while a threshold was looked for.
    attributes: IndexSet<String>,
}

impl Draft<'_> {
    /// Whether an attribute of this name is the weight or the quality of a link.
    pub fn is_link_value(name: &str) -> bool {
        let mut known = WEIGHTS.iter().chain(&QUALITIES);
        known.any(|known| known.eq_ignore_ascii_case(name))
    }

    pub fn has_threshold(&self) -> bool {
        self.options.links_above.is_some() || self.options.links_below.is_some()
    }

    /// Makes this attribute the links' value, whatever its name.
    pub fn name_link_value(&mut self, name: &str) {
        self.links.usual = Some(name.to_owned());
    }

    /// Adds an edge of a format that puts the weight, if there is one, after the ends.
    pub fn weighted_edge(&mut self, u: Node, v: Node, weight: Option<&str>) -> Parsed {
        self.edge(u, v)?;
        weight.map_or(Ok(()), |weight| self.edge_attribute("weight", weight))
    }

    /// Gives the latest edge an attribute.
    pub fn edge_attribute(&mut self, name: &str, value: &str) -> Parsed {
        self.attribute_of_edge(self.builder.edges.len().saturating_sub(1), name, value)
    }

    /// Gives an attribute to the edge at this place in the list.
    pub fn attribute_of_edge(&mut self, edge: usize, name: &str, value: &str) -> Parsed {
        self.edge_weights |= WEIGHTS.iter().any(|known| known.eq_ignore_ascii_case(name));
        if self.links.usual.is_none() && Self::is_link_value(name) {
            self.name_link_value(name);
        }
        let is_usual = self.links.usual.as_deref() == Some(name);
        let number = || {
            let flag = || truth(value).map(|flag| f64::from(u8::from(flag)));
            value.trim().parse().ok().or_else(flag)
        };
        // Most values start with another digit, and so need not be parsed.
        let may_be_zero = !value.starts_with(|c| matches!(c, '1'..='9'));
        self.links.zeros += usize::from(is_usual && may_be_zero && number() == Some(0.0));
        let thresholds = [&self.options.links_above, &self.options.links_below];
        for (side, threshold) in thresholds.into_iter().enumerate() {
            let Some(threshold) = threshold else { continue };
            if self.links.attributes.len() < MOST_NAMES {
                self.links.attributes.insert(name.to_owned());
            }
            let wanted = threshold.attribute.as_ref();
            if wanted.map_or(is_usual, |wanted| names(wanted, name)) && !is_missing(value) {
                let Some(number) = number() else {
                    return fault!("the {name} of a link, {}, is not a number", quoted(value));
                };
                let passes = [number > threshold.value, number < threshold.value];
                self.links.passes[side].set(edge, passes[side]);
            }
        }
        Ok(())
    }

    /// Drops the links that do not pass the thresholds. With none, it warns of links of value 0.
    pub(super) fn filter_links(&mut self) -> Parsed {
        let links = std::mem::take(&mut self.links);
        if !self.has_threshold() {
            let outcome = "of value 0 kept; if 0 means no link, give --links-above 0";
            self.note_count(links.zeros, "link", outcome);
            return Ok(());
        }
        let given = [&self.options.links_above, &self.options.links_below].map(Option::is_some);
        let sides = || (0..2).filter(|&side| given[side]);
        if let Some(side) = sides().find(|&side| links.passes[side].is_empty()) {
            return match some_of(&links.attributes) {
                known if known.is_empty() => fault!("{}: the links have no values", FLAGS[side]),
                known => fault!(
                    "{}: name the value to compare, as in NAME=0; the links have {known}",
                    FLAGS[side]
                ),
            };
        }
        let (mut edge, mut failed, mut blank) = (0, 0, 0);
        self.builder.edges.retain(|_| {
            let verdict = sides()
                .map(|side| links.passes[side].get(edge))
                .min()
                .flatten();
            edge += 1;
            failed += usize::from(verdict == Some(false));
            blank += usize::from(verdict.is_none());
            verdict == Some(true)
        });
        self.note_count(failed, "link", "dropped for not passing the threshold");
        self.note_count(blank, "link", "dropped for having no value to compare");
        Ok(())
    }
}
