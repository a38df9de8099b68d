"""Graphs of awkward shapes."""

import random
from collections.abc import Callable, Iterator
from pathlib import Path

from harness import SCRATCH, WEIGHTS, generate

Edges = Iterator[tuple[int, int]]


def star(n: int) -> Edges:
    return ((0, v) for v in range(1, n))


def tree(n: int) -> Edges:
    """A random recursive tree: each node hangs on a random earlier one."""
    draw = random.Random(n)
    return ((draw.randrange(v), v) for v in range(1, n))


def listed(edges: Callable[[int], Edges]) -> Callable[[int], Path]:
    def write(n: int) -> Path:
        path = Path(SCRATCH.name, f"{edges.__name__}_{n}.edges")
        path.write_text("".join(f"{u} {v}\n" for u, v in edges(n)))
        return path

    return write


# Each shape, as a function from about its number of nodes to a file, with the most nodes that it is run on.
SHAPES: dict[str, tuple[Callable[[int], Path], int]] = {
    "path": (lambda n: generate("path", n), 10**5),
    "cycle": (lambda n: generate("cycle", n), 10**5),
    "weighted cycle": (lambda n: generate("cycle", n, *WEIGHTS), 10**5),
    "star": (listed(star), 10**5),
    "wheel": (lambda n: generate("wheel", n - 1), 10**5),
    "tree": (listed(tree), 10**5),
    "ladder": (lambda n: generate("grid", f"2x{(n + 1) // 2}"), 10**5),
    "K(3, n)": (lambda n: generate("bipartite", f"3x{n - 3}"), 10**5),
    "K(n/2, n/2)": (lambda n: generate("bipartite", f"{n // 2}x{n - n // 2}"), 1000),
    "complete": (lambda n: generate("complete", n), 1000),
    "G(n, 1/2)": (lambda n: generate("random", n, "-p", 0.5), 1000),
    "sparse G(n, p)": (lambda n: generate("random", n), 10**5),
    "weighted Delaunay": (lambda n: generate("delaunay", n, *WEIGHTS), 10**5),
}
