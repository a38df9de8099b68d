//! The formats of network tools, packed files, and the corners of the specifications.

use std::io::{Cursor, Write};

use flate2::{Compression, write::GzEncoder};

use super::fixtures::{HOUSES, options_for};
use super::*;

fn costs(network: &Network) -> String {
    format!("{:?}", network.costs)
}

#[test]
fn dot_follows_its_specification() {
    let scoped = "graph{subgraph x{subgraph s{a}} subgraph y{c -- subgraph s{b}}}";
    assert_reads(scoped, &plain(), "c-b a", "");
    let reopened = "graph{subgraph s{node[cost=5]; a} subgraph s{b} c a--b}";
    assert_eq!(
        costs(&assert_reads(reopened, &plain(), "a-b c", "cost 1")),
        "[5, 5, 1]"
    );
    assert_reads(
        "graph{東京\u{3000}駅 -- c}",
        &plain(),
        "東京\u{3000}駅-c",
        "",
    );
    assert_reads(
        r#"graph{"a\\b" -- x; "a\b" -- y}"#,
        &plain(),
        r"a\\b-x a\b-y",
        "",
    );
    let cleared = r#"graph{node[cost=5, pos="1,1"]; a; b[cost="", pos=""]; a--b}"#;
    let network = assert_reads(cleared, &plain(), "a-b", "cost 1");
    assert_eq!(
        (costs(&network).as_str(), network.positions[1]),
        ("[5, 1]", None)
    );
    let cleared = r#"graph{node[always_on=true]; a; b[always_on=""]; a--b}"#;
    let network = assert_reads(cleared, &plain(), "a-b", "");
    assert_eq!(network.graph.always_on(), [0]);
}

#[test]
fn gml_has_html_entities_and_one_position() {
    let entities = r#"graph [ node [ id 1 label "Z&uuml;rich" ] node [ id 2 label "AT&T &#233; &quot;&amp;lt;" ] edge [ source 1 target 2 ] ]"#;
    assert_reads(entities, &plain(), "Zürich-AT&T é \"&lt;", "");
    let labelled = "graph [ node [ id 1 graphics [ x 10 y 20 ] LabelGraphics [ x 1 y 2 ] ] node [ id 2 graphics [ center [ x 3 y 4 ] ] ] ]";
    assert_eq!(
        assert_reads(labelled, &plain(), "1 2", "").positions,
        [Some([10.0, 20.0]), Some([3.0, 4.0])]
    );
}

#[test]
fn json_links_go_by_ids_wherever_those_explain_them() {
    let path = r#""links": [{"source": 1, "target": 2}, {"source": 2, "target": 0}]"#;
    for key in ["name", "node_id", "uid", "v"] {
        let text =
            format!(r#"{{"nodes": [{{"{key}": 1}}, {{"{key}": 2}}, {{"{key}": 0}}], {path}}}"#);
        assert_reads(&text, &plain(), "1-2 2-0", "");
    }
    let with = |nodes: &str| format!(r#"{{"nodes": [{nodes}], {path}}}"#);
    let cases = [
        (
            with(r#"{"id": "a", "num": 1}, {"id": "b", "num": 2}, {"id": "c", "num": 0}"#),
            "a-b b-c",
            "",
        ),
        (
            with(r#"{"id": "a", "rank": 1}, {"id": "b", "rank": 2}, {"id": "c", "rank": 0}"#),
            "a-c b-c",
            "",
        ),
        (
            with(r#"{"cost": 1}, {"cost": 2}, {"cost": 0}"#),
            "0-2 1-2",
            "",
        ),
        (with("1, 2, 3"), "1-3 2-3", "places in the list"),
        (with("1, 2"), "1-2 2-0", "added: \"0\""),
    ];
    for (text, expected, note) in cases {
        assert_reads(&text, &plain(), expected, note);
    }
    assert_refuses(
        with(r#""a", "b""#).replace('0', "3").replace('1', "4"),
        &plain(),
        Some(1),
        "no link names",
    );
}

#[test]
fn a_json_graph_is_found_wherever_it_stands() {
    let cases = [
        r#"{"data": {"type": "raw", "value": {"nodes": [{"ieeeAddr": "a"}, {"ieeeAddr": "b"}], "links": [{"source": {"ieeeAddr": "a"}, "target": {"ieeeAddr": "b"}}]}}, "status": "ok"}"#,
        r#"{"elements": [{"data": {"source": "a", "target": "b", "id": "ab"}}, {"data": {"id": "a"}}, {"data": {"id": "b"}}]}"#,
        r#"{"graph": {"nodes": {"a": {"label": "A"}, "b": {}}, "edges": [{"source": "a", "target": "b"}]}}"#,
        r#"[{"from": "a", "to": "b"}]"#,
    ];
    for text in cases {
        assert_reads(text, &plain(), "a-b", "");
    }
    let two = r#"{"collection": [{"links": [["a", "b"]]}, {"type": "DeviceConfiguration"}, {"links": [["c", "d"]]}]}"#;
    assert_reads(two, &plain(), "a-b", "first of 2");
    assert_reads(two, &flags("--index 2"), "c-d", "");
}

#[test]
fn geojson_has_points_in_degrees_unless_it_names_a_projection() {
    let collection = |crs: &str| {
        format!(
            r#"{{"features": [
            {{"id": "0", "properties": {{"name": "a", "cost": 2.5, "x": 9}}, "geometry": {{"type": "Point", "coordinates": [0, 0, 7]}}}},
            {{"id": "1", "properties": {{"name": "b", "cost": 3}}, "geometry": {{"type": "MultiPoint", "coordinates": [[0, 1]]}}}},
            {{"geometry": {{"type": "LineString", "coordinates": [[0, 0], [0, 1]]}}}},
            {{"properties": {{"name": "c", "cost": 1}}, "geometry": null}}], {crs} "type": "FeatureCollection"}}"#
        )
    };
    let within = |radius| flags(&format!("--skip-unplaced --radius {radius}"));
    let network = assert_reads(
        &collection(""),
        &within(111_200),
        "a-b",
        "1 feature other than a point",
    );
    assert_eq!(costs(&network), "[5/2, 3]");
    assert_reads(&collection(""), &within(111_100), "a b", "metres");
    let projected =
        collection(r#""crs": {"properties": {"name": "urn:ogc:def:crs:EPSG::25832"}},"#);
    assert_reads(&projected, &within(1), "a-b", "left out: \"c\"");
}

#[test]
fn gexf_has_attributes_defaults_and_positions() {
    let text = r#"<gexf xmlns:viz="v"><graph defaultedgetype="directed">
        <attributes class="node"><attribute id="0" title="cost"><default>4</default></attribute></attributes>
        <attributes class="edge"><attribute id="0" title="rssi"/></attributes>
        <nodes><node id="1" label="a"><attvalues><attvalue for="0" value="2"/></attvalues><viz:position x="1" y="2" z="0"/>
        <nodes><node id="2" label="b"/></nodes></node></nodes>
        <edges><edge source="1" target="2"><attvalues><attvalue for="0" value="-70"/></attvalues></edge></edges></graph></gexf>"#;
    let network = assert_reads(
        text,
        &flags("--links-above rssi=-80"),
        "a-b",
        "1 directed edge",
    );
    assert_eq!(
        (costs(&network).as_str(), network.positions[0]),
        ("[2, 4]", Some([1.0, 2.0]))
    );
    assert_refuses(
        text.replace(" target=\"2\"", ""),
        &plain(),
        Some(6),
        "no target",
    );
}

#[test]
fn pajek_has_edges_arcs_lists_and_matrices() {
    let vertices = "% made by hand\n*Network Town\n*Vertices 3\n1 \"Old Mill\" 0.1 0.2 0.5 box cost 2\n2 b 0.3 0.4 cost 1\n3 c cost 1\n";
    for (links, note) in [
        ("*Arcs\n*Edges\n1 2\n2 3 c Blue\n", ""),
        ("*arcs :1 \"knows\"\n1 2 1\n2 3 1\n", "2 directed edges"),
        ("*Edgeslist\n2 1 3\n", ""),
        (
            "*Matrix\n0 1 0\n0 0 1\n0 0 0\n*Partition kinds\n*Vertices 3\n1\n1\n2\n",
            "is ignored",
        ),
    ] {
        let network = assert_reads(
            &(vertices.to_owned() + links),
            &plain(),
            "Old Mill-b b-c",
            note,
        );
        assert_eq!(
            (costs(&network).as_str(), network.positions[0]),
            ("[2, 1, 1]", Some([0.1, 0.2]))
        );
    }
    assert_refuses(
        "*Vertices 2\n*Edges\n1 3\n",
        &plain(),
        Some(3),
        "no node \"3\"",
    );
    assert_refuses(
        "*Vertices 2\n*Matrix\n0 1\n",
        &plain(),
        Some(3),
        "1 row for 2",
    );
    assert_refuses("*Vertices 9999999999\n", &plain(), Some(1), "more nodes");
}

#[test]
fn steinlib_has_terminals_weights_and_counts() {
    let text = "SECTION Graph\nNodes 3\nEdges 2\nE 1 2 5\nE 2 3 5\nEND\nSection Terminals\nTerminals 2\nT 1\nT 3\nEnd\n\
        SECTION NodeWeights\nNW 7\nNW 8\nNW 9\nEND\nSECTION Coordinates\nDD 1 4 5\nEND\nSECTION Tree Decomposition\ns td 1 2 3\nEND\nEOF\n";
    let network = assert_reads(text, &plain(), "1-2 2-3", "2 terminals listed");
    assert!(network.terminals().eq([0, 2]));
    assert_eq!(
        (costs(&network).as_str(), network.positions[0]),
        ("[7, 8, 9]", Some([4.0, 5.0]))
    );
    assert_refuses(
        text.replace("E 2 3 5\n", ""),
        &plain(),
        Some(5),
        "declares 2",
    );
    assert_refuses(&text[..38], &plain(), Some(4), "before the END");
}

#[test]
fn cooja_joins_its_motes_as_its_radio_medium_does() {
    let mote = |id, x| {
        format!(
            "<mote><interface_config>Position<pos x='{x}' y='0'/></interface_config><interface_config>MoteID<id>{id}</id></interface_config></mote>"
        )
    };
    let motes = mote(7, 0) + &mote(8, 30) + &mote(9, 70);
    let simulation = |medium: &str| {
        format!(
            "<simconf><simulation><radiomedium>{medium}</radiomedium><motetype>{motes}</motetype></simulation><plugin><plugin_config><mote>0</mote></plugin_config></plugin></simconf>"
        )
    };
    let disk = simulation("UDGM<transmitting_range>30.0</transmitting_range>");
    assert_reads(&disk, &plain(), "7-8 9", "");
    assert_reads(&disk, &radius(40.0), "7-8 8-9", "");
    let listed = simulation(
        "DirectedGraphMedium<edge><source>7</source><dest>DGRM<radio>9</radio><ratio>1.0</ratio></dest></edge>",
    );
    assert_reads(&listed, &plain(), "7-9 8", "1 directed edge");
    assert_refuses(simulation("MRM"), &plain(), None, "connects them is 40");
}

#[test]
fn planar_code_has_entries_of_one_or_two_bytes() {
    let two = b">>planar_code<<\x03\x02\x03\0\x03\x01\0\x01\x02\0\x02\x02\0\x01\0";
    let read = |bytes: &[u8], options| outline(&load(bytes, &options).unwrap().network);
    assert_eq!(
        [read(two, plain()), read(two, flags("--index 2"))],
        ["1-2 1-3 2-3", "1-2"]
    );
    assert_refuses(
        &two[..two.len() - 1],
        &plain(),
        None,
        "graph 2: the file is cut short",
    );
    assert_refuses(
        b">>planar_code<<\x02\x02\0\0",
        &plain(),
        None,
        "both its ends",
    );
    assert_refuses(b">>planar_code<<\x02\x03\0\0", &plain(), None, "only 2");
    let n = 300;
    let cycle = [n]
        .into_iter()
        .chain((0..n).flat_map(|v| [(v + 1) % n + 1, (v + n - 1) % n + 1, 0]));
    let [little, big]: [fn(u16) -> [u8; 2]; 2] = [u16::to_le_bytes, u16::to_be_bytes];
    for (order, bytes) in [(" le", little), (" be", big), ("", little), ("", big)] {
        let file = Vec::from_iter(
            format!(">>planar_code{order}<<\0")
                .bytes()
                .chain(cycle.clone().flat_map(bytes)),
        );
        let graph = load(file, &plain()).unwrap().network.graph;
        assert!(
            graph.node_count() == 300 && graph.nodes().all(|v| graph.adjacent(v, (v + 1) % 300))
        );
    }
}

fn gzip(bytes: &[u8]) -> Vec<u8> {
    let mut packer = GzEncoder::new(Vec::new(), Compression::fast());
    packer.write_all(bytes).unwrap();
    packer.finish().unwrap()
}

#[test]
fn gzip_may_be_around_anything() {
    let binary = [
        ("cases/xlsx-a.xlsx", Format::Points),
        ("cases/planar-code-a.pc", Format::PlanarCode),
    ];
    for (name, format) in HOUSES.into_iter().chain(binary) {
        let (bytes, options) = (fixture(name).bytes, options_for(format));
        let (front, back) = bytes.split_at(bytes.len() / 2);
        let packed = load([gzip(front), gzip(back)].concat(), &options).unwrap();
        assert_eq!(
            packed.network,
            load(&bytes, &options).unwrap().network,
            "{name}"
        );
        assert!(packed.reading.contains("gzip"));
    }
    let packed = gzip(b"a b\nb c\n");
    assert_refuses(
        &packed[..packed.len() - 3],
        &plain(),
        None,
        "on unpacking gzip",
    );
}

#[test]
fn the_limit_on_size_holds_after_unpacking() {
    let bomb = gzip(&vec![b'\n'; 1 << 20]).repeat(1025);
    assert_refuses(bomb, &plain(), None, "limit of 1 GiB");
}

/// A workbook with one sheet of these cells, and a table of shared strings.
fn workbook(cells: &str, strings: &str) -> Vec<u8> {
    let mut archive = zip::ZipWriter::new(Cursor::new(Vec::new()));
    let relation = |kind: &str, target: &str| {
        format!(
            "<Relationships><Relationship Id='r' Type='http://schemas.openxmlformats.org/officeDocument/2006/relationships/{kind}' Target='{target}'/></Relationships>"
        )
    };
    for (name, text) in [
        ("[Content_Types].xml", "<Types/>"),
        (
            "_rels/.rels",
            &relation("officeDocument", "xl/workbook.xml"),
        ),
        (
            "xl/workbook.xml",
            "<workbook><sheets><sheet name='One' r:id='r'/></sheets></workbook>",
        ),
        (
            "xl/_rels/workbook.xml.rels",
            &relation("worksheet", "worksheets/one.xml"),
        ),
        (
            "xl/worksheets/one.xml",
            &format!("<worksheet><sheetData><row>{cells}</row></sheetData></worksheet>"),
        ),
        ("xl/sharedStrings.xml", strings),
    ] {
        archive
            .start_file(name, zip::write::SimpleFileOptions::default())
            .unwrap();
        archive.write_all(text.as_bytes()).unwrap();
    }
    archive.finish().unwrap().into_inner()
}

#[test]
fn a_workbook_takes_no_memory_for_what_it_only_claims() {
    let edge = "<c r='XFC1048576'><v>1</v></c><c r='XFD1048576'><v>2</v></c>";
    assert_eq!(
        outline(
            &load(workbook(edge, "<sst></sst>"), &plain())
                .unwrap()
                .network
        ),
        "1-2"
    );
    assert_refuses(
        workbook(edge, "<sst uniqueCount='99999999999999'></sst>"),
        &plain(),
        None,
        "claims more",
    );
}

/// openpyxl wrote this file: a sheet of links below a title, an empty and a hidden one, and a sheet
/// of nodes with a decimal comma in a cell of text.
#[test]
fn one_workbook_may_hold_both_the_links_and_the_nodes() {
    let source = fixture("house.xlsx");
    let options = ReadOptions {
        nodes: source.path.clone(),
        ..plain()
    };
    let loaded = read(&source, &options).unwrap();
    assert_eq!(
        outline(&loaded.network),
        "cellar-door cellar-café door-loft café-loft café-roof loft-roof"
    );
    assert_eq!(
        format!("{:?}", loaded.network.capacities),
        "[5/2, 5, 617/500, 5, 5]"
    );
    assert!(loaded.reading.contains("the sheet \"Links\"") && loaded.graph_count == 2);
    let points = read(&source, &flags("--index 2 --radius 4"))
        .unwrap()
        .network;
    assert_eq!(points.graph, loaded.network.graph);
}
