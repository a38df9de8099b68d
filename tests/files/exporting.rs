//! The files that `solve` writes.

use std::collections::{BTreeSet, HashMap};

use crate::support::{Run, pipe, run};

/// A ring whose names are dangerous in one format or another.
const HOSTILE: &str = r#"edges = [["=1+1", "<b>&"], ["<b>&", "\\x{%}"], ["\\x{%}", "a \"b\""], ["a \"b\"", "@c\u001b"], ["@c\u001b", "=1+1"]]"#;

/// Solves with one export, and returns the run and the file.
fn export(graph: &str, flag: &str, name: &str, more: &[&str]) -> (Run, String) {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join(name);
    let run = pipe(
        graph,
        &[
            &["solve", "-", "--json", flag, path.to_str().unwrap()],
            more,
        ]
        .concat(),
    )
    .ok();
    (run, std::fs::read_to_string(path).unwrap())
}

fn rows(text: &str) -> Vec<HashMap<String, String>> {
    csv::Reader::from_reader(text.as_bytes())
        .deserialize()
        .map(Result::unwrap)
        .collect()
}

fn number(row: &HashMap<String, String>, column: &str) -> f64 {
    row[column].parse().unwrap()
}

fn sensors() -> String {
    run(&[
        "gen",
        "unit-disk",
        "20",
        "--seed",
        "3",
        "--capacity",
        "5..9",
    ])
    .ok()
    .out
}

#[test]
fn the_schedule_is_the_packing_without_gaps() {
    let (run, text) = export(&sensors(), "--schedule", "s.csv", &[]);
    let packing = &run.json()["packing"];
    let (sets, slots) = (packing["sets"].as_array().unwrap(), rows(&text));
    assert!(sets.len() > 2 && slots.len() == sets.len());
    let (mut clock, mut awake) = (0.0, BTreeSet::new());
    for slot in &slots {
        let names: Vec<&str> = slot["backbone_nodes"].split(' ').collect();
        let set = sets
            .iter()
            .find(|set| set["nodes"] == serde_json::json!(names))
            .unwrap();
        assert_eq!(Some(number(slot, "duration")), set["weight"].as_f64());
        assert!((number(slot, "start") - clock).abs() < 1e-9);
        let next = BTreeSet::from_iter(names);
        assert_eq!(
            number(slot, "switched"),
            next.symmetric_difference(&awake).count() as f64
        );
        (clock, awake) = (clock + number(slot, "duration"), next);
    }
    assert!((clock - packing["size"].as_f64().unwrap()).abs() < 1e-9);
}

#[test]
fn the_node_table_agrees_with_the_schedule_and_the_report() {
    let graph = sensors();
    let slots = rows(&pipe(&graph, &["solve", "-", "--schedule", "-"]).ok().out);
    let (run, text) = export(&graph, "--usage", "n.csv", &[]);
    let (report, nodes) = (run.json(), rows(&text));
    assert_eq!(nodes.len(), 20);
    for node in &nodes {
        let awake = slots.iter().filter(|slot| {
            slot["backbone_nodes"]
                .split(' ')
                .any(|name| name == node["node"])
        });
        assert_eq!(
            node["slots"],
            Vec::from_iter(awake.clone().map(|slot| &*slot["slot"])).join(" ")
        );
        assert!(
            (number(node, "usage") - awake.map(|slot| number(slot, "duration")).sum::<f64>()).abs()
                < 1e-9
        );
        let in_cds = report["cds"]["nodes"]
            .as_array()
            .unwrap()
            .contains(&node["node"].clone().into());
        assert_eq!(node["in_cds"], in_cds.to_string());
    }
}

#[test]
fn an_annotated_graph_is_still_the_graph() {
    let expected = pipe(sensors(), &["convert", "-"]).ok().out;
    for name in ["a.graphml", "a.dot", "a.json"] {
        let back = pipe(
            export(&sensors(), "--annotated", name, &[]).1,
            &["convert", "-"],
        )
        .ok();
        assert_eq!(back.out, expected, "{name}");
        assert!(
            back.err.contains("\"usage\"") && back.err.contains("\"price\""),
            "{}",
            back.err
        );
    }
}

#[test]
fn names_stay_text() {
    for flag in ["--schedule", "--usage"] {
        let cells = Vec::from_iter(
            rows(&export(HOSTILE, flag, "t.csv", &[]).1)
                .into_iter()
                .flat_map(HashMap::into_values),
        );
        assert!(
            cells.iter().any(|cell| cell.starts_with("'=1+1")),
            "{cells:?}"
        );
        assert!(
            !cells
                .iter()
                .any(|cell| cell.starts_with(['=', '+', '-', '@']) || cell.contains('\u{1b}')),
            "{cells:?}"
        );
    }
    let svg = export(HOSTILE, "--figure", "f.svg", &[]).1;
    assert!(
        svg.contains(">&lt;b&gt;&amp;</text>") && !svg.contains("<b>") && !svg.contains('\u{1b}')
    );
    let tikz = export(HOSTILE, "--figure", "f.tex", &[]).1;
    assert!(
        tikz.contains(r"{\textbackslash{}x\{\%\}};")
            && tikz.contains(r"{\textless{}b\textgreater{}\&};")
    );
}

#[test]
fn the_tables_name_the_graphs_own_nodes() {
    let names = [
        "north gate\nmast",
        "a\u{1b}[31m\r",
        "\\u{1b}",
        "=\t\"",
        " \u{9b}",
    ];
    let ring = Vec::from_iter((0..5).map(|i| [names[i], names[(i + 1) % 5]]));
    let bare = serde_json::json!({"nodes": names, "edges": ring}).to_string();
    let nodes = Vec::from_iter(
        (2..)
            .zip(names)
            .map(|(capacity, id)| serde_json::json!({"id": id, "capacity": capacity})),
    );
    let graph = serde_json::json!({"nodes": nodes, "edges": ring}).to_string();

    let usage = export(&graph, "--usage", "n.csv", &[]).1;
    assert_eq!(rows(&usage)[0]["node"], names[0]);
    let table = tempfile::NamedTempFile::new().unwrap();
    std::fs::write(&table, usage).unwrap();
    let back = pipe(
        bare,
        &["convert", "-", "--nodes", table.path().to_str().unwrap()],
    )
    .ok();
    assert_eq!(back.out, pipe(&graph, &["convert", "-"]).ok().out);

    let schedule = export(&graph, "--schedule", "s.csv", &[]).1;
    let mut awake = BTreeSet::new();
    for slot in rows(&schedule) {
        let mut reader = csv::ReaderBuilder::new();
        let cell = slot["backbone_nodes"].as_bytes();
        let mut reader = reader.delimiter(b' ').has_headers(false).from_reader(cell);
        awake.extend(
            reader
                .records()
                .next()
                .unwrap()
                .unwrap()
                .iter()
                .map(str::to_owned),
        );
    }
    let spelled = [
        names[0],
        r"a\u{1b}[31m\u{d}",
        r"\u{5c}u{1b}",
        names[3],
        r" \u{9b}",
    ];
    assert_eq!(awake, spelled.map(str::to_owned).into());
}

#[test]
fn a_figure_draws_every_node_and_edge_and_marks_the_stage() {
    let ring = "a b\nb c\nc d\nd e\ne f\nf a\n";
    for (stage, filled, caption) in [("cds", 4, "cost 4"), ("separator", 2, "capacity 2")] {
        let svg = export(ring, "--figure", "f.svg", &["--figure-of", stage]).1;
        assert_eq!(
            ["<circle", "<line", "#6baed6", caption].map(|part| svg.matches(part).count()),
            [6, 6, filled, 1]
        );
        let tikz = export(ring, "--figure", "f.tikz", &["--only", stage]).1;
        assert_eq!(
            ["circle[", " -- ", "cdsfill!100", caption].map(|part| tikz.matches(part).count()),
            [6, 6, filled, 1]
        );
    }
}

#[test]
fn an_export_that_cannot_work_is_refused_before_solving() {
    let folder = tempfile::tempdir().unwrap();
    let input = folder.path().join("in.csv").display().to_string();
    std::fs::write(&input, "a,b\n").unwrap();
    let solve = |flags: &[&str]| run(&[&["solve", &input], flags].concat());
    solve(&["--only", "cds", "--schedule", "-"]).refused(&["stage packing"]);
    solve(&["--figure", &format!("{input}.png")]).refused(&[".svg"]);
    solve(&["--usage", &format!("{input}.d/n.csv")]).refused(&["cannot write"]);
    solve(&["--usage", &input]).refused(&["is left as it is"]);
    solve(&["--json", "--usage", "-"]).refused(&["standard output"]);
}
