//! Imports go one way, as docs/architecture.md draws them.

use std::{fs, path::Path};

/// Each part of `src/`, and the parts that it may name.
const LAYERS: [(&str, &[&str]); 9] = [
    ("graph", &[]),
    ("formats", &["graph"]),
    ("algo", &["graph"]),
    ("analysis", &["graph", "formats", "algo"]),
    ("report/check", &["graph", "report"]),
    ("report", &["graph", "formats", "analysis"]),
    ("api", &["graph", "formats", "analysis", "report"]),
    ("tui", &["graph", "formats", "analysis", "report"]),
    ("cli", &["graph", "formats", "analysis", "report", "tui"]),
];

/// The files of a folder and of those below it, tests aside, each with its text.
fn sources(path: &Path) -> Vec<(String, String)> {
    match fs::read_dir(path) {
        _ if path.file_stem().is_some_and(|stem| stem == "tests") => Vec::new(),
        Ok(entries) => entries
            .flat_map(|entry| sources(&entry.unwrap().path()))
            .collect(),
        Err(_) => vec![(
            path.display().to_string(),
            fs::read_to_string(path).unwrap(),
        )],
    }
}

#[test]
fn no_part_names_one_above_it() {
    for (layer, allowed) in LAYERS {
        let files = sources(
            &Path::new(env!("CARGO_MANIFEST_DIR"))
                .join("src")
                .join(layer),
        );
        assert!(files.len() > 3, "{layer}");
        for (path, text) in files {
            // A link in a comment imports nothing.
            let code = text.lines().filter(|line| !line.trim().starts_with("//"));
            for rest in code.flat_map(|line| line.split("crate::").skip(1)) {
                let named = rest.split(|c: char| !c.is_alphanumeric()).next().unwrap();
                assert!(
                    named == layer || allowed.contains(&named),
                    "{path} names `crate::{named}`"
                );
            }
        }
    }
}
