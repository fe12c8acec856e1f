"""Compares lfsc-check with lfscc on proofs named *.cvc4.plf and *.cvc5.plf, and on mutants of them."""

import argparse
import random
import re
import resource
import tempfile
from pathlib import Path

from measure import CHECK, Run, row, run, with_memory

SIGNATURES = {
    "cvc4": "sat smt th_base th_arrays th_real th_int th_lira",
    "cvc5": "core_defs util_defs theory_def nary_programs boolean_programs boolean_rules cnf_rules "
            "equality_rules arith_programs arith_rules strings_programs strings_rules quantifiers_rules"}
LARGEST_MUTATED = 400_000


def both(options: argparse.Namespace, proof: Path, limit: float) -> tuple[Run, Run]:
    producer = proof.suffixes[-2][1:]
    files = [getattr(options, producer) / f"{name}.plf" for name in SIGNATURES[producer].split()] + [proof]
    return run(with_memory([CHECK, *files]), limit), run(with_memory([options.lfscc, *files]), limit)


def compare(options: argparse.Namespace, proofs: list[Path]) -> list[Path]:
    """Returns the proofs that both accept."""
    results = {proof: both(options, proof, 120) for proof in proofs}
    for proof, (ours, theirs) in results.items():
        if ours.ok != theirs.ok or (ours.seconds > max(0.1, theirs.seconds)):
            print(f"{proof.name}: exit {ours.status} in {ours.seconds:.2f} s, "
                  f"lfscc {theirs.status} in {theirs.seconds:.2f} s")
    row("Checker", "Proofs", "Accepted", "Seconds", "Peak MB on the ten largest")
    largest = sorted(proofs, key=lambda proof: -proof.stat().st_size)[:10]
    for side, name in enumerate(("lfsc-check", "lfscc")):
        runs = [pair[side] for pair in results.values()]
        peaks = (round(results[proof][side].figure("peak KB") / 1024) for proof in largest)
        row(name, len(runs), sum(one.ok for one in runs), sum(one.seconds for one in runs),
            " ".join(map(str, peaks)))
    return [proof for proof, (ours, theirs) in results.items() if ours.ok and theirs.ok]


def mutate(text: str, dice: random.Random) -> str:
    """Drops a token, repeats it, or puts a hole or a neighbour in its place."""
    tokens = re.findall(r"[()]|[^\s()]+", re.sub(r";.*", "", text))
    at = dice.randrange(len(tokens))
    near = dice.choice(tokens[max(0, at - 50):at + 50])
    tokens[at] = dice.choice(["", f"{tokens[at]} {tokens[at]}", "_", near, near])
    return " ".join(tokens).replace("( ", "(")


def try_mutants(options: argparse.Namespace, proofs: list[Path]) -> None:
    dice = random.Random(1)
    small = [proof for proof in proofs if proof.stat().st_size < LARGEST_MUTATED]
    counts = dict.fromkeys([(True, True), (False, False), (False, True), (True, False)], 0)
    folder = Path(tempfile.mkdtemp(prefix="mutants-"))
    for number in range(options.mutants):
        proof = dice.choice(small)
        mutant = folder / f"{number}-{proof.name}"
        mutant.write_text(mutate(proof.read_text(), dice))
        ours, theirs = both(options, mutant, 5)
        counts[ours.ok, theirs.ok] += 1
        if ours.ok == theirs.ok:
            mutant.unlink()
    row("Both accept", "Both reject", "Only lfscc accepts", "Only lfsc-check accepts")
    row(*counts.values())
    print(f"The mutants with different verdicts are in {folder}.")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("proofs", type=Path, help="their folder")
    parser.add_argument("--lfscc", required=True, help="its binary")
    for producer in SIGNATURES:
        parser.add_argument(f"--{producer}", type=Path, required=True, help="the folder of its signatures")
    parser.add_argument("--mutants", type=int, default=1000)
    options = parser.parse_args()
    # lfscc recurses on the machine stack.
    resource.setrlimit(resource.RLIMIT_STACK, (resource.getrlimit(resource.RLIMIT_STACK)[1],) * 2)
    try_mutants(options, compare(options, sorted(options.proofs.glob("*.cvc[45].plf"))))


if __name__ == "__main__":
    main()
