"""The sections on how close the sets and their bounds come: to each other, to the records, and to HiGHS."""

import statistics
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from harness import BINARY, SCRATCH, WEIGHTS, Word, generate, measure, peer, plain, records, solve, table

Rows = Iterator[list[object]]
RECORD_LIMIT = 20
PROOF_LIMIT = 60
# No constant of the program was tuned on these seeds.
SEEDS = range(101, 111)


def verified(graph: Word, report: Any, text: Path) -> float:
    """The seconds of `verify` on a report. It must be strict unless a search gave the bound."""
    kept = text.rename(Path(SCRATCH.name, "report.json"))
    return measure(BINARY, "verify", graph, kept, *([] if report["proof"] == "search" else ["--strict"])).seconds


def bounds() -> None:
    """The proven bound over the cost after a default `solve --only cds`, each rechecked by `verify --strict`."""

    def rows() -> Rows:
        for family, flags in (("delaunay", ()), ("unit-disk", ()), ("unit-disk", ("--radius", 30)), ("grid", ())):
            for costs in ((), ("--cost", "1..9")):
                cells = []
                for n, seed in zip((500, 2000, 10000, 100000), SEEDS):
                    side = round(n**0.5)
                    graph = generate(family, f"{side}x{side}" if family == "grid" else n, *flags, *costs, "--seed", seed)
                    run = solve(graph, "--only", "cds")
                    cds = run.json()["cds"]
                    cells.append(f"{100 * cds['lower_bound'] / cds['cost']:.1f}%, {run.seconds:.1f} / {verified(graph, cds, run.output):.1f}")
                yield [" ".join(map(str, (family, *flags))), "1 to 9" if costs else "1", *cells]

    table(["Graph", "Costs", "500 nodes", "2,000", "10,000", "100,000"], rows())


def best_known() -> None:
    """The instances with a best size known, in 20 s each; dominating sets beside HiGHS with the same limit."""

    def connected() -> Rows:
        for row in (row for row in records() if row["problem"] == "CDS"):
            run = solve(row["path"], "--only", "cds", "--exact", "--time-limit", RECORD_LIMIT)
            cds = run.json()["cds"]
            verified(row["path"], cds, run.output)
            yield [Path(row["file"]).stem, row["best"], cds["cost"], cds["lower_bound"], cds["proof"], run.seconds]

    def dominating() -> Rows:
        for row in (row for row in records() if row["problem"] != "CDS"):
            run = solve(row["path"], "--only", "dominating-set", "--dominate", "exact", "--time-limit", RECORD_LIMIT)
            least = run.json()["dominating_set"]["least"]
            verified(row["path"], least, run.output)
            theirs, _ = peer("highs_dominating_set", plain(row["path"]), RECORD_LIMIT)
            yield [Path(row["file"]).stem, row["best"], least["cost"], least["lower_bound"], run.seconds, theirs["value"], theirs["bound"]]

    table(["CDS instance", "Best known", "Found", "Bound", "Proof", "Seconds"], connected())
    table(["Dominating set", "Best known", "Found", "Bound", "Seconds", "HiGHS's set", "HiGHS's bound"], dominating())


def proofs() -> None:
    """Optima of weighted Delaunay graphs with `--exact`, in at most 60 s; ten seeds a row."""

    def rows() -> Rows:
        for stage, n in (("cds", 300), ("packing", 100)):
            results = []
            for seed in SEEDS:
                graph = generate("delaunay", n, *WEIGHTS, "--seed", seed)
                run = solve(graph, "--only", stage, "--exact", "--time-limit", PROOF_LIMIT)
                proven = run.json()[stage]["status"] == "optimal"
                check = measure(BINARY, "verify", graph, run.output.rename(Path(SCRATCH.name, "report.json")))
                results.append((proven, run.seconds, proven and b" 0 not rechecked" in check.output.read_bytes()))
            proven_all, seconds, rechecked = zip(*results)
            yield [stage, n, sum(proven_all), statistics.median(seconds), max(seconds), sum(rechecked)]

    table(["Optimum", "Nodes", "Proven, of 10", "Median s", "Most s", "Proven again by verify"], rows())
