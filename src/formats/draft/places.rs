//! Positions, and the edges that come from them.

use std::f64::consts::FRAC_PI_2;

use super::{Draft, SKIP_HINT};
use crate::formats::attributes::Axis;
use crate::formats::error::{Fault, Parsed, fault};
use crate::formats::text::{counted, quoted};
use crate::graph::geometry::{self, Point};
use crate::graph::{Node, Value, layout::Bounds};

/// The mean radius of the Earth, in metres.
const EARTH: f64 = 6_371_008.8;

impl Draft<'_> {
    /// Takes note of the file's coordinate reference system, which says whether x and y are degrees.
    pub fn set_reference_system(&mut self, name: &str) {
        // The EPSG codes are those of WGS 84, ETRS89 and NAD83. A projection may name its base.
        const GEOGRAPHIC: [&str; 7] = [
            "4326", "4258", "4269", "crs84", "wgs84", "longlat", "latlong",
        ];
        const PROJECTED: [&str; 4] = ["projcs", "projcrs", "utm", "units"];
        let name = name.to_ascii_lowercase().replace("wgs 84", "wgs84");
        let has = |known: &[&str]| {
            name.split(|c: char| !c.is_alphanumeric())
                .any(|word| known.contains(&word))
        };
        self.in_degrees = has(&GEOGRAPHIC) && !has(&PROJECTED) && !name.contains("wgs84 /");
    }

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

    /// The place in space of each of `nodes`. `on_globe` turns degrees into metres from the Earth's
    /// centre.
    fn points(&self, nodes: &[Node], on_globe: bool) -> Parsed<Vec<Point>> {
        let point = |&v: &Node| {
            let name = || quoted(self.builder.name(v));
            let Some([x, y]) = self.builder.positions[v] else {
                let others_have = self.builder.positions.iter().any(Option::is_some);
                return fault!(
                    "node {} has no x and y, which edges from --radius or --delaunay need{}",
                    name(),
                    if others_have {
                        SKIP_HINT
                    } else {
                        &self.points_hint
                    }
                );
            };
            if on_globe {
                if !is_on_globe([x, y]) {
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
        nodes.iter().map(point).collect()
    }

    /// A warning if x and y look like degrees. They do if they are fractions within the range of
    /// degrees, and their spread is small beside their distance from 0 or beside the radius.
    fn doubt_about_degrees(&self, radius: f64) -> Option<String> {
        let spots = || self.builder.positions.iter().flatten().copied();
        let bounds = Bounds::of(spots());
        let ([width, height], [x, y]) = (bounds.size(), bounds.middle());
        let spread = width.max(height);
        let looks_so = spread > 0.0
            && 10.0 * spread < radius.max(x.abs()).max(y.abs())
            && spots().all(|[x, y]| is_on_globe([x, y]) || is_on_globe([y, x]))
            && spots().flatten().any(|c| (100.0 * c).fract() != 0.0);
        let name = |axis, usual: &'static str| {
            let found = self.roles.iter().find(|(_, role)| role.axis == Some(axis));
            found.map_or(usual, |found| found.0)
        };
        looks_so.then(|| {
            format!(
                "x and y look like degrees, but distances are taken in the plane; if they are longitude and latitude, give --columns lon={},lat={} for a radius in metres",
                name(Axis::X, "x"),
                name(Axis::Y, "y")
            )
        })
    }

    /// Replaces the edges by those of `--radius` or `--delaunay`. With neither, it fails and names
    /// the least radius that would connect the points.
    pub(super) fn join_points(&mut self) -> Parsed {
        let options = self.options;
        let on_globe = (self.is_geographic() || self.in_degrees) && !options.delaunay;
        let is_kept = |&v: &Node| !options.skip_unplaced || self.builder.positions[v].is_some();
        let nodes = Vec::from_iter((0..self.node_count()).filter(is_kept));
        let points = self.points(&nodes, on_globe)?;
        let replaced = std::mem::take(&mut self.builder.edges).len();
        self.note_count(
            replaced,
            "edge",
            "of the file replaced by edges from the positions",
        );
        (self.directed, self.edge_weights, self.links) = Default::default();
        let radius = options.radius.or(self.own_radius);
        let doubt = self
            .doubt_about_degrees(radius.unwrap_or(0.0))
            .filter(|_| !on_globe);
        let unit = if on_globe { " metres" } else { "" };
        let edges = if options.delaunay {
            if points.iter().any(|point| point[2] != points[0][2]) {
                self.notes
                    .push("--delaunay uses x and y alone; z is ignored".to_owned());
            }
            self.details
                .push("joined by their Delaunay triangulation".to_owned());
            geometry::delaunay(&points)
        } else if let Some(radius) = radius {
            let mut reach = radius;
            if on_globe {
                self.notes.push(
                    "positions are latitudes and longitudes, so the radius is in metres".to_owned(),
                );
                // The radius is measured along the surface, and this is the chord under that arc.
                reach = 2.0 * EARTH * (radius / (2.0 * EARTH)).min(FRAC_PI_2).sin();
            }
            self.notes.extend(doubt);
            self.details.push(format!("joined within {radius}{unit}"));
            geometry::unit_disk(&points, reach).map_err(|cause| {
                Fault::new(format!(
                    "with --radius {radius}, {cause}; choose a smaller radius"
                ))
            })?
        } else {
            let mut least = geometry::connecting_radius(&points);
            if on_globe {
                least = 2.0 * EARTH * (least / (2.0 * EARTH)).min(1.0).asin();
            }
            return fault!(
                "this file holds the positions of {} and no edges; join them with --radius R or --delaunay. The least radius that connects them is {}{unit}{}{}",
                counted(points.len(), "point"),
                rounded_up(least),
                self.points_hint,
                doubt.map_or(String::new(), |doubt| format!("; {doubt}"))
            );
        };
        self.builder.edges = edges
            .into_iter()
            .map(|(u, v)| (nodes[u], nodes[v]))
            .collect();
        Ok(())
    }
}

fn is_on_globe([longitude, latitude]: [f64; 2]) -> bool {
    longitude.abs() <= 360.0 && latitude.abs() <= 90.0
}

/// Six significant digits, never less than `x` by more than its rounding error.
fn rounded_up(x: f64) -> String {
    let unit = 10_f64.powf((x.log10().floor() - 5.0).max(-300.0));
    Value::Float((x / unit * (1.0 - 2.0 * f64::EPSILON)).ceil() * unit).decimal()
}
