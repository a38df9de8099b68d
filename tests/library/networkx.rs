//! The recipe for networkx in docs/library.md.

use std::{env, path::Path, process::Command};

use serde_json::json;

use crate::support;

/// `networkx.json` is what networkx 3.6 writes for the recipe's graph, a grid of 2 by 3 nodes.
#[test]
fn the_program_answers_what_networkx_writes_with_the_fields_that_the_recipe_reads() {
    let guide = include_str!("../../docs/library.md");
    let (_, command) = guide.split_once("command = [\"cdstui\", ").unwrap();
    let (listed, _) = command.split_once("*flags]").unwrap();
    let args: Vec<String> = serde_json::from_str(&format!("[{listed}\"--exact\"]")).unwrap();
    let args = Vec::from_iter(args.iter().map(String::as_str));
    let report = support::pipe(include_str!("networkx.json"), &args).json();

    assert_eq!(report["cds"]["nodes"], json!(["1", "4"]));
    let packing = &report["packing"];
    assert_eq!(packing["status"], "optimal");
    assert_eq!(packing["size_exact"], "1/5");
    // The two rows of the grid are the only two disjoint sets.
    let sets = packing["sets"].as_array().unwrap();
    assert_eq!(sets.len(), 2);
    for row in [json!(["0", "1", "2"]), json!(["3", "4", "5"])] {
        let set = sets.iter().find(|set| set["nodes"] == row).unwrap();
        assert_eq!(set["weight"], 0.1);
    }
}

#[test]
#[ignore = "needs python3 with networkx; .ci/run runs it where they are installed"]
fn the_recipe_runs_in_python() {
    let program = Path::new(env!("CARGO_BIN_EXE_cdstui"));
    let mut folders = vec![program.parent().unwrap().to_owned()];
    folders.extend(env::split_paths(&env::var_os("PATH").unwrap()));
    let run = Command::new("python3")
        .arg("tests/library/recipe.py")
        .env("PATH", env::join_paths(folders).unwrap())
        .output()
        .unwrap();
    let errors = String::from_utf8_lossy(&run.stderr);
    assert!(run.status.success(), "{errors}");
}
