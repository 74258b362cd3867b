#!/usr/bin/env python3
"""Prints B-cubed F for the three levels of `pclust families` on labelled genomes, in Markdown.

DATA/genomes has a folder of proteomes for each set, beside its NAME.labels.tsv. A set can also be the
path of any other such folder. With --work, the results are kept, and a later run aligns nothing again.
"""
import argparse
import shutil
import subprocess
import tempfile
from collections import Counter
from pathlib import Path

from common import CORES, PCLUST, header, measure, open_plain, row

SETS = ["fungi", "homeobox", "animals", "yeasts", "simulated", "uneven", "chlamydia", "aureus"]
# The curators of these labelled every member of a group, so a protein without a label belongs to none.
COMPLETE = {"animals"}
LEVELS = ["broad", "medium", "fine"]

Groups = dict[str, str]  # the group of each id


def rows(file: Path) -> list[list[str]]:
    with open_plain(file) as lines:
        return [line.decode().rstrip("\n").split("\t") for line in lines if not line.startswith(b"#")]


def truth(genomes: Path) -> Groups:
    """The labels of a set, or else Roary's groups."""
    roary = genomes.with_name(f"{genomes.name}.clustered_proteins.gz")
    if roary.exists():
        return {cell.split(": ")[-1]: cells[0] for cells in rows(roary) for cell in cells}
    labels = genomes.parent / ("../labelled/yeast.labels.tsv" if genomes.name == "yeasts" else f"{genomes.name}.labels.tsv")
    return {cells[0]: cells[1] for cells in rows(labels)}


def bcubed(found: Groups, labels: Groups, complete: bool) -> float:
    """Means over the labelled ids. Unless the labels are complete, other ids do not count against a group."""
    pairs = Counter((found.get(name, f"alone {name}"), label) for name, label in labels.items())
    sizes = Counter(found.get(name, f"alone {name}") for name in (labels | found if complete else labels))
    known = Counter(labels.values())
    precision = sum(n * n / sizes[group] for (group, _), n in pairs.items()) / len(labels)
    recall = sum(n * n / known[label] for (_, label), n in pairs.items()) / len(labels)
    return 2 * precision * recall / (precision + recall)


def pclust(genomes: Path, work: Path) -> list[Groups]:
    results = work / genomes.name
    measure(PCLUST, "families", genomes, "-o", results, "-q")
    levels = rows(results / "levels.tsv")
    return [{cells[0]: cells[1 + level] for cells in levels} for level in range(len(LEVELS))]


def proteinortho(genomes: Path, work: Path) -> Groups:
    """With its own search and its defaults. It needs plain files, and writes beside them."""
    folder = work / f"{genomes.name}.proteinortho"
    table = folder / "myproject.proteinortho.tsv"
    if not table.exists():
        folder.mkdir(exist_ok=True)
        names = [f"{n}.faa" for n, _ in enumerate(genomes.iterdir())]
        for name, file in zip(names, sorted(genomes.iterdir())):
            with open_plain(file) as source, (folder / name).open("wb") as plain:
                shutil.copyfileobj(source, plain)
        measure("proteinortho", f"-cpus={CORES}", "-silent", *names, cwd=folder, stdout=subprocess.DEVNULL)
    return {name: str(n) for n, cells in enumerate(rows(table)) for name in ",".join(cells[3:]).split(",") if name != "*"}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawDescriptionHelpFormatter)
    parser.add_argument("data", type=Path)
    parser.add_argument("sets", nargs="*", default=SETS)
    parser.add_argument("--work", type=Path, help="a folder in which to keep the results")
    parser.add_argument("--proteinortho", action="store_true", help="also run Proteinortho, which is slow on many genomes")
    options = parser.parse_intermixed_args()
    with tempfile.TemporaryDirectory() as temporary:
        work = options.work or Path(temporary)
        work.mkdir(parents=True, exist_ok=True)
        header("set", *LEVELS, *["Proteinortho"] * options.proteinortho)
        for name in options.sets:
            genomes = options.data / "genomes" / name
            results = pclust(genomes, work) + ([proteinortho(genomes, work)] if options.proteinortho else [])
            labels = truth(genomes)
            row(genomes.name, *(f"{bcubed(found, labels, name in COMPLETE):.4f}" for found in results))


if __name__ == "__main__":
    main()
