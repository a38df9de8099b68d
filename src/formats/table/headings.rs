//! What the headings of columns mean.

use super::{decimal::is_number, rows::Row};
use crate::formats::attributes::{Axis, axis, simplified};

/// Headings of the two ends of an edge, without the words of `FILLERS`.
const ENDS: [(&[&str], &[&str]); 6] = [
    (
        &["source", "src", "from", "origin"],
        &["target", "tgt", "dst", "dest", "destination", "to"],
    ),
    (&["start"], &["end"]),
    (&["tail"], &["head"]),
    (&["sender", "tx"], &["receiver", "rx"]),
    (&["child"], &["parent"]),
    (&[""], &["neighbour", "neighbor", "parent"]),
];
/// Words that only say that a column holds nodes, and that are ignored in a heading.
const FILLERS: [&str; 10] = [
    "node", "vertex", "sensor", "mote", "device", "station", "bus", "id", "name", "label",
];

/// A heading without its fillers, and whether it had any: `FromNodeId` is `from`.
fn core(heading: &str) -> (String, bool) {
    let simple = simplified(heading);
    let core = FILLERS
        .iter()
        .fold(simple.clone(), |core, filler| core.replace(filler, ""));
    let had_filler = core != simple;
    (core, had_filler)
}

/// The columns of the two ends of an edge.
pub(super) fn ends(header: &Row) -> Option<[usize; 2]> {
    let cores: Vec<_> = header.iter().map(core).collect();
    let find = |words: &[&str], needs_filler: bool| {
        let fits = |(core, filler): &(String, bool)| {
            words.contains(&core.as_str()) && (*filler || !(needs_filler || core.is_empty()))
        };
        // A plain `Source` is preferred to `Source label`.
        (0..cores.len())
            .filter(|&i| fits(&cores[i]))
            .min_by_key(|&i| cores[i].1)
    };
    let named = ENDS
        .iter()
        .find_map(|(from, to)| Some([find(from, false)?, find(to, false)?]));
    // `node1 node2` is as likely an edge as a header, which only the other rows can tell.
    let numbered = [["1", "2"], ["a", "b"], ["u", "v"], ["i", "j"]];
    named.or_else(|| {
        numbered
            .iter()
            .find_map(|[from, to]| Some([find(&[from], true)?, find(&[to], true)?]))
    })
}

/// The columns `u` and `v`, or `i` and `j`, which are as likely nodes as headings.
pub(super) fn letters(header: &Row) -> Option<[usize; 2]> {
    let find = |letter: &str| {
        header
            .iter()
            .position(|heading| heading.eq_ignore_ascii_case(letter))
    };
    [["u", "v"], ["i", "j"]]
        .into_iter()
        .find_map(|[from, to]| Some([find(from)?, find(to)?]))
}

pub(super) fn has_ends(header: &Row) -> bool {
    ends(header).is_some()
}

/// The column of node ids, if a heading says so.
pub(super) fn id(header: &Row) -> Option<usize> {
    let rank = |heading: &str| match simplified(heading).as_str() {
        "id" => Some(0),
        "name" | "mac" | "address" => Some(2),
        "label" => Some(3),
        _ => (core(heading) == (String::new(), true)).then_some(1),
    };
    let ranked = header
        .iter()
        .enumerate()
        .filter_map(|(column, heading)| Some((rank(heading)?, column)));
    ranked.min().map(|(_, column)| column)
}

/// The columns of x and y, or else of longitude and latitude.
pub(super) fn plane(header: &Row) -> Option<[usize; 2]> {
    let find = |wanted| {
        header
            .iter()
            .position(|heading| axis(heading) == Some(wanted))
    };
    [[Axis::X, Axis::Y], [Axis::Longitude, Axis::Latitude]]
        .into_iter()
        .find_map(|[x, y]| Some([find(x)?, find(y)?]))
}

/// Whether the row is plainly the header of some kind of table.
pub(super) fn is_known(row: &Row) -> bool {
    let words = row.len() > 1 && !row.iter().any(is_number);
    words
        && (has_ends(row)
            || plane(row).is_some()
            || row.iter().any(|heading| simplified(heading) == "id"))
}
