"""Times whole runs of lfsc-interpolate beside the fastest peer's bare solve, one process at a time."""

import argparse
import shlex
import tempfile
from pathlib import Path

from measure import FAILURE_SECONDS, INTERPOLATE, Run, ratio, row, run, scripts, without_queries


def verdicts(finished: Run) -> list[str]:
    return [line for line in finished.out.splitlines() if line in ("sat", "unsat", "unknown")]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("scripts", type=Path, nargs="+", help="files or folders")
    parser.add_argument("--peer", action="append", default=[], help="its command; repeatable")
    parser.add_argument("--limit", type=float, default=30, help="seconds for each run of ours")
    parser.add_argument("--peer-limit", type=float, default=10)
    parser.add_argument("--flags", default="", help="for lfsc-interpolate, as --flags='...'")
    parser.add_argument("--queries", action="store_true", help="the peers get the queries too")
    options = parser.parse_args()
    times: list[float] = []
    pairs: list[tuple[float, float]] = []
    row("Script", "Ours", *options.peer)
    for script in scripts(options.scripts):
        ours = run([INTERPOLATE, *shlex.split(options.flags), script], options.limit)
        with tempfile.NamedTemporaryFile("w", suffix=".smt2") as bare:
            bare.write(script.read_text() if options.queries else without_queries(script))
            bare.flush()
            peers = [run([*shlex.split(peer), bare.name], options.peer_limit) for peer in options.peer]
        finished = [peer for peer in peers if peer.status >= 0 and {"sat", "unsat"} & set(verdicts(peer))]
        if ours.ok and any(verdicts(peer) != verdicts(ours) for peer in finished):
            raise SystemExit(f"{script}: the verdicts differ")
        times.append(ours.seconds if ours.ok else FAILURE_SECONDS)
        if finished:
            pairs.append((times[-1], min(peer.seconds for peer in finished)))
        row(script.name, ours.seconds if ours.ok else "failed",
            *(peer.seconds if peer in finished else "failed" for peer in peers))
    print()
    row("Scripts", "Answered", "Slowest s", "Answered by a peer", "Time / peer", "Worst")
    row(len(times), sum(time < FAILURE_SECONDS for time in times), max(times), len(pairs),
        *((ratio(pairs), max(ratio([pair]) for pair in pairs)) if pairs else ("-", "-")))


if __name__ == "__main__":
    main()
