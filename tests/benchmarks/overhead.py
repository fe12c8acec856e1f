"""The root paper's Figure 5: what interpolation adds to solving, lifting and checking a plain refutation."""

import argparse
import tempfile
from collections import Counter
from pathlib import Path

from measure import CHECK, LIFT, row, run, scripts

LIMIT = 60


def lift_all(paths: list[Path], flags: list[str], folder: Path) -> tuple[list[Path], Counter[str]]:
    proofs: list[Path] = []
    microseconds: Counter[str] = Counter()
    for script in paths:
        for query in range(1, script.read_text().count("(get-interpolants") + 1):
            proofs.append(folder / f"{len(proofs)}.plf")
            lifted = run([LIFT, script, "--query", str(query), "--stats", "-o", proofs[-1], *flags], LIMIT)
            if not lifted.ok:
                raise SystemExit(lifted.err)
            for phase in ("solve", "lift"):
                microseconds[phase] += round(lifted.figure(f"{phase} seconds") * 1e6)
    return proofs, microseconds


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("paths", type=Path, nargs="+", help="scripts of conjunctions of literals")
    paths = scripts(parser.parse_args().paths)
    row("Proofs", "Queries", "Solve s", "Lift s", "Check s", "Bytes")
    with tempfile.TemporaryDirectory() as name:
        signatures = Path(name) / "signatures.plf"
        signatures.write_text(run([CHECK, "--print-signatures"], LIMIT).out)
        for title in ("plain", "interpolating"):
            lifting = ["--plain"] if title == "plain" else []
            checking = ["--signature", str(signatures)] if lifting else []
            proofs, spent = lift_all(paths, lifting, Path(name))
            checks = [run([CHECK, "--each", "--jobs", "1", *checking, *proofs], LIMIT) for _ in range(5)]
            if not all(check.ok for check in checks):
                raise SystemExit(checks[0].out)
            row(title, len(proofs), spent["solve"] / 1e6, spent["lift"] / 1e6,
                min(check.seconds for check in checks), sum(proof.stat().st_size for proof in proofs))


if __name__ == "__main__":
    main()
