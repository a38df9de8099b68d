//! The corners of each graph format, and the limits.

use super::*;

fn graphml(inside: &str) -> String {
    format!("<graphml>{inside}</graphml>")
}

#[test]
fn each_format_is_read_as_it_really_comes() {
    let cases = [
        (
            "p col 3 4\ne 1 2\ne 2 1\ne 2 3\ne 3 2\n",
            "1-2 2-3",
            "2 repeated edges",
        ),
        ("p edge 3 4\ne 1 2\ne 2 3\n", "1-2 2-3", "declares 4 edges"),
        ("p edge 3 2\ne 1\u{b}2\ne\u{a0}2\t3", "1-2 2-3", ""),
        ("p sp 3 1\na 1 2 7\n", "1-2 3", "1 directed edge"),
        ("4 2\n2\n1 4\n\n2\n", "1-2 2-4 3", ""),
        ("3 1 0\n2\n1\n", "1-2 3", ""),
        ("3 2 1\n2 9\n1 9 3 8\n2 8\n", "1-2 2-3", "weights"),
        ("2 1 111 2\n9 1 1 2 5\n9 1 1 1 5\n", "1-2", "weights"),
        (
            "%%MatrixMarket matrix coordinate real general\n2 2 3\n1 1 4.0\n1 2 1\n2 1 1\n",
            "1-2",
            "1 loop",
        ),
        (">>graph6<<A_\r\n", "0-1", ""),
        (">>graph6<<\nA_\n>>graph6<<B?\n", "0-1", "first of 2"),
        (
            "graph [ node [ id 1 ] node [ id 2 ] edge [ source 1 target 2 ] edge [ source 1 target 2 ] ]",
            "1-2",
            "1 repeated edge",
        ),
        (
            "graph [ node [ id 1 label \"A\" ] node [ id 2 label \"A\" ] ]",
            "1 2",
            "labels repeat",
        ),
        (
            "graph [ edge [ source 2 target 1 ] node [ id 1 label \"A &amp; B\" ] node [ id 2 label \"C\" ] ]",
            "C-A & B",
            "",
        ),
        (
            r#"{"nodes": [{"id": 1}, {"id": "1"}], "edges": [{"source": "1", "target": 2}]}"#,
            "1-2",
            "added: \"2\"",
        ),
        (
            r#"{"nodes": [{"name": "a"}, {"name": "b"}], "links": [{"source": 1, "target": 0}]}"#,
            "a-b",
            "",
        ),
        (
            r#"{"nodes": [{"id": 1}, {"id": 0}, {"id": 2}], "links": [{"source": 0, "target": 2}]}"#,
            "0-2 1",
            "",
        ),
        (
            r#"{"nodes": [{"id": [0, 1]}, {"id": [1,1]}], "links": [[[0,1], [1, 1]]]}"#,
            "[0,1]-[1,1]",
            "",
        ),
        (
            r#"{"nodes": [{"id": "\"NaN", "age": NaN}, {"id": 1, "pos": ["1", "2"]}], "links": []}"#,
            "\"NaN 1",
            "",
        ),
        ("digraph { a -> b -> a }", "a-b", "2 directed edges"),
        ("graph { {a b} -- {c; d} e, f }", "a-c a-d b-c b-d e f", ""),
        (
            "GRAPH { subgraph s {a} subgraph s {b} -1.5 -- subgraph s {} }",
            "a--1.5 b--1.5",
            "",
        ),
        (
            "graph { \"node\" -- \"a\\\"b\"; rankdir=LR }",
            "node-a\"b",
            "",
        ),
    ];
    for (text, expected, note) in cases {
        assert_reads(text, &plain(), expected, note);
    }
    assert_reads(
        "A_\n:An\nB?\n",
        &ReadOptions {
            index: Some(3),
            ..plain()
        },
        "0 1 2",
        "",
    );
}

#[test]
fn a_graphml_default_fills_only_the_gaps() {
    let text = graphml(
        "<key id='c' for='node' attr.name='capacity'><default>5</default></key><graph><node id='a'><data key='c'>2</data></node><node id='b'/></graph>",
    );
    assert_eq!(
        format!("{:?}", assert_reads(&text, &plain(), "a b", "").capacities),
        "[2, 5]"
    );
}

#[test]
fn a_yed_file_has_nameless_keys_groups_and_captions() {
    let node = |id: &str, caption: &str| {
        format!(
            "<node id='{id}'><data key='d6'><y:ShapeNode><y:Geometry x='3' y='4'/><y:NodeLabel>{caption}<y:LabelModel/></y:NodeLabel></y:ShapeNode></data></node>"
        )
    };
    let text = graphml(&format!(
        "<key for='node' id='d6' yfiles.type='nodegraphics'/><graph>{}<node id='g' yfiles.foldertype='group'><graph>{}</graph></node><edge source='n0' target='g::n0'/></graph>",
        node("n0", "Hall"),
        node("g::n0", "R&amp;D")
    ));
    assert_eq!(
        assert_reads(&text, &plain(), "Hall-R&D", "").positions[0],
        Some([3.0, -4.0])
    );
}

#[test]
fn faults_name_their_line_and_cause() {
    let cases = [
        ("A_\nA!\n", 2, "byte 2, '!'"),
        ("A!", 1, "byte 2, '!'"),
        ("D?\n", 1, "has 2 bytes of edges"),
        ("p edge 2 1\ne 1 3\n", 2, "no node \"3\""),
        ("p edge 2 1\ne 0 1\n", 2, "no node \"0\""),
        ("p edge 3 3\ne 1 2\n", 1, "cut short"),
        ("p cnf 2 1\n1 -2 0\n", 1, "not a graph"),
        ("4 2\n2\n1 3\n4\n\n", 3, "node 2 lists node 3"),
        ("4 4\n2\n1 3\n2\n", 1, "4 neighbours in all"),
        (
            "%%MatrixMarket matrix coordinate real general\n2 3 0\n",
            2,
            "square",
        ),
        (
            "%%MatrixMarket matrix coordinate real general\n2 2 2\n1 2 1\n",
            2,
            "lists 1",
        ),
        ("DIMENSION: 2\nNODE_COORD_SECTION\n1 0 0\n", 1, "lists 1"),
        ("graph [\nnode [ id 1\ncost -1 ]\n]", 3, "negative"),
        ("graph [\nedge [ source 1\n]\n]", 2, "no target"),
        ("graph [\nnode [ id 1 ]\n", 2, "closing"),
        ("<graphml><graph>\n<node id='a'/>\n<node/>", 3, "no id"),
        ("<graphml><graph>\n<node id='a'/>\n", 2, "ends before"),
        ("<graphml><graph>\n<hyperedge/>", 2, "hyperedges"),
        (
            "{\"nodes\": [\n{\"id\": 1, \"cost\": \"dear\"}], \"links\": []}",
            2,
            "not a number",
        ),
        ("{\"links\": [\n{\"source\": 1}]}", 2, "\"target\""),
        ("{\"links\": [\n,]}", 2, "expected value"),
        ("graph {\na -- ;\n}", 2, "expected a node"),
        ("graph {\nmote-1 -- b\n}", 2, "double quotes"),
        ("graph { a }\ngraph { b }", 2, "only one graph"),
    ];
    for (text, line, cause) in cases {
        assert_refuses(text, &plain(), Some(line), cause);
    }
    assert_refuses(
        "A_\n",
        &ReadOptions {
            index: Some(2),
            ..plain()
        },
        None,
        "holds 1 graph",
    );
}

#[test]
fn claims_past_the_limits_are_refused_at_once() {
    let nest = |start: &str, step: &str| format!("{start}{}", step.repeat(200_000));
    let many = |letter: char| {
        (0..6000)
            .map(|i| format!("{letter}{i} "))
            .collect::<String>()
    };
    let cases = [
        ("p edge 4000000000 0".to_owned(), "more nodes"),
        ("p edge 2 99999999999999999999999".to_owned(), "more edges"),
        ("4000000000 1\n1 2".to_owned(), "more nodes"),
        ("4000000000 1\n2\n1".to_owned(), "more nodes"),
        (":~~~~~~~~".to_owned(), "more nodes"),
        (
            format!("graph {{ {{{}}} -- {{{}}} }}", many('a'), many('b')),
            "more edges",
        ),
        (nest("graph [ ", "a [ "), "nesting"),
        (nest("graph { ", "{"), "nesting"),
        (nest("<graphml>", "<a>"), "nesting"),
        (nest("edges = ", "["), "nesting"),
        (nest("nodes = ", "{a="), "nesting"),
        (nest("nodes", ".a") + " = [1]", "nesting"),
        (
            nest("{\"links\": [], \"nodes\": [", "{\"data\":") + "1" + &"}".repeat(200_000) + "]}",
            "nesting",
        ),
        (
            "<!DOCTYPE g [<!ENTITY a 'aa'><!ENTITY b '&a;&a;'>]><graphml>&b;</graphml>".to_owned(),
            "entities",
        ),
        (
            "graph { a [cost=\"1e999999999\"] }".to_owned(),
            "out of range",
        ),
        (nest("graph { a [cost=", "9") + "] }", "out of range"),
    ];
    for (text, cause) in cases {
        assert_refuses(text, &plain(), Some(1), cause);
    }
    assert_refuses(
        "%%MatrixMarket matrix coordinate\n4000000000 4000000000 0",
        &plain(),
        Some(2),
        "more nodes",
    );
    let crowd: String = (0..9000).map(|i| format!("{i} {i} 0\n")).collect();
    assert_refuses(crowd, &radius(1e9), None, "smaller radius");
}
