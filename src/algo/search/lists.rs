//! Lists of small numbers, laid out for the inner loops of the weighting search.

/// A sequence of lists in one array.
pub(super) struct Lists {
    starts: Vec<usize>,
    items: Vec<u32>,
}

impl Lists {
    pub fn empty() -> Self {
        Self {
            starts: vec![0],
            items: Vec::new(),
        }
    }

    pub fn push(&mut self, list: impl IntoIterator<Item = usize>) {
        self.items.extend(list.into_iter().map(|i| i as u32));
        self.starts.push(self.items.len());
    }

    pub fn len(&self) -> usize {
        self.starts.len() - 1
    }

    /// The length of all lists together.
    pub fn size(&self) -> usize {
        self.items.len()
    }

    #[inline]
    pub fn of(&self, i: usize) -> impl ExactSizeIterator<Item = usize> + Clone + '_ {
        let list = &self.items[self.starts[i]..self.starts[i + 1]];
        list.iter().map(|&item| item as usize)
    }

    /// For each number below `bound`, the lists that hold it, in order.
    pub fn transposed(&self, bound: usize) -> Self {
        let mut starts = vec![0; bound + 1];
        self.items.iter().for_each(|&j| starts[j as usize] += 1);
        (0..bound).for_each(|j| starts[j + 1] += starts[j]);
        let mut items = vec![0; self.size()];
        for i in (0..self.len()).rev() {
            for j in self.of(i) {
                starts[j] -= 1;
                items[starts[j]] = i as u32;
            }
        }
        Self { starts, items }
    }
}

/// A set of numbers below a bound, in no order, that changes in constant time.
pub(super) struct Pool {
    items: Vec<u32>,
    places: Vec<u32>,
}

const ABSENT: u32 = u32::MAX;

impl Pool {
    pub fn new(bound: usize) -> Self {
        Self {
            items: Vec::new(),
            places: vec![ABSENT; bound],
        }
    }

    #[inline]
    pub fn items(&self) -> &[u32] {
        &self.items
    }

    #[inline]
    pub fn contains(&self, i: usize) -> bool {
        self.places[i] != ABSENT
    }

    pub fn clear(&mut self) {
        for i in self.items.drain(..) {
            self.places[i as usize] = ABSENT;
        }
    }

    /// Puts `i` in or takes it out.
    #[inline]
    pub fn set(&mut self, i: usize, present: bool) {
        let place = self.places[i];
        if present && place == ABSENT {
            self.places[i] = self.items.len() as u32;
            self.items.push(i as u32);
        } else if !present && place != ABSENT {
            self.places[self.items[self.items.len() - 1] as usize] = place;
            self.items.swap_remove(place as usize);
            self.places[i] = ABSENT;
        }
    }
}
