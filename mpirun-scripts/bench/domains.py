#!/usr/bin/env python3
"""Checks and times the clustering of bipartite graphs.

    domains.py tables DATA   for each table in DATA/domains: is any set of domains split, and
                             how large is the largest cluster?
    domains.py speed DATA    a generated graph of the MapReduce paper's size, against
                             DATA/labelled/proteomes
"""
import argparse
import sys
import tempfile
from collections import Counter, defaultdict
from pathlib import Path

from common import cluster, edge_list, generate, median, open_plain

PAPER = (8_407_839, 11_416_776, "--features", 11_823)
# The columns of the protein and the domain, by a word in the file's name.
COLUMNS = {"hmmsearch": (0, 3), "hmmscan": (3, 0), "pfam_scan": (0, 6), "": (0, 1)}
# All those tools' tables have the e-value in this column, and PClust leaves out hits above the limit.
EVALUE, MAX_EVALUE = 12, 0.01


def tables(work: Path, options: argparse.Namespace) -> None:
    files = sorted(options.data.glob("domains/*"))
    if not files:
        sys.exit(f"no domains/* in {options.data}")
    print("table", "proteins", "sets", "split", "clusters", "largest", "largest component", sep="\t")
    for file in files:
        protein, domain = next(pair for word, pair in COLUMNS.items() if word in file.name)
        domains: dict[str, set[str]] = {}
        with open_plain(file) as plain:
            lines = plain.read().decode().splitlines()
        for line in lines:
            if line.strip() and not line.startswith("#"):
                fields = line.split()
                found = domains.setdefault(fields[protein], set())
                if len(fields) <= EVALUE or float(fields[EVALUE]) <= MAX_EVALUE:
                    found.add(fields[domain])
        results = []
        for more in (["--threads", 1], ["--np", 3], ["--method", "components"]):
            cluster(file, work / "out", "--bipartite", *more)
            results.append((work / "out").read_text())
        if results[0] != results[1]:
            sys.exit(f"{file.name}: the outputs of 1 and 3 ranks differ")
        clusters, _, components = (dict(map(str.split, text.splitlines())) for text in results)
        if clusters.keys() != domains.keys():
            sys.exit(f"{file.name}: the output does not list just its proteins")
        homes = defaultdict(set)
        for name, number in clusters.items():
            if domains[name]:
                homes[frozenset(domains[name])].add(number)
        split = sum(len(home) > 1 for home in homes.values())
        largest = (max(Counter(result.values()).values()) for result in (clusters, components))
        shares = (f"{size} ({size / len(clusters):.1%})" for size in largest)
        print(file.name, len(clusters), len(homes), split, len(set(clusters.values())), *shares, sep="\t")


def speed(work: Path, options: argparse.Namespace) -> None:
    jobs = {
        "proteomes": [edge_list(options.data, "proteomes", work)],
        "bipartite": [generate(work / "table", *PAPER), "--bipartite"],
    }
    runs = defaultdict(list)
    for _ in range(options.runs):
        for name, (graph, *more) in jobs.items():
            runs[name].append(cluster(graph, work / "out", *more))
    for name in jobs:
        seconds = median(runs[name]).seconds
        print(f"{name}\t{seconds:.1f} s\t{seconds / median(runs['proteomes']).seconds:.1f} times")


def main() -> None:
    parser = argparse.ArgumentParser(
        description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter
    )
    parser.add_argument("job", choices=["tables", "speed"])
    parser.add_argument("data", type=Path)
    parser.add_argument("--runs", type=int, default=3, help="the median of so many is shown")
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as work:
        {"tables": tables, "speed": speed}[options.job](Path(work), options)


if __name__ == "__main__":
    main()
