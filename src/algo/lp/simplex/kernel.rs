//! The dense inverse of the part of a basis that is not slack.
//!
//! Its side is the number of basic variables, however many rows there are. Line p, place q holds how
//! basic variable p moves with the slack of tight row q.

use pulp::{Arch, Simd, WithSimd};

/// Lines are padded with zeros to a multiple of this, so that the loops need no tail.
const LANES: usize = 8;
/// Entries of a pivot column below this are rounding noise.
const NOISE: f64 = 1e-13;

#[derive(Clone, Default)]
pub(super) struct Kernel {
    cells: Vec<f64>,
    stride: usize,
    lines: usize,
    places: usize,
    arch: Arch,
}

/// `line += factor · other`.
#[inline(always)]
pub(super) fn add_scaled(line: &mut [f64], factor: f64, other: &[f64]) {
    line.iter_mut()
        .zip(other)
        .for_each(|(a, b)| *a += factor * b);
}

/// The dot product, summed in a fixed order so that every processor gets the same bits.
#[inline(always)]
pub(super) fn dot(a: &[f64], b: &[f64]) -> f64 {
    let mut sums = [0.0; LANES];
    for (a, b) in a
        .as_chunks::<LANES>()
        .0
        .iter()
        .zip(b.as_chunks::<LANES>().0)
    {
        for lane in 0..LANES {
            sums[lane] += a[lane] * b[lane];
        }
    }
    sums.iter().sum()
}

struct Update<'a> {
    kernel: &'a mut Kernel,
    factors: &'a [f64],
    line: &'a [f64],
    products: &'a mut Vec<f64>,
}

impl WithSimd for Update<'_> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, _: S) {
        for (cells, &factor) in self
            .kernel
            .cells
            .chunks_exact_mut(self.kernel.stride)
            .zip(self.factors)
        {
            let cells = &mut cells[..self.line.len()];
            self.products.push(dot(cells, self.line));
            if factor.abs() > NOISE {
                add_scaled(cells, -factor, self.line);
            }
        }
    }
}

impl Kernel {
    /// The length of a padded line.
    pub fn width(&self) -> usize {
        self.places.next_multiple_of(LANES)
    }

    pub fn line(&self, p: usize) -> &[f64] {
        &self.cells[p * self.stride..][..self.width()]
    }

    pub fn line_mut(&mut self, p: usize) -> &mut [f64] {
        let width = self.width();
        &mut self.cells[p * self.stride..][..width]
    }

    /// Subtracts `factors[p] · line` from each line p, and gives each one's earlier dot product with
    /// `line`. Nearly all of a pivot's time goes here.
    pub fn update(&mut self, factors: &[f64], line: &[f64], products: &mut Vec<f64>) {
        products.clear();
        if self.lines > 0 {
            self.arch.dispatch(Update {
                kernel: self,
                factors,
                line,
                products,
            });
        }
    }

    /// Adds a line of zeros.
    pub fn push_line(&mut self) {
        self.lines += 1;
        self.cells.resize(self.lines * self.stride, 0.0);
    }

    /// Adds a place of zeros to every line.
    pub fn push_place(&mut self) {
        if self.places == self.stride {
            let stride = (self.stride + self.stride / 4 + 1).next_multiple_of(LANES);
            let mut cells = vec![0.0; self.lines * stride];
            for p in 0..self.lines {
                cells[p * stride..][..self.places].copy_from_slice(self.line(p));
            }
            (self.cells, self.stride) = (cells, stride);
        }
        self.places += 1;
    }

    /// Moves the last line into line p.
    pub fn swap_remove_line(&mut self, p: usize) {
        self.lines -= 1;
        self.cells
            .copy_within(self.lines * self.stride.., p * self.stride);
        self.cells.truncate(self.lines * self.stride);
    }

    /// Moves the last place into place q.
    pub fn swap_remove_place(&mut self, q: usize) {
        self.places -= 1;
        for line in self.cells.chunks_exact_mut(self.stride) {
            line[q] = line[self.places];
            line[self.places] = 0.0;
        }
    }

    /// Becomes the inverse of the square matrix with these (row, column, value) entries, by
    /// Gauss-Jordan elimination in place. False if it is singular, or `proceed` says to stop.
    pub fn invert(
        &mut self,
        entries: impl Iterator<Item = (usize, usize, f64)>,
        mut proceed: impl FnMut(usize) -> bool,
    ) -> bool {
        let (side, stride) = (self.lines, self.stride);
        self.cells.fill(0.0);
        for (row, column, value) in entries {
            self.cells[row * stride + column] = value;
        }
        let mut swaps = Vec::with_capacity(side);
        let mut pivot_line = Vec::new();
        for p in 0..side {
            let size = |i: &usize| self.cells[i * stride + p].abs();
            let best = (p..side)
                .max_by(|a, b| size(a).total_cmp(&size(b)))
                .unwrap_or(p);
            if size(&best) < 1e-10 || !proceed(side * side / 4) {
                return false;
            }
            swaps.push(best);
            (0..side).for_each(|q| self.cells.swap(p * stride + q, best * stride + q));
            let pivot = std::mem::replace(&mut self.cells[p * stride + p], 1.0);
            self.line_mut(p).iter_mut().for_each(|cell| *cell /= pivot);
            self.line(p).clone_into(&mut pivot_line);
            for i in (0..side).filter(|&i| i != p) {
                let factor = std::mem::take(&mut self.cells[i * stride + p]);
                if factor != 0.0 {
                    add_scaled(self.line_mut(i), -factor, &pivot_line);
                }
            }
        }
        for line in self.cells.chunks_exact_mut(stride.max(1)) {
            swaps
                .iter()
                .enumerate()
                .rev()
                .for_each(|(p, &best)| line.swap(p, best));
        }
        true
    }
}
