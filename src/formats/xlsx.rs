//! Excel workbooks. `calamine` reads the cells, and each sheet is then read as any other table.

use std::collections::BTreeMap;
use std::io::{self, Cursor, Read as _};

use calamine::{Data, DataRef, Reader as _, SheetType, SheetVisible, Xlsx};

use super::Format;
use super::draft::Draft;
use super::error::{Fault, Parsed, fault};
use super::numbers::float;
use super::reader::{Read, Reader};
use super::source::{MOST_BYTES, too_large};
use super::table::{self, in_quotes_if};
use super::text::quoted;

pub(super) const READER: Reader = Reader::new(
    &["xlsx", "xlsm"],
    "an Excel workbook",
    Read::Binary(b"PK\x03\x04", read),
);

fn read(bytes: &[u8], draft: &mut Draft) -> Parsed {
    let sheets = sheets(bytes)?;
    let (name, text) = &sheets[draft.choose_graph(sheets.len())?];
    let told = draft.options.format.filter(|format| format.is_table());
    draft.format = told.unwrap_or(Format::Csv);
    draft
        .details
        .push(format!("from the sheet {}", quoted(name)));
    table::read_sheet(text, draft).map_err(|fault| in_sheet(name, fault))
}

/// Reads the first sheet that is not an edge list, so that one workbook can hold both tables.
pub(super) fn read_node_table(bytes: &[u8], draft: &mut Draft) -> Parsed {
    let sheets = sheets(bytes)?;
    let found = sheets
        .iter()
        .find(|(_, text)| table::is_node_table(text, draft));
    let Some((name, text)) = found.or(sheets.first()) else {
        return fault!("the workbook is empty");
    };
    if sheets.len() > 1 {
        draft
            .notes
            .push(format!("the node table is the sheet {}", quoted(name)));
    }
    table::read_node_table(text, Some('\t'), draft).map_err(|fault| in_sheet(name, fault))
}

fn in_sheet(name: &str, mut fault: Fault) -> Fault {
    fault.cause = format!("in the sheet {}, {}", quoted(name), fault.cause);
    fault
}

fn damaged(error: impl std::fmt::Display) -> Fault {
    Fault::new(format!("this workbook or zip archive is damaged: {error}"))
}

/// Refuses an archive that is no workbook, or is too large once it is unpacked. The sizes that it
/// states could be false, so its parts are unpacked and counted.
fn check_archive(bytes: &[u8]) -> Parsed {
    let mut archive = zip::ZipArchive::new(Cursor::new(bytes)).map_err(damaged)?;
    if archive.index_for_name("[Content_Types].xml").is_none() {
        return fault!(
            "this file is an OpenDocument workbook or another zip archive, and not xlsx; save the sheet as xlsx or CSV, or unpack it"
        );
    }
    let mut size = 0;
    for index in 0..archive.len() {
        let mut part = archive
            .by_index(index)
            .map_err(damaged)?
            .take(MOST_BYTES + 1 - size);
        let mut start = Vec::new();
        part.by_ref()
            .take(1 << 16)
            .read_to_end(&mut start)
            .map_err(damaged)?;
        let length = start.len() as u64 + io::copy(&mut part, &mut io::sink()).map_err(damaged)?;
        size += length;
        if size > MOST_BYTES {
            return too_large();
        }
        // calamine sets memory aside for as many strings as their table claims to have.
        let start = String::from_utf8_lossy(&start);
        let claim = start
            .split_once("uniqueCount")
            .and_then(|(_, rest)| rest.split(['"', '\'']).nth(1)?.parse().ok());
        if claim.is_some_and(|claim: u64| claim > length) {
            return Err(damaged("it claims more strings than it holds"));
        }
    }
    Ok(())
}

/// The name of each visible sheet that holds anything, and its cells as text separated by tabs.
fn sheets(bytes: &[u8]) -> Parsed<Vec<(String, String)>> {
    check_archive(bytes)?;
    let mut workbook = Xlsx::new(Cursor::new(bytes)).map_err(damaged)?;
    // Many cells may share one long string, so the text has its own count against the limit.
    let (mut sheets, mut size) = (Vec::new(), 0);
    let mut spend = |bytes: usize| {
        size += bytes as u64;
        if size > MOST_BYTES {
            too_large()
        } else {
            Ok(())
        }
    };
    for sheet in workbook.sheets_metadata().to_vec() {
        if sheet.typ != SheetType::WorkSheet || sheet.visible != SheetVisible::Visible {
            continue;
        }
        // Cell by cell, since a sheet with one far cell would be huge as a rectangle.
        let mut reader = workbook
            .worksheet_cells_reader(&sheet.name)
            .map_err(damaged)?;
        let mut cells = BTreeMap::new();
        while let Some(cell) = reader.next_cell().map_err(damaged)? {
            let field = field(cell.get_value());
            spend(field.len())?;
            cells.extend((!field.is_empty()).then_some((cell.get_position(), field)));
        }
        // Empty rows stay, so that the number of a line is that of its row.
        let margin = cells.keys().map(|&(_, column)| column).min().unwrap_or(0);
        let (mut text, mut latest) = (String::new(), (0, margin));
        for ((row, column), field) in cells {
            let left = if row == latest.0 { latest.1 } else { margin };
            let [down, right] = [row - latest.0, column - left].map(|gap| gap as usize);
            spend(down + right)?;
            text.extend(["\n".repeat(down), "\t".repeat(right), field]);
            latest = (row, column);
        }
        sheets.extend((!text.is_empty()).then_some((sheet.name, text)));
    }
    // A sheet of one column is a note, and no table.
    if sheets.iter().any(|(_, text)| text.contains('\t')) {
        sheets.retain(|(_, text)| text.contains('\t'));
    }
    Ok(sheets)
}

fn field(value: &DataRef) -> String {
    let text = match Data::from(value.clone()) {
        // One more zero keeps 1.234 from being taken for a thousand and more, should a cell of text
        // have a decimal comma.
        Data::Float(x) => match float(x) {
            text if text.rfind('.').is_some_and(|at| at + 4 == text.len())
                && !text.contains('e') =>
            {
                text + "0"
            }
            text => text,
        },
        other => other.to_string().trim().to_owned(),
    };
    in_quotes_if(text.into(), |c| "\t\n#%/([{".contains(c)).into()
}
