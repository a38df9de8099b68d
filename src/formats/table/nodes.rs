//! Tables with one node a row: points, and the table of `--nodes`.

use super::decimal::{Marks, is_number};
use super::shape::is_fractional;
use super::{Row, Table, headings};
use crate::formats::Header;
use crate::formats::attributes::{self, Role};
use crate::formats::draft::Draft;
use crate::formats::error::{Locate, Parsed, fault};
use crate::formats::text::{counted, quoted, some_of};
use crate::graph::Node;

pub(super) fn read_points(mut table: Table, draft: &mut Draft) -> Parsed {
    draft.only_points = true;
    let named = table.take_header(|row| headings::plane(row).is_some(), draft);
    let header = match named {
        Some(header) => header,
        None => header_by_place(&mut table, draft)?,
    };
    let first_is_free = !attributes::role(header.get(0), draft.options, draft.usual_cost).is_used()
        && !header.get(0).is_empty();
    let id = headings::id(&header).or(first_is_free.then_some(0));
    let columns = Columns::new(&table, header, id, draft)?;
    columns.read(&table, draft, |row, draft| {
        let name = id.map_or_else(
            || (draft.node_count() + 1).to_string().into(),
            |id| std::borrow::Cow::from(row.get(id)),
        );
        draft.node(&name).map(Some)
    })
}

/// Headings for points whose own, if they have any, do not name x and y: `id x y [z]`.
fn header_by_place<'a>(table: &mut Table<'a>, draft: &mut Draft) -> Parsed<Row<'a>> {
    let width = table.usual_width();
    let is_data =
        |row: &Row| row.len() >= width.min(3) && row.iter().skip(1).take(2).any(is_number);
    let above = match table.first_row {
        None => table.sample.iter().position(is_data).unwrap_or(0),
        Some(kind) => usize::from(kind != Header::None).min(table.sample.len()),
    };
    let own = above
        .checked_sub(1)
        .map(|place| table.as_header(table.sample[place].clone()));
    let own = own.filter(|row| row.len() >= width && !row.iter().any(is_number));
    table.skip_title(above - usize::from(own.is_some()), draft);
    let line = table.sample.first().map_or(1, |row| row.line);
    let without_ids =
        width == 2 || (width == 3 && table.sample.iter().any(|row| is_fractional(row.get(0))));
    let names = &["id", "x", "y", "z"][usize::from(without_ids)..];
    let Some(mut header) = own else {
        let Some(names) = names.get(..width).filter(|_| width != 1) else {
            return fault!("points without a header are `id x y` or `id x y z`, but these rows have {}; add a header that names x and y", counted(width, "field")).on_line(line);
        };
        if width != 3 || without_ids {
            draft.notes.push(format!(
                "there is no header, so the columns are read as {}",
                names.join(", ")
            ));
        }
        return Ok(Row {
            line,
            fields: names.iter().map(|&name| name.into()).collect(),
            width,
            ..Row::default()
        });
    };
    table.take(1);
    let x = usize::from(!without_ids);
    if width < 2
        || [x, x + 1]
            .iter()
            .any(|&column| draft.role(header.get(column)).is_used())
    {
        return fault!(
            "points need columns named x and y, but the header has {}",
            some_of(header.iter())
        )
        .on_line(line);
    }
    draft.notes.push(format!(
        "no columns are named x and y, so {} and {} are read as such, in the plane",
        quoted(header.get(x)),
        quoted(header.get(x + 1))
    ));
    (header.fields[x], header.fields[x + 1]) = ("x".into(), "y".into());
    Ok(header)
}

pub(super) fn read_attributes(mut table: Table, draft: &mut Draft) -> Parsed {
    let (options, usual_cost) = (draft.options, draft.usual_cost);
    let is_used = |heading: &str| attributes::role(heading, options, usual_cost).is_used();
    let width = table.usual_width().max(2);
    let is_header =
        |row: &Row| row.len() >= width && (row.iter().any(is_used) || headings::id(row).is_some());
    let Some(header) = table.take_header(is_header, draft) else {
        return fault!(
            "a node table needs a header with an id column and any of capacity, cost, x, y"
        );
    };
    // The ids are in the column that names most nodes. In a tie, the heading decides.
    let headed = headings::id(&header);
    let matches = |column: usize| {
        table
            .sample
            .iter()
            .filter(|row| draft.builder.find(row.get(column)).is_some())
            .count()
    };
    let is_candidate = |&column: &usize| {
        let heading = Row {
            fields: vec![header.get(column).into()],
            ..Row::default()
        };
        !is_used(header.get(column))
            && (headings::id(&heading).is_some() || (headed.is_none() && column == 0))
    };
    let candidates = (0..header.len()).rev().filter(is_candidate);
    let Some(id) = candidates.max_by_key(|&column| (matches(column), Some(column) == headed))
    else {
        return fault!(
            "a node table needs an id column, but the header has {}",
            some_of(header.iter())
        )
        .on_line(header.line);
    };
    let columns = Columns::new(&table, header, Some(id), draft)?;
    let (mut matched, mut unmatched) = (0, Vec::new());
    columns.read(&table, draft, |row, draft| {
        let node = draft.builder.find(row.get(id));
        matched += usize::from(node.is_some());
        unmatched.extend(node.is_none().then(|| row.get(id).to_owned()));
        Ok(node)
    })?;
    if matched == 0 && !unmatched.is_empty() {
        let nodes = some_of((0..draft.node_count()).map(|v| draft.builder.name(v)));
        return fault!(
            "no id matches a node: the table has {} and the graph {nodes}",
            some_of(&unmatched)
        );
    }
    draft.note_count(
        unmatched.len(),
        "id",
        &format!("of the node table matched no node: {}", some_of(&unmatched)),
    );
    Ok(())
}

struct Columns<'a> {
    header: Row<'a>,
    id: Option<usize>,
    /// The columns that matter.
    roles: Vec<(usize, Role)>,
    marks: Marks,
}

impl<'a> Columns<'a> {
    fn new(table: &Table, header: Row<'a>, id: Option<usize>, draft: &mut Draft) -> Parsed<Self> {
        let others = (0..header.len())
            .filter(|&column| Some(column) != id && !header.get(column).is_empty());
        let mut roles: Vec<(usize, Role)> = others
            .map(|column| (column, draft.role(header.get(column))))
            .collect();
        if headings::plane(&header).is_some() {
            roles.iter_mut().for_each(|(_, role)| role.position = false);
        }
        let unused = some_of(
            roles
                .iter()
                .filter(|(_, role)| !role.is_used())
                .map(|entry| header.get(entry.0)),
        );
        roles.retain(|(_, role)| role.is_used());
        if !unused.is_empty() && !roles.iter().any(|(_, role)| role.capacity || role.cost) {
            draft.notes.push(format!("these columns are not used: {unused}; --capacity and --cost choose columns, and a height is named z"));
        }
        attributes::resolve_duplicate_roles(&mut roles, |column| header.get(column), draft.options)
            .on_line(header.line)?;
        let mut marks = Marks::default();
        table.rows.clone().visit(|row| {
            roles
                .iter()
                .filter(|(_, role)| !role.position)
                .for_each(|&(column, _)| marks.observe(row.get(column)));
            Ok(())
        })?;
        Ok(Self {
            header,
            id,
            roles,
            marks,
        })
    }

    /// What a row holds if it is not a node: the units below the header, or a spreadsheet's totals.
    fn non_node_row(&self, row: &Row, table: &Table, draft: &Draft) -> Option<&'static str> {
        const TOTALS: [&str; 6] = ["total", "totals", "grand total", "sum", "average", "mean"];
        let id = self.id.map_or("", |id| row.get(id));
        let is_first = table
            .sample
            .first()
            .is_some_and(|first| first.line == row.line);
        if is_first && !id.starts_with(char::is_alphanumeric) && !row.iter().any(is_number) {
            return Some("units");
        }
        let is_total = TOTALS
            .iter()
            .any(|word| word.eq_ignore_ascii_case(id.trim_end_matches(':')));
        (is_total && !is_first && draft.builder.find(id).is_none()).then_some("totals")
    }

    fn check_width(&self, row: &Row, table: &Table) -> Parsed {
        if table.delimiter == ' ' && row.len() < self.header.len() {
            return fault!(
                "the row has {} of the {} fields {}, and blanks do not show which is missing",
                row.len(),
                self.header.len(),
                some_of(self.header.iter())
            );
        }
        table.check_width(row, &self.header)
    }

    fn set_values(&self, node: Node, row: &Row, table: &Table, draft: &mut Draft) -> Parsed {
        for &(column, role) in &self.roles {
            let (heading, field) = (self.header.get(column), row.get(column));
            let is_x_or_y = || headings::plane(&self.header).is_some_and(|xy| xy.contains(&column));
            if draft.only_points && field.is_empty() && is_x_or_y() {
                return fault!("node {} has no {heading}", quoted(draft.builder.name(node)));
            }
            let value = if role.position {
                field.into()
            } else {
                self.marks
                    .plain(field, draft.options.decimal, table.delimiter == ';')?
            };
            draft.set(node, role, heading, &value)?;
        }
        Ok(())
    }

    /// Gives each row's values to the node that `node_of` finds for it.
    fn read(
        &self,
        table: &Table,
        draft: &mut Draft,
        mut node_of: impl FnMut(&Row, &mut Draft) -> Parsed<Option<Node>>,
    ) -> Parsed {
        // For each node, the line that gave its values, or 0.
        let mut lines: Vec<usize> = Vec::new();
        let mut rows = table.rows.clone();
        rows.visit(|row| {
            if row.fields == self.header.fields {
                return Ok(());
            }
            if let Some(kind) = self.non_node_row(row, table, draft) {
                let note = format!("line {} is skipped as a row of {kind}", row.line);
                draft.notes.push(note);
                return Ok(());
            }
            self.check_width(row, table)?;
            let Some(node) = node_of(row, draft)? else {
                return Ok(());
            };
            lines.resize(draft.node_count(), 0);
            match std::mem::replace(&mut lines[node], row.line) {
                0 => self.set_values(node, row, table, draft),
                earlier => fault!(
                    "node {} is also on line {earlier}; the column {} must name each node once",
                    quoted(draft.builder.name(node)),
                    quoted(self.id.map_or("id", |id| self.header.get(id)))
                ),
            }
        })?;
        table.note_comments(&rows, draft);
        Ok(())
    }
}
