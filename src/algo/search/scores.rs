//! A changing set that may leave rows uncovered, and the weight of rows that each node would win or lose.
//!
//! Adding or removing a node takes time in proportion to its rows, and to the lengths of those that it
//! covers or uncovers.

use super::{instance::Instance, lists::Pool};

#[derive(Clone, Copy)]
struct Row {
    /// The number of members in the row, and the exclusive or of their numbers.
    count: u32,
    xor: u32,
    weight: i64,
}

pub(super) struct Scores<'a> {
    instance: &'a Instance,
    rows: Vec<Row>,
    pub set: Vec<bool>,
    /// For each node, by how much the weight of the uncovered rows falls if it joins or leaves.
    pub gains: Vec<i64>,
    pub uncovered: Pool,
    pub work: usize,
}

impl<'a> Scores<'a> {
    /// The empty set.
    pub fn new(instance: &'a Instance, weight: impl Fn(usize) -> i64) -> Self {
        let mut scores = Self {
            instance,
            rows: vec![
                Row {
                    count: 0,
                    xor: 0,
                    weight: 0
                };
                instance.rows.len()
            ],
            set: vec![false; instance.len()],
            gains: vec![0; instance.len()],
            uncovered: Pool::new(instance.rows.len()),
            work: 0,
        };
        for row in 0..instance.rows.len() {
            scores.uncovered.set(row, true);
            scores.rows[row].weight = weight(row);
            scores.credit(row, scores.rows[row].weight);
        }
        scores
    }

    /// Adds or removes `v`.
    #[inline]
    pub fn flip(&mut self, v: usize) {
        let (joins, gain) = (!self.set[v], self.gains[v]);
        let sign = if joins { 1 } else { -1 };
        self.work += 2 * self.instance.covers.of(v).len();
        for i in self.instance.covers.of(v) {
            let before = self.rows[i];
            let row = &mut self.rows[i];
            (row.count, row.xor) = (row.count.wrapping_add_signed(sign), row.xor ^ v as u32);
            let others = if joins { before } else { *row };
            let weight = i64::from(sign) * others.weight;
            // The only other member is written to without a branch, which could not be predicted.
            let other = if others.count == 1 {
                others.xor as usize
            } else {
                v
            };
            self.gains[other] += weight;
            if others.count == 0 {
                self.uncovered.set(i, !joins);
                self.credit(i, -weight);
            }
        }
        (self.set[v], self.gains[v]) = (joins, -gain);
    }

    /// Adds 1 to the weight of each uncovered row.
    pub fn raise_weights(&mut self) {
        for i in 0..self.uncovered.items().len() {
            let row = self.uncovered.items()[i] as usize;
            self.rows[row].weight += 1;
            self.credit(row, 1);
        }
    }

    #[inline]
    fn credit(&mut self, row: usize, weight: i64) {
        let nodes = self.instance.rows.of(row);
        self.work += 6 + nodes.len() / 2;
        nodes.for_each(|v| self.gains[v] += weight);
    }
}
