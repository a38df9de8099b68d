//! docs/tour.md, followed word for word in one run at 80×24.

use crossterm::event::KeyCode;

use super::Driver;
use crate::formats::Source;
use crate::tui::state::{Dialog, Event};
use crate::tui::update::{start, update};

const SIZE: (u16, u16) = (80, 24);

#[test]
fn the_tour_can_be_followed() {
    let tour =
        std::fs::read_to_string(concat!(env!("CARGO_MANIFEST_DIR"), "/docs/tour.md")).unwrap();
    let mut driver = Driver::starting(None);
    (driver.app.size, driver.app.options.settings) = (SIZE.into(), Default::default());
    let source = Source::open("example:planar50").unwrap();
    start(
        &mut driver.app,
        super::Document::read(source.into(), Default::default()).ok(),
    );
    driver.settle();
    let mut quotations = 0;
    for line in tour.lines() {
        if let Some(quotation) = line.strip_prefix("> ") {
            driver.shows_at(SIZE, quotation);
            quotations += 1;
        }
        for (key, after) in line
            .split("<kbd>")
            .filter_map(|part| part.split_once("</kbd>"))
        {
            press(&mut driver, key);
            if let Some(rest) = after.strip_prefix(" until the cursor is on `") {
                let wanted = rest.split('`').next().unwrap();
                while let Some(Dialog::Menu(menu)) = &driver.app.dialog
                    && menu.items[menu.cursor].label != wanted
                {
                    assert!(menu.cursor + 1 < menu.items.len(), "no {wanted}");
                    press(&mut driver, key);
                }
            }
            assert!(
                !matches!(driver.app.notice, Some(Err(_))),
                "{key} in {line}: {:?}",
                driver.app.notice
            );
        }
    }
    assert!(quotations >= 10);
}

fn press(driver: &mut Driver, key: &str) {
    let codes = match key {
        "Enter" => vec![KeyCode::Enter],
        "Esc" => vec![KeyCode::Esc],
        "Tab" => vec![KeyCode::Tab],
        "Shift-Tab" => vec![KeyCode::BackTab],
        "Home" => vec![KeyCode::Home],
        "End" => vec![KeyCode::End],
        "→" => vec![KeyCode::Right],
        "↓" => vec![KeyCode::Down],
        "Space" => vec![KeyCode::Char(' ')],
        typed => typed.chars().map(KeyCode::Char).collect(),
    };
    for code in codes {
        update(&mut driver.app, Event::Key(code.into()));
        driver.settle();
    }
    while driver.session().view.playing {
        update(&mut driver.app, Event::Tick);
    }
}
