"""Running cdstui and the peers as processes, the graphs they run on, and tables."""

import csv
import json
import math
import os
import signal
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

ROOT = Path(__file__).resolve().parents[2]
BINARY = Path(os.environ.get("CDSTUI_BINARY", ROOT / "target" / "release" / "cdstui"))
SCRATCH = tempfile.TemporaryDirectory()
WEIGHTS = ("--capacity", "5..10", "--cost", "1..9")

Word = str | int | float | Path


@dataclass
class Run:
    seconds: float
    cpu_seconds: float
    megabytes: float
    output: Path

    def json(self) -> Any:
        return json.loads(self.output.read_bytes())


def measure(*command: Word) -> Run:
    """Runs a command to its end. Its output stays until the next one runs."""
    output = Path(SCRATCH.name, "output")
    with output.open("wb") as out:
        start = time.perf_counter()
        child = subprocess.Popen([str(word) for word in command], stdout=out, stderr=subprocess.DEVNULL)
        _, status, usage = os.wait4(child.pid, 0)
        seconds = time.perf_counter() - start
    if status != 0:
        sys.exit(f"failed: {command}")
    return Run(seconds, usage.ru_utime + usage.ru_stime, usage.ru_maxrss * (1 if sys.platform == "darwin" else 1024) / 1e6, output)


def interrupt(after: float, *command: Word) -> float:
    """The seconds that a command runs on after a Ctrl-C; 0 if it has ended by then."""
    with Path(SCRATCH.name, "output").open("wb") as out:
        child = subprocess.Popen([str(word) for word in command], stdout=out, stderr=subprocess.DEVNULL)
        try:
            status, seconds = child.wait(after), 0.0
        except subprocess.TimeoutExpired:
            start = time.perf_counter()
            child.send_signal(signal.SIGINT)
            status, seconds = child.wait(), time.perf_counter() - start
    if status != 0:
        sys.exit(f"failed: {command}")
    return seconds


def first_cds_timer() -> Path:
    """Builds benches/first_cds.rs, which times the library's first answer."""
    built = subprocess.check_output(["cargo", "build", "--release", "--locked", "--bench", "first_cds", "--message-format", "json"], cwd=ROOT)
    messages = map(json.loads, built.splitlines())
    return next(Path(message["executable"]) for message in messages if message.get("target", {}).get("name") == "first_cds")


def solve(graph: Word, *flags: Word, repeats: int = 1) -> Run:
    """The quickest of some runs of `cdstui solve --json`, from the start of the process to its end."""
    return min((measure(BINARY, "solve", graph, "--json", *flags) for _ in range(repeats)), key=lambda run: run.seconds)


def peer(name: str, edges: Path, *arguments: Word) -> tuple[Any, float]:
    """What a function of peers.py returns, and the seconds of its whole process."""
    run = measure(sys.executable, Path(__file__).with_name("peers.py"), name, edges, *arguments)
    return run.json(), run.seconds


def generate(family: str, size: Word, *flags: Word, kind: str = "dot") -> Path:
    path = Path(SCRATCH.name, "_".join(str(word) for word in (family, size, *flags)) + f".{kind}")
    if not path.exists():
        measure(BINARY, "gen", family, size, *flags, "-o", path)
    return path


def plain(graph: Word, *flags: Word) -> Path:
    """The graph in DIMACS, which the peers read."""
    path = Path(SCRATCH.name, "plain.dimacs")
    measure(BINARY, "convert", graph, *flags, "-o", path)
    return path


def indexed(variable: str) -> list[dict[str, str]]:
    """The rows of the index of the folder that an environment variable names, each with its `path`."""
    folder = os.environ.get(variable)
    if not folder:
        print(f"Some graphs are skipped: {variable} is not set.\n")
        return []
    with Path(folder, "index.tsv").open() as index:
        return [row | {"path": str(Path(folder, row["file"]))} for row in csv.DictReader(index, delimiter="\t")]


def corpus() -> list[dict[str, str]]:
    return indexed("CDSTUI_CORPUS")


def records() -> list[dict[str, str]]:
    """Larger instances, each with its `problem` and the `best` size known."""
    return indexed("CDSTUI_RECORDS")


def standard() -> list[dict[str, str]]:
    """The 47 instances of Buchanan, Sung, Butenko and Pasiliao."""
    return [row for row in corpus() if row["published_seconds"] and not row["file"].endswith(".txt")]


def geometric_mean(values: Sequence[float]) -> float:
    return math.exp(sum(map(math.log, values)) / len(values))


def table(header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Prints Markdown, a row as soon as it is measured."""
    print("| " + " | ".join(header) + " |\n|" + "---|" * len(header))
    for row in rows:
        cells = (f"{cell:.3g}" if isinstance(cell, float) and cell < 100 else f"{cell:.0f}" if isinstance(cell, float) else str(cell) for cell in row)
        print("| " + " | ".join(cells) + " |", flush=True)
    print()
