//! A figure as a TikZ picture, for `\input`.

use std::{
    borrow::Cow,
    io::{self, Write},
};

use super::figure::{FILL, Figure, MARK};
use crate::formats::replace;

/// Text that TeX sets as it stands, without commands or ligatures.
fn tex(text: &str) -> Cow<'_, str> {
    replace(text, |c| {
        Some(match c {
            '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!("\\{c}").into(),
            '\\' => r"\textbackslash{}".into(),
            '^' => r"\textasciicircum{}".into(),
            '~' => r"\textasciitilde{}".into(),
            '<' => r"\textless{}".into(),
            '>' => r"\textgreater{}".into(),
            '|' => r"\textbar{}".into(),
            '"' => r"\texttt{\char34}".into(),
            '-' | '`' | '\'' => format!("{{{c}}}{{}}").into(),
            _ => return None,
        })
    })
}

pub(super) fn write(figure: &Figure, out: &mut dyn Write) -> io::Result<()> {
    let (r, font) = (figure.radius, figure.font_size());
    writeln!(
        out,
        "% Needs \\usepackage{{tikz}}.\n\\begin{{tikzpicture}}[x=1pt, y=1pt,"
    )?;
    writeln!(
        out,
        "  plain/.style={{draw=black!45, line width={:.3}pt}},",
        r / 12.0
    )?;
    writeln!(
        out,
        "  marked/.style={{draw=cdsmark, line width={:.3}pt}},",
        r / 4.0
    )?;
    writeln!(out, "  caption/.style={{font=\\footnotesize}},")?;
    writeln!(
        out,
        "  tag/.style={{font=\\fontsize{{{font:.1}}}{{{font:.1}}}\\selectfont}}]"
    )?;
    for (name, [red, green, blue]) in [("cdsfill", FILL), ("cdsmark", MARK)] {
        writeln!(
            out,
            "\\definecolor{{{name}}}{{RGB}}{{{red},{green},{blue}}}"
        )?;
    }
    let style = |marked| if marked { "marked" } else { "plain" };
    for marked in [false, true] {
        for [[x1, y1], [x2, y2]] in figure.edges(marked) {
            writeln!(
                out,
                "\\path[{}] ({x1:.2},{y1:.2}) -- ({x2:.2},{y2:.2});",
                style(marked)
            )?;
        }
    }
    for dot in &figure.dots {
        let shape = if dot.square {
            format!("+(-{r:.2},-{r:.2}) rectangle +({r:.2},{r:.2})")
        } else {
            format!("circle[radius={r:.2}]")
        };
        let [x, y] = dot.at;
        let fill = match dot.look.fill() {
            _ if dot.look.colour == FILL => format!("cdsfill!{:.0}", 100.0 * dot.look.shade),
            [red, green, blue] => format!("{{rgb,255:red,{red};green,{green};blue,{blue}}}"),
        };
        writeln!(
            out,
            "\\path[{}, fill={fill}] ({x:.2},{y:.2}) {shape};",
            style(dot.look.marked)
        )?;
    }
    for (label, [x, y]) in figure.labels() {
        writeln!(out, "\\node[tag] at ({x:.2},{y:.2}) {{{}}};", tex(&label))?;
    }
    for (i, line) in figure.sketch.caption.iter().enumerate() {
        writeln!(
            out,
            "\\node[caption] at ({:.2},-{}) {{{}}};",
            figure.size[0] / 2.0,
            32 + 12 * i,
            tex(line)
        )?;
    }
    writeln!(out, "\\end{{tikzpicture}}")
}
