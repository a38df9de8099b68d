//! The packing.

use super::section::{Section, Subject, numbers, standing};
use crate::analysis::{Certificate, PackedSet, Packing};
use crate::formats::{Cell, Column, Kind, counted};
use crate::graph::{Network, Node, Side, Value};
use crate::report::export::slots;
use crate::report::json::schema::{self, BoundKind};
use crate::report::json::values::{Float, Fraction};
use crate::report::json::{Fill, guarantee, status};
use crate::report::page::{self, Page, both, promised, table};

impl Section for Packing {
    fn text(&self, page: &mut Page) {
        let optimal = if self.optimal { "; optimal" } else { "" };
        page.heading(
            "Packing",
            format!(
                "size {}, {}{optimal}",
                both(&self.size),
                counted(self.sets.len(), "set")
            ),
        );
        let why = match &self.certificate {
            Certificate::Bottleneck(nodes) => {
                format!("every set holds one of {}", page.names(nodes))
            }
            Certificate::Prices(_) if self.upper_bound.is_zero() => {
                "every set holds a node of capacity 0".to_owned()
            }
            Certificate::Prices(_) => {
                "by node prices under which no set costs less than 1".to_owned()
            }
        };
        page.detail(
            "at most",
            format!(
                "{}: {why}",
                if self.optimal {
                    both(&self.size)
                } else {
                    page::bound(&self.upper_bound, Side::Up)
                }
            ),
        );
        if let Some(floor) = &self.floor {
            page.detail("floor", format!("k/r = {}", page::bound(floor, Side::Down)));
        }
        let class = self.promise.class.name();
        page.detail(
            "r",
            self.promise
                .guarantee
                .as_ref()
                .map_or("none is known with terminals".to_owned(), |r| {
                    format!("{class} graph: {}", promised(Some(r)))
                }),
        );
        if self.sets.is_empty() {
            return;
        }
        table_of_sets(page, "weight", &self.sets);
        let capacity = |v: Node| Value::from(&page.network.capacities[v]);
        let share = |v: Node| {
            self.share_used(&page.network.capacities, v)
                .map_or(0.0, |share| share.to_f64())
        };
        let mut nodes: Vec<(f64, Node)> =
            page.network.graph.nodes().map(|v| (share(v), v)).collect();
        nodes.sort_by_key(|&(share, v)| {
            std::cmp::Reverse(((share * 1e6).round() as u64, !self.prices[v].is_zero()))
        });
        let row = |&(share, v): &(f64, Node)| {
            vec![
                page.name(v),
                self.usage[v].readable().to_string(),
                capacity(v).to_string(),
                format!("{:.0}%", 100.0 * share),
                self.prices[v].to_string(),
            ]
        };

        page.lines.extend(table(
            &["node", "use", "capacity", "used", "price"],
            nodes.iter().map(row),
        ));
    }

    fn json<'a>(&'a self, fill: Fill<'a>, report: &mut schema::Report<'a>) {
        let promise = &self.promise;
        let (usage, usage_exact) = fill.by_node(self.usage.iter().cloned());
        let (prices, prices_exact) = fill.by_node(self.prices.iter().cloned());
        report.packing = Some(schema::Packing {
            status: status(self.optimal),
            size: (&self.size).into(),
            size_exact: Fraction::of(&self.size),
            upper_bound: (&self.upper_bound).into(),
            upper_bound_exact: Fraction::of(&self.upper_bound),
            floor: self.floor.as_ref().map(Float::from),
            floor_exact: self.floor.as_ref().and_then(Fraction::of),
            guarantee: promise.guarantee.as_ref().map(guarantee),
            oracle: Some(schema::Oracle {
                class: promise.class.name().into(),
                dominate: promise.dominate.name().into(),
                connect: promise.connect.name().into(),
            }),
            rounds: self.rounds.len(),
            sets: sets(fill, &self.sets),
            usage,
            usage_exact,
            prices: Some(prices),
            prices_exact,
            bound: Some(bound(fill, self)),
        });
    }

    fn figure(&self, network: &Network) -> Subject<'_> {
        let share = |v| self.share_used(&network.capacities, v);
        let shade = |v| share(v).map_or(0.0, |share| share.to_f64());
        let standing = standing(self.optimal, Side::Up, &self.upper_bound);
        Subject {
            marked: self.sets.first().map_or(&[], |set| &set.nodes),
            shades: Some(network.graph.nodes().map(shade).collect()),
            caption: vec![
                format!("Packing of size {} ({standing}).", self.size),
                "The shade is the share of capacity used; the heaviest set is outlined.".to_owned(),
            ],
        }
    }

    fn columns<'a>(&'a self, network: &'a Network) -> Vec<Column<'a>> {
        let mut lists = vec![String::new(); network.node_count()];
        for (slot, set) in (1..).zip(slots(self)) {
            set.nodes
                .iter()
                .for_each(|&v| lists[v] += &format!(" {slot}"));
        }
        let share = |v: Node| {
            self.share_used(&network.capacities, v)
                .as_ref()
                .map(Cell::from)
        };
        let list = move |v: Node| Some(Cell::Text(lists[v].strip_prefix(' ')?.to_owned()));
        vec![
            numbers("usage", &self.usage),
            Column::new("share_used", Kind::Number, share),
            numbers("price", &self.prices),
            Column::new("slots", Kind::Text, list),
        ]
    }
}

pub(super) fn table_of_sets(page: &mut Page, weight: &str, sets: &[PackedSet]) {
    let rows: Vec<Vec<String>> = sets
        .iter()
        .map(|set| vec![set.weight.readable().to_string(), page.names(&set.nodes)])
        .collect();
    page.lines
        .extend(table(&[weight, "nodes"], rows.into_iter()));
}

pub(super) fn sets<'a>(fill: Fill<'a>, sets: &'a [PackedSet]) -> Vec<schema::WeightedSet<'a>> {
    let sets = sets.iter().map(|set| schema::WeightedSet {
        weight: (&set.weight).into(),
        weight_exact: Fraction::of(&set.weight),
        nodes: fill.names(&set.nodes),
    });
    sets.collect()
}

fn bound<'a>(fill: Fill<'a>, packing: &'a Packing) -> schema::Bound<'a> {
    let (kind, nodes, prices, tolls) = match &packing.certificate {
        Certificate::Bottleneck(nodes) => (BoundKind::Bottleneck, Some(nodes), None, None),
        Certificate::Prices(prices) => (
            BoundKind::Prices,
            None,
            Some(prices),
            packing.tolls.as_ref(),
        ),
    };
    let (prices, prices_exact) = prices
        .map(|prices| fill.by_node(prices.iter().cloned()))
        .unzip();
    let toll = |(nodes, toll): &'a (Vec<Node>, f64)| schema::Toll {
        toll: Float(*toll),
        toll_exact: None,
        nodes: fill.names(nodes),
    };
    schema::Bound {
        kind,
        nodes: nodes.map(|nodes| fill.names(nodes)),
        prices,
        prices_exact: prices_exact.flatten(),
        roots: tolls.map(|tolls| fill.names(&tolls.roots)),
        tolls: tolls.map(|tolls| tolls.regions.iter().map(toll).collect()),
    }
}
