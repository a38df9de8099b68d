//! Results against the reference values of the corpus.

use serde_json::Value;

use crate::index::Entry;
use crate::support::{pipe, run};

fn solve(entry: &Entry, flags: &[&str]) -> Value {
    let report = run(&[&["solve", "--json"], &entry.args()[..], flags].concat()).json();
    pipe(
        report.to_string(),
        &[&["verify", &entry.path, "-"], &entry.args()[1..]].concat(),
    )
    .ok();
    report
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
        let small = entry.get("nodes").unwrap().parse::<usize>().unwrap() <= 100;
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
