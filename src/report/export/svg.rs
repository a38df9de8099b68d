//! A figure in SVG.

use std::io::{self, Write};

use unicode_width::UnicodeWidthStr;

use super::figure::{Dot, Figure, MARK};
use crate::formats::xml;

const MARGIN: f64 = 26.0;
const LINE_HEIGHT: f64 = 14.0;
/// Room for the longest caption.
const LEAST_WIDTH: f64 = 360.0;

fn hex([r, g, b]: [u8; 3]) -> String {
    format!("#{r:02x}{g:02x}{b:02x}")
}

/// Draws a node of radius `r`. A browser shows its name when the pointer rests on it.
fn node(dot: &Dot, name: &str, [x, y]: [f64; 2], r: f64, out: &mut dyn Write) -> io::Result<()> {
    let (shape, geometry) = if dot.square {
        let (x, y, side) = (x - r, y - r, 2.0 * r);
        let geometry = format!(r#"x="{x:.2}" y="{y:.2}" width="{side:.2}" height="{side:.2}""#);
        ("rect", geometry)
    } else {
        ("circle", format!(r#"cx="{x:.2}" cy="{y:.2}" r="{r:.2}""#))
    };
    let (colour, thickness) = if dot.look.marked {
        (hex(MARK), r / 4.0)
    } else {
        ("#333333".to_owned(), r / 12.0)
    };
    let (fill, name) = (hex(dot.look.fill()), xml(name));
    writeln!(
        out,
        r#"<{shape} {geometry} fill="{fill}" stroke="{colour}" stroke-width="{thickness:.3}"><title>{name}</title></{shape}>"#
    )
}

pub(super) fn write(figure: &Figure, out: &mut dyn Write) -> io::Result<()> {
    let (r, font, labels) = (figure.radius, figure.font_size(), figure.labels());
    let widest = labels
        .iter()
        .map(|(text, _)| text.width())
        .max()
        .unwrap_or(0);
    let width =
        figure.size[0].max(LEAST_WIDTH) + 2.0 * MARGIN.max(0.33 * font * widest.min(60) as f64);
    let bottom = figure.size[1] + 2.0 * MARGIN;
    let height = bottom + LINE_HEIGHT * (figure.sketch.caption.len() + 1) as f64;
    let place = |[x, y]: [f64; 2]| [x + (width - figure.size[0]) / 2.0, bottom - MARGIN - y];
    let mark = hex(MARK);
    writeln!(
        out,
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width:.0}pt" height="{height:.0}pt" viewBox="0 0 {width:.0} {height:.0}" font-family="sans-serif" text-anchor="middle">"#
    )?;
    if let Some(title) = &figure.network.title {
        writeln!(out, "<title>{}</title>", xml(title))?;
    }
    writeln!(out, r#"<rect width="100%" height="100%" fill="white"/>"#)?;
    for (marked, colour, thickness) in [(false, "#999999", r / 12.0), (true, &mark, r / 4.0)] {
        writeln!(
            out,
            r#"<g stroke="{colour}" stroke-width="{thickness:.3}">"#
        )?;
        for [[x1, y1], [x2, y2]] in figure.edges(marked).map(|ends| ends.map(place)) {
            writeln!(
                out,
                r#"<line x1="{x1:.2}" y1="{y1:.2}" x2="{x2:.2}" y2="{y2:.2}"/>"#
            )?;
        }
        writeln!(out, "</g>")?;
    }
    for (v, dot) in figure.dots.iter().enumerate() {
        node(dot, figure.network.name(v), place(dot.at), r, out)?;
    }
    let mut text = |[x, y]: [f64; 2], size: f64, text: &str| {
        writeln!(
            out,
            r#"<text x="{x:.2}" y="{:.2}" font-size="{size:.2}">{}</text>"#,
            y + 0.35 * size,
            xml(text)
        )
    };
    for (label, at) in &labels {
        text(place(*at), font, label)?;
    }
    for (i, line) in figure.sketch.caption.iter().enumerate() {
        text(
            [width / 2.0, bottom + LINE_HEIGHT * (i as f64 + 0.5)],
            10.0,
            line,
        )?;
    }
    writeln!(out, "</svg>")
}
