"""Times lfsc-interpolate beside the baseline and the peers' complete runs, one process at a time."""

import argparse
import csv
import shlex
import signal
import tempfile
from dataclasses import dataclass
from pathlib import Path
from statistics import geometric_mean

from matplotlib import figure, rc_context

from measure import FAILURE_SECONDS, INTERPOLATE, Run, ratio, row, run, scripts, without_queries

BASELINE_LIMIT = 10.0


@dataclass
class Result:
    name: str
    ours: Run
    baseline: Run
    peers: dict[str, Run]
    peer_size: int

    @property
    def seconds(self) -> float:
        return self.ours.seconds if self.ours.ok else FAILURE_SECONDS

    @property
    def kind(self) -> str:
        path = Path(self.name)
        return "papers" if path.parts[0] == "papers" else f"{path.parts[0]}/{path.name.split('-')[0]}"

    def beats(self, peer: str) -> bool:
        """A peer that was stopped would have needed at least as long as it ran."""
        other = self.peers[peer]
        has_failed = not other.ok and other.status != -signal.SIGKILL
        return self.ours.ok and (has_failed or self.ours.seconds < other.seconds)


def run_baseline(opensmt: str, script: Path) -> Run:
    with tempfile.NamedTemporaryFile("w", suffix=".smt2") as copy:
        copy.write(without_queries(script))
        copy.flush()
        return run([opensmt, copy.name], BASELINE_LIMIT)


def peer_sizes(corpus: Path) -> dict[str, int]:
    with (corpus / "peers.tsv").open() as table:
        rows = csv.DictReader(table, delimiter="\t")
        return {r["file"]: int(r["smtinterpol_size"]) for r in rows if r["smtinterpol_size"].isdigit()}


def summarise(kind: str, results: list[Result]) -> None:
    times = [(r.seconds, r.baseline.seconds) for r in results if r.baseline.ok]
    sized = [r for r in results if r.peer_size and r.ours.ok]
    sizes = [r.ours.figure("interpolant nodes") / r.peer_size for r in sized]
    long = [r.ours for r in results if r.ours.ok and r.ours.figure("solve seconds") > 0.1]
    shares = [ours.figure("check seconds") / ours.figure("solve seconds") for ours in long]
    inferred = sum(r.ours.ok and "route direct" not in r.ours.err for r in results)
    row(kind, len(results), sum(r.ours.ok for r in results), inferred, ratio(times) if times else "-",
        *(sum(r.beats(peer) for r in results) for peer in results[0].peers),
        geometric_mean(sizes) if sizes else "-", geometric_mean(shares) if shares else "-")


def draw_cactus(results: list[Result], limit: float, path: Path) -> None:
    curves = {"CraigCert (certified)": [r.ours for r in results]}
    curves |= {peer: [r.peers[peer] for r in results] for peer in results[0].peers}
    picture = figure.Figure(figsize=(6.5, 4), layout="tight")
    axes = picture.subplots()
    for name, runs in curves.items():
        times = sorted(one.seconds for one in runs if one.ok and one.seconds <= limit)
        axes.plot(range(1, len(times) + 1), times, label=f"{name}: {len(times)}")
    axes.set(xlabel=f"Scripts answered, of {len(results)}", ylabel="Seconds per script", yscale="log")
    axes.grid(alpha=0.3)
    axes.legend()
    with rc_context({"svg.fonttype": "none"}):
        picture.savefig(path, metadata={"Date": None, "Creator": None})


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("corpus", type=Path, help="a folder of scripts by theory, with peers.tsv")
    parser.add_argument("--opensmt", required=True, help="its binary")
    parser.add_argument("--smtinterpol", required=True, help="its command")
    parser.add_argument("--limit", type=float, default=10, help="seconds for each complete run")
    parser.add_argument("--cactus", type=Path, help="where to save the plot")
    options = parser.parse_args()
    sizes = peer_sizes(options.corpus)
    peers = {"OpenSMT": [options.opensmt], "SMTInterpol": shlex.split(options.smtinterpol)}
    results = []
    row("Script", "Ours", "Baseline", *peers)
    for script in scripts([options.corpus]):
        name = str(script.relative_to(options.corpus))
        ours = run([INTERPOLATE, "--stats", script], FAILURE_SECONDS)
        others = {peer: run([*command, script], options.limit) for peer, command in peers.items()}
        baseline = run_baseline(options.opensmt, script)
        results.append(Result(name, ours, baseline, others, sizes.get(name, 0)))
        row(name, *(one.seconds if one.ok else "failed" for one in (ours, baseline, *others.values())))
    print()
    row("Kind", "Scripts", "Certified", "By inference", "Time / baseline",
        *(f"Ahead of {peer}" for peer in peers), "Size / SMTInterpol", "Check / solve")
    for kind in sorted({r.kind for r in results}):
        summarise(kind, [r for r in results if r.kind == kind])
    summarise("all", results)
    if options.cactus:
        draw_cactus(results, options.limit, options.cactus)


if __name__ == "__main__":
    main()
