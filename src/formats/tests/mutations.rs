//! Damaged files give an error or a graph, never a panic.

use rand::{RngExt, seq::IndexedRandom};

use super::fixtures::{HOUSES, options_for};
use super::*;
use crate::formats::printable;
use crate::graph::{Random, random};

const SPLICES: [&[u8]; 30] = [
    b"\n",
    b"\r",
    b" ",
    b"\t",
    b",",
    b";",
    b"\"",
    b"'",
    b"\\",
    b"#",
    b"%",
    b"[",
    b"]",
    b"{",
    b"}",
    b"<",
    b">",
    b"&",
    b"=",
    b"-",
    b".",
    b"0",
    b"9",
    b"18446744073709551615",
    b"1e999",
    b"\xc3\xa9",
    b"\xff",
    b"\x1b",
    b"\xe2\x80\xa8",
    b"\xc2\xa0",
];

fn mutate(bytes: &mut Vec<u8>, random: &mut Random) {
    let start = random.random_range(0..=bytes.len());
    let end = bytes.len().min(start + random.random_range(0..12));
    let replacement = match random.random_range(0..6) {
        0 => return bytes.truncate(start),
        1 => Vec::new(),
        2 => bytes[start..end].repeat(2),
        3 => vec![random.random()],
        4 => [SPLICES.choose(random).unwrap(), &bytes[start..end]].concat(),
        _ => SPLICES.choose(random).unwrap().to_vec(),
    };
    bytes.splice(start..end, replacement);
}

/// Reads damaged copies of a file, and returns how many were refused and how many were read.
fn damage(
    clean: &[u8],
    format: Format,
    options: &ReadOptions,
    rounds: usize,
    random: &mut Random,
) -> [usize; 2] {
    let mut outcomes = [0, 0];
    for round in 0..rounds {
        let mut bytes = clean.to_vec();
        (0..random.random_range(1..4)).for_each(|_| mutate(&mut bytes, random));
        let mut options = options.clone();
        options.format = [None, Some(format), Format::ALL.choose(random).copied()][round % 3];
        options.header = Header::NAMED.get(round % 11).map(|named| named.1);
        options.largest_component = round % 5 == 0;
        options.skip_unplaced = round % 13 == 0;
        options.links_above = (round % 17 == 0).then(|| "1".parse().unwrap());
        let columns = ["2,3", "id=1,x=2,y=9", "x=x,y=2", "id=3"].get(round % 29);
        options.columns = columns
            .map(|list| list.parse().unwrap())
            .unwrap_or_default();
        let result = load(&bytes, &options);
        outcomes[usize::from(result.is_ok())] += 1;
        let messages = result.map_or_else(
            |error| error.to_string(),
            |loaded| loaded.notes.concat() + &loaded.reading,
        );
        assert_eq!(printable(&messages), messages);
    }
    outcomes
}

#[test]
fn no_parser_panics() {
    let mut random = random(9);
    for (name, format) in HOUSES {
        let outcomes = damage(
            &fixture(name).bytes,
            format,
            &options_for(format),
            3000,
            &mut random,
        );
        assert!(
            outcomes.iter().all(|&count| count > 30),
            "{name}: {outcomes:?}"
        );
    }
}

#[test]
fn no_layout_panics() {
    let mut random = random(10);
    let index = String::from_utf8(fixture("cases/index.tsv").bytes).unwrap();
    let mut read = 0;
    for row in index.lines().skip(1) {
        let mut cells = row.split('\t');
        let (bytes, options) = (
            fixture(&format!("cases/{}", cells.next().unwrap())).bytes,
            flags(cells.next().unwrap()),
        );
        let format = load(&bytes, &options).map_or(Format::Csv, |loaded| loaded.format);
        read += damage(&bytes, format, &options, 300, &mut random)[1];
    }
    assert!(read > 1000, "{read}");
}
