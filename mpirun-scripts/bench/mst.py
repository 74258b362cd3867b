#!/usr/bin/python3
"""Checks and times `pclust mst` against its peers.

    mst.py exact DATA               tree weights against SciPy's, for DATA/points/*.txt
    mst.py noise [--points N]       how often the defaults report a valley in N uniform points
    mst.py points [--points N]      uniform points, against fastcluster.linkage_vector
    mst.py memory [--points N]      peak memory as the points double
    mst.py graph DATA               DATA/labelled/proteomes, against mcl -I 2

Needs Debian's python3-scipy, python3-fastcluster and, for `graph`, mcl.
"""
import argparse
import math
import os
import subprocess
import sys
import tempfile
import time
from pathlib import Path

import fastcluster
import numpy
from scipy.cluster.hierarchy import linkage

from common import CORES, PCLUST, Run, edge_list, mcl, measure, median

METRICS = {"euclidean": "euclidean", "manhattan": "cityblock", "pearson": "correlation"}
DIMENSIONS = 40
NOISE = [*(("euclidean", d) for d in (1, 2, 3, 10, 100)), ("manhattan", 2), ("manhattan", 20), ("pearson", 3), ("pearson", 16)]


def mst(work: Path, *arguments: object, **options) -> Run:
    return measure(PCLUST, "mst", "-q", "-o", work / "clusters", "--tree", work / "tree", *arguments, **options)


def require_weight(work: Path, expected: float) -> float:
    lines = (work / "tree").read_text().splitlines()[1:]
    weight = math.fsum(float(line.split("\t")[2]) for line in lines)
    if not math.isclose(weight, expected, rel_tol=1e-10, abs_tol=1e-10):
        sys.exit(f"the tree weighs {weight!r}, but the peer's {expected!r}")
    return weight


def uniform(work: Path, count: int, dimensions: int = DIMENSIONS, seed: int = 1) -> numpy.ndarray:
    rows = numpy.random.default_rng(seed).random((count, dimensions)).round(6)
    numpy.savetxt(work / "points", rows, fmt="%.6f")
    return rows


def exact(work: Path, options: argparse.Namespace) -> None:
    files = [f for f in sorted(options.data.glob("points/*.txt")) if ".labels" not in f.name]
    if not files:
        sys.exit(f"no points/*.txt in {options.data}")
    for file in files:
        rows = numpy.loadtxt(file)
        for distance, metric in METRICS.items():
            if distance == "pearson" and (numpy.ptp(rows, axis=1) == 0).any():
                print(file.stem, distance, "left out: it has constant rows", sep="\t")
                continue
            expected = math.fsum(linkage(rows, "single", metric)[:, 2])
            mst(work, file, "--distance", distance, "--threads", 1, "--kernel", "scalar")
            first = (work / "tree").read_bytes()
            mst(work, file, "--distance", distance, "--np", 3, "--kernel", "vector")
            if (work / "tree").read_bytes() != first:
                sys.exit(f"{file.stem}, {distance}: the trees of 1 and 3 ranks differ")
            print(file.stem, distance, require_weight(work, expected), expected, sep="\t")


def noise(work: Path, options: argparse.Namespace) -> None:
    for distance, dimensions in NOISE:
        false = 0
        for seed in range(options.seeds):
            uniform(work, options.points, dimensions, seed)
            mst(work, work / "points", "--distance", distance, "--hierarchy", work / "nested", stderr=subprocess.DEVNULL)
            false += len((work / "nested").read_text().splitlines()) > 1
        print(distance, dimensions, f"a valley in {false} of {options.seeds} seeds", sep="\t")


def points(work: Path, options: argparse.Namespace) -> None:
    rows = uniform(work, options.points)
    start = time.perf_counter()
    merges = fastcluster.linkage_vector(rows, "single")
    peer = time.perf_counter() - start
    print(f"fastcluster.linkage_vector, the call alone\t{peer:.1f} s")
    for threads in sorted({1, CORES}):
        run = median([mst(work, work / "points", "--threads", threads) for _ in range(3)])
        require_weight(work, math.fsum(merges[:, 2]))
        print(
            f"pclust mst --threads {threads}, whole process, median of 3"
            f"\t{run.seconds:.1f} s\t{run.megabytes:.0f} MB\t{peer / run.seconds:.1f} times as fast"
        )


def memory(work: Path, options: argparse.Namespace) -> None:
    for count in (options.points // 2, options.points, options.points * 2):
        uniform(work, count)
        # A small young generation, or the figure is mostly garbage that awaits collection.
        run = mst(work, work / "points", env=os.environ | {"PCLUST_JAVA_OPTS": "-Xmn16m"})
        print(f"{count} points\t{run.megabytes:.0f} MB")


def graph(work: Path, options: argparse.Namespace) -> None:
    file = edge_list(options.data, "proteomes", work)
    run = mst(work, file, "--input", "similarities", "--hierarchy", work / "nested")
    peer = mcl(file, work / "mcl")
    print(f"pclust mst\t{run.seconds:.1f} s\t{run.megabytes:.0f} MB")
    print(f"mcl -I 2\t{peer.seconds:.1f} s\t{peer.megabytes:.0f} MB\tpclust takes {run.seconds / peer.seconds:.0%} of that")


def main() -> None:
    jobs = {job.__name__: job for job in (exact, noise, points, memory, graph)}
    parser = argparse.ArgumentParser(usage=__doc__)
    parser.add_argument("job", choices=jobs)
    parser.add_argument("data", type=Path, nargs="?", default=Path())
    parser.add_argument("--points", type=int, default=50_000)
    parser.add_argument("--seeds", type=int, default=20)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as work:
        jobs[options.job](Path(work), options)


if __name__ == "__main__":
    main()
