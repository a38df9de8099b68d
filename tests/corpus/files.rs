//! The public files of the corpus, against values computed with other programs.

use crate::{index::Entry, support::run};

pub fn files_without_edges_load_with_their_flags(entries: &[Entry]) {
    for entry in entries.iter().filter(|entry| entry.get("edges").is_none()) {
        let convert =
            |flags: &[&str]| run(&[&["convert", &entry.path, "--to", "json"], flags].concat());
        let size = |flags: &[&str]| {
            convert(flags).json()["nodes"]
                .as_array()
                .unwrap()
                .len()
                .to_string()
        };
        let notes = entry.get("notes").unwrap_or("");
        if let Some((_, least)) = notes.split_once("connected from r=") {
            let message = convert(&[]).err;
            let told = message.split_whitespace().last().unwrap();
            assert!(
                (told.parse::<f64>().unwrap() - least.parse::<f64>().unwrap()).abs() < 1e-4,
                "{message}"
            );
            assert_eq!(
                Some(&*size(&["--radius", told, "--largest-component"])),
                entry.get("nodes")
            );
            assert_eq!(
                Some(&*size(&["--delaunay", "--largest-component"])),
                entry.get("nodes")
            );
        } else if let Some((count, _)) = notes.split_once(" graphs") {
            assert!(
                convert(&[])
                    .ok()
                    .err
                    .contains(&format!("first of {count} graphs"))
            );
            convert(&["--index", count]).ok();
        } else if notes == "node table" {
            convert(&[]).refused(&["--nodes"]);
            let edges = entry.path.replace("-nodes.", "-edges.");
            let joined = run(&[
                "convert",
                &edges,
                "--nodes",
                &entry.path,
                "--cost",
                "birthdate",
            ])
            .ok();
            assert!(
                joined.out.contains("cost = 16") && !joined.err.contains("without one"),
                "{}",
                joined.err
            );
        } else {
            assert_eq!(Some(&*size(&[])), entry.get("nodes"), "{}", entry.path);
        }
    }
}

pub fn files_with_edges_have_their_size_planarity_and_k(entries: &[Entry]) {
    let mut checked = 0;
    for entry in entries.iter().filter(|entry| entry.get("edges").is_some()) {
        let solve = |flags: &[&str]| {
            run(&[
                &["solve", "--json", "--effort", "0", "--only"],
                flags,
                &entry.args(),
            ]
            .concat())
        };
        let report = if entry.get("k") == Some("disconnected") {
            solve(&["separator"]).refused(&["disconnected", "--largest-component"]);
            solve(&["dominating-set"]).json()
        } else {
            solve(&["separator"]).json()
        };
        let (graph, k) = (
            &report["graph"],
            report
                .get("separator")
                .map(|separator| &separator["capacity"]),
        );
        let found = [
            ("nodes", graph["nodes"].to_string()),
            ("edges", graph["edges"].to_string()),
            (
                "planar",
                if graph["planar"] == true { "yes" } else { "no" }.to_owned(),
            ),
            (
                "k",
                k.map_or("disconnected".to_owned(), |k| {
                    k.as_f64().map_or("none".to_owned(), |k| k.to_string())
                }),
            ),
        ];
        for (column, value) in found {
            assert_eq!(
                entry.get(column).unwrap_or(&value),
                value,
                "{column} of {}",
                entry.path
            );
        }
        checked += 1;
    }
    assert!(checked > 0);
}
