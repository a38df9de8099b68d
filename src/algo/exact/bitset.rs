//! Combinatorial search for small sets at equal costs, where the LP bound is too weak to pay for.
//!
//! It branches on the undominated node with the fewest ways left, and prunes when the best few
//! candidates together dominate too little. A connected set of two or more also dominates its own
//! nodes from outside, so open neighbourhoods serve.

use pulp::{Arch, Simd, WithSimd};

use super::tree::{self, Engine, Incumbent, Open, Searched};
use super::{Question, reduce::Fixed};
use crate::algo::{budget::Budget, problem::Problem};
use crate::graph::Node;

/// This search suits when a better set has fewer nodes than this.
pub(super) const LARGEST_SET: u128 = 10;
/// With at most this many picks left, a subproblem is settled in one go.
const SETTLED_AT_ONCE: usize = 4;

#[derive(Clone, Copy, PartialEq)]
struct Bits<const W: usize>([u64; W]);

impl<const W: usize> Bits<W> {
    const EMPTY: Self = Self([0; W]);

    fn of(nodes: impl Iterator<Item = Node>) -> Self {
        nodes.fold(Self::EMPTY, |bits, v| bits.toggled(v))
    }

    #[inline(always)]
    fn toggled(mut self, v: Node) -> Self {
        self.0[v / 64] ^= 1 << (v % 64);
        self
    }

    #[inline(always)]
    fn and(mut self, other: &Self) -> Self {
        (0..W).for_each(|i| self.0[i] &= other.0[i]);
        self
    }

    #[inline(always)]
    fn or(mut self, other: &Self) -> Self {
        (0..W).for_each(|i| self.0[i] |= other.0[i]);
        self
    }

    #[inline(always)]
    fn without(mut self, other: &Self) -> Self {
        (0..W).for_each(|i| self.0[i] &= !other.0[i]);
        self
    }

    #[inline(always)]
    fn is_empty(&self) -> bool {
        self.0.iter().fold(0, |any, word| any | word) == 0
    }

    #[inline(always)]
    fn len(&self) -> usize {
        self.0.iter().map(|word| word.count_ones() as usize).sum()
    }

    #[inline(always)]
    fn iter(self) -> impl Iterator<Item = Node> {
        let (mut i, mut word) = (0, self.0[0]);
        std::iter::from_fn(move || {
            while word == 0 {
                i += 1;
                word = *self.0.get(i)?;
            }
            let bit = word.trailing_zeros() as usize;
            word &= word - 1;
            Some(64 * i + bit)
        })
    }
}

#[derive(Clone, Copy)]
struct Task<const W: usize> {
    chosen: Bits<W>,
    open: Bits<W>,
    bare: Bits<W>,
}

#[derive(Clone)]
struct Search<const W: usize> {
    /// Whom each node dominates, which is also who dominates it.
    around: Vec<Bits<W>>,
    connected: bool,
    each: u128,
    /// Candidates as gain · 2¹⁶ + node.
    gains: Vec<u32>,
    local: Vec<Task<W>>,
}

pub(super) fn search<const W: usize>(
    question: &Question,
    fixed: &Fixed,
    each: u128,
    budget: &mut Budget,
) -> Searched {
    let (graph, connected) = (question.graph, question.problem == Problem::Connected);
    let alone = graph
        .nodes()
        .find(|&v| question.allowed[v] && graph.degree(v) + 1 == graph.node_count());
    if let Some(v) = alone.filter(|_| each < question.below) {
        return Searched {
            sets: vec![vec![v]],
            lower: each,
            branches: 0,
        };
    }
    let around: Vec<Bits<W>> = graph
        .nodes()
        .map(|v| Bits::of(graph.closed(v).skip(usize::from(connected))))
        .collect();
    let chosen = Bits::of(graph.nodes().filter(|&v| fixed[v] == Some(true)));
    let bare = chosen.iter().fold(Bits::of(graph.terminals()), |bare, v| {
        bare.without(&around[v])
    });
    let root = Task {
        chosen,
        open: Bits::of(graph.nodes().filter(|&v| fixed[v].is_none())),
        bare,
    };
    tree::search(
        question,
        Search {
            around,
            connected,
            each,
            gains: Vec::new(),
            local: Vec::new(),
        },
        root,
        budget,
    )
}

struct Expansion<'a, const W: usize> {
    search: &'a mut Search<W>,
    open: Open<Task<W>>,
    best: &'a mut Incumbent,
    stack: &'a mut Vec<Open<Task<W>>>,
}

impl<const W: usize> Engine for Search<W> {
    type Task = Task<W>;

    fn expand(
        &mut self,
        open: Open<Task<W>>,
        best: &mut Incumbent,
        stack: &mut Vec<Open<Task<W>>>,
        budget: &mut Budget,
    ) {
        let before = best.branches;
        // The dispatch lets the compiler count bits in one instruction where the processor can.
        Arch::new().dispatch(Expansion {
            search: self,
            open,
            best,
            stack,
        });
        budget.spend((best.branches - before) * (100 + self.around.len() * W));
    }
}

impl<const W: usize> WithSimd for Expansion<'_, W> {
    type Output = ();

    #[inline(always)]
    fn with_simd<S: Simd>(self, _: S) {
        let Self {
            search,
            open,
            best,
            stack,
        } = self;
        let (limit, each) = (best.cost, search.each);
        let picks = |best: &Incumbent, task: &Task<W>| {
            ((best.cost.div_ceil(each)) as usize).checked_sub(task.chosen.len() + 1)
        };
        let shallow = picks(best, &open.task).is_some_and(|picks| picks > SETTLED_AT_ONCE);
        let mut most = limit.div_ceil(each) as usize;
        search.local.push(open.task);
        while let Some(task) = search.local.pop() {
            best.branches += 1;
            let Some(picks) = most.checked_sub(task.chosen.len() + 1) else {
                continue;
            };
            let mut bound = open.bound;
            if let Some(size) = search.branch(task, picks, best) {
                bound = bound.max(size as u128 * each);
            }
            if best.cost < limit {
                most = best.cost.div_ceil(each) as usize;
            }
            if shallow {
                stack.extend(search.local.drain(..).map(|task| Open { bound, task }));
            }
        }
    }
}

impl<const W: usize> Search<W> {
    /// The open nodes that alone dominate all of `bare`.
    #[inline(always)]
    fn finishers(&self, mut open: Bits<W>, bare: Bits<W>) -> Bits<W> {
        for u in bare.iter() {
            open = open.and(&self.around[u]);
            if open.is_empty() {
                break;
            }
        }
        open
    }

    /// The border of the first component of a set, or none if it has only that one.
    fn border(&self, chosen: Bits<W>) -> Option<Bits<W>> {
        let mut component = Bits::of(chosen.iter().take(1));
        loop {
            let border = component
                .iter()
                .fold(Bits::EMPTY, |border, v| border.or(&self.around[v]));
            let larger = component.or(&border.and(&chosen));
            if larger == component {
                return (component != chosen).then_some(border);
            }
            component = larger;
        }
    }

    /// Pushes the subproblems of `task` on `local`. Returns a bound on the size of its sets, if it
    /// computed one.
    #[inline(always)]
    fn branch(
        &mut self,
        Task {
            chosen,
            mut open,
            bare,
        }: Task<W>,
        picks: usize,
        best: &mut Incumbent,
    ) -> Option<usize> {
        let mut size = None;
        let mut ways = if bare.is_empty() {
            let Some(border) = self.connected.then(|| self.border(chosen)).flatten() else {
                best.offer(chosen.len() as u128 * self.each, chosen.iter().collect());
                return None;
            };
            border.and(&open)
        } else if picks > 1 {
            size = Some(chosen.len() + self.narrow(&mut open, bare, picks)?);
            let mut fewest = (usize::MAX, 0);
            for u in bare.iter() {
                fewest = fewest.min((self.around[u].and(&open).len(), u));
            }
            self.around[fewest.1].and(&open)
        } else {
            self.finishers(open, bare)
        };
        if picks == 0 {
            ways = Bits::EMPTY;
        }
        self.gains.clear();
        for v in ways.iter() {
            self.gains
                .push((self.around[v].and(&bare).len() << 16 | v) as u32);
        }
        self.gains.sort_unstable();
        // The best way is pushed last and keeps all the others open; each worse one excludes the better.
        open = open.without(&ways);
        for &entry in &self.gains {
            let v = (entry & 0xffff) as Node;
            let child = Task {
                chosen: chosen.toggled(v),
                open,
                bare: bare.without(&self.around[v]),
            };
            if picks != 2 || child.bare.is_empty() || !self.finishers(open, child.bare).is_empty() {
                self.local.push(child);
            }
            open = open.toggled(v);
        }
        size
    }

    /// Closes the nodes that dominate too little to be among `picks` that finish the job. Returns how
    /// many picks are needed at least, or none if `picks` are too few.
    #[inline(always)]
    fn narrow(&mut self, open: &mut Bits<W>, bare: Bits<W>, picks: usize) -> Option<usize> {
        let mut top = [0; LARGEST_SET as usize];
        let top = &mut top[..picks];
        self.gains.clear();
        for v in open.iter() {
            let mut gain = self.around[v].and(&bare).len();
            self.gains.push((gain << 16 | v) as u32);
            if gain > top[picks - 1] {
                for place in top.iter_mut() {
                    (*place, gain) = (gain.max(*place), gain.min(*place));
                }
            }
        }
        let mut left = bare.len();
        let needed = top.iter().position(|&gain| {
            left = left.saturating_sub(gain);
            left == 0
        })?;
        let least = bare.len().saturating_sub(top[..picks - 1].iter().sum()) as u32;
        for &entry in &self.gains {
            open.0[(entry & 0xffff) as usize / 64] ^=
                u64::from(entry >> 16 < least) << (entry % 64);
        }
        Some(needed + 1)
    }
}
