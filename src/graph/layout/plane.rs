//! Points, boxes and segments in the plane.

/// A position: x, then y.
pub(crate) type Spot = [f64; 2];

/// The least box around some spots; the origin if there are none.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub(crate) struct Bounds {
    pub low: Spot,
    pub high: Spot,
}

impl Bounds {
    pub fn of(spots: impl IntoIterator<Item = Spot>) -> Self {
        let boxes = spots.into_iter().map(|at| Self { low: at, high: at });
        boxes
            .reduce(|a, b| Self {
                low: [0, 1].map(|i| a.low[i].min(b.low[i])),
                high: [0, 1].map(|i| a.high[i].max(b.high[i])),
            })
            .unwrap_or_default()
    }

    /// Width and height.
    pub fn size(&self) -> [f64; 2] {
        between(self.low, self.high)
    }

    /// Where a spot lies in the box, as shares of its width and height.
    pub fn shares(&self, spot: Spot) -> [f64; 2] {
        let shares = [0, 1].map(|i| (spot[i] - self.low[i]) / self.size()[i]);
        shares.map(|share| if share.is_finite() { share } else { 0.5 })
    }

    pub fn middle(&self) -> Spot {
        [0, 1].map(|i| self.low[i] / 2.0 + self.high[i] / 2.0)
    }
}

/// The vector from `a` to `b`.
pub(super) fn between(a: Spot, b: Spot) -> Spot {
    [b[0] - a[0], b[1] - a[1]]
}

pub(super) fn length([x, y]: Spot) -> f64 {
    (x * x + y * y).sqrt()
}

pub(super) fn distance(a: Spot, b: Spot) -> f64 {
    length(between(a, b))
}

/// `from`, moved by `amount` times `direction`.
pub(super) fn towards(from: Spot, direction: Spot, amount: f64) -> Spot {
    [0, 1].map(|i| from[i] + amount * direction[i])
}

/// The mean of at least one spot.
pub(super) fn centre(spots: impl ExactSizeIterator<Item = Spot>) -> Spot {
    let share = 1.0 / spots.len() as f64;
    spots.fold([0.0; 2], |sum, spot| towards(sum, spot, share))
}

pub(super) fn direction(angle: f64) -> Spot {
    [angle.cos(), angle.sin()]
}

/// A unit vector for each number, with those of nearby numbers far apart.
pub(super) fn scattered(number: usize) -> Spot {
    const GOLDEN_ANGLE: f64 = 2.399_963_229_728_653;
    direction(number as f64 * GOLDEN_ANGLE)
}

/// The point of the segment from `a` to `b` that is nearest to `spot`.
pub(super) fn nearest(spot: Spot, a: Spot, b: Spot) -> Spot {
    let (along, out) = (between(a, b), between(a, spot));
    let squared = (along[0] * along[0] + along[1] * along[1]).max(f64::MIN_POSITIVE);
    let share = (along[0] * out[0] + along[1] * out[1]) / squared;
    towards(a, along, share.clamp(0.0, 1.0))
}

/// Whether two segments cross at a point inside both.
pub(super) fn cross([a, b]: [Spot; 2], [c, d]: [Spot; 2]) -> bool {
    let side = |p: Spot, q: Spot, r: Spot| {
        let (u, v) = (between(p, q), between(p, r));
        u[0] * v[1] - u[1] * v[0]
    };
    side(a, b, c) * side(a, b, d) < 0.0 && side(c, d, a) * side(c, d, b) < 0.0
}

/// Turns a drawing so that it is low and wide, as a screen is.
pub(super) fn lay_flat(spots: &mut [Spot]) {
    const TRIES: usize = 180;
    const SAMPLE: usize = 2000;
    let turned = |[x, y]: Spot, [cos, sin]: Spot| [x * cos - y * sin, x * sin + y * cos];
    // The height of the least frame, 1.3 times as wide as high, that holds the turned drawing.
    let room = |turn: &Spot| {
        let sample = spots.iter().step_by(spots.len() / SAMPLE + 1);
        let [width, height] = Bounds::of(sample.map(|&spot| turned(spot, *turn))).size();
        height.max(width / 1.3) + 0.01 * width
    };
    let turns = (0..TRIES).map(|i| direction(std::f64::consts::PI * i as f64 / TRIES as f64));
    let rooms = turns.map(|turn| (room(&turn), turn));
    if let Some((_, best)) = rooms.min_by(|a, b| a.0.total_cmp(&b.0)) {
        spots.iter_mut().for_each(|at| *at = turned(*at, best));
    }
}
