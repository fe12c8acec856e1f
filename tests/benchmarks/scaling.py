"""Time and memory on growing problems. The first three are from the thesis on uniform interpolants."""

import tempfile
from collections.abc import Callable
from pathlib import Path

from measure import INTERPOLATE, row, run, with_memory


def script(declarations: str, first: str, second: str) -> str:
    return (f"{declarations}(assert (! {first} :named A))(assert (! {second} :named B))"
            "(check-sat)(get-interpolants A B)")


def iterated_f(n: int) -> str:
    def power(times: int) -> str:
        return "(f " * times + "x" + ")" * times

    return script("(declare-sort U 0)(declare-fun f (U) U)(declare-const x U)(declare-const a U)",
                  f"(and (= {power(n)} {power(n + 1)}) (= {power(2)} x) (not (= (f a) a)))", "(= x a)")


def octagon_chain(n: int) -> str:
    links = " ".join(f"(<= (- x{i + 1} x{i}) 1)" for i in range(2, n))
    return script("".join(f"(declare-const x{i} Int)" for i in range(1, n + 1)),
                  f"(and (<= (+ x1 x2) 1) {links} (<= (- x1 x{n}) 1))", f"(> x1 {n // 2 + 1})")


def non_convex(n: int) -> str:
    exclusions = " ".join(f"(not (= (f {i}) a))" for i in range(1, n + 1))
    return script("(declare-fun f (Int) Int)(declare-const x Int)(declare-const a Int)",
                  f"(and (<= 1 x) (<= x {n}))", f"(and (= (f x) a) {exclusions})")


def long_sum(n: int) -> str:
    names = [f"x{i}" for i in range(n)]
    return script("".join(f"(declare-const {name} Int)" for name in names),
                  f"(and {' '.join(f'(<= 0 {name})' for name in names)})", f"(< (+ {' '.join(names)}) 0)")


def sequence(declarations: str, parts: list[str]) -> str:
    return declarations + "".join(f"(assert {part})" for part in parts) + "(check-sat)(get-interpolants)"


def counting_chain(n: int) -> str:
    return sequence("".join(f"(declare-const x{i} Int)" for i in range(n + 1)),
                    ["(= x0 0)", *(f"(= x{i + 1} (+ x{i} 1))" for i in range(n)), f"(< x{n} 0)"])


def equality_chain(n: int) -> str:
    return sequence("(declare-sort U 0)(declare-fun p (U) Bool)"
                    + "".join(f"(declare-const x{i} U)" for i in range(n + 1)),
                    ["(p x0)", *(f"(= x{i} x{i + 1})" for i in range(n)), f"(not (p x{n}))"])


def implication_chain(n: int) -> str:
    return sequence("".join(f"(declare-const x{i} Bool)" for i in range(n + 1)),
                    ["x0", *(f"(=> x{i} x{i + 1})" for i in range(n)), f"(not x{n})"])


def main() -> None:
    families: list[tuple[Callable[[int], str], str, int]] = [
        (iterated_f, "proof", 100_000), (octagon_chain, "proof", 10_000), (non_convex, "proof", 2_500),
        (long_sum, "proof", 5_000), (counting_chain, "proof", 10_000), (equality_chain, "proof", 10_000),
        (implication_chain, "proof", 10_000),
        (iterated_f, "uniform", 10_000), (octagon_chain, "uniform", 10_000)]
    row("Family", "Engine", "n", "s at n/10", "s at n", "MB at n/10", "MB at n")
    for family, engine, size in families:
        best = []
        for n in (size // 10, size):
            with tempfile.TemporaryDirectory() as folder:
                path = Path(folder) / "problem.smt2"
                path.write_text(family(n))
                runs = [run(with_memory([INTERPOLATE, "--engine", engine, path]), 60) for _ in range(3)]
            if not all(one.ok for one in runs):
                raise SystemExit(f"{family.__name__} fails at n = {n}: {runs[0].out[:200]}")
            best.append(min(runs, key=lambda one: one.seconds))
        row(family.__name__, engine, size, *(one.seconds for one in best),
            *(round(one.figure("peak KB") / 1024) for one in best))


if __name__ == "__main__":
    main()
