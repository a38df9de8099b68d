//! Networks to and from the graphs of petgraph.

use petgraph::graph::{NodeIndex, UnGraph};
use petgraph::visit::{EdgeRef, IntoEdgeReferences, IntoNodeReferences, NodeIndexable, NodeRef};

use crate::graph::{Network, NetworkBuilder, NetworkError, Number};

/// All that a [`Network`] knows of one node, for [`Network::from_petgraph`] and
/// [`Network::to_petgraph`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct NodeData {
    /// No two nodes may have the same.
    pub name: String,
    /// See [`Network::capacity`].
    pub capacity: Number,
    /// See [`Network::cost`].
    pub cost: Number,
    /// See [`Network::position`].
    pub position: Option<[f64; 2]>,
    /// See [`Network::is_terminal`].
    pub terminal: bool,
}

impl NodeData {
    /// A terminal with this name, capacity 1, cost 1 and no position.
    pub fn new(name: impl Into<String>) -> Self {
        Self {
            name: name.into(),
            capacity: Number::ONE,
            cost: Number::ONE,
            position: None,
            terminal: true,
        }
    }
}

impl Network {
    /// Copies a graph of petgraph 0.8: a `Graph`, a `StableGraph`, a `GraphMap` or any other that
    /// lists its nodes and edges. `describe` gets each node's id and weight.
    ///
    /// The nodes are numbered in the order in which the graph lists them. Loops, repeated edges,
    /// and the directions and weights of edges have no effect.
    ///
    /// ```
    /// use cdstui::{Network, NodeData};
    ///
    /// let mut graph = petgraph::Graph::<u32, ()>::new();
    /// let [a, b, c] = [5, 7, 9].map(|battery| graph.add_node(battery));
    /// graph.extend_with_edges([(a, b), (b, c)]);
    /// let network = Network::from_petgraph(&graph, |id, &battery| {
    ///     let mut node = NodeData::new(id.index().to_string());
    ///     node.capacity = battery.into();
    ///     node
    /// })?;
    /// assert!(network.edges().eq([(0, 1), (1, 2)]));
    /// assert_eq!(*network.capacity(b.index()), 7.into());
    /// # Ok::<(), cdstui::NetworkError>(())
    /// ```
    ///
    /// # Errors
    /// If two nodes get the same name, if none is a terminal, if a position is not finite, and as
    /// for [`NetworkBuilder::build`].
    pub fn from_petgraph<G>(
        graph: G,
        mut describe: impl FnMut(G::NodeId, &G::NodeWeight) -> NodeData,
    ) -> Result<Self, NetworkError>
    where
        G: IntoNodeReferences + IntoEdgeReferences + NodeIndexable,
    {
        let (mut builder, mut terminals) = (NetworkBuilder::new(), Vec::new());
        // The indices of a graph from which nodes were removed may have holes.
        let mut numbers = vec![0; graph.node_bound()];
        for (count, node) in graph.node_references().enumerate() {
            let data = describe(node.id(), node.weight());
            let v = builder.node(&data.name);
            if v < count {
                return Err(NetworkError::RepeatedName(data.name));
            }
            numbers[graph.to_index(node.id())] = v;
            builder.capacities[v] = data.capacity;
            builder.costs[v] = data.cost;
            builder.positions[v] = data.position;
            terminals.extend(data.terminal.then_some(data.name));
        }
        let number = |id| numbers[graph.to_index(id)];
        let edges = graph.edge_references();
        builder.edges = Vec::from_iter(edges.map(|e| (number(e.source()), number(e.target()))));
        builder.terminals = Some(terminals);
        builder.build()
    }

    /// Copies the network into a graph of petgraph 0.8, in which node `v` has the index `v`.
    ///
    /// ```
    /// let network = cdstui::Network::load("example:icosahedron")?;
    /// let graph = network.to_petgraph();
    /// let hops = petgraph::algo::dijkstra(&graph, 0.into(), None, |_| 1);
    /// assert_eq!(hops.values().max(), Some(&3));
    /// # Ok::<(), cdstui::LoadError>(())
    /// ```
    pub fn to_petgraph(&self) -> UnGraph<NodeData, ()> {
        let mut graph = UnGraph::with_capacity(self.node_count(), self.edge_count());
        for v in 0..self.node_count() {
            graph.add_node(NodeData {
                name: self.name(v).to_owned(),
                capacity: self.capacity(v).clone(),
                cost: self.cost(v).clone(),
                position: self.position(v),
                terminal: self.is_terminal(v),
            });
        }
        for (u, v) in self.edges() {
            graph.add_edge(NodeIndex::new(u), NodeIndex::new(v), ());
        }
        graph
    }
}
