//! The packing as a rotation: each set is the backbone for as long as its weight.

use std::io::{self, Write};

use crate::analysis::{Packing, switches};
use crate::formats::{Cell, csv_row, in_quotes_if};
use crate::graph::{Network, Node};

pub(super) fn write(network: &Network, packing: &Packing, out: &mut dyn Write) -> io::Result<()> {
    writeln!(out, "slot,start,duration,backbone_nodes,switched")?;
    let name = |&v: &Node| in_quotes_if(network.name(v).into(), char::is_whitespace);
    let mut awake: &[Node] = &[];
    for (slot, (start, set)) in (1_u32..).zip(packing.rotation()) {
        let cells = [
            Cell::Float(slot.into()),
            Cell::from(&start),
            Cell::from(&set.weight),
            Cell::Text(set.nodes.iter().map(name).collect::<Vec<_>>().join(" ")),
            Cell::Float(switches(awake, &set.nodes) as f64),
        ];
        csv_row(cells.map(Some), out)?;
        awake = &set.nodes;
    }
    Ok(())
}
