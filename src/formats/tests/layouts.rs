//! A random graph in any layout of a table is read as that graph or refused, and never as another.

use std::collections::BTreeSet;

use rand::RngExt;
use rand::seq::{IndexedRandom, SliceRandom};

use super::*;
use crate::graph::{Graph, Random, random};

type Rows = Vec<Vec<String>>;

/// A graph with named nodes, and the habits of the program that writes it.
struct Writer {
    graph: Graph,
    names: Vec<String>,
    costs: Vec<String>,
    points: Vec<[f64; 2]>,
    random: Random,
}

const RADIUS: f64 = 45.0;

fn row<const N: usize>(fields: [&str; N]) -> Vec<String> {
    fields.map(str::to_owned).into()
}

impl Writer {
    /// The graph is connected, and has more edges than nodes. With fewer, the first edge of a
    /// numbered list may be its counts, which `edge_lists.rs` tries in full.
    fn new(seed: u64) -> Self {
        let mut random = random(seed);
        let n = random.random_range(5..16);
        let mut order = Vec::from_iter(0..n);
        order.shuffle(&mut random);
        let mut edges = Vec::new();
        if random.random_bool(0.3) {
            let steps = 1..=random.random_range(2..=(n - 1) / 2);
            edges.extend(steps.flat_map(|step| (0..n).map(move |v| (v, (v + step) % n))));
        } else {
            edges.extend((1..n).map(|i| (order[i], order[random.random_range(0..i)])));
            let wanted = random.random_range(n + 2..=2 * n);
            while Graph::new(n, edges.clone()).edge_count() < wanted {
                edges.push((random.random_range(0..n), random.random_range(0..n)));
            }
        }
        let style = random.random_range(0..9);
        let mut word = || String::from_iter((0..5).map(|_| random.random_range('a'..='z')));
        let name = |v: usize| match style {
            0 => v.to_string(),
            1 => (v + 1).to_string(),
            2 => (100 + 37 * order[v]).to_string(),
            3 => word(),
            4 => format!("{} {}", word(), word()),
            5 => format!("n{v}"),
            6 => format!("({}, {})", v / 3, v % 3),
            7 => format!("10.0.{}.1", order[v]),
            _ => char::from(b'a' + v as u8).into(),
        };
        let names = (0..n).map(name).collect();
        let decimals = random.random_range(0..3);
        let costs = (0..n)
            .map(|_| format!("{:.decimals$}", random.random_range(20.0..70.0)))
            .collect();
        let points = (0..n)
            .map(|_| [(); 2].map(|()| f64::from(random.random_range(0..10_000)) / 100.0))
            .collect();
        Self {
            graph: Graph::new(n, edges),
            names,
            costs,
            points,
            random,
        }
    }

    fn number_from(&mut self, first: usize) {
        self.names = self
            .graph
            .nodes()
            .map(|v| (v + first).to_string())
            .collect();
    }

    /// The edges in order or shuffled, each with `values` numbers after it.
    fn edges(&mut self, values: usize) -> Rows {
        let mut edges = Vec::from_iter(self.graph.edges());
        if self.random.random() {
            edges.shuffle(&mut self.random);
            edges
                .iter_mut()
                .step_by(2)
                .for_each(|edge| *edge = (edge.1, edge.0));
        }
        let decimals = self.random.random_range(0..2);
        let line = |(u, v): (usize, usize)| {
            let values =
                (0..values).map(|_| format!("{:.decimals$}", self.random.random_range(1.0..9.0)));
            [u, v]
                .map(|end| self.names[end].clone())
                .into_iter()
                .chain(values)
                .collect()
        };
        edges.into_iter().map(line).collect()
    }

    fn counts(&self) -> Vec<String> {
        vec![
            self.graph.node_count().to_string(),
            self.graph.edge_count().to_string(),
        ]
    }

    fn edge_list(&mut self) -> Rows {
        let values = self.random.random_range(0..3);
        let mut rows = self.edges(values);
        let ends = [
            ["Source", "Target"],
            ["V1", "V2"],
            ["site_a", "site_b"],
            ["person", "friend"],
            ["from", "to"],
        ];
        let mut header = row(*ends.choose(&mut self.random).unwrap());
        header.extend(row(["weight", "km"]).into_iter().take(values));
        let index = self.random.random_range(0..7);
        let first = self.random.random_range(0..2);
        for (place, row) in rows.iter_mut().enumerate().filter(|_| index < 4) {
            row.insert(
                0,
                format!("{}{}", if index == 0 { "L" } else { "" }, place + first),
            );
        }
        header.splice(
            ..0,
            ["link", "", "id"]
                .get(index)
                .map(|&heading| heading.to_owned()),
        );
        match self.random.random_range(0..4) {
            0 => {}
            1 if index >= 4 => rows.insert(0, self.counts()),
            _ => rows.insert(0, header),
        }
        rows
    }

    fn entries(&mut self) -> Rows {
        let [zero, one] = *[["0", "1"], ["0.0", "1.0"], ["FALSE", "TRUE"], ["0", ""]]
            .choose(&mut self.random)
            .unwrap();
        let entry = |u, v| match (self.graph.adjacent(u, v), one) {
            (false, _) => zero.to_owned(),
            (true, "") => (1 + u * v % 7).to_string(),
            (true, _) => one.to_owned(),
        };
        self.graph
            .nodes()
            .map(|u| self.graph.nodes().map(|v| entry(u, v)).collect())
            .collect()
    }

    fn matrix(&mut self) -> Rows {
        let mut rows = self.entries();
        let [above, beside]: [bool; 2] = self.random.random();
        if beside {
            rows.iter_mut()
                .zip(&self.names)
                .for_each(|(row, name)| row.insert(0, name.clone()));
        }
        if above {
            let corner = ["", "Site"].choose(&mut self.random).filter(|_| beside);
            rows.insert(
                0,
                corner
                    .map(|&corner| corner.to_owned())
                    .into_iter()
                    .chain(self.names.clone())
                    .collect(),
            );
        } else if !beside {
            self.number_from(1);
            rows.splice(
                ..0,
                self.random
                    .random_bool(0.5)
                    .then(|| self.counts()[..1].to_vec()),
            );
        }
        rows
    }

    fn lists(&mut self) -> Rows {
        let [once, colon]: [bool; 2] = self.random.random();
        let mark = (self.names[0] == "0" && !once && self.random.random()).then(|| "-1".to_owned());
        let list = |u: usize| {
            let around = self.graph.neighbours(u).iter().filter(|&&v| !once || u < v);
            let node = self.names[u].clone() + if colon { ":" } else { "" };
            [node]
                .into_iter()
                .chain(around.map(|&v| self.names[v].clone()))
                .chain(mark.clone())
                .collect()
        };
        self.graph.nodes().map(list).collect()
    }

    fn blocks(&mut self) -> Rows {
        let kind = self.random.random_range(0..3);
        let first = if kind == 0 {
            1
        } else {
            self.random.random_range(0..2)
        };
        self.number_from(first);
        let weights = Vec::from_iter(self.costs.iter().map(|cost| row([cost])));
        let places = Vec::from_iter(
            self.points
                .iter()
                .map(|point| point.map(|c| format!("{c:.2}")).to_vec()),
        );
        let caption = |text| vec![row([text])];
        match kind {
            0 => [
                caption("NumberOfNodes:"),
                caption(&self.counts()[0]),
                caption("Positions"),
                places,
                caption("**WEIGHTS**"),
                weights,
                caption("**CONNECTIONS**"),
                self.entries(),
            ]
            .concat(),
            1 => [vec![self.counts()], weights, self.edges(first)].concat(),
            _ => [
                self.names
                    .iter()
                    .zip(&self.costs)
                    .map(|(name, cost)| row([name, cost]))
                    .collect(),
                self.edges(0),
            ]
            .concat(),
        }
    }

    fn points(&mut self) -> Rows {
        let (n, points) = (self.graph.node_count(), &self.points);
        let near = |&(u, v): &(usize, usize)| {
            (points[u][0] - points[v][0]).hypot(points[u][1] - points[v][1]) <= RADIUS
        };
        self.graph = Graph::new(
            n,
            (0..n)
                .flat_map(|u| (0..u).map(move |v| (u, v)))
                .filter(near),
        );
        let mut rows = Vec::from_iter(
            points
                .iter()
                .map(|point| point.map(|c| format!("{c:.2}")).to_vec()),
        );
        let headers = [
            ["id", "x", "y"],
            ["", "x", "y"],
            ["", "0", "1"],
            ["", "V1", "V2"],
            ["site", "east", "north"],
        ];
        let mut header = row(*headers.choose(&mut self.random).unwrap());
        if self.random.random_bool(0.3) {
            self.number_from(1);
            header.remove(0);
        } else {
            rows.iter_mut()
                .zip(&self.names)
                .for_each(|(row, name)| row.insert(0, name.clone()));
        }
        rows.splice(..0, self.random.random_bool(0.7).then_some(header));
        rows
    }

    /// The rows as text. Python writes a tuple without quotes, and R quotes every word.
    fn text(&mut self, rows: &Rows) -> String {
        let separator = *[" ", "\t", ",", ", ", ";", "|", "  "]
            .choose(&mut self.random)
            .unwrap();
        let quotes_words = self.random.random_bool(0.2);
        let field = |field: &String| {
            let is_word = field.parse::<f64>().is_err() && !["TRUE", "FALSE"].contains(&&**field);
            let is_split = separator.trim().is_empty()
                && separator != "\t"
                && (field.is_empty() || field.contains(' '));
            match field.strip_suffix(':') {
                Some(_) => field.clone(),
                None if (quotes_words && is_word) || (is_split && !field.starts_with('(')) => {
                    format!("\"{field}\"")
                }
                None => field.clone(),
            }
        };
        let line = |row: &Vec<String>| {
            Vec::from_iter(row.iter().map(field))
                .join(separator)
                .replace(&format!(":{separator}"), ": ")
                + "\n"
        };
        rows.iter().map(line).collect()
    }

    fn is(&self, network: &Network, has_costs: bool) -> bool {
        let found = Vec::from_iter(self.names.iter().map_while(|name| network.find(name)));
        let edges = |graph: &Graph, node: &dyn Fn(usize) -> usize| {
            BTreeSet::from_iter(
                graph
                    .edges()
                    .map(|(u, v)| [node(u).min(node(v)), node(u).max(node(v))]),
            )
        };
        let has_its_cost =
            |(&v, cost): (&usize, &String)| network.costs[v] == cost.parse().unwrap();
        [found.len(), network.node_count()] == [self.names.len(); 2]
            && edges(&self.graph, &|v| found[v]) == edges(&network.graph, &|v| v)
            && (!has_costs || found.iter().zip(&self.costs).all(has_its_cost))
    }
}

/// Tries a layout on a thousand graphs. If a refusal gives advice, some of it must lead to the graph.
fn check(layout: fn(&mut Writer) -> Rows, given: &str, has_costs: bool, most_refused: usize) {
    let (mut refused, mut wrong) = (Vec::new(), Vec::new());
    for seed in 0..1000 {
        let mut writer = Writer::new(seed);
        let rows = layout(&mut writer);
        let text = writer.text(&rows);
        let helps = |advice: &str| {
            let advice = advice
                .split([';', '.'])
                .next()
                .unwrap()
                .split(", ")
                .next()
                .unwrap();
            load(&text, &flags(&format!("{given} --{advice}")))
                .is_ok_and(|loaded| writer.is(&loaded.network, has_costs))
        };
        match load(&text, &flags(given)) {
            Ok(loaded) if writer.is(&loaded.network, has_costs) => {}
            Ok(loaded) => wrong.push(format!("{text}was read as {}", loaded.reading)),
            Err(error)
                if error.cause.contains("give --")
                    && !error.cause.split("give --").skip(1).any(helps) =>
            {
                wrong.push(format!("{text}{error}"));
            }
            Err(error) => refused.push(format!("{text}{error}")),
        }
    }
    for (mut failures, allowed) in [(wrong, 0), (refused, most_refused)] {
        let count = failures.len();
        failures.sort_by_key(String::len);
        failures.truncate(5);
        assert!(
            count <= allowed,
            "{count} failed:\n{}",
            failures.join("\n\n")
        );
    }
}

#[test]
fn edge_lists() {
    check(Writer::edge_list, "", false, 200);
}

#[test]
fn matrices() {
    check(Writer::matrix, "", false, 0);
}

#[test]
fn adjacency_lists() {
    check(Writer::lists, "", false, 5);
}

#[test]
fn weighted_blocks() {
    check(Writer::blocks, "", true, 0);
}

#[test]
fn points() {
    check(Writer::points, &format!("--radius {RADIUS}"), false, 0);
}

#[test]
fn points_are_never_read_as_a_graph_without_a_flag() {
    for seed in 0..1000 {
        let mut writer = Writer::new(seed);
        let rows = writer.points();
        let text = writer.text(&rows);
        let refusal = load(&text, &plain())
            .map(|loaded| loaded.reading)
            .expect_err(&text);
        assert!(refusal.cause.contains("least radius"), "{text}{refusal}");
    }
}
