//! Damaged files give an error or a graph, never a panic.

use rand::{RngExt, seq::IndexedRandom};

use super::fixtures::{HOUSES, options_for};
use super::*;
use crate::formats::{Format, Header, printable};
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

#[test]
fn no_parser_panics() {
    let mut random = random(9);
    for (name, format) in HOUSES {
        let clean = fixture(name).bytes;
        let mut outcomes = [0, 0];
        for round in 0..3000 {
            let mut bytes = clean.clone();
            (0..random.random_range(1..4)).for_each(|_| mutate(&mut bytes, &mut random));
            let mut options = options_for(format);
            options.format =
                [None, Some(format), Format::ALL.choose(&mut random).copied()][round % 3];
            options.header = Header::NAMED.get(round % 11).map(|named| named.1);
            options.largest_component = round % 5 == 0;
            let result = load(&bytes, &options);
            outcomes[usize::from(result.is_ok())] += 1;
            let messages =
                result.map_or_else(|error| error.to_string(), |loaded| loaded.notes.concat());
            assert_eq!(printable(&messages), messages);
        }
        assert!(
            outcomes.iter().all(|&count| count > 30),
            "{name}: {outcomes:?}"
        );
    }
}
