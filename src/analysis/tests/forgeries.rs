//! The checker's soundness: whatever forged report passes strictly is true by enumeration.

use rand::seq::IndexedRandom;
use serde_json::{Value as Json, json};

use super::enumerate::{dominates, is_cds, least, minimal, neighbourhoods, separates, subsets};
use super::*;
use crate::graph::{Node, Random};

#[derive(Clone, Copy, Debug)]
enum Forgery {
    Perturbed,
    Huge,
    Tiny,
    Missing,
    Swapped,
    /// Another set, separator or packing is called optimal, with all its numbers made to agree.
    Consistent,
}
use Forgery::*;

/// The optima of a network, by enumeration.
struct Truth<'a> {
    network: &'a Network,
    k: Option<Number>,
    dominating_set: Number,
    cds: Number,
    dominating_lp: f64,
    lp: f64,
    packing: f64,
}

fn names(network: &Network, nodes: &[Node]) -> Json {
    nodes.iter().map(|&v| network.name(v)).collect()
}

/// The value of a field: its twin's if it has one.
fn number(object: &Json, key: &str) -> Number {
    match object[format!("{key}_exact")].as_str() {
        Some(text) => Number::from_big(text.parse::<dashu_ratio::RBig>().unwrap()),
        None => Number::from_f64(object[key].as_f64().unwrap()),
    }
}

impl<'a> Truth<'a> {
    fn of(network: &'a Network) -> Self {
        let (graph, costs) = (&network.graph, &network.costs);
        let (separators, sets) = (minimal(graph, separates), minimal(graph, is_cds));
        Self {
            network,
            k: least(&separators, &network.capacities),
            dominating_set: least(&minimal(graph, dominates), costs).unwrap(),
            cds: least(&sets, costs).unwrap(),
            dominating_lp: enumerate::packing(&neighbourhoods(graph), costs),
            lp: enumerate::packing(&[separators, neighbourhoods(graph)].concat(), costs),
            packing: enumerate::packing(&sets, &network.capacities),
        }
    }

    fn nodes(&self, section: &Json) -> Vec<Node> {
        let names = section["nodes"].as_array().unwrap().iter();
        let find = |name: &Json| self.network.find(name.as_str().unwrap()).unwrap();
        names.map(find).collect()
    }

    /// Whether the section's set passes `test` and has the total stated under `key`; and that total.
    fn set(&self, section: &Json, test: fn(&Graph, &[Node]) -> bool, key: &str) -> (bool, Number) {
        let weights = match key {
            "cost" => &self.network.costs,
            _ => &self.network.capacities,
        };
        let nodes = self.nodes(section);
        let total = Number::total(weights, &nodes);
        let stated = section[key].as_f64() == Some(total.to_f64());
        (stated && test(&self.network.graph, &nodes), total)
    }

    fn best_set(&self, section: &Json, test: fn(&Graph, &[Node]) -> bool, least: &Number) -> bool {
        let (feasible, cost) = self.set(section, test, "cost");
        // A bound without a twin may have been rounded as a float.
        let bounded = match section.get("lower_bound_exact") {
            Some(_) => number(section, "lower_bound") <= *least,
            None => number(section, "lower_bound").to_f64() <= least.to_f64() * (1.0 + 1e-12),
        };
        feasible && bounded && (section["status"] != "optimal" || cost == *least)
    }

    fn packing(&self, section: &Json) -> bool {
        let mut usage = vec![0.0; self.network.node_count()];
        let mut total = 0.0;
        for set in section["sets"].as_array().unwrap() {
            let (nodes, weight) = (self.nodes(set), number(set, "weight").to_f64());
            if !is_cds(&self.network.graph, &nodes) {
                return false;
            }
            nodes.iter().for_each(|&v| usage[v] += weight);
            total += weight;
        }
        let (size, bound) = (
            number(section, "size").to_f64(),
            number(section, "upper_bound").to_f64(),
        );
        let mut used = usage.iter().zip(&self.network.capacities);
        used.all(|(&used, capacity)| at_most(used, capacity.to_f64()))
            && at_most(size, total)
            && at_most(self.packing, bound)
            && (section["status"] != "optimal" || at_most(self.packing, size))
    }

    /// The first section of the report that says something false.
    fn falsehood(&self, report: &Json) -> Option<&'static str> {
        let lp = |section: &Json, optimum: f64| {
            let value = number(section, "value").to_f64();
            at_most(value, optimum) && (section["status"] != "optimal" || at_most(optimum, value))
        };
        let separator = |section: &Json| {
            if section.is_null() {
                return self.k.is_none();
            }
            let (separates, capacity) = self.set(section, separates, "capacity");
            separates && (section["status"] == "bounded" || Some(capacity) == self.k)
        };
        let dominating = |section: &Json| self.best_set(section, dominates, &self.dominating_set);
        type Test<'t> = &'t dyn Fn(&Json) -> bool;
        let tests: [(&str, Test); 8] = [
            ("/separator", &separator),
            ("/lp", &|section| lp(section, self.lp)),
            ("/dominating_set", &dominating),
            ("/dominating_set/least", &dominating),
            ("/dominating_set/lp", &|section| {
                lp(section, self.dominating_lp)
            }),
            ("/cds", &|section| self.best_set(section, is_cds, &self.cds)),
            ("/cds/two_steps", &|section| {
                self.set(section, is_cds, "cost").0
            }),
            ("/packing", &|section| self.packing(section)),
        ];
        let is_false = |(pointer, test): &(&str, Test)| {
            report
                .pointer(pointer)
                .is_some_and(|section| !test(section))
        };
        tests.into_iter().find(is_false).map(|(pointer, _)| pointer)
    }
}

/// Within the documented tolerance, and a little more for the float LP that finds the truth.
fn at_most(a: f64, b: f64) -> bool {
    a <= b * (1.0 + 1.02e-7)
}

/// The JSON pointers of all the values within `json` that pass `keep`.
fn pointers(json: &Json, at: String, keep: fn(&Json) -> bool, found: &mut Vec<String>) {
    let children: Vec<(String, &Json)> = match json {
        Json::Object(fields) => fields
            .iter()
            .map(|(key, value)| (key.clone(), value))
            .collect(),
        Json::Array(items) => (0..).map(|i: usize| i.to_string()).zip(items).collect(),
        _ => Vec::new(),
    };
    for (key, child) in children {
        found.extend(keep(child).then(|| format!("{at}/{key}")));
        pointers(child, format!("{at}/{key}"), keep, found);
    }
}

fn remove(report: &mut Json, pointer: &str) {
    let (parent, key) = pointer.rsplit_once('/').unwrap();
    match report.pointer_mut(parent) {
        Some(Json::Object(fields)) => _ = fields.remove(key),
        Some(Json::Array(items)) => _ = items.remove(key.parse().unwrap()),
        _ => {}
    }
}

/// Sets a number, and either makes its twin agree or removes the twin.
fn set_number(report: &mut Json, pointer: &str, value: &Number, keep_twin: bool) {
    *report.pointer_mut(pointer).unwrap() = json!(value.to_f64().min(f64::MAX));
    let (parent, key) = pointer.rsplit_once('/').unwrap();
    let twins = [
        (format!("{pointer}_exact"), format!("{pointer}_exact")),
        (format!("{parent}_exact/{key}"), format!("{parent}_exact")),
    ];
    for (twin, whole) in twins {
        match report.pointer_mut(&twin) {
            Some(fraction) if keep_twin => *fraction = value.to_string().into(),
            Some(_) => remove(report, &whole),
            None => {}
        }
    }
}

/// Changes one number or, so that the lie may hang together, many numbers of its section alike.
fn change_numbers(report: &mut Json, rng: &mut Random, change: impl Fn(Number) -> Number) {
    let mut all = Vec::new();
    pointers(report, String::new(), Json::is_number, &mut all);
    let Some(chosen) = all.choose(rng).cloned() else {
        return;
    };
    let (section, old) = (chosen.split('/').nth(1), report.pointer(&chosen).cloned());
    let (reach, keep_twin) = (rng.random_range(0..3), rng.random_bool(0.5));
    for pointer in all
        .iter()
        .filter(|pointer| pointer.split('/').nth(1) == section)
    {
        let value = report.pointer(pointer).unwrap();
        let is_count = [
            "rounds",
            "row_count",
            "flows",
            "branches",
            "iterations",
            "parent",
            "ratio",
        ]
        .iter()
        .any(|key| pointer.ends_with(key));
        let alike = reach == 2 || reach == 1 && Some(value) == old.as_ref();
        if *pointer == chosen || alike && !is_count {
            let value = change(Number::from_f64(value.as_f64().unwrap()));
            set_number(report, pointer, &value, keep_twin);
        }
    }
}

/// Calls some feasible set, separator or packing the best one.
fn promote(network: &Network, report: &mut Json, rng: &mut Random) {
    type Test = fn(&Graph, &[Node]) -> bool;
    let sections: [(&str, Test, &[Number], &[&str]); 4] = [
        ("/separator", separates, &network.capacities, &["capacity"]),
        (
            "/dominating_set/least",
            dominates,
            &network.costs,
            &["cost", "lower_bound"],
        ),
        ("/cds", is_cds, &network.costs, &["cost", "lower_bound"]),
        (
            "/packing",
            is_cds,
            &network.capacities,
            &["size", "upper_bound"],
        ),
    ];
    let (pointer, test, weights, keys) = *sections.choose(rng).unwrap();
    let mut sets = Vec::from_iter(subsets(&network.graph).filter(|set| test(&network.graph, set)));
    sets.sort_by_cached_key(|set| Number::total(weights, set));
    let Some(section) = report
        .pointer(pointer)
        .filter(|section| section.is_object())
    else {
        return;
    };
    let (mut section, set) = (
        section.clone(),
        sets[..sets.len().min(5)].choose(rng).unwrap(),
    );
    let mut value = Number::total(weights, set);
    if pointer == "/packing" {
        value = set.iter().map(|&v| weights[v].clone()).min().unwrap();
        let usage: Json = set
            .iter()
            .map(|&v| (network.name(v), value.to_f64()))
            .collect();
        let sets = json!([{"weight": value.to_f64(), "nodes": names(network, set)}]);
        // At these prices the set costs 1 and the capacities are worth its weight, as at an optimum.
        let weakest = *set.iter().find(|&&v| weights[v] == value).unwrap();
        let bound = match rng.random_range(0..4) {
            0 => Json::Null,
            1 => json!({"kind": "bottleneck", "nodes": names(network, &[weakest])}),
            _ => json!({"kind": "prices", "prices": {network.name(weakest): 1}}),
        };
        section = json!({"status": "optimal", "sets": sets, "usage": usage, "bound": bound});
    } else {
        section["nodes"] = names(network, set);
    }
    for key in keys {
        section[key] = json!(value.to_f64());
        section
            .as_object_mut()
            .unwrap()
            .remove(&format!("{key}_exact"));
    }
    // The rest of the report would often give the lie away, so half the time it stands alone.
    if rng.random_bool(0.5) && pointer != "/dominating_set/least" {
        section.as_object_mut().unwrap().remove("two_steps");
        *report = json!({"format": 1, "graph": report["graph"], &pointer[1..]: null});
    }
    *report.pointer_mut(pointer).unwrap() = section;
}

fn forge(network: &Network, report: &mut Json, kind: Forgery, rng: &mut Random) {
    let power = |exponent: i32| Number::from_f64(2f64.powi(exponent));
    let mut all = Vec::new();
    match kind {
        Perturbed => {
            let error = power(-rng.random_range(1..50)).to_f64() * [1.0, -1.0].choose(rng).unwrap();
            change_numbers(report, rng, |x| x * Number::from_f64(1.0 + error));
        }
        Huge => {
            let factor = power(*[20, 53, 64, 130, 1000].choose(rng).unwrap());
            change_numbers(report, rng, |x| &x * &factor);
        }
        Tiny => {
            let factor = power(*[-20, -53, -130, -1022, -2000].choose(rng).unwrap());
            change_numbers(report, rng, |x| &x * &factor);
        }
        Missing => {
            pointers(report, String::new(), |_| true, &mut all);
            // Each depth is as likely as any other, or whole sections would seldom go.
            let depth = rng.random_range(1..6);
            all.retain(|pointer| pointer.matches('/').count() <= depth);
            remove(report, all.choose(rng).unwrap());
        }
        Swapped => {
            let kinds = [Json::is_number, Json::is_string, Json::is_array];
            pointers(report, String::new(), *kinds.choose(rng).unwrap(), &mut all);
            let Some([a, b]) = all.sample_array(rng) else {
                return;
            };
            let values = [&b, &a].map(|pointer| report.pointer(pointer).cloned().unwrap());
            for (pointer, value) in [a, b].iter().zip(values) {
                match (report.pointer_mut(pointer), value.as_f64()) {
                    (Some(_), Some(x)) => set_number(report, pointer, &Number::from_f64(x), false),
                    (Some(place), None) => *place = value,
                    (None, _) => {}
                }
            }
        }
        Consistent => promote(network, report, rng),
    }
}

#[test]
fn whatever_passes_strictly_is_true() {
    let kinds = [Perturbed, Huge, Tiny, Missing, Swapped, Consistent];
    // For each kind, how many forgeries were refused and how many passed.
    let mut counts = [[0; 2]; 6];
    for seed in 0..60 {
        let (mut network, mut rng) = (sample(seed, 9, seed % 3 == 2), random(seed));
        if seed % 5 < 2 {
            // Sets then differ by less than the tolerance of floats.
            let base = Number::from(100_000_000);
            network
                .costs
                .iter_mut()
                .chain(&mut network.capacities)
                .for_each(|weight| *weight += &base);
        }
        let settings = Settings {
            exact: true,
            effort: 0.01,
            ..Settings::default()
        };
        let honest: Json =
            serde_json::from_str(&report_of(&network, &analyse(&network, &settings))).unwrap();
        let truth = Truth::of(&network);
        assert_eq!(truth.falsehood(&honest), None, "seed {seed}");
        for round in 0..120 {
            let (mut report, kind) = (honest.clone(), round % kinds.len());
            forge(&network, &mut report, kinds[kind], &mut rng);
            if round % 5 == 0 {
                forge(
                    &network,
                    &mut report,
                    *kinds[..5].choose(&mut rng).unwrap(),
                    &mut rng,
                );
            }
            let passes =
                check(&network, &report.to_string()).is_ok_and(|found| found.passes_strictly());
            if passes {
                assert_eq!(truth.falsehood(&report), None, "seed {seed}: {report}");
            }
            counts[kind][usize::from(passes)] += usize::from(report != honest);
        }
    }
    for (kind, [refused, passed]) in kinds.iter().zip(counts) {
        assert!(
            refused >= 400 && passed >= 10,
            "{kind:?}: {refused} refused, {passed} passed"
        );
    }
}

/// The checker's own flows and search must find the optimum exactly, also when weights of 1 stand
/// beside ones of 10^39: each set is called optimal in turn, and only the best may pass.
#[test]
fn a_set_passes_as_optimal_exactly_if_it_is() {
    let mut counts = [0; 2];
    for seed in 0..150 {
        let (mut network, mut rng) = (sample(seed, 12, seed % 3 == 2), random(seed));
        for weight in network
            .costs
            .iter_mut()
            .chain(&mut network.capacities)
            .filter(|_| seed % 2 == 1)
        {
            *weight += &["0", "1e-100", "1e39", "1e100"]
                .choose(&mut rng)
                .unwrap()
                .parse()
                .unwrap();
        }
        let graph = &network.graph;
        let facts =
            serde_json::from_str::<Json>(&report_of(&network, &analyse(&network, &only(&[]))))
                .unwrap();
        for (section, test, weights) in [
            (
                "separator",
                separates as fn(&Graph, &[Node]) -> bool,
                &network.capacities,
            ),
            ("dominating_set", dominates, &network.costs),
            ("cds", is_cds, &network.costs),
        ] {
            let mut sets = minimal(graph, test);
            sets.sort_by_cached_key(|set| Number::total(weights, set));
            let best = least(&sets, weights);
            for set in sets.iter().take(4) {
                let total = Number::total(weights, set);
                let (mut report, x) = (facts.clone(), total.to_f64());
                report[section] = json!({
                    "status": "optimal", "nodes": names(&network, set),
                    "capacity": x, "cost": x, "lower_bound": x, "dual": {}, "dual_value": 0,
                });
                let found = check(&network, &report.to_string()).unwrap();
                let optimal = Some(total) == best;
                assert_eq!(
                    [found.passes(), found.passes_strictly()],
                    [optimal; 2],
                    "seed {seed}: {found:?}"
                );
                counts[usize::from(optimal)] += 1;
            }
        }
    }
    assert!(counts.iter().all(|&count| count > 400), "{counts:?}");
}

/// Many rows are settled at once, and each must get the answer that it would get alone.
#[test]
fn a_row_passes_among_others_exactly_if_it_is_valid() {
    for seed in 0..100 {
        let (network, mut rng) = (sample(seed, 10, seed % 3 == 2), random(seed));
        let graph = &network.graph;
        let encloses = |set: &[Node]| {
            graph
                .terminals()
                .any(|t| graph.closed(t).all(|v| set.contains(&v)))
        };
        let (valid, invalid): (Vec<_>, Vec<_>) =
            subsets(graph).partition(|set| separates(graph, set) || encloses(set));
        let mut report =
            serde_json::from_str::<Json>(&report_of(&network, &analyse(&network, &only(&[]))))
                .unwrap();
        for spoiled in [false, true, true, true] {
            let mut rows = Vec::from_iter(valid.sample(&mut rng, 30));
            let at = rng.random_range(0..rows.len());
            if spoiled {
                rows[at] = invalid.choose(&mut rng).unwrap();
            }
            let rows = rows
                .iter()
                .map(|row| json!({"dual": 0, "nodes": names(&network, row)}));
            report["lp"] = json!({"value": 0, "rows": Json::from_iter(rows)});
            let found = check(&network, &report.to_string()).unwrap();
            let expected = match spoiled {
                true => Verdict::Fails(format!("rows[{at}] is not a row of this LP")),
                false => Verdict::Holds,
            };
            let finding = found
                .findings
                .iter()
                .find(|finding| finding.section == "lp");
            assert_eq!(finding.unwrap().verdict, expected, "seed {seed}");
        }
    }
}
