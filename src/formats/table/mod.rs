//! Tables as people save them: edge lists, points and node tables.
//!
//! The layout is guessed from the first rows, in this order: the `delimiter`, the `shape` (edges or
//! points), then the title and the header (`preamble`, `headings`, `counts`). A guess that could be
//! wrong gets a warning that names the flag which overrides it.

mod counts;
mod decimal;
mod delimiter;
mod edges;
mod headings;
mod nodes;
mod preamble;
mod rows;
mod shape;
mod write;

pub(super) use write::write_edges;
pub(crate) use write::{csv_row, in_quotes_if};

use super::draft::Draft;
use super::error::{Locate, Parsed, fault};
use super::{DELIMITERS, Format, Header, ReadOptions};

use rows::{Row, Rows};

/// How many rows are looked at to tell the layout.
const SAMPLE: usize = 200;
/// How many rows may stand above the header.
const MOST_TITLE_ROWS: usize = 30;
const MOST_COLUMNS: usize = 10_000;

/// Reads edges or points; for `Format::Csv`, whichever the table holds. Returns which.
pub(super) fn read(text: &str, format: Format, draft: &mut Draft) -> Parsed<Format> {
    let table = Table::new(text, draft.options)?;
    let guessing = matches!(format, Format::Csv | Format::Tsv);
    if format == Format::Points || (guessing && shape::holds_points(&table, draft)?) {
        nodes::read_points(table, draft)?;
        return Ok(Format::Points);
    }
    edges::read(table, draft.options.format != Some(Format::Edges), draft)?;
    Ok(Format::Edges)
}

/// Reads the table of `--nodes` over the nodes that are there.
pub(super) fn read_node_table(text: &str, draft: &mut Draft) -> Parsed {
    // `--header` and `--delimiter` describe the graph's own file.
    nodes::read_attributes(Table::new(text, &ReadOptions::default())?, draft)
}

#[derive(Clone)]
struct Table<'a> {
    delimiter: char,
    /// What `--header` says.
    first_row: Option<Header>,
    /// The rows not yet taken as a title or a header.
    rows: Rows<'a>,
    /// The first `SAMPLE` of those rows.
    sample: Vec<Row<'a>>,
}

impl<'a> Table<'a> {
    fn new(text: &'a str, options: &ReadOptions) -> Parsed<Self> {
        let delimiter = options.delimiter.unwrap_or_else(|| delimiter::detect(text));
        let rows = Rows::new(text, delimiter);
        let sample = rows.clone().take(SAMPLE).collect::<Parsed<_>>()?;
        Ok(Self {
            delimiter,
            first_row: options.header,
            rows,
            sample,
        })
    }

    /// Removes the first `n` rows of the sample, and returns the last of them.
    fn take(&mut self, n: usize) -> Option<Row<'a>> {
        self.rows.by_ref().take(n).for_each(drop);
        self.rows.rowlike_comments = 0;
        self.sample.drain(..n.min(self.sample.len())).next_back()
    }

    fn skip_title(&mut self, n: usize, draft: &mut Draft) {
        if let Some(last) = self.take(n) {
            draft.note_count(
                n,
                "row",
                &format!("up to line {} skipped as a title", last.line),
            );
        }
    }

    /// The number of fields that most rows have. In a tie, the later rows win.
    fn usual_width(&self) -> usize {
        let count = |width: &usize| self.sample.iter().filter(|row| row.len() == *width).count();
        self.sample
            .iter()
            .map(Row::len)
            .max_by_key(count)
            .unwrap_or(0)
    }

    /// The place in the sample of the first row that passes as a header.
    fn find_header(&self, is_header: impl Fn(&Row) -> bool) -> Option<usize> {
        let allowed = !matches!(self.first_row, Some(Header::None | Header::Counts));
        let mut rows = self
            .sample
            .iter()
            .take(if allowed { MOST_TITLE_ROWS } else { 0 });
        rows.position(|row| is_header(&self.as_header(row.clone())))
    }

    /// A header written as a comment just above the rows, as in `# id x y`.
    fn commented_header(&self, is_header: impl Fn(&Row) -> bool) -> Option<Row<'a>> {
        let mut rows = self.rows.clone();
        let first = rows.next()?.ok()?;
        let splits =
            [self.delimiter, ' '].map(|delimiter| Rows::new(rows.comment?, delimiter).next()?.ok());
        let mut headers = splits.into_iter().flatten().map(|row| {
            self.as_header(Row {
                line: first.line - 1,
                ..row
            })
        });
        headers.find(|row| self.first_row.is_none() && row.len() == first.len() && is_header(row))
    }

    fn has_header(&self, is_header: impl Fn(&Row) -> bool) -> bool {
        self.find_header(&is_header).is_some() || self.commented_header(is_header).is_some()
    }

    /// Takes the header, if there is one that passes, with the title above it.
    fn take_header(
        &mut self,
        is_header: impl Fn(&Row) -> bool,
        draft: &mut Draft,
    ) -> Option<Row<'a>> {
        let Some(place) = self.find_header(&is_header) else {
            return self.commented_header(is_header);
        };
        self.skip_title(place, draft);
        self.take(1).map(|row| self.as_header(row))
    }

    /// Between blanks, a unit such as `(m)` belongs to the heading before it.
    fn as_header(&self, mut row: Row<'a>) -> Row<'a> {
        row.fields.dedup_by(|unit, heading| {
            let joined = self.delimiter == ' ' && unit.starts_with(['(', '[']);
            if joined {
                *heading = format!("{heading} {unit}").into();
            }
            joined
        });
        row
    }

    /// Refuses a row that has more fields than the header: they no longer line up.
    fn check_width(&self, row: &Row, header: &Row) -> Parsed {
        if row.len()
            > header.len().max(if self.delimiter == ' ' {
                0
            } else {
                header.width
            })
        {
            return fault!(
                "the row has {} fields but the header on line {} has {}; a name or a number that holds a {} needs double quotes",
                row.len(), header.line, header.len(), self.delimiter_name()
            ).on_line(row.line);
        }
        Ok(())
    }

    /// Reports the comments that `rows` passed below the top and that look like rows.
    fn note_comments(&self, rows: &Rows, draft: &mut Draft) {
        let mut top = self.rows.clone();
        top.next();
        let header = usize::from(self.commented_header(headings::is_known).is_some());
        let skipped = rows.rowlike_comments - top.rowlike_comments.min(header);
        draft.note_count(
            skipped,
            "line",
            "skipped as a comment; a name that starts with # or % needs double quotes",
        );
    }

    fn delimiter_name(&self) -> &'static str {
        DELIMITERS
            .iter()
            .find(|known| known.1 == self.delimiter)
            .map_or("delimiter", |known| known.0)
    }
}
