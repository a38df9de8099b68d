"""The peers, one function each, and the writers of files that only benchmarks need.

Usage: peers.py NAME GRAPH.dimacs [ARGUMENT]; prints JSON.

Each times its own work, without starting Python, importing or reading the graph.
"""

import json
import math
import random
import sys
import time
from collections.abc import Iterator
from typing import Any

Adjacency = list[set[int]]


def read(path: str) -> tuple[Adjacency, list[float]]:
    around: Adjacency = []
    costs: list[float] = []
    with open(path) as lines:
        for kind, *fields in filter(None, map(str.split, lines)):
            if kind == "p":
                around, costs = [set() for _ in range(int(fields[1]))], [1.0] * int(fields[1])
            elif kind == "e":
                u, v = int(fields[0]) - 1, int(fields[1]) - 1
                around[u].add(v)
                around[v].add(u)
            elif kind in "nv":
                costs[int(fields[0]) - 1] = float(fields[1])
    return around, costs


def edges(around: Adjacency) -> list[tuple[int, int]]:
    return [(u, v) for u, others in enumerate(around) for v in sorted(others) if u < v]


def igraph_connectivity(around: Adjacency, _: list[float]) -> dict[str, float]:
    import igraph

    graph = igraph.Graph(len(around), edges(around))
    start = time.perf_counter()
    return {"value": graph.vertex_connectivity(), "seconds": time.perf_counter() - start}


def networkx_cds(around: Adjacency, _: list[float], calls: str) -> dict[str, float]:
    import networkx

    graph = networkx.Graph(edges(around))
    runs = []
    for _call in range(int(calls)):
        start = time.perf_counter()
        runs.append({"value": len(networkx.connected_dominating_set(graph)), "seconds": time.perf_counter() - start})
    return min(runs, key=lambda run: run["seconds"])


def write_metis(around: Adjacency, _: list[float], path: str) -> None:
    """cdstui reads this format but does not write it."""
    with open(path, "w") as out:
        print(len(around), sum(map(len, around)) // 2, file=out)
        for others in around:
            print(*(v + 1 for v in sorted(others)), file=out)


def write_shuffled(around: Adjacency, costs: list[float], path: str) -> None:
    """The graph with its nodes in random order, so that neighbours lie far apart in memory."""
    names, pairs = random.Random(0).sample(range(1, len(around) + 1), len(around)), edges(around)
    with open(path, "w") as out:
        print("p edge", len(around), len(pairs), file=out)
        out.writelines(f"n {name} {cost:g}\n" for name, cost in zip(names, costs))
        out.writelines(f"e {names[u]} {names[v]}\n" for u, v in pairs)


def highs_lp(around: Adjacency, costs: list[float], report: str) -> dict[str, float]:
    """One solve of the neighbourhood rows and those that carry cdstui's duals: no search for cuts."""
    import highspy

    with open(report) as file:
        rows = [[int(name) - 1 for name in row["nodes"]] for row in json.load(file)["lp"]["rows"]]
    model = highspy.Highs()
    model.silent()
    for cost in costs:
        model.addCol(cost, 0, highspy.kHighsInf, 0, [], [])
    for row in rows + [sorted(others) for others in around]:
        model.addRow(1, highspy.kHighsInf, len(row), row, [1.0] * len(row))
    start = time.perf_counter()
    model.run()
    return {"value": model.getObjectiveValue(), "seconds": time.perf_counter() - start}


def highs_dominating_set(around: Adjacency, costs: list[float], limit: str) -> dict[str, float]:
    """The best set and bound of the integer program within the limit. The costs must be whole numbers."""
    import highspy

    model = highspy.Highs()
    model.silent()
    model.setOptionValue("time_limit", float(limit))
    for v, cost in enumerate(costs):
        model.addCol(cost, 0, 1, 0, [], [])
        model.changeColIntegrality(v, highspy.HighsVarType.kInteger)
    for v, others in enumerate(around):
        model.addRow(1, highspy.kHighsInf, len(others) + 1, [v, *others], [1.0] * (len(others) + 1))
    model.run()
    return {"value": round(model.getObjectiveValue()), "bound": math.ceil(max(model.getInfo().mip_dual_bound, 0) - 1e-6)}


def components(around: Adjacency, nodes: set[int]) -> Iterator[set[int]]:
    left = set(nodes)
    while left:
        part = frontier = {left.pop()}
        while frontier:
            frontier = left.intersection(set().union(*(around[v] for v in frontier)))
            left -= frontier
            part = part | frontier
        yield part


def violated(around: Adjacency, chosen: set[int]) -> set[frozenset[int]]:
    """The minimal separators round the components of a set that is not connected."""
    parts = list(components(around, chosen))
    found: set[frozenset[int]] = set()
    for part in parts if len(parts) > 1 else []:
        near = part.union(*(around[v] for v in part))
        for beyond in components(around, set(range(len(around))) - near):
            found.add(frozenset(v for v in near if around[v] & beyond))
    return found


def scip_cds(around: Adjacency, costs: list[float], limit: str) -> dict[str, float]:
    """The model of Buchanan et al.: the neighbourhoods, then minimal separators as lazy rows."""
    from pyscipopt import SCIP_RESULT, Conshdlr, Model, quicksum

    model = Model()
    model.hideOutput()
    model.setParam("limits/time", float(limit))
    # Symmetries of the starting rows need not be symmetries of the lazy ones.
    model.setParam("misc/usesymmetry", 0)
    x = [model.addVar(vtype="B", obj=cost) for cost in costs]
    for v, others in enumerate(around):
        model.addCons(quicksum(x[u] for u in (others if len(others) + 1 < len(x) else others | {v})) >= 1)

    def cuts(solution: Any) -> set[frozenset[int]]:
        return violated(around, {v for v, variable in enumerate(x) if model.getSolVal(solution, variable) > 0.5})

    class Separators(Conshdlr):
        def conscheck(self, _: Any, solution: Any, *rest: Any) -> dict[str, Any]:
            return {"result": SCIP_RESULT.INFEASIBLE if cuts(solution) else SCIP_RESULT.FEASIBLE}

        def consenfolp(self, *_: Any) -> dict[str, Any]:
            rows = cuts(None)
            for row in rows:
                model.addCons(quicksum(x[v] for v in row) >= 1)
            return {"result": SCIP_RESULT.CONSADDED if rows else SCIP_RESULT.FEASIBLE}

        consenfops = consenfolp

        def conslock(self, _: Any, kind: Any, down: int, up: int) -> None:
            for variable in x:
                model.addVarLocksType(model.getTransformedVar(variable), kind, down, up)

    model.includeConshdlr(Separators(), "separators", "", enfopriority=-1, chckpriority=-1, needscons=False)
    start = time.perf_counter()
    model.optimize()
    return {"value": model.getPrimalbound(), "optimal": model.getStatus() == "optimal", "seconds": time.perf_counter() - start}


if __name__ == "__main__":
    print(json.dumps(globals()[sys.argv[1]](*read(sys.argv[2]), *sys.argv[3:])))
