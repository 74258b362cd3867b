#!/usr/bin/env python3
"""Counts the traffic of many ranks, run as threads, and prints it in Markdown.

    scaling.py [--data DATA] [--graph NAME] [--memory SIZE] [RANKS...]

The counts do not depend on the machine. Every rank count must give the same bytes. With DATA, the
graph DATA/labelled/proteomes is counted too, as it is and with its lines shuffled.
"""
import argparse
import random
import sys
import tempfile
from pathlib import Path

from common import cluster, edge_list, generate, header, row

RECIPES = {
    "families": (100_000, 2_000_000),
    "hub": (1_000_001, 3_000_000, "--hubs", 1, "--hub-degree", 1_000_000),
    "giant": (50_000, 2_000_000, "--hubs", 0, "--smallest-family", 50_000),
}
REAL = ["proteomes", "shuffled"]


def real(data: Path, name: str, work: Path) -> Path:
    graph = edge_list(data, "proteomes", work)
    if name == "shuffled":
        lines = graph.read_bytes().splitlines(keepends=True)
        random.Random(1).shuffle(lines)
        graph = work / "shuffled"
        graph.write_bytes(b"".join(lines))
    return graph


def count(name: str, graph: Path, counts: list[int], memory: str) -> None:
    out, results = graph.with_name("out"), set()
    options = ["--parts", "--memory", memory] + (["--granularity", "0"] if name == "giant" else [])
    for ranks in counts:
        summary = cluster(graph, out, "--threads", ranks, *options).summary
        results.add(b"".join(part.read_bytes() for part in sorted(out.glob("part-*"))))
        total = summary["traffic"]
        mean = max(1, total["bytes_sent"] / ranks)
        row(name, ranks, f"{total['bytes_sent'] / summary['edges']:.0f}",
            f"{summary['ghosts'] / summary['edges']:.2f}", f"{total['messages'] // ranks:,}",
            f"{total['collectives']:,}", *(f"{total[f'max_rank_bytes_{way}'] / mean:.2f}" for way in ("sent", "received")))
        if len(results) > 1:
            sys.exit(f"{name}: the rank counts gave different results")


def main() -> None:
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("--data", type=Path)
    parser.add_argument("--graph", choices=[*RECIPES, *REAL], action="append")
    parser.add_argument("--memory", default="8G")
    parser.add_argument("ranks", type=int, nargs="*", default=[16, 64, 256, 1024])
    given = parser.parse_args()
    names = given.graph or [*RECIPES] + (REAL if given.data else [])
    if set(REAL) & set(names) and not given.data:
        parser.error("proteomes needs --data")
    header("graph", "ranks", "bytes sent an edge", "ghosts an edge", "messages a rank",
           "collectives", "heaviest, sent", "heaviest, received")
    for name in names:
        with tempfile.TemporaryDirectory() as folder:
            work = Path(folder)
            graph = generate(work / "graph", *RECIPES[name]) if name in RECIPES else real(given.data, name, work)
            count(name, graph, given.ranks, given.memory)


if __name__ == "__main__":
    main()
