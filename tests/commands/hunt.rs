//! Hunts over whole families of graphs.

use std::collections::BTreeSet;

use serde_json::Value;

use crate::support::{pipe, run};

/// The graph6 lines of the connected graphs on `n` nodes, every isomorphism class at least once:
/// each graph is a smaller one with one more node, and its labelling is nearly normalised.
fn connected_graphs(n: usize) -> String {
    let mut graphs: BTreeSet<Vec<u8>> = BTreeSet::from([vec![0]]);
    for new in 1..n {
        let extend = |rows: &Vec<u8>, links: u8| {
            let rows: Vec<u8> = rows
                .iter()
                .enumerate()
                .map(|(v, row)| row | (links >> v & 1) << new)
                .chain([links])
                .collect();
            let around = |v: usize| {
                (0..=new)
                    .filter(|u| rows[v] >> u & 1 == 1)
                    .map(|u| rows[u].count_ones().pow(2))
                    .sum::<u32>()
            };
            let mut order: Vec<usize> = (0..=new).collect();
            order.sort_by_key(|&v| (rows[v].count_ones(), around(v)));
            order
                .iter()
                .map(|&v| {
                    order
                        .iter()
                        .enumerate()
                        .map(|(i, &u)| (rows[v] >> u & 1) << i)
                        .sum()
                })
                .collect()
        };
        graphs = graphs
            .iter()
            .flat_map(|rows| (1..1 << new).map(move |links| extend(rows, links)))
            .collect();
    }
    let line = |rows: &Vec<u8>| {
        let bits: Vec<u8> = (1..n)
            .flat_map(|v| (0..v).map(move |u| rows[v] >> u & 1))
            .collect();
        let sixes = bits.chunks(6).map(|six| {
            six.iter()
                .enumerate()
                .map(|(i, bit)| bit << (5 - i))
                .sum::<u8>()
        });
        [n as u8]
            .into_iter()
            .chain(sixes)
            .map(|byte| char::from(byte + 63))
            .chain(['\n'])
            .collect::<String>()
    };
    graphs.iter().map(line).collect()
}

fn finds(out: &str) -> Vec<Value> {
    out.lines()
        .map(|line| serde_json::from_str(line).unwrap())
        .collect()
}

#[test]
fn the_worst_planar_gaps_on_five_six_and_seven_nodes() {
    for (n, gap) in [(5, "6/5"), (6, "4/3"), (7, "10/7")] {
        let found = finds(
            &pipe(
                connected_graphs(n),
                &["hunt", "-", "--json", "--class", "planar", "--top", "4"],
            )
            .ok()
            .out,
        );
        assert_eq!(
            (found.len(), &found[0]["gap_exact"], &found[0]["edges"]),
            (4, &gap.into(), &n.into())
        );
        assert!(found.is_sorted_by(|a, b| a["gap"].as_f64() >= b["gap"].as_f64()));
        assert!(
            found
                .iter()
                .all(|find| find["planar"] == true && find["cost"].as_array().unwrap().len() == n)
        );
    }
}

#[test]
fn a_saved_find_has_the_gap_that_was_reported() {
    let folder = tempfile::tempdir().unwrap();
    assert!(
        run(&[
            "hunt",
            "graphs/wheel.toml",
            "--save",
            folder.path().to_str().unwrap()
        ])
        .ok()
        .out
        .contains("10/7")
    );
    let file = folder
        .path()
        .read_dir()
        .unwrap()
        .next()
        .unwrap()
        .unwrap()
        .path();
    assert!(
        std::fs::read_to_string(&file)
            .unwrap()
            .contains("description = \"Gap 10/7")
    );
    let report = run(&["solve", file.to_str().unwrap(), "--json", "--exact"]).json();
    let gap = report["cds"]["cost"].as_f64().unwrap() / report["lp"]["value"].as_f64().unwrap();
    assert!((gap - 10.0 / 7.0).abs() < 1e-12);
}

#[test]
fn an_interrupted_hunt_keeps_its_finds_and_resumes_to_the_same_end() {
    let folder = tempfile::tempdir().unwrap();
    let state = folder.path().join("state.json");
    let args = ["hunt", "-", "--json", "--state", state.to_str().unwrap()];
    let graphs = connected_graphs(6);
    let half: String = graphs.split_inclusive('\n').take(60).collect();

    let broken = pipe(format!("{half}E!\n"), &args);
    assert!(
        broken.status == Some(2)
            && broken.err.contains("line 61")
            && !finds(&broken.out).is_empty(),
        "{}",
        broken.err
    );
    assert!(
        pipe(&graphs, &[&args[..], &["--time-limit", "0"]].concat())
            .ok()
            .err
            .contains("stopped with 60 graphs done")
    );
    pipe(connected_graphs(5), &args).refused(&["another input"]);
    pipe(&graphs, &[&args[..], &["--seed", "1"]].concat()).refused(&["--seed 0"]);
    assert_eq!(
        pipe(&graphs, &args).ok().out,
        pipe(&graphs, &args[..3]).ok().out
    );
}

#[test]
fn a_saved_state_of_format_1_goes_on_with_its_finds() {
    let folder = tempfile::tempdir().unwrap();
    let state = folder.path().join("state.json");
    std::fs::write(&state, include_str!("format-1-hunt.json")).unwrap();
    let args = [
        "hunt",
        "-",
        "--json",
        "--top",
        "2",
        "--state",
        state.to_str().unwrap(),
    ];
    // With no time for the fourth graph, whatever is shown comes from the file.
    let resumed = pipe(
        "DQw\nDUW\nDUw\nD~{\n",
        &[&args[..], &["--time-limit", "0"]].concat(),
    )
    .ok();
    assert!(
        resumed.err.contains("stopped with 3 graphs done"),
        "{}",
        resumed.err
    );
    assert_eq!(finds(&resumed.out)[0]["gap_exact"], "6/5");
}

#[test]
fn a_walk_from_a_path_stays_planar_and_finds_the_cycles_gap() {
    let found = finds(
        &pipe(
            run(&["gen", "path", "7"]).ok().out,
            &["hunt", "-", "--json", "--mutate", "150"],
        )
        .ok()
        .out,
    );
    assert_eq!(found[0]["gap_exact"], "10/7");
    assert_eq!(
        found
            .iter()
            .filter(|find| find["gap_exact"] == "10/7" && find["edges"] == 7)
            .count(),
        1,
        "the cycle is ranked once"
    );
    assert!(
        found
            .iter()
            .all(|find| find["planar"] == true && find["nodes"] == 7)
    );
}

#[test]
fn disconnected_graphs_are_passed_over_and_counted() {
    let hunted = pipe("A?\nA_\n", &["hunt", "-", "--json"]).ok();
    pipe("A?\n", &["hunt", "-"]).refused(&["disconnected", "--largest-component"]);
    assert!(
        hunted.err.contains("passed over 1 of 2") && finds(&hunted.out).len() == 1,
        "{}",
        hunted.err
    );
}
