//! What separates the columns, told from the first rows.

use super::decimal::is_number;
use super::{Row, Rows, SAMPLE, headings};
use crate::formats::DELIMITERS;

/// The first delimiter that splits most rows sensibly. One that leaves no stray quotes is
/// preferred.
pub(super) fn detect(text: &str) -> char {
    let sample = |delimiter| -> Vec<Row> {
        Rows::new(text, delimiter)
            .take(SAMPLE)
            .map(Result::unwrap_or_default)
            .collect()
    };
    let by_blanks = sample(' ');
    let mut fallback = None;
    for (_, delimiter) in DELIMITERS {
        let rows = sample(delimiter);
        let header = rows.iter().position(headings::is_known);
        let clean = !rows.iter().any(|row| row.len() > 1 && row.has_stray_quote);
        if clean && header.is_some_and(|at| rows[at..].iter().all(|row| row.width > 1)) {
            return delimiter;
        }
        if most(&rows, |row| is_well_split(row, delimiter))
            && !blanks_do_better(delimiter, &rows, &by_blanks)
        {
            if clean {
                return delimiter;
            }
            fallback.get_or_insert(delimiter);
        }
    }
    fallback.unwrap_or(' ')
}

fn most(rows: &[Row], test: impl Fn(&Row) -> bool) -> bool {
    2 * rows.iter().filter(|row| test(row)).count() > rows.len()
}

/// `1 2` in one field, or the start of networkx's `a b {'weight': 1, …}`, shows a wrong split.
fn is_well_split(row: &Row, delimiter: char) -> bool {
    let joined = |field: &str| {
        let mut words = field.split_whitespace();
        field.contains(" {'") || (words.clone().count() > 1 && words.all(is_number))
    };
    let cut_at_decimals = delimiter == ',' && row.len() > 2 && joined(row.get(1));
    row.len() > 1 && (row.has_quoted_field || !(joined(row.get(0)) || cut_at_decimals))
}

/// Whether the commas are all decimal commas, or tabs and spaces are used alike.
fn blanks_do_better(delimiter: char, rows: &[Row], by_blanks: &[Row]) -> bool {
    let decimal_commas = |row: &Row| {
        row.len() > 2
            && row
                .iter()
                .all(|field| !field.contains(',') || is_number(field))
    };
    let even = || {
        by_blanks
            .windows(2)
            .all(|pair| pair[0].len() == pair[1].len())
    };
    match delimiter {
        ',' => most(by_blanks, decimal_commas),
        '\t' => rows.iter().any(|row| row.len() == 1) && even(),
        _ => false,
    }
}
