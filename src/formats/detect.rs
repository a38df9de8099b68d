//! Which format a text is in: by its content first, then by its extension.

use std::path::Path;

use super::error::{Parsed, fault};
use super::lines::filled_lines;
use super::{Format, dimacs, dot, gml, graph6, matrix_market, metis, toml, tsplib};

/// Formats that are not read: the name, how a file starts (in lower case), and extensions.
#[rustfmt::skip]
const REFUSED: [(&str, &[&str], &[&str]); 14] = [
    ("Pajek", &["*vertices", "*network"], &["paj"]),
    ("GEXF", &[], &["gexf"]),
    ("a workbook", &[], &["xlsx", "xlsm", "xls", "ods", "numbers"]),
    ("UCINET DL", &["dl n=", "dl n =", "dl\nn=", "dl\nn =", "dl\nformat", "dl nr"], &["dl"]),
    ("GDF", &["nodedef>"], &["gdf"]),
    ("LEDA", &["leda.graph"], &["gw"]),
    ("LEMON's LGF", &["@nodes\n"], &["lgf"]),
    ("Tulip", &["(tlp "], &["tlp"]),
    ("SteinLib", &["33d32945", "section graph"], &["stp"]),
    ("SNDlib's native format", &["?sndlib"], &[]),
    ("Netdraw VNA", &["*node data"], &["vna"]),
    ("Trivial Graph Format", &[], &["tgf"]),
    ("an adjacency list", &[], &["adjlist", "lgl"]),
    ("YAML", &["---\n"], &["yaml", "yml"]),
];

/// The first lines, leaving out comments.
fn opening(text: &str) -> Vec<&str> {
    let lines = filled_lines(text).map(|(_, line)| line);
    lines
        .filter(|line| !line.starts_with(['#', '%']))
        .take(20)
        .collect()
}

/// Refuses a format that is not read and could be mistaken for an edge list, and names it.
pub(super) fn refuse_others(text: &str, path: Option<&Path>) -> Parsed {
    let start: String = opening(text)
        .iter()
        .flat_map(|line| line.chars().chain(['\n']))
        .take(40)
        .collect();
    let start = start.to_ascii_lowercase();
    let extension = path.and_then(Path::extension).unwrap_or_default();
    for (name, starts, extensions) in REFUSED {
        if starts.iter().any(|known| start.starts_with(known))
            || extensions
                .iter()
                .any(|known| extension.eq_ignore_ascii_case(known))
        {
            return fault!(
                "this file is {name}, which is not read; save it as GraphML, or as an edge list in CSV"
            );
        }
    }
    Ok(())
}

/// The format of the text. The surest signs are tried first, and `Format::Csv` stands for any
/// table.
pub(super) fn detect(text: &str, path: Option<&Path>) -> Format {
    let lines = opening(text);
    let first = lines.first().copied().unwrap_or("");
    let by_extension = path.and_then(Format::of_path);
    let after = |mark: char| text.trim_start().strip_prefix(mark).map(str::trim_start);
    let is_markup = |rest: &str| {
        ["?xml", "!", "graphml", "gexf", "html"]
            .iter()
            .any(|start| rest.starts_with(start))
    };
    let is_graph6 = |line: &&str| graph6::is_graph(line) || line.starts_with(">>");
    if matrix_market::banner(text).is_some() {
        Format::MatrixMarket
    } else if after('<').is_some_and(is_markup) {
        Format::GraphMl
    } else if after('{').is_some_and(|rest| rest.starts_with('"')) {
        Format::Json
    } else if dot::is_dot(text) {
        Format::Dot
    } else if gml::is_gml(text) {
        Format::Gml
    } else if dimacs::is_dimacs(text) {
        Format::Dimacs
    } else if lines.iter().any(|line| toml::starts_graph_file(line))
        && !matches!(by_extension, Some(Format::Csv | Format::Tsv))
    {
        Format::Toml
    } else if tsplib::is_tsplib(text) {
        Format::Tsplib
    } else if !lines.is_empty() && lines.iter().all(is_graph6) {
        Format::Graph6
    } else if let Some(format) = by_extension {
        format
    } else if toml::is_statement(first) {
        Format::Toml
    } else if first.starts_with(['{', '[']) && text.trim_end().ends_with(['}', ']']) {
        Format::Json
    } else if metis::is_metis(text) {
        Format::Metis
    } else if first.starts_with(|c| matches!(c, ':' | ';' | '&' | '>'..='~'))
        && lines
            .iter()
            .all(|line| !line.trim_start_matches(';').contains([' ', '\t', ',', ';']))
        && (graph6::is_graph(first) || !first.contains('|'))
    {
        // Lines of one word are no table. They are probably damaged graph6, whose reader says how.
        Format::Graph6
    } else {
        Format::Csv
    }
}
