//! What stands above the edges of an edge list: a title, a header, or nothing.
//!
//! The test throughout is whether a row's words come again below, as the names of nodes do.

use super::decimal::is_number;
use super::{MOST_TITLE_ROWS, Row, Table, headings};
use crate::formats::{Header, draft::Draft};

/// Takes the title and the header from the table, and returns the header.
pub(super) fn take<'a>(table: &mut Table<'a>, draft: &mut Draft) -> Option<Row<'a>> {
    let told = table.first_row == Some(Header::Names);
    match table.find_header(headings::has_ends) {
        Some(place) if told || !is_edge(table, place) => return table.take_header(headings::has_ends, draft),
        Some(0) => draft.notes.push(format!(
            "line {} is read as an edge, since other rows name its nodes; if it is a header, give --header names",
            table.sample[0].line
        )),
        _ => {}
    }
    if table.first_row == Some(Header::None) {
        return None;
    }
    let titles =
        (0..table.sample.len().min(MOST_TITLE_ROWS)).take_while(|&place| is_title(table, place));
    table.skip_title(titles.count(), draft);
    if told {
        table.take(1)
    } else {
        guessed_header(table, draft)
    }
}

/// Whether a later row that differs from this one has one of these names in these columns.
fn recur(table: &Table, place: usize, names: &[&str], columns: [usize; 2]) -> bool {
    let mut later = table.rows.clone().skip(place + 1).flatten();
    later.any(|other| {
        columns
            .iter()
            .any(|&column| names.contains(&other.get(column)))
            && other.fields != table.sample[place].fields
    })
}

fn ends_recur(table: &Table, place: usize, columns: [usize; 2]) -> bool {
    recur(
        table,
        place,
        &columns.map(|column| table.sample[place].get(column)),
        columns,
    )
}

/// Whether a row that reads like a header is an edge, or stands below one.
fn is_edge(table: &Table, place: usize) -> bool {
    let row = &table.sample[place];
    let columns = headings::ends(row).unwrap_or([0, 1]);
    ends_recur(table, place, columns)
        || (place > 0 && table.sample[0].len() == row.len() && ends_recur(table, 0, [0, 1]))
}

fn joins_numbers(row: &Row) -> bool {
    is_number(row.get(0)) && is_number(row.get(1))
}

fn is_title(table: &Table, place: usize) -> bool {
    let (row, below) = (&table.sample[place], table.sample.len() - place - 1);
    if row.len() == table.usual_width() || joins_numbers(row) || below < row.len().min(2) {
        return false;
    }
    let weighted = row.get(2).starts_with('{') || (row.len() == 3 && is_number(row.get(2)));
    let words: Vec<&str> = row
        .iter()
        .filter(|word| !is_number(word) && !word.is_empty())
        .collect();
    row.len() == 1
        || !(weighted && ends_recur(table, place, [0, 1]) || recur(table, place, &words, [0, 1]))
}

/// Words above a column of numbers are headings, whatever they say; so are `u` and `v`.
fn guessed_header<'a>(table: &mut Table<'a>, draft: &mut Draft) -> Option<Row<'a>> {
    let heads = |&place: &usize| {
        let (row, body) = (&table.sample[place], &table.sample[place + 1..]);
        let numeric = |column| {
            !row.get(column).is_empty() && body.iter().all(|below| is_number(below.get(column)))
        };
        let by_type = (numeric(0) && numeric(1)) || (2..row.len()).any(numeric);
        let wordy = !table.sample[..=place]
            .iter()
            .any(|row| is_number(row.get(0)) || is_number(row.get(1)));
        wordy
            && !row.iter().any(is_number)
            && body.len() > place
            && (by_type || headings::letters(row).is_some())
    };
    let place = (0..table.sample.len().min(2)).find(heads)?;
    let columns = headings::letters(&table.sample[place]).unwrap_or([0, 1]);
    if (0..=place).any(|place| ends_recur(table, place, columns)) {
        return None;
    }
    table.skip_title(place, draft);
    let header = table.take(1)?;
    draft.notes.push(format!(
        "line {} is read as a header; if it is an edge, give --header none",
        header.line
    ));
    // Two words may be a title with the counts below it, so they are not kept as headings.
    Some(header).filter(|row| row.len() > 2)
}
