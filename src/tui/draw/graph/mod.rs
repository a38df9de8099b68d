//! The drawing of the graph: edges as dots, nodes as glyphs, labels where they fit.

mod labels;
mod legend;
mod viewport;

use ratatui::layout::Rect;

use super::painter::{Painter, border};
use super::raster::{Raster, Stroke};
use crate::graph::layout::Spot;
use crate::graph::{Graph, Node};
use crate::tui::keys::{self, Action, Look, Way};
use crate::tui::page::{Scene, mark::Weight};
use crate::tui::state::Session;
use crate::tui::theme::Tone;
use labels::Board;

/// With fewer cells than this to a node, nodes become dots and edges are left out.
const CELLS_A_NODE: usize = 3;
/// Ordinary edges are left out once they would cover this share of the dots.
const MOST_INK: f64 = 0.9;
/// In a crowd, so many nodes at most keep their glyphs.
const STANDING_OUT: usize = 40;

pub(super) fn draw(painter: &mut Painter, area: Rect, scene: &Scene, session: &Session) {
    let (view, network) = (&session.view, session.network());
    let title = match view.camera.neighbourhood {
        true => format!(
            "{} · near {}",
            scene.title,
            session.words().name(view.selected)
        ),
        false => scene.title.clone(),
    };
    let inside = border(false).inner(area);
    painter.render(border(false), area);
    painter.title(area, &title, "");
    let Some(spots) = session.document.spots() else {
        painter.put(inside, Tone::Faint.span(" Laying out the graph…"));
        return;
    };
    let canvas = legend::leave_room(inside);
    if canvas.is_empty() {
        return;
    }
    let mut raster = Raster::new(canvas);
    let dots = viewport::project(network, spots, view, raster.size());
    let [width, height] = raster.size();
    let on_screen = |&v: &Node| {
        dots[v].is_some_and(|[x, y]| (0.0..width).contains(&x) && (0.0..height).contains(&y))
    };
    let visible: Vec<Node> = network.graph.nodes().filter(on_screen).collect();
    let mut drawing = Drawing {
        scene,
        graph: &network.graph,
        selected: view.selected,
        dots,
    };

    let crowded = visible.len() > (canvas.area() as usize / CELLS_A_NODE).max(12);
    let mut shown = if crowded {
        drawing.crowd(&mut raster, &visible)
    } else {
        visible
    };
    shown.sort_by_key(|&v| std::cmp::Reverse(scene.marks[v].weight));
    let mut board = Board::new(canvas);
    let seats = board.seat(&shown, &mut drawing.dots);
    let whole = !crowded && drawing.edges(&mut raster);
    raster.paint(painter);
    legend::draw(
        painter,
        Rect {
            y: canvas.bottom(),
            height: area.bottom() - canvas.bottom(),
            ..area
        },
        scene,
        session,
        crowded,
    );
    board.write(painter, &raster, &seats, scene, session);

    let key = |look| keys::label(Action::Look(look));
    let note = if !whole && !view.camera.neighbourhood {
        format!(
            "{} zoom, {} nearby",
            key(Look::Zoom(Way::On)),
            key(Look::Neighbourhood)
        )
    } else if view.camera.zoom > 1.0 {
        format!("×{:.1}", view.camera.zoom)
    } else {
        String::new()
    };
    painter.title(area, &title, &note);
}

struct Drawing<'a> {
    scene: &'a Scene<'a>,
    graph: &'a Graph,
    selected: Node,
    /// Where each node is on the raster, or beyond it; none if it is left out.
    dots: Vec<Option<Spot>>,
}

impl Drawing<'_> {
    /// Draws every node as a dot, and returns the few that keep their glyphs. The members of the
    /// answer clear the cells they are in, so that it shows without colour.
    fn crowd(&self, raster: &mut Raster, visible: &[Node]) -> Vec<Node> {
        let mut standing_out = Vec::new();
        for &v in visible {
            let mark = self.scene.marks[v];
            let member = mark.weight >= Weight::Member;
            let tone = if mark.weight == Weight::Background || mark.tone == Tone::Plain {
                Tone::Faint
            } else {
                mark.tone
            };
            if let Some(dot) = self.dots[v] {
                raster.dot(
                    dot,
                    Stroke {
                        tone,
                        dotted: !member,
                    },
                    if member { ":" } else { "." },
                );
            }
            if v == self.selected
                || (mark.weight == Weight::Focus && standing_out.len() < STANDING_OUT)
            {
                standing_out.push(v);
            }
        }
        standing_out
    }

    /// Draws the edges, the links solid and then the others dotted. Returns whether all are drawn.
    fn edges(&self, raster: &mut Raster) -> bool {
        let clipped =
            |(u, v): (Node, Node)| Some((u, v, raster.clip(self.dots[u]?, self.dots[v]?)?));
        let edges: Vec<_> = self.graph.edges().filter_map(clipped).collect();
        let length = |[a, b]: &[Spot; 2]| (a[0] - b[0]).abs().max((a[1] - b[1]).abs());
        let ink: f64 = edges.iter().map(|(_, _, ends)| length(ends)).sum();
        let [width, height] = raster.size();
        let share = ink / (width * height);
        let dotted = self.scene.link_name.is_some() || share > MOST_INK / 2.0;
        for &(u, v, [from, to]) in &edges {
            let near = u == self.selected || v == self.selected;
            // Far beyond the limit even the links would be a blot, and dear to work out.
            let link = (near || share < 8.0 * MOST_INK).then(|| (self.scene.link)(u, v));
            let stroke = match link.flatten() {
                Some(tone) => Stroke {
                    tone,
                    dotted: false,
                },
                None if near => Stroke {
                    tone: Tone::Plain,
                    dotted,
                },
                None if share < MOST_INK => Stroke {
                    tone: Tone::Faint,
                    dotted,
                },
                None => continue,
            };
            raster.line(from, to, stroke);
        }
        share < MOST_INK
    }
}
