//! The bottom row: a question being answered, a message, or the keys worth knowing.

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::painter::{Painter, inset, row};
use crate::tui::keys::{self, Action};
use crate::tui::state::{App, Dialog, Prompt};
use crate::tui::tabs;
use crate::tui::theme::Tone;

/// `footer` is the last row of `screen`; what is longer grows upwards from it.
pub(super) fn draw(painter: &mut Painter, screen: Rect, footer: Rect, app: &App) {
    let width = inset(footer, 1).width;
    let mut lines = match &app.notice {
        Some(Ok(news)) => painter.wrap(&Tone::Good.span(news.clone()).into(), width),
        Some(Err(fault)) => painter.wrap(&Tone::Bad.span(format!("! {fault}")).into(), width),
        None => Vec::new(),
    };
    if let Some(Dialog::Prompt(prompt)) = &app.dialog {
        lines.extend(matches(app, prompt).filter(|_| lines.is_empty()));
        lines.push(typing(painter, prompt, width.into()));
    } else if lines.is_empty() {
        lines.push(hints(painter, app, width.into()));
    }
    let height = lines.len().min(screen.height.into()) as u16;
    let area = Rect {
        y: screen.bottom() - height,
        height,
        ..screen
    };
    painter.fill(area, " ", Style::new());
    for (i, line) in lines.into_iter().enumerate() {
        painter.put(inset(row(area, i), 1), line);
    }
}

/// The nodes whose names fit what has been typed.
fn matches(app: &App, prompt: &Prompt) -> Option<Line<'static>> {
    let session = app
        .session
        .as_ref()
        .filter(|_| prompt.purpose.names_a_node())?;
    let found = session.document.matching(prompt.input.value());
    let names = if found.is_empty() {
        "no such node".to_owned()
    } else {
        session.words().list(&found, 20)
    };
    Some(Tone::Faint.span(names).into())
}

fn typing(painter: &Painter, prompt: &Prompt, width: usize) -> Line<'static> {
    let mut chars = prompt.input.value().chars();
    let mut before: String = chars.by_ref().take(prompt.input.cursor()).collect();
    let under = chars.next().unwrap_or(' ').to_string();
    let question = format!("{}: ", prompt.question);
    while !before.is_empty() && painter.width(&question) + painter.width(&before) + 3 > width {
        before.remove(0);
    }
    let typed = if prompt.untouched {
        Style::new().reversed()
    } else {
        Style::new()
    };
    Line::from(vec![
        Tone::Strong.span(question),
        Span::styled(before, typed),
        Span::styled(under, Style::new().reversed()),
        Span::raw(chars.collect::<String>()),
    ])
}

fn hints(painter: &Painter, app: &App, width: usize) -> Line<'static> {
    let fixed = |hints: &[(&str, &'static str)]| {
        Vec::from_iter(hints.iter().map(|&(keys, word)| (keys.to_owned(), word, 0)))
    };
    let mut hints = match (&app.dialog, &app.session) {
        (Some(Dialog::Help { .. }), _) => fixed(&[("↑/↓", "scroll"), ("Esc", "close")]),
        (Some(Dialog::Menu(_)), Some(_)) => {
            fixed(&[("↑/↓", "select"), ("Enter", "choose"), ("Esc", "close")])
        }
        (Some(Dialog::Menu(_)), None) => {
            fixed(&[("↑/↓", "select"), ("Enter", "open"), ("q", "quit")])
        }
        (None, Some(session)) => {
            let (in_replay, steps) = (
                session.replay().is_some(),
                tabs::timeline(session).is_some(),
            );
            let mut hints = keys::hints(session.view.tab, |action| match action {
                Action::Time(_) => steps,
                Action::Solve(_) => !in_replay,
                _ => true,
            });
            if in_replay {
                hints.insert(0, (keys::label(Action::Back), "back to the packing", 0));
            }
            hints
        }
        _ => Vec::new(),
    };
    loop {
        let entry = |(keys, word, _): &(String, &str, u8)| {
            [
                Tone::Strong.span(keys.clone()),
                Tone::Faint.span(format!(" {word}  ")),
            ]
        };
        let line = Line::from_iter(hints.iter().flat_map(entry));
        let least = (0..hints.len()).max_by_key(|&i| hints[i].2);
        match least {
            Some(least) if painter.line_width(&line) > width => hints.remove(least),
            _ => return line,
        };
    }
}
