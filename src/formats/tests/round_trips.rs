//! Whatever is written reads back, or its loss was announced.

use rand::{RngExt, seq::IndexedRandom};

use super::*;
use crate::formats::{Format, graph6, losses, to_toml, write};
use crate::graph::{Graph, NetworkBuilder, Number, Random, random};

const PIECES: [&str; 32] = [
    "a", "B", "7", "007", "-1", "1.5", " ", "é", "東", "\"", "'", "\\", ",", ";", "#", "%", "=",
    "@", "<", ">", "&amp;", "{", "]", "--", "//", "\n", "\t", "node", "source", "target", "x",
    "edges",
];

fn word(random: &mut Random) -> String {
    (0..random.random_range(1..4))
        .map(|_| *PIECES.choose(random).unwrap())
        .collect()
}

fn arbitrary(random: &mut Random) -> Network {
    let numbers = [
        "0",
        "1",
        "1",
        "2.5",
        "1e-6",
        "1e9",
        "123456789012345678901234567890",
        "0.1",
        "7",
    ];
    let fractions = random.random_bool(0.2);
    let mut builder = NetworkBuilder::new();
    let names: Vec<String> = (0..random.random_range(1..9))
        .map(|_| word(random))
        .collect();
    for name in &names {
        let [capacity, cost] =
            [(); 2].map(|()| numbers.choose(random).unwrap().parse::<Number>().unwrap());
        builder
            .capacity(name, capacity)
            .cost(name, if fractions { cost / 3.into() } else { cost });
        let v = builder.node(name);
        builder.positions[v] = random
            .random_bool(0.7)
            .then(|| [random.random_range(-9.0..9.0), 1e-9]);
    }
    for _ in 0..2 * names.len() {
        builder.edge(names.choose(random).unwrap(), names.choose(random).unwrap());
    }
    if random.random_bool(0.3) {
        builder.terminals(&[&names[0]]);
    }
    [builder.title, builder.description] =
        [(); 2].map(|()| random.random_bool(0.5).then(|| word(random) + "."));
    builder.build().unwrap()
}

fn named_edges(network: &Network) -> std::collections::BTreeSet<[&str; 2]> {
    let names = network
        .graph
        .edges()
        .map(|(u, v)| (network.name(u), network.name(v)));
    names.map(|(a, b)| [a.min(b), a.max(b)]).collect()
}

#[test]
fn written_files_read_back() {
    let mut random = random(6);
    let mut lossless = 0;
    for _ in 0..1500 {
        let network = arbitrary(&mut random);
        for format in Format::WRITTEN {
            let listed = matches!(format, Format::Edges | Format::Csv | Format::Tsv);
            if listed && network.edge_count() == 0 {
                continue;
            }
            let mut bytes = Vec::new();
            write(&network, format, &[], &mut bytes).unwrap();
            let text = String::from_utf8(bytes).unwrap();
            let back = load(&text, &plain())
                .unwrap_or_else(|error| panic!("{error}\n{text}"))
                .network;
            let whole = losses(&network, format).unwrap().is_empty();
            if listed {
                assert_eq!(named_edges(&back), named_edges(&network), "{text}");
            } else if whole && format != Format::Dimacs {
                assert_eq!(back, network, "{text}");
                lossless += 1;
            } else {
                assert!(
                    back.graph.edges().eq(network.graph.edges())
                        && back.node_count() == network.node_count(),
                    "{text}"
                );
                assert!(
                    format != Format::Dimacs || back.costs == network.costs,
                    "{text}"
                );
            }
            assert!(whole || !matches!(format, Format::Toml | Format::Dot));
        }
    }
    assert!(lossless > 5000, "{lossless}");
}

#[test]
fn control_characters_are_never_written_raw() {
    const PIECES: [&str; 14] = [
        "\u{1b}", "\0", "\r", "\n", "\u{7f}", "\u{9b}", "\u{202e}", "\u{feff}", "\\", "u{1b}",
        "u{5c}", "'", "=", "a",
    ];
    let is_raw = |c: char| (c.is_control() && !"\n\t".contains(c)) || c == '\u{202e}';
    let mut random = random(11);
    for _ in 0..500 {
        let [a, b, title]: [String; 3] = [(); 3].map(|()| {
            (0..random.random_range(1..5))
                .map(|_| *PIECES.choose(&mut random).unwrap())
                .collect()
        });
        let mut builder = NetworkBuilder::new();
        builder.edge(&a, "b").edge("b", &b).cost(&b, 2);
        builder.title = Some(title);
        let network = builder.build().unwrap();
        for format in Format::WRITTEN {
            let mut bytes = Vec::new();
            write(&network, format, &[], &mut bytes).unwrap();
            let text = String::from_utf8(bytes).unwrap();
            assert!(!text.contains(is_raw), "{text:?}");
            if matches!(
                format,
                Format::Toml | Format::Json | Format::Edges | Format::Csv | Format::Tsv
            ) {
                let back = load(&text, &plain()).unwrap().network;
                assert_eq!(named_edges(&back), named_edges(&network), "{text}");
            }
        }
        let original = Source::new("old", "# \u{1b}[2J\nedges = [['b', '\u{9b}']]");
        let text = to_toml(&network, Some(&original));
        assert!(
            text.contains("# \\u001b[2J") && !text.contains(is_raw),
            "{text:?}"
        );
        assert_eq!(load(&text, &plain()).unwrap().network, network, "{text}");
    }
}

#[test]
fn any_network_saved_over_any_other_reads_back() {
    let mut random = random(7);
    for _ in 0..300 {
        let (old, new) = (arbitrary(&mut random), arbitrary(&mut random));
        let original = format!("# mine\n{}", to_toml(&old, None));
        let text = to_toml(&new, Some(&Source::new("old", original)));
        assert_eq!(load(&text, &plain()).unwrap().network, new, "{text}");
        assert!(text.starts_with("# mine\n"), "{text}");
    }
}

#[test]
fn graph6_and_sparse6_hold_every_size() {
    let mut random = random(8);
    for n in (1..70).chain([127, 128, 300]) {
        for m in [0, 1, 2, 3, n, 3 * n] {
            let graph = Graph::new(
                n,
                (0..m).map(|_| (random.random_range(0..n), random.random_range(0..n))),
            );
            for line in [graph6::encode(&graph), graph6::encode_sparse(&graph)] {
                assert_eq!(
                    graph6::decode(line.as_bytes()).as_ref(),
                    Ok(&graph),
                    "{line}"
                );
                let loaded = load(&line, &plain()).unwrap();
                assert_eq!(
                    (&loaded.network.graph, loaded.notes.len()),
                    (&graph, 0),
                    "{line}"
                );
            }
        }
    }
}
