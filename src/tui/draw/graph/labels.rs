//! Gives each node a cell of its own, and each label a place where it touches nothing else.

use ratatui::layout::Rect;
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use crate::graph::Node;
use crate::graph::layout::Spot;
use crate::tui::draw::painter::Painter;
use crate::tui::draw::raster::Raster;
use crate::tui::page::{Scene, mark::Weight};
use crate::tui::state::{Labels, Session};
use crate::tui::theme::Tone;

/// Longer labels are cut.
const LONGEST: usize = 18;
/// With fewer cells than this to a node, the background nodes go without labels.
const CELLS_A_LABEL: usize = 20;

/// A column and a row of the area.
type Seat = (i32, i32);

/// Which cells are taken.
pub(super) struct Board {
    area: Rect,
    taken: Vec<bool>,
}

impl Board {
    pub fn new(area: Rect) -> Self {
        Self {
            area,
            taken: vec![false; area.area() as usize],
        }
    }

    fn index(&self, (x, y): Seat) -> Option<usize> {
        let (width, height) = (i32::from(self.area.width), i32::from(self.area.height));
        ((0..width).contains(&x) && (0..height).contains(&y)).then(|| (y * width + x) as usize)
    }

    fn is_taken(&self, seat: Seat) -> bool {
        self.index(seat).is_some_and(|i| self.taken[i])
    }

    /// Seats the nodes in turn, each in its own cell or a free one close by, and moves its dot to
    /// the middle of that cell. A node that finds none is hidden under an earlier one.
    pub fn seat(&mut self, nodes: &[Node], dots: &mut [Option<Spot>]) -> Vec<(Node, Seat, bool)> {
        const NUDGES: [Seat; 11] = [
            (0, 0),
            (1, 0),
            (-1, 0),
            (0, 1),
            (0, -1),
            (2, 0),
            (-2, 0),
            (1, 1),
            (-1, -1),
            (1, -1),
            (-1, 1),
        ];
        let mut seats = Vec::new();
        for &v in nodes {
            let Some(dot) = &mut dots[v] else { continue };
            let own = ((dot[0] / 2.0) as i32, (dot[1] / 4.0) as i32);
            let mut near = NUDGES.iter().map(|(dx, dy)| (own.0 + dx, own.1 + dy));
            let free =
                near.find_map(|seat| Some((seat, self.index(seat).filter(|&i| !self.taken[i])?)));
            if let Some((seat, i)) = free {
                self.taken[i] = true;
                *dot = [
                    f64::from(seat.0) * 2.0 + 0.99,
                    f64::from(seat.1) * 4.0 + 1.99,
                ];
            }
            seats.push((v, free.map_or(own, |(seat, _)| seat), free.is_some()));
        }
        seats
    }

    /// Writes the glyphs, then the labels: the selected node's first, then in the order seated.
    pub fn write(
        &mut self,
        painter: &mut Painter,
        raster: &Raster,
        seats: &[(Node, Seat, bool)],
        scene: &Scene,
        session: &Session,
    ) {
        let (graph, selected) = (&session.network().graph, session.view.selected);
        let mut seats = Vec::from_iter(seats.iter().filter(|&&(v, _, own)| own || v == selected));
        seats.sort_by_key(|&&(v, ..)| v != selected);
        let emphasis = |v: Node, style: Style| {
            let style = if v == selected {
                style.reversed().not_dim()
            } else {
                style
            };
            if graph.is_steiner() && graph.is_terminal(v) {
                style.underlined()
            } else {
                style
            }
        };
        for &&(v, (x, y), _) in seats.iter().rev() {
            let mark = scene.marks[v];
            let cell = Rect::new(self.area.x + x as u16, self.area.y + y as u16, 1, 1);
            painter.put(
                cell,
                Span::styled(mark.glyph, emphasis(v, mark.tone.style())),
            );
        }
        let roomy = seats.len() * CELLS_A_LABEL <= self.taken.len();
        for &&(v, seat, _) in &seats {
            let mark = scene.marks[v];
            if v != selected && !roomy && mark.weight < Weight::Member {
                continue;
            }
            let tone = if mark.weight >= Weight::Member {
                Tone::Strong
            } else {
                Tone::Plain
            };
            let name = Span::styled(session.words().name(v), emphasis(v, tone.style()));
            let value = || (scene.value)(v);
            let choices: Vec<Line> = match session.view.labels {
                Labels::Both => {
                    let both = value()
                        .filter(|_| roomy || v == selected || mark.weight == Weight::Focus)
                        .map(|value| {
                            Line::from(vec![name.clone(), mark.tone.span(format!("={value}"))])
                        });
                    both.into_iter().chain([name.into()]).collect()
                }
                Labels::Names => vec![name.into()],
                Labels::Values => value()
                    .map(|value| mark.tone.span(value).into())
                    .into_iter()
                    .collect(),
                Labels::None => Vec::new(),
            };
            for label in choices {
                let width = usize::from(painter.width(label.clone()));
                // Names may be cut, but never numbers.
                if width > LONGEST && label.spans.len() > 1 {
                    continue;
                }
                if let Some(slot) = self.claim(raster, seat, width.min(LONGEST) as i32) {
                    painter.put(slot, label);
                    break;
                }
            }
        }
    }

    /// Takes the free place beside a node that hides the fewest edges.
    fn claim(&mut self, raster: &Raster, (x, y): Seat, width: i32) -> Option<Rect> {
        let centred = x - (width - 1) / 2;
        let places = [
            (x + 1, y),
            (x - width, y),
            (centred, y - 1),
            (centred, y + 1),
            (x + 1, y - 1),
            (x - width, y + 1),
        ];
        let harm = |(order, &(left, top)): (usize, &Seat)| {
            let ends = [(left - 1, top), (left + width, top)];
            if ends.iter().any(|&end| end != (x, y) && self.is_taken(end)) {
                return None;
            }
            let mut harm = [0, 1, 4, 4, 6, 6][order];
            for column in left..left + width {
                self.index((column, top)).filter(|&i| !self.taken[i])?;
                let (link, edge) = raster.inked(column as usize, top as usize);
                harm += 4 * usize::from(link) + usize::from(edge);
            }
            Some((harm, left, top))
        };
        let (_, left, top) = places.iter().enumerate().filter_map(harm).min()?;
        let start = self.index((left, top))?;
        self.taken[start..start + width as usize].fill(true);
        Some(Rect::new(
            self.area.x + left as u16,
            self.area.y + top as u16,
            width as u16,
            1,
        ))
    }
}
