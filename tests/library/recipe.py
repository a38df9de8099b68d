"""Runs the recipe of docs/library.md, then tries its function on other names and weights.

networkx.rs starts this script in the root of the project, with `cdstui` on the path.
"""

import json
import subprocess
from fractions import Fraction
from pathlib import Path
from typing import Any

import networkx as nx

guide = Path("docs/library.md").read_text(encoding="utf-8")
recipe: dict[str, Any] = {}
exec(guide.split("```python\n")[1].split("```")[0], recipe)
solve = recipe["solve"]

# The test that needs no Python must be given what networkx really writes.
written = nx.node_link_data(nx.convert_node_labels_to_integers(recipe["graph"]))
saved = json.loads(Path("tests/library/networkx.json").read_text(encoding="utf-8"))
assert written["nodes"] == saved["nodes"]
assert written.get("edges", written.get("links")) == saved["edges"]

# The only least CDS of a path is its inside, and the weakest node there limits the packing.
names: list[Any] = [7, 1, "1", (2, "a"), frozenset([3]), 0]
path = nx.path_graph(names)
nx.set_node_attributes(path, dict(zip(names, [9, 0.1, 0.2, Fraction(1, 3), 1e-7, 9])), "cost")
nx.set_node_attributes(path, dict(zip(names, [0.1, 2, 0.7, 3, 4, 0.1])), "battery")
nodes, report = solve(path, "--capacity", "battery")
assert [nodes[int(i)] for i in report["cds"]["nodes"]] == names[1:-1]
assert Fraction(report["cds"]["cost_exact"]) == Fraction(19, 30) + Fraction(1, 10**7)
assert report["packing"]["size_exact"] == "7/10"

nx.set_node_attributes(path, {7: True, "1": True}, "terminal")
nodes, report = solve(path)
assert [nodes[int(i)] for i in report["cds"]["nodes"]] == [1]

path.nodes[7]["cost"] = float("nan")
try:
    solve(path)
except subprocess.CalledProcessError as error:
    assert error.returncode == 2
else:
    raise AssertionError("a cost that is not a number was accepted")
