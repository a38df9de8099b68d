//! Positions, and the edges that come from them.

use super::Draft;
use crate::formats::attributes::Axis;
use crate::formats::error::{Fault, Parsed, fault};
use crate::formats::text::{counted, quoted};
use crate::graph::geometry::{self, Point};
use crate::graph::{Node, Value};

/// The mean radius of the Earth, in metres.
const EARTH: f64 = 6_371_008.8;

impl Draft<'_> {
    fn coordinate(&self, node: Node, axis: Axis) -> Option<f64> {
        self.values.coordinates[axis as usize].get(node)
    }

    fn has(&self, axis: Axis) -> bool {
        !self.values.coordinates[axis as usize].is_empty()
    }

    /// Whether positions are longitudes and latitudes.
    fn is_geographic(&self) -> bool {
        self.has(Axis::Longitude)
            && self.has(Axis::Latitude)
            && !(self.has(Axis::X) && self.has(Axis::Y))
    }

    pub(super) fn place_nodes(&mut self) {
        let axes = match self.is_geographic() {
            true => [Axis::Longitude, Axis::Latitude],
            false => [Axis::X, Axis::Y],
        };
        for v in 0..self.node_count() {
            let [x, y] = axes.map(|axis| self.coordinate(v, axis));
            self.builder.positions[v] = x.zip(y).map(Into::into);
        }
        self.values.bad_coordinates.dedup();
        let bad = self.values.bad_coordinates.len();
        self.note_count(
            bad,
            "position",
            "ignored: a coordinate is not a finite number",
        );
    }

    /// Each node's place in space. `on_globe` turns degrees into metres from the Earth's centre.
    fn points(&self, on_globe: bool) -> Parsed<Vec<Point>> {
        let point = |v: Node| {
            let name = || quoted(self.builder.name(v));
            let Some([x, y]) = self.builder.positions[v] else {
                return fault!(
                    "node {} has no x and y, which edges from --radius or --delaunay need{}",
                    name(),
                    self.points_hint
                );
            };
            if on_globe {
                if y.abs() > 90.0 || x.abs() > 360.0 {
                    return fault!(
                        "node {} is not on the globe: latitude {y}, longitude {x}",
                        name()
                    );
                }
                let ((sin_x, cos_x), (sin_y, cos_y)) =
                    (x.to_radians().sin_cos(), y.to_radians().sin_cos());
                return Ok([cos_y * cos_x, cos_y * sin_x, sin_y].map(|c| c * EARTH));
            }
            match self.coordinate(v, Axis::Z) {
                None if self.has(Axis::Z) && !self.options.delaunay => {
                    fault!("node {} has no z, though others do", name())
                }
                z => Ok([x, y, z.unwrap_or(0.0)]),
            }
        };
        (0..self.node_count()).map(point).collect()
    }

    /// Replaces the edges by those of `--radius` or `--delaunay`. With neither, it fails and names
    /// the least radius that would connect the points.
    pub(super) fn join_points(&mut self) -> Parsed {
        let on_globe = self.is_geographic() && !self.options.delaunay;
        let points = self.points(on_globe)?;
        let replaced = std::mem::take(&mut self.builder.edges).len();
        self.note_count(
            replaced,
            "edge",
            "of the file replaced by edges from the positions",
        );
        (self.directed, self.edge_weights) = (false, false);
        self.builder.edges = if let Some(radius) = self.options.radius {
            let mut reach = radius;
            if on_globe {
                self.notes.push(
                    "positions are latitudes and longitudes, so the radius is in metres".to_owned(),
                );
                // The radius is measured along the surface, and this is the chord under that arc.
                reach = 2.0
                    * EARTH
                    * (radius / (2.0 * EARTH))
                        .min(std::f64::consts::FRAC_PI_2)
                        .sin();
            }
            geometry::unit_disk(&points, reach).map_err(|cause| {
                Fault::new(format!(
                    "with --radius {radius}, {cause}; choose a smaller radius"
                ))
            })?
        } else if self.options.delaunay {
            if points.iter().any(|point| point[2] != points[0][2]) {
                self.notes
                    .push("--delaunay uses x and y alone; z is ignored".to_owned());
            }
            geometry::delaunay(&points)
        } else {
            let mut least = geometry::connecting_radius(&points);
            if on_globe {
                least = 2.0 * EARTH * (least / (2.0 * EARTH)).min(1.0).asin();
            }
            return fault!(
                "this file holds {} and no edges; join them with --radius R or --delaunay. The least radius that connects them is {}{}{}",
                counted(points.len(), "point"),
                rounded_up(least),
                if on_globe { " (metres)" } else { "" },
                self.points_hint
            );
        };
        Ok(())
    }
}

/// Six significant digits, never less than `x` by more than its rounding error.
fn rounded_up(x: f64) -> String {
    let unit = 10_f64.powf((x.log10().floor() - 5.0).max(-300.0));
    Value::Float((x / unit * (1.0 - 2.0 * f64::EPSILON)).ceil() * unit).decimal()
}
