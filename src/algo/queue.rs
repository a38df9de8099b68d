//! Priority queues that yield the least first.

use std::{cmp::Ordering, collections::BinaryHeap};

/// An `Agenda` sorts one part in this many of its entries at a time.
const BATCHES: usize = 8;

/// An entry of a `BinaryHeap` that yields the least key first, and of equals the least item.
#[derive(Clone, Copy, PartialEq)]
pub(crate) struct Least<K, I = usize>(pub K, pub I);

impl<K: PartialOrd, I: Ord> Eq for Least<K, I> {}

impl<K: PartialOrd, I: Ord> PartialOrd for Least<K, I> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }

    /// This is the comparison that the heap makes. A processor cannot predict its outcome, so it is
    /// worked out without a branch.
    #[inline]
    fn le(&self, other: &Self) -> bool {
        (other.0 < self.0) | ((other.0 == self.0) & (other.1 <= self.1))
    }
}

impl<K: PartialOrd, I: Ord> Ord for Least<K, I> {
    fn cmp(&self, other: &Self) -> Ordering {
        let by_key = other.0.partial_cmp(&self.0).unwrap_or(Ordering::Equal);
        by_key.then_with(|| other.1.cmp(&self.1))
    }
}

/// A queue of events, for runs in which most of what is pushed lies far ahead.
///
/// A heap of a million entries misses the cache at every level. Here they lie unsorted until their
/// time draws near, and are then sorted a batch at a time.
pub(crate) struct Agenda<K> {
    /// The present batch, the first last, and the entries that were pushed into its span since.
    batch: Vec<Least<K>>,
    latecomers: BinaryHeap<Least<K>>,
    /// Those that come after the whole batch.
    later: Vec<Least<K>>,
}

impl<K: PartialOrd> Agenda<K> {
    pub fn new(entries: Vec<Least<K>>) -> Self {
        Self {
            batch: Vec::new(),
            latecomers: BinaryHeap::new(),
            later: entries,
        }
    }

    #[inline]
    pub fn push(&mut self, entry: Least<K>) {
        // A heap's greatest entry is the one that comes first.
        if self.batch.first().is_none_or(|last| entry <= *last) {
            self.later.push(entry);
        } else {
            self.latecomers.push(entry);
        }
    }

    #[inline]
    pub fn pop(&mut self) -> Option<Least<K>> {
        if self.batch.is_empty() && !self.later.is_empty() {
            let staying = self.later.len() - self.later.len().div_ceil(BATCHES);
            self.later.select_nth_unstable(staying);
            self.batch.extend(self.later.drain(staying..));
            self.batch.sort_unstable();
        }
        match self.latecomers.peek() > self.batch.last() {
            true => self.latecomers.pop(),
            false => self.batch.pop(),
        }
    }
}

#[cfg(test)]
mod tests {
    use rand::RngExt;

    use super::*;

    #[test]
    fn an_agenda_yields_what_a_heap_does() {
        let mut rng = crate::graph::random(0);
        for share_of_pushes in [0.3, 0.5, 0.6] {
            let start = Vec::from_iter((0..500).map(|v| Least(rng.random_range(0..40), v)));
            let (mut agenda, mut heap) = (Agenda::new(start.clone()), BinaryHeap::from(start));
            for _ in 0..5000 {
                if rng.random_bool(share_of_pushes) {
                    let entry = Least(rng.random_range(0..60), rng.random_range(0..500));
                    agenda.push(entry);
                    heap.push(entry);
                } else {
                    assert!(agenda.pop() == heap.pop());
                }
            }
        }
    }
}
