//! A frame as an SVG picture. Dots, rules and bars are shapes, so that they need no font.

use std::collections::BTreeMap;

use ratatui::buffer::{Buffer, Cell};
use ratatui::style::{Color, Modifier};
use unicode_width::UnicodeWidthStr;

use super::draw::BITS;
use crate::formats::xml;

/// The size of a cell, which suits a monospaced font of 15 pixels.
const WIDTH: usize = 9;
const HEIGHT: usize = 18;
const MARGIN: usize = 8;
const BACKGROUND: &str = "#16181d";

fn ink(cell: &Cell) -> &'static str {
    match cell.fg {
        Color::Red => "#f47067",
        Color::Green => "#6fcf7c",
        Color::Yellow => "#e3b341",
        Color::LightBlue => "#79a8ff",
        Color::Magenta => "#f28be0",
        Color::Cyan => "#56ccd8",
        _ if cell.modifier.contains(Modifier::DIM) => "#7d8590",
        _ => "#dde1e6",
    }
}

pub(super) fn picture(buffer: &Buffer) -> String {
    let columns = usize::from(buffer.area.width);
    let (width, height) = (
        columns * WIDTH + 2 * MARGIN,
        usize::from(buffer.area.height) * HEIGHT + 2 * MARGIN,
    );
    let mut shapes: BTreeMap<(&str, Pen), String> = BTreeMap::new();
    let mut texts = String::new();
    for (row, cells) in buffer.content.chunks(columns.max(1)).enumerate() {
        let (mut column, y) = (0, MARGIN + row * HEIGHT);
        while let Some(cell) = cells.get(column) {
            let x = MARGIN + column * WIDTH;
            if let Some((pen, path)) = shape(cell.symbol(), x, y) {
                shapes.entry((ink(cell), pen)).or_default().push_str(&path);
                column += 1;
                continue;
            }
            // A word is set as one text; any other glyph alone, in case the font lacks it.
            let joins = |next: &&Cell| {
                next.style() == cell.style() && next.symbol().bytes().all(|b| b.is_ascii_graphic())
            };
            let word: String = cells[column..]
                .iter()
                .take_while(joins)
                .map(Cell::symbol)
                .collect();
            let word = if word.is_empty() {
                cell.symbol()
            } else {
                &word
            };
            let span = word.width().max(1) * WIDTH;
            let mut fill = ink(cell);
            if cell.modifier.contains(Modifier::REVERSED) {
                shapes
                    .entry((fill, Pen::Fill))
                    .or_default()
                    .push_str(&block(x, y, span, HEIGHT));
                fill = BACKGROUND;
            }
            texts += &text(cell, word, fill, [x, y + 14, span]);
            column += span / WIDTH;
        }
    }
    let path = |((colour, pen), path): (&(&str, Pen), &String)| match pen {
        Pen::Fill => format!("<path fill=\"{colour}\" d=\"{path}\"/>\n"),
        Pen::Shade => format!("<path fill=\"{colour}\" opacity=\".25\" d=\"{path}\"/>\n"),
        Pen::Dot => format!(
            "<path stroke=\"{colour}\" stroke-width=\"2.2\" stroke-linecap=\"round\" d=\"{path}\"/>\n"
        ),
    };
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"{width}\" height=\"{height}\" viewBox=\"0 0 {width} {height}\" \
         font-family=\"DejaVu Sans Mono, Menlo, Consolas, monospace\" font-size=\"15\">\n\
         <rect width=\"{width}\" height=\"{height}\" rx=\"6\" fill=\"{BACKGROUND}\"/>\n{}{texts}</svg>\n",
        String::from_iter(shapes.iter().map(path)),
    )
}

fn text(cell: &Cell, word: &str, fill: &str, [x, y, span]: [usize; 3]) -> String {
    if word.trim().is_empty() {
        return String::new();
    }
    let when = |modifier, attribute| {
        if cell.modifier.contains(modifier) {
            attribute
        } else {
            ""
        }
    };
    let bold = when(Modifier::BOLD, " font-weight=\"bold\"");
    let underline = when(Modifier::UNDERLINED, " text-decoration=\"underline\"");
    format!(
        "<text x=\"{x}\" y=\"{y}\" textLength=\"{span}\" fill=\"{fill}\"{bold}{underline}>{}</text>\n",
        xml(word)
    )
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Pen {
    Fill,
    Shade,
    Dot,
}

fn block(x: usize, y: usize, width: usize, height: usize) -> String {
    format!("M{x} {y}h{width}v{height}h-{width}z")
}

/// The path for a glyph that is drawn rather than written.
fn shape(symbol: &str, x: usize, y: usize) -> Option<(Pen, String)> {
    let glyph = symbol.chars().next()?;
    // Which of the arms left, right, up and down a rule has, and how thick they are.
    let (arms, thick) = match glyph {
        '\u{2800}'..='\u{28ff}' => {
            let dots = (0..8)
                .map(|i| (i % 2, i / 2))
                .filter(|&(i, j)| u32::from(glyph) & u32::from(BITS[j][i]) != 0);
            let dot =
                |(i, j): (usize, usize)| format!("M{} {}h0", x + [2, 7][i], y + [2, 7, 11, 16][j]);
            return Some((Pen::Dot, dots.map(dot).collect()));
        }
        '█' => return Some((Pen::Fill, block(x, y + 3, WIDTH, HEIGHT - 6))),
        '▐' => return Some((Pen::Fill, block(x + 3, y, 4, HEIGHT))),
        '░' => return Some((Pen::Shade, block(x, y + 3, WIDTH, HEIGHT - 6))),
        '─' | '═' | '━' => ("lr", glyph != '─'),
        '│' | '║' => ("ud", glyph != '│'),
        '┌' | '╔' => ("rd", glyph != '┌'),
        '┐' | '╗' => ("ld", glyph != '┐'),
        '└' | '╚' => ("ru", glyph != '└'),
        '┘' | '╝' => ("lu", glyph != '┘'),
        '├' => ("rud", false),
        '┤' => ("lud", false),
        '┼' => ("lrud", false),
        _ => return None,
    };
    let size = 1 + usize::from(thick);
    let arm = |arm: char| match arm {
        'l' => block(x, y + 9, 4 + size, size),
        'r' => block(x + 4, y + 9, 5, size),
        'u' => block(x + 4, y, size, 9 + size),
        _ => block(x + 4, y + 9, size, 9),
    };
    Some((
        Pen::Fill,
        if arms == "lr" {
            block(x, y + 9, WIDTH, size)
        } else {
            arms.chars().map(arm).collect()
        },
    ))
}
