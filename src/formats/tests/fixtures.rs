//! One graph in every format, and in every encoding.

use super::*;
use crate::formats::Format::{self, *};
use crate::graph::Graph;

pub(super) const HOUSES: [(&str, Format); 16] = [
    ("house.toml", Toml),
    ("house.graphml", GraphMl),
    ("house.gml", Gml),
    ("house.json", Json),
    ("house.dot", Dot),
    ("house-nodes.csv", Points),
    ("house.csv", Edges),
    ("house.txt", Edges),
    ("house.dat", Edges),
    ("house.col", Dimacs),
    ("house.gr", Dimacs),
    ("house.graph", Metis),
    ("house.mtx", MatrixMarket),
    ("house.g6", Graph6),
    ("house.s6", Graph6),
    ("house.tsp", Tsplib),
];

pub(super) fn options_for(format: Format) -> ReadOptions {
    if matches!(format, Points | Tsplib) {
        radius(4.0)
    } else {
        plain()
    }
}

#[test]
fn every_format_is_told_by_content_and_gives_the_house() {
    let house = Graph::new(5, [(0, 1), (0, 2), (1, 3), (2, 3), (2, 4), (3, 4)]);
    for (name, format) in HOUSES {
        let (source, options) = (fixture(name), options_for(format));
        let piped = load(&source.bytes, &options).unwrap();
        assert_eq!(
            (piped.format, &piped.network.graph),
            (format, &house),
            "{name}"
        );
        assert_eq!(
            read(&source, &options).unwrap().network,
            piped.network,
            "{name}"
        );
    }
}

#[test]
fn names_weights_and_positions_arrive_exactly() {
    let table = ReadOptions {
        nodes: fixture("house-nodes.csv").path,
        ..plain()
    };
    let cases = HOUSES[..6]
        .iter()
        .map(|&(name, format)| (name, options_for(format)));
    for (name, options) in cases.chain([("house.csv", table)]) {
        let network = read(&fixture(name), &options).unwrap().network;
        assert_eq!(
            outline(&network),
            "cellar-door cellar-café door-loft café-loft café-roof loft-roof"
        );
        assert_eq!(
            format!("{:?} {:?}", network.capacities, network.costs),
            "[5/2, 5, 1200, 5, 5] [1, 1/10, 1, 1, 3]",
            "{name}"
        );
        assert_eq!(
            network.positions,
            [[0.0, 0.0], [4.0, 0.0], [0.0, 4.0], [4.0, 4.0], [2.0, 6.5]].map(Some),
            "{name}"
        );
    }
}

#[test]
fn a_node_weight_is_the_cost_unless_a_flag_says_more() {
    let weights = |name, options| {
        let network = read(&fixture(name), &options).unwrap().network;
        format!("{:?} {:?}", network.capacities, network.costs)
    };
    assert_eq!(
        weights("house.col", plain()),
        "[1, 1, 1, 1, 1] [1, 1/10, 1, 1, 3]"
    );
    let options = ReadOptions {
        capacity: Some("weight".into()),
        ..plain()
    };
    assert_eq!(
        weights("house.graph", options),
        "[1, 7, 1, 1, 3] [1, 7, 1, 1, 3]"
    );
}

#[test]
fn encodings_and_line_ends_change_nothing() {
    for (name, format) in HOUSES {
        let (text, options) = (
            String::from_utf8(fixture(name).bytes).unwrap(),
            options_for(format),
        );
        let clean = load(&text, &options).unwrap().network;
        let layouts = [
            text.replace('\n', "\r\n"),
            text.replace('\n', "\r"),
            text.replace('\n', " \n\n"),
            text.trim_end().to_owned(),
            format!("\n{text}"),
        ];
        for text in layouts {
            let marked = format!("\u{feff}{text}");
            let utf16 = |text: &str, bytes: fn(u16) -> [u8; 2]| {
                text.encode_utf16().flat_map(bytes).collect()
            };
            let encoded: [Vec<u8>; 6] = [
                text.clone().into(),
                marked.clone().into(),
                utf16(&marked, u16::to_le_bytes),
                utf16(&marked, u16::to_be_bytes),
                utf16(&text, u16::to_le_bytes),
                encoding_rs::WINDOWS_1252.encode(&text).0.into(),
            ];
            for (i, bytes) in encoded.iter().enumerate() {
                assert_eq!(
                    load(bytes, &options).map(|loaded| loaded.network),
                    Ok(clean.clone()),
                    "{name}, encoding {i}"
                );
            }
        }
    }
}

#[test]
fn other_code_pages_are_named_by_a_flag_or_by_xml() {
    let options = ReadOptions {
        encoding: Some(encoding_rs::WINDOWS_1251),
        ..plain()
    };
    assert_eq!(
        outline(&load(b"\xe0 \xe1", &options).unwrap().network),
        "а-б"
    );
    let xml = b"<?xml version='1.0' encoding='koi8-r'?><graphml><graph><node id='\xc1'/></graph></graphml>";
    assert_eq!(outline(&load(xml, &plain()).unwrap().network), "а");
    assert_refuses(b"caf\xc3\xa9 b\ncaf\xe9 c", &plain(), Some(2), "--encoding");
}

#[test]
fn what_is_not_read_is_refused_by_name() {
    let cases: [(&[u8], &str); 15] = [
        (b"PK\x03\x04\x14\0", "workbook"),
        (b"\xd0\xcf\x11\xe0\xa1", "workbook"),
        (b"\x1f\x8b\x08\0", "gzip"),
        (b"\x93NUMPY\x01\0", "NumPy"),
        (b"nodedef>name VARCHAR,label VARCHAR\na,b\n", "GDF"),
        (b"<?xml version=\"1.0\"?>\n<kml><Document/></kml>", "KML"),
        (b"<osm version=\"0.6\"></osm>", "OpenStreetMap"),
        (b"% A case\nfunction mpc = case9\n", "MATPOWER"),
        (b"# a\nb 1\nc 1\n# b\nc 2\n", "LGL"),
        (
            b"1 1 0 0\n1 0 1 0\n0 1 1 1\n0 0 0 1\n0 0 0 0\n0 0 0 0\n",
            "square",
        ),
        (b"{\"nodes\": [], \"adjacency\": []}", "\"adjacency\""),
        (b"Ann Lee Bo Ek\nAnn Lee Cy Wu\nBo Ek Cy Wu\n", "blanks"),
        (b">>edge_code<<\x01", "edge code"),
        (b"", "empty"),
        (b"# nothing here\n\n", "empty"),
    ];
    for (bytes, cause) in cases {
        assert_refuses(bytes, &plain(), None, cause);
    }
    assert_refuses(
        "<?xml version=\"1.0\"?>\n<svg/>",
        &plain(),
        Some(2),
        "\"svg\"",
    );
    assert_refuses("(0,1)\n(1,2)\n", &plain(), Some(1), "tuples");
    assert_refuses(
        "0 2\n1 {}\n2 {}\n1 1\n2 {}\n",
        &plain(),
        Some(2),
        "multiline",
    );
    assert_refuses("Id,Label\n1,Ada\n2,Bo\n", &plain(), Some(1), "--nodes");
}
