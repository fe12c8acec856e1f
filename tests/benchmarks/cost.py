"""Times whole runs of lfsc-interpolate against its own runs without the queries and the flags."""

import argparse
import shlex
import tempfile
from pathlib import Path

from measure import INTERPOLATE, Command, Run, ratio, row, run, scripts, without_queries


def best(command: Command, options: argparse.Namespace) -> Run:
    runs = [run(command, options.limit) for _ in range(options.runs)]
    if not all(one.ok for one in runs):
        raise SystemExit(f"{command[-1]}: a run failed")
    return min(runs, key=lambda one: one.seconds)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("scripts", type=Path, nargs="+", help="files or folders")
    parser.add_argument("--flags", default="", help="for the whole runs, as --flags='...'")
    parser.add_argument("--queries", action="store_true", help="the bare runs keep the queries")
    parser.add_argument("--least", type=float, default=0.1, help="seconds that a bare run must take to count")
    parser.add_argument("--limit", type=float, default=60, help="seconds for each run")
    parser.add_argument("--runs", type=int, default=1, help="of which the best counts")
    options = parser.parse_args()
    pairs: list[tuple[Run, Run]] = []
    row("Script", "Bare s", "Whole s", "Whole CPU s")
    for script in scripts(options.scripts):
        with tempfile.NamedTemporaryFile("w", suffix=".smt2") as text:
            text.write(script.read_text() if options.queries else without_queries(script))
            text.flush()
            bare = best([INTERPOLATE, text.name], options)
        if bare.seconds < options.least:
            continue
        whole = best([INTERPOLATE, *shlex.split(options.flags), script], options)
        pairs.append((whole, bare))
        row(script.name, bare.seconds, whole.seconds, whole.cpu_seconds)
    print()
    walls = [(whole.seconds, bare.seconds) for whole, bare in pairs]
    row("Scripts", "Wall", "CPU", "Worst")
    row(len(pairs), ratio(walls), ratio((whole.cpu_seconds, bare.cpu_seconds) for whole, bare in pairs),
        max(ratio([pair]) for pair in walls))


if __name__ == "__main__":
    main()
