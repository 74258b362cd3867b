#!/usr/bin/env python3
"""Times whole processes, and prints seconds, peak memory and ratios in Markdown.

    speed.py DATA [JOB...]

peers    DATA/labelled/proteomes: against release 1.1.0, mcl and igraph's Leiden, which must be installed
ranks    50M generated edges: against release 1.1.0, two threads against one, --np 2 against --np 1
size     100M generated edges against 10M, and 100M within --memory 1G
start    100 edges against java -version
billion  a billion edges through a pipe, within --memory 6G; needs 25 GB of disk, and runs only if named
kernel   the JMH benchmark of the min-hash kernels; runs only if named

Release 1.1.0 is built from the git history, unless PCLUST_BASELINE names a launcher to compare with.
"""
import os
import subprocess
import sys
import tempfile
from pathlib import Path

from common import HERE, PCLUST, Run, cluster, edge_list, generate, header, leiden, mcl, measure, median, medians, row

EDGES_PER_VERTEX = 50
ROOT = HERE.parent.parent
RELEASE = "6b65758"


def baseline() -> Path:
    if "PCLUST_BASELINE" in os.environ:
        return Path(os.environ["PCLUST_BASELINE"])
    folder = ROOT / "target" / RELEASE
    if not folder.is_dir():
        measure("git", "clone", "-q", "--no-checkout", ROOT, folder)
    measure("git", "checkout", "-q", RELEASE, cwd=folder)
    measure(folder / "mpirun-scripts/build.sh")
    return folder / "mpirun-scripts/pclust"


def planted(work: Path, edges: int) -> Path:
    return generate(work / "graph", edges // EDGES_PER_VERTEX, edges)


def peers(data: Path, work: Path) -> None:
    graph, out = edge_list(data, "proteomes", work), work / "out"
    release = baseline()
    names = ["`pclust cluster`", "`pclust cluster --np 2`", "release 1.1.0"]

    def ours() -> list[list[Run]]:
        return [[cluster(graph, out), cluster(graph, out, "--np", 2), cluster(graph, out, launcher=release)] for _ in range(3)]

    # Before, between and after the peers, since a shared machine's speed drifts.
    first, by_mcl, second, by_leiden, third = ours(), mcl(graph, out), ours(), leiden(graph, out), ours()
    runs = medians(first + second + third)
    header("proteomes", "seconds", "MB", "against 1.1.0", "against mcl", "against Leiden", "phases")
    for name, run in zip(names, runs):
        ratios = (f"{peer.seconds / run.seconds:.2f}×" for peer in (runs[-1], by_mcl, by_leiden))
        row(name, f"{run.seconds:.2f}", f"{run.megabytes:.0f}", *ratios, run.phases())
    for name, run in (("`mcl --abc -I 2`", by_mcl), ("Leiden, with loading", by_leiden)):
        row(name, f"{run.seconds:.1f}", f"{run.megabytes:.0f}", "", "", "", "")


def ranks(data: Path, work: Path) -> None:
    graph, out, release = planted(work, 50_000_000), work / "out", baseline()
    jobs = [(release, "--threads 2"), (PCLUST, "--threads 2"), (PCLUST, "--threads 1"), (PCLUST, "--np 2 --threads 1")]
    runs = medians([[cluster(graph, out, *options.split(), launcher=launcher) for launcher, options in jobs] for _ in range(3)])
    header("50M edges", "seconds", "MB", "against 1.1.0", "against one thread", "phases")
    for (launcher, options), run in zip(jobs, runs):
        name = f"`{options}`" + (", release 1.1.0" if launcher == release else "")
        ratios = (f"{runs[i].seconds / run.seconds:.2f}×" for i in (0, 2))
        row(name, f"{run.seconds:.1f}", f"{run.megabytes:.0f}", *ratios, run.phases())


def by_edge(runs: dict) -> None:
    header("generated graph", "seconds", "ns an edge", "MB", "bytes an edge", "MB on disk", "phases")
    for name, run in runs.items():
        edges = run.summary["edges"]
        memory = f"{run.megabytes:.0f}", f"{run.peak_bytes / edges:.1f}", f"{run.summary.get('disk_bytes', 0) / 1e6:.0f}"
        row(name, f"{run.seconds:.1f}", f"{1e9 * run.seconds / edges:.0f}", *memory, run.phases())


def size(data: Path, work: Path) -> None:
    graph, out = planted(work, 10_000_000), work / "out"
    runs = {"10M edges": median([cluster(graph, out) for _ in range(3)])}
    runs["100M edges"] = cluster(planted(work, 100_000_000), out)
    unbounded = out.read_bytes()
    runs["100M edges, `--memory 1G`"] = cluster(graph, out, "--memory", "1G")
    if out.read_bytes() != unbounded:
        sys.exit("--memory changed the result")
    by_edge(runs)


def billion(data: Path, work: Path) -> None:
    command = [PCLUST, "generate", "--vertices", "10000000", "--edges", "1000000000", "-o", "-", "-q", "--memory", "512M"]
    with subprocess.Popen(command, stdout=subprocess.PIPE) as source:
        by_edge({"1,000M edges, piped from `generate`": cluster("-", work / "out", "--memory", "6G", stdin=source.stdout)})


def start(data: Path, work: Path) -> None:
    graph = generate(work / "graph", 50, 100)
    java = median([measure("java", "-version", stderr=subprocess.DEVNULL) for _ in range(11)])
    small = median([measure(PCLUST, "cluster", graph, "-o", work / "out", "-q") for _ in range(11)])
    header("100 edges", "`java -version`", "ratio")
    row(f"{1000 * small.seconds:.0f} ms", f"{1000 * java.seconds:.0f} ms", f"{small.seconds / java.seconds:.1f}×")


def kernel(data: Path, work: Path) -> None:
    maven = ["mvn", "-B", "-q", "test-compile", "dependency:build-classpath", f"-Dmdep.outputFile={work / 'jars'}"]
    measure(*maven, cwd=ROOT)
    classpath = "target/classes:target/test-classes:" + (work / "jars").read_text()
    measure("java", "-cp", classpath, "org.openjdk.jmh.Main", "KernelBenchmark", cwd=ROOT)


if __name__ == "__main__":
    jobs = {job.__name__: job for job in (peers, ranks, size, start, billion, kernel)}
    if len(sys.argv) < 2 or not set(sys.argv[2:]) <= jobs.keys():
        sys.exit(__doc__)
    for name in sys.argv[2:] or ["peers", "ranks", "size", "start"]:
        with tempfile.TemporaryDirectory() as folder:
            jobs[name](Path(sys.argv[1]), Path(folder))
