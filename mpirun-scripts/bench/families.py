#!/usr/bin/env python3
"""Measures `pclust families` beside MMseqs2 and CD-HIT, and prints Markdown.

    families.py DATA [JOB...]

real      DATA/genomes/chlamydia and uneven
strains   20, 100 and 1,000 simulated strains of S. aureus, and adding ten to the last
distant   DATA/genomes/fungi, beside DIAMOND run by hand
largest   10,000 strains, without the peers; it is run only if named, and needs 12 GB of disk
"""
import json
import random
import shutil
import subprocess
import sys
import tempfile
from collections import defaultdict
from pathlib import Path

from common import CORES, PCLUST, Run, evaluate, header, measure, open_plain, row

AMINO_ACIDS = "ACDEFGHIKLMNPQRSTVWY"
QUIET = {"stdout": subprocess.DEVNULL, "stderr": subprocess.DEVNULL}
COLUMNS = ("genomes", "proteins", "groups", "PClust", "MMseqs2", "CD-HIT", "share of MMseqs2's time", "MB", "phases")


def families(output: Path, *arguments: object) -> Run:
    run = measure(PCLUST, "families", "-o", output, "-q", *arguments)
    run.summary = json.loads((output / "run.json").read_text())
    return run


def records(file: Path) -> list[tuple[str, str]]:
    with open_plain(file) as source:
        parts = [record.partition("\n") for record in ("\n" + source.read().decode()).split("\n>")[1:]]
    return [(title.split()[0], lines.replace("\n", "").rstrip("*")) for title, _, lines in parts]


def join(genomes: Path, output: Path) -> Path:
    with output.open("wb") as out:
        for file in sorted(genomes.iterdir()):
            with open_plain(file) as source:
                shutil.copyfileobj(source, out)
    return output


def mutate(gene: str, rng: random.Random) -> str:
    at = -1
    while (at := at + 1 + int(rng.expovariate(0.002))) < len(gene):
        gene = gene[:at] + rng.choice(AMINO_ACIDS) + gene[at + 1:]
    return gene


def simulate(data: Path, folder: Path, count: int) -> Path:
    """Each strain is a random earlier one with 0.2% of its residues drawn anew and 0.5% of its genes lost.

    Returns the file of each protein's ancestral gene. A larger count starts with the same strains.
    """
    rng = random.Random(1)
    lineages = [list(enumerate(gene for _, gene in records(next(data.glob("genomes/aureus/*HO_5096*")))))]
    folder.mkdir(exist_ok=True)
    labels = folder.with_suffix(".labels.tsv")
    with labels.open("w") as out:
        for strain in range(count):
            genes = [(number, mutate(gene, rng)) for number, gene in rng.choice(lineages) if rng.random() >= 0.005]
            lineages.append(genes)
            (folder / f"s{strain}.faa").write_text("".join(f">s{strain}_{number}\n{gene}\n" for number, gene in genes))
            out.write("".join(f"s{strain}_{number}\t{number}\n" for number, _ in genes))
    return labels


def cell(run: Run, clusters: Path, labels: Path, *options: str) -> str:
    return f"{run.seconds:.1f} ({evaluate(clusters, '--truth', labels, *options)['bcubed_f']:.3f})"


def compare(name: str, genomes: Path, labels: Path, work: Path) -> None:
    """The peers get the proteins in one file, and write no tables."""
    ours = families(work / name, genomes, "--granularity", "fine")
    proteins = join(genomes, work / "all.faa")
    mmseqs = measure("mmseqs", "easy-cluster", proteins, work / "mmseqs", work / f"tmp-{name}",
                     "--min-seq-id", 0.8, "-c", 0.8, "--threads", CORES, **QUIET)
    cdhit = measure("cd-hit", "-i", proteins, "-o", work / "cdhit", "-c", 0.8, "-s", 0.8, "-d", 0, "-M", 0, "-T", CORES, **QUIET)
    row(name, f"{ours.summary['proteins']:,}", f"{ours.summary['vertices']:,}", cell(ours, work / name / "families.tsv", labels),
        cell(mmseqs, work / "mmseqs_cluster.tsv", labels, "--clusters-format", "mmseqs"),
        cell(cdhit, work / "cdhit.clstr", labels), f"{ours.seconds / mmseqs.seconds:.2f}", f"{ours.megabytes:.0f}", ours.phases())


def partition(output: Path) -> set[frozenset[str]]:
    members = defaultdict(set)
    for line in (output / "families.tsv").read_text().splitlines():
        name, number = line.split("\t")
        members[number].add(name)
    return {frozenset(family) for family in members.values()}


def real(data: Path, work: Path) -> None:
    header(*COLUMNS)
    for name in ("chlamydia", "uneven"):
        compare(name, data / "genomes" / name, data / f"genomes/{name}.labels.tsv", work)


def strains(data: Path, work: Path) -> None:
    header(*COLUMNS)
    genomes = work / "strains"
    for count in (20, 100, 1000):
        compare(str(count), genomes, simulate(data, genomes, count), work)
    simulate(data, genomes, 1010)
    added = families(work / "1000", genomes, "--granularity", "fine")
    families(work / "afresh", genomes, "--granularity", "fine")
    if partition(work / "1000") != partition(work / "afresh"):
        sys.exit("adding strains gave other families than a run from nothing")
    row("10 more", f"{added.summary['proteins']:,}", f"{added.summary['vertices']:,}", f"{added.seconds:.1f}", "", "", "",
        f"{added.megabytes:.0f}", added.phases())


def largest(data: Path, work: Path) -> None:
    labels = simulate(data, work / "strains", 10_000)
    run = families(work / "out", work / "strains", "--granularity", "fine")
    header("genomes", "proteins", "groups", "PClust", "MB", "phases")
    row(10_000, f"{run.summary['proteins']:,}", f"{run.summary['vertices']:,}", cell(run, work / "out/families.tsv", labels),
        f"{run.megabytes:.0f}", run.phases())


def distant(data: Path, work: Path) -> None:
    proteins = join(data / "genomes/fungi", work / "all.faa")
    search = ["--more-sensitive", "-e", "1e-3", "--dbsize", 10**8, "-k", 0, "-c", 1, "-f", 6, "qseqid", "sseqid", "bitscore"]
    by_hand = measure("diamond", "blastp", "-q", proteins, "-d", proteins, "-o", work / "hits", "-p", CORES, *search, **QUIET)
    ours = families(work / "fungi", data / "genomes/fungi")
    header("DIAMOND by hand", "PClust", "phases")
    row(f"{by_hand.seconds:.1f}", cell(ours, work / "fungi/families.tsv", data / "genomes/fungi.labels.tsv"), ours.phases())


if __name__ == "__main__":
    jobs = {"real": real, "strains": strains, "distant": distant, "largest": largest}
    if len(sys.argv) < 2 or not set(sys.argv[2:]) <= jobs.keys():
        sys.exit(__doc__)
    for job in sys.argv[2:] or list(jobs)[:-1]:
        with tempfile.TemporaryDirectory() as folder:
            jobs[job](Path(sys.argv[1]), Path(folder))
