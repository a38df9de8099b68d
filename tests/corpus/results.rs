//! Results against the reference values of the corpus.

use serde_json::Value;

use crate::index::Entry;
use crate::support::{pipe, run};

/// Above this many nodes, the checker's own search for a least CDS takes too long for a test.
const LARGEST_SEARCHED: usize = 80;

/// The report, once the checker has proven every claim in it. The lower bound on the CDS of a large
/// graph is kept from the checker, and is tested against the reference value alone.
fn solve(entry: &Entry, flags: &[&str]) -> Value {
    let report = run(&[&["solve", "--json"], &entry.args()[..], flags].concat()).json();
    let mut claims = report.clone();
    if let Some(cds) = claims
        .get_mut("cds")
        .filter(|_| nodes(entry) > LARGEST_SEARCHED)
    {
        cds["status"] = "bounded".into();
        (cds["lower_bound"], cds["lower_bound_exact"]) = (0.into(), "0".into());
    }
    let verify = [
        &["verify", "--strict", &entry.path, "-"],
        &entry.args()[1..],
    ]
    .concat();
    let checked = pipe(claims.to_string(), &verify);
    assert_eq!(checked.status, Some(0), "{}\n{}", entry.path, checked.out);
    report
}

fn nodes(entry: &Entry) -> usize {
    entry.get("nodes").unwrap().parse().unwrap()
}

/// The entries with a value in `column`, and that value.
fn known<'a>(entries: &'a [Entry], column: &str) -> Vec<(&'a Entry, f64)> {
    let with_value = |entry: &'a Entry| Some((entry, entry.get(column)?.parse().ok()?));
    let known = Vec::from_iter(entries.iter().filter_map(with_value));
    assert!(!known.is_empty(), "no entry has a value for {column}");
    known
}

fn number(report: &Value, pointer: &str) -> f64 {
    report
        .pointer(pointer)
        .and_then(Value::as_f64)
        .expect(pointer)
}

pub fn every_lp_is_solved_to_its_reference_value(entries: &[Entry]) {
    for (entry, value) in known(entries, "lp") {
        let report = solve(entry, &["--only", "lp"]);
        assert!(
            report["lp"]["status"] == "optimal"
                && (number(&report, "/lp/value") - value).abs() < 1e-5,
            "{}",
            entry.path
        );
    }
}

pub fn every_default_packing_is_within_a_tenth_and_every_exact_one_is_the_optimum(
    entries: &[Entry],
) {
    for (entry, value) in known(entries, "packing") {
        for (flags, share) in [
            (&["--only", "packing"][..], 0.9),
            (&["--only", "packing", "--exact"], 1.0 - 1e-6),
        ] {
            let report = solve(entry, flags);
            assert!(
                (share * value..value + 1e-5).contains(&number(&report, "/packing/size")),
                "{}",
                entry.path
            );
            assert!(
                number(&report, "/packing/upper_bound") > value - 1e-5,
                "{}",
                entry.path
            );
        }
    }
}

pub fn every_least_dominating_set_is_proven(entries: &[Entry]) {
    for (entry, value) in known(entries, "ds") {
        let report = solve(entry, &["--only", "dominating-set", "--dominate", "exact"]);
        assert!(
            report["dominating_set"]["status"] == "optimal"
                && number(&report, "/dominating_set/cost") == value,
            "{}",
            entry.path
        );
    }
}

pub fn every_least_cds_lies_between_the_bounds_and_the_smaller_ones_are_proven(entries: &[Entry]) {
    for (entry, value) in known(entries, "cds") {
        let small = nodes(entry) <= 100;
        let report = solve(
            entry,
            &[
                "--only",
                "cds",
                "--exact",
                "--time-limit",
                if small { "600" } else { "0.3" },
            ],
        );
        assert!(
            (number(&report, "/cds/lower_bound")..=number(&report, "/cds/cost")).contains(&value),
            "{}",
            entry.path
        );
        assert!(
            !small || report["cds"]["status"] == "optimal",
            "{}",
            entry.path
        );
    }
}
