//! `gen`.

use crate::support::{pipe, run};

#[test]
fn flags_set_the_size_the_weights_and_the_name() {
    let args = [
        "gen",
        "grid",
        "4x9",
        "--capacity",
        "5..6",
        "--cost",
        "0.25",
        "--name",
        "Yard",
        "--to",
        "json",
    ];
    let graph = run(&args).json();
    let nodes = graph["nodes"].as_array().unwrap();
    assert_eq!(
        (nodes.len(), graph["graph"]["name"].as_str()),
        (36, Some("Yard"))
    );
    assert!(
        nodes
            .iter()
            .all(|node| node["cost"] == 0.25 && (node["capacity"] == 5 || node["capacity"] == 6))
    );
    assert!(
        nodes
            .iter()
            .any(|node| node["capacity"] != nodes[0]["capacity"])
    );
}

#[test]
fn the_written_positions_give_the_written_edges() {
    let cases: [(&[&str], &[&str]); 2] = [
        (&["unit-disk", "--radius", "30"], &["--radius", "30"]),
        (&["delaunay"], &["--delaunay"]),
    ];
    for (family, flags) in cases {
        let file = run(&[&["gen", "--seed", "5"], family].concat()).ok().out;
        assert_eq!(
            pipe(&file, &[&["convert", "-"], flags].concat()).ok().out,
            file
        );
    }
}

#[test]
fn impossible_requests_say_why() {
    run(&["gen", "cycle", "2"]).refused(&["at least 3"]);
    run(&["gen", "antiprism-hubs", "10"]).refused(&["6, 9, 12"]);
    run(&["gen", "cube", "3"]).refused(&["no size"]);
    run(&["gen", "path", "--cost", "-1"]).refused(&["negative"]);
    run(&["gen", "path", "--radius", "2"]).refused(&["--radius does not apply"]);
    run(&["gen", "unit-disk", "--radius", "2"]).refused(&["connects them"]);
    run(&["gen", "random", "100", "-p", "1e-300"]).refused(&["raise --probability"]);
    run(&["gen", "complete", "1000000"]).refused(&["limit"]);
}
