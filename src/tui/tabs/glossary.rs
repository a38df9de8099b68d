//! The terms that each tab uses, for the help.

use crate::tui::Tab;

pub(crate) fn glossary(tab: Tab) -> &'static [(&'static str, &'static str)] {
    match tab {
        Tab::Overview => &[
            (
                "CDS",
                "A connected dominating set, or backbone: it hangs together, and every node is in it or next to it.",
            ),
            (
                "packing",
                "Backbones with weights, their times on duty, such that no node serves beyond its capacity. Its size is the lifetime.",
            ),
            (
                "k",
                "The least capacity of a set whose removal splits the graph. No packing is larger.",
            ),
            (
                "floor",
                "k/r, which the paper guarantees. r is what its rounding may lose against the LP.",
            ),
            (
                "LP",
                "The least cost of a backbone if nodes may be taken in part.",
            ),
            ("≥ ≤", "In the header: a bound, not a proven optimum."),
        ],
        Tab::Separators => &[
            (
                "separator",
                "Nodes whose removal leaves several pieces, its sides. Every backbone holds one of them.",
            ),
            ("cap", "A node's capacity, or the sum over a separator."),
            (
                "around",
                "The node that a separator cuts off by holding all its neighbours.",
            ),
            (
                "flow",
                "The most that can pass between two nodes, which is the capacity of the lightest separator between them.",
            ),
        ],
        Tab::Lp => &[
            ("x", "How much of each node is taken, from 0 to 1."),
            (
                "row",
                "A set that every solution must meet, so x sums to 1 or more on it: a separator, or N[v], a node with its neighbours.",
            ),
            (
                "cut",
                "A row that the current x violates. Each round adds some.",
            ),
            (
                "dual",
                "What a row adds to the bound. The duals of the rows at a node never exceed its cost.",
            ),
            (
                "cap/k",
                "Another feasible x, from which the paper makes its packing.",
            ),
        ],
        Tab::Dominate => &[
            (
                "A",
                "The active nodes: not yet dominated when the iteration starts.",
            ),
            (
                "X, Y",
                "The nodes chosen so far, and those left after reverse delete.",
            ),
            ("y", "A node's offer. It rises while the node is active."),
            (
                "load",
                "y(N[v]): the offers of v and its neighbours. At v's cost, v is tight and joins X.",
            ),
            (
                "W",
                "The nodes of Y that were not chosen before this iteration.",
            ),
            (
                "witness",
                "An active node that only one node of Y dominates.",
            ),
            (
                "γ",
                "How many nodes of W dominate an active node, on average. Y costs at most the largest γ times the sum of y. ▲ marks it on the timeline.",
            ),
        ],
        Tab::Connect => &[
            (
                "moat",
                "A component of the nodes held so far. All moats pay the nodes around them at one rate.",
            ),
            (
                "paid",
                "What the moats next to a node have paid. At its cost it is bought; until then it is owed.",
            ),
            (
                "spider",
                "A centre with paths to several components: the method for graphs that are not planar.",
            ),
            (
                "2 steps",
                "The dominating set with its connectors: the paper's rounding.",
            ),
        ],
        Tab::Packing => &[
            ("weight", "How long a set is on duty."),
            (
                "use",
                "The weight of the sets that hold a node. At its capacity the node is full.",
            ),
            (
                "price",
                "What a unit of a node's capacity is worth to the packing. Priced nodes are the ones that hold it back.",
            ),
            (
                "round",
                "When a set was found, with that round's prices as its costs.",
            ),
            (
                "λ, r",
                "Theorem 2.1: weights that sum to 1 and load each node by at most r·x(v).",
            ),
        ],
        Tab::Gap => &[
            (
                "gap",
                "The optimum with whole nodes over the optimum of the LP. No rounding can promise less.",
            ),
            ("ladder", "dual ≤ LP ≤ optimum ≤ rounding."),
            ("a to b", "Proven bounds; the exact search closes them."),
            (
                "≈",
                "Before a number: a float that is not confirmed in exact arithmetic.",
            ),
        ],
    }
}
