//! Lines of dots, two by four to a cell: braille, or punctuation where there is none.
//!
//! ratatui's `Canvas` cannot dim a line or say which cells it has covered, and the labels need that.

use ratatui::layout::Rect;

use super::painter::Painter;
use crate::graph::layout::Spot;
use crate::tui::theme::Tone;

/// The braille bit of each dot of a cell, by row and column.
pub(crate) const BITS: [[u8; 2]; 4] = [[1, 8], [2, 16], [4, 32], [64, 128]];

#[derive(Clone, Copy, Default)]
struct Ink {
    bits: u8,
    tone: Tone,
    /// Whether a solid line has cleared it.
    solid: bool,
    /// The stand-in for the dots.
    ascii: char,
}

/// Dots count from the top left corner of the area, and are about square.
pub(super) struct Raster {
    area: Rect,
    cells: Vec<Ink>,
}

impl Raster {
    pub fn new(area: Rect) -> Self {
        Self {
            area,
            cells: vec![Ink::default(); area.area() as usize],
        }
    }

    /// Width and height in dots.
    pub fn size(&self) -> [f64; 2] {
        [
            f64::from(self.area.width) * 2.0,
            f64::from(self.area.height) * 4.0,
        ]
    }

    pub fn dot(&mut self, [x, y]: Spot, tone: Tone, solid: bool, ascii: char) {
        let [width, height] = self.size();
        if !(0.0..width).contains(&x) || !(0.0..height).contains(&y) {
            return;
        }
        let (x, y) = (x as usize, y as usize);
        let ink = &mut self.cells[y / 4 * usize::from(self.area.width) + x / 2];
        if solid && !ink.solid {
            (ink.bits, ink.tone, ink.solid) = (0, tone, true);
        }
        if solid == ink.solid {
            ink.bits |= BITS[y % 4][x % 2];
            if tone >= ink.tone {
                (ink.tone, ink.ascii) = (tone, ascii);
            }
        }
    }

    /// The part of a segment that lies on the raster.
    pub fn clip(&self, from: Spot, to: Spot) -> Option<[Spot; 2]> {
        let (mut enter, mut leave) = (0.0_f64, 1.0_f64);
        for (axis, size) in self.size().into_iter().enumerate() {
            let (start, run) = (from[axis], to[axis] - from[axis]);
            if run == 0.0 && !(0.0..size).contains(&start) {
                return None;
            } else if run != 0.0 {
                let (a, b) = (-start / run, (size - start) / run);
                (enter, leave) = (enter.max(a.min(b)), leave.min(a.max(b)));
            }
        }
        let at = |t: f64| [0, 1].map(|axis| from[axis] + t * (to[axis] - from[axis]));
        (enter <= leave).then(|| [at(enter), at(leave)])
    }

    /// Draws a segment that has been clipped, solid or else dotted.
    pub fn line(&mut self, [from, to]: [Spot; 2], tone: Tone, solid: bool) {
        let (dx, dy) = (to[0] - from[0], to[1] - from[1]);
        let ascii = match dy / dx {
            _ if !solid => '.',
            slope if slope.abs() > 3.5 => '|',
            slope if slope > 0.7 => '\\',
            slope if slope < -0.7 => '/',
            _ => '-',
        };
        let dots = dx.abs().max(dy.abs()).min(1e5).ceil().max(1.0);
        for i in (0..=dots as usize).step_by(1 + usize::from(!solid)) {
            let t = i as f64 / dots;
            self.dot([from[0] + t * dx, from[1] + t * dy], tone, solid, ascii);
        }
    }

    /// Whether a solid coloured line crosses a cell. Cells are counted row by row.
    pub fn is_link(&self, cell: usize) -> bool {
        self.cells[cell].solid && self.cells[cell].tone > Tone::Strong
    }

    pub fn is_inked(&self, cell: usize) -> bool {
        self.cells[cell].bits != 0
    }

    pub fn paint(&self, painter: &mut Painter) {
        let cells = self.area.positions().zip(&self.cells);
        for (at, ink) in cells.filter(|(_, ink)| ink.bits != 0) {
            let braille = char::from_u32(0x2800 + u32::from(ink.bits)).unwrap_or(' ');
            let glyph = if painter.theme.ascii {
                ink.ascii
            } else {
                braille
            };
            painter.buffer[at]
                .set_char(glyph)
                .set_style(ink.tone.style());
        }
    }
}
