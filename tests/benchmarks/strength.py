"""Interpolant size for each Boolean system and EUF labeling, as a geometric mean of DAG nodes."""

import argparse
import os
from concurrent.futures import ThreadPoolExecutor
from itertools import product
from pathlib import Path
from statistics import geometric_mean

from measure import INTERPOLATE, row, run, scripts

SYSTEMS = ("mcmillan", "pudlak", "dual-mcmillan", "ps", "ps-weak", "ps-strong")
LABELINGS = ("strong", "weak", "random")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("paths", type=Path, nargs="+")
    parser.add_argument("--limit", type=float, default=10, help="seconds for each run")
    options = parser.parse_args()

    def sizes(script: Path) -> dict[tuple[str, str], float]:
        """Empty unless every setting answers, so that all means are over the same scripts."""
        found = {}
        for system, labeling in product(SYSTEMS, LABELINGS):
            flags = ["--stats", "--bool-system", system, "--euf-labeling", labeling]
            result = run([INTERPOLATE, *flags, script], options.limit)
            if not result.ok:
                return {}
            found[system, labeling] = result.figure("interpolant nodes")
        return found

    with ThreadPoolExecutor(os.cpu_count()) as pool:
        tables = [table for table in pool.map(sizes, scripts(options.paths)) if table]
    row(f"{len(tables)} scripts", *LABELINGS)
    for system in SYSTEMS:
        row(system, *(f"{geometric_mean(t[system, labeling] for t in tables):.1f}" for labeling in LABELINGS))


if __name__ == "__main__":
    main()
