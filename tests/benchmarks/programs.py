"""Writes small loop programs, unrolled with random constants. Each is safe, and has a short proof."""

import argparse
import random
import re
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

ARRAY = "(Array Int Int)"


@dataclass
class Program:
    """In `step`, x is a variable's value before and x' after. The variables of `fixed` have no versions."""

    logic: str
    variables: dict[str, str]
    start: str
    step: Callable[[], str]
    error: str
    fixed: str = ""


def integers(*names: str) -> dict[str, str]:
    return dict.fromkeys(names, "Int")


def programs(dice: random.Random, steps: int) -> dict[str, Program]:
    def either(*ways: str) -> Callable[[], str]:
        return lambda: "(or " + " ".join(dice.sample(ways, len(ways))) + ")"

    def always(formula: str) -> Callable[[], str]:
        return lambda: formula

    a, b, c = sorted(dice.sample(range(2, 200), 3))
    k = "(declare-const k Int)"
    f = "(declare-fun f (Int) Int)"
    flag = {"on": "Bool"}
    return {
        "sum": Program(
            "QF_LRA", {"x": "Real"}, "(= x 0)",
            either(*(f"(= x' (+ x (/ {n} 3)))" for n in (a, b, c))), f"(> x (/ {c * steps} 3))"),
        "gap": Program(
            "QF_LIA", integers("x", "y"), "(= x y)",
            either(*(f"(and (= x' (+ x {n})) (= y' (+ y {n + d})))" for n, d in ((a, 0), (b, 5), (c, 1)))),
            "(> x y)"),
        "ratio": Program(
            "QF_LIA", integers("x", "y") | flag, "(and (= x 0) (= y 0))",
            always(f"(and (= x' (+ x (ite on {a} {b}))) (= y' (+ y (ite on {2 * a} {2 * b}))))"),
            "(distinct y (* 2 x))"),
        "transfer": Program(
            "QF_LIA", integers("x", "y", "z", "d"), f"(and (= x {c}) (= y 0) (= z 0))",
            either(*(f"(and (<= 0 d {p}) (= {p}' (- {p} d)) (= {q}' (+ {q} d)) (= {r}' {r}))"
                     for p, q, r in zip("xyz", "yzx", "zxy"))), f"(> y {c})"),
        "saturate": Program(
            "QF_LIA", integers("x", "d"), "(= x 0)",
            always(f"(and (<= 0 d {a}) (= x' (ite (<= (+ x d) {9 * c}) (+ x d) x)))"), f"(> x {9 * c})"),
        "phases": Program(
            "QF_LIA", integers("x", "y") | flag, "(and (= x 0) (= y 0) on)",
            either(f"(and on (not on') (= x' (+ x {a})) (= y' y))",
                   f"(and (not on) on' (= x' x) (= y' (+ y {a})))",
                   "(and (= on' on) (= x' (+ x 1)) (= y' (+ y 1)))"), "(and on (distinct x y))"),
        "tickets": Program(
            "QF_LIA", integers("idle", "waiting", "busy"), "(and (>= idle 1) (= waiting 0) (= busy 0))",
            either("(and (> idle 0) (= idle' (- idle 1)) (= waiting' (+ waiting 1)) (= busy' busy))",
                   "(and (> waiting 0) (= busy 0) (= idle' idle) (= waiting' (- waiting 1)) (= busy' 1))",
                   "(and (> busy 0) (= idle' (+ idle 1)) (= waiting' waiting) (= busy' (- busy 1)))"),
            "(or (> busy 1) (< (+ idle waiting busy) 1))"),
        "residue": Program(
            "QF_LIA", integers("x", "d"), "(= x 1)",
            either(f"(= x' (+ x {a}))", f"(= x' (- x (* {a} d)))", f"(= x' (+ x {3 * a}))"),
            f"(= x (* {a} d))"),
        "residues": Program(
            "QF_LIA", integers("x", "y"), f"(and (= x 0) (= y {b}))",
            either(f"(and (= x' (+ x {a})) (= y' y))", "(and (= x' (+ x 1)) (= y' (+ y 1)))"),
            f"(= (mod (- y x) {a}) {(b + 1) % a})"),
        "word": Program(
            "QF_LIA", integers("x") | flag, "(= (mod x 4) 1)",
            always(f"(= x' (mod (+ x (ite on {4 * a} {4 * b})) {2 ** dice.choice((8, 16, 32, 64))}))"),
            "(= (mod x 2) 0)"),
        "aligned": Program(
            "QF_LIA", integers("x", "d"), "(= x 0)",
            either(f"(= x' (+ x (* 8 (div d {a}))))", f"(= x' (mod (* 3 x) {8 * c}))"),
            "(distinct (mod x 8) 0)"),
        "least": Program(
            "QF_UFLIA", integers("x", "i"), f"(and (= i 0) (= x {a}))",
            always("(and (= i' (+ i 1)) (= x' (ite (< (f i) x) (f i) x)))"), f"(> x {a})", f),
        "detours": Program(
            "QF_UF", dict.fromkeys("xyz", "U"), "(= r (g x))",
            either("(and (= x y) (= y z) (= z x'))", "(and (= x z) (= z x'))", "(= x x')"),
            "(distinct r (g x))", "(declare-sort U 0)(declare-fun g (U) U)(declare-const r U)"),
        "lockstep": Program(
            "QF_UF", dict.fromkeys("xy", "U"), "(= x y)",
            either(*(f"(and (= x' ({g} x)) (= y' ({g} y)))" for g in "gh"), "(and (= x' y) (= y' x))"),
            "(distinct x y)", "(declare-sort U 0)(declare-fun g (U) U)(declare-fun h (U) U)"),
        "fill": Program(
            "QF_ALIA", integers("i") | {"m": ARRAY}, f"(= i {a})",
            always(f"(and (= m' (store m i {b})) (= i' (+ i 1)))"),
            f"(and (<= {a} k) (< k i) (distinct (select m k) {b}))", k),
        "copy": Program(
            "QF_ALIA", integers("i") | {"m": ARRAY}, f"(= i {c})",
            always("(and (= m' (store m i (select source i))) (= i' (- i 1)))"),
            f"(and (< i k) (<= k {c}) (distinct (select m k) (select source k)))",
            f"{k}(declare-const source {ARRAY})"),
        "positive": Program(
            "QF_ALIA", integers("i") | {"m": ARRAY}, "(= i 0)",
            either(*(f"(and (= m' (store m i {n})) (= i' (+ i 1)))" for n in (a, b))),
            "(and (<= 0 k) (< k i) (<= (select m k) 0))", k),
        "cell": Program(
            "QF_ALIA", integers("i") | {"m": ARRAY}, "(= (select m 0) 0)",
            always(f"(= m' (store m i (+ (select m i) {a})))"), "(< (select m 0) 0)"),
        "frame": Program(
            "QF_ALIA", integers("i", "d") | {"m": ARRAY}, f"(and (= (select m k) {b}) (> i k))",
            either("(and (= m' (store m i d)) (= i' (+ i 1)))", "(and (= m' m) (= i' (+ i 2)))"),
            f"(distinct (select m k) {b})", k),
    }


def script(program: Program, steps: int, shape: str = "sequence") -> str:
    """The shapes are a part for each step, two parts, or a check at each depth."""
    def at(formula: str, time: int) -> str:
        def version(word: re.Match[str]) -> str:
            return f"{word[1]}{time + len(word[2])}" if word[1] in program.variables else word[0]
        return re.sub(r"([a-z]+)('?)", version, formula)

    lines = [f"(set-logic {program.logic}){program.fixed}"]
    lines += [f"(declare-const {name}{time} {sort})"
              for time in range(steps + 1) for name, sort in program.variables.items()]
    parts = [at(program.start, 0), *(at(program.step(), time) for time in range(steps))]
    if shape == "depths":
        lines += [f"(assert {part})(push 1)(assert {at(program.error, time)})(check-sat)(pop 1)"
                  for time, part in enumerate(parts)]
        return "\n".join(lines) + "\n"
    parts.append(at(program.error, steps))
    if shape == "pair":
        parts = ["(and " + " ".join(half) + ")" for half in (parts[:steps // 3], parts[steps // 3:])]
    lines += [f"(assert (! {part} :named part{i}))" for i, part in enumerate(parts)]
    lines += ["(check-sat)", "(get-interpolants " + " ".join(f"part{i}" for i in range(len(parts))) + ")"]
    return "\n".join(["(set-option :produce-interpolants true)", *lines]) + "\n"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folder", type=Path)
    parser.add_argument("--steps", type=int, default=120)
    parser.add_argument("--seed", type=int, default=0)
    parser.add_argument("--shape", choices=("sequence", "pair", "depths"), default="sequence")
    arguments = parser.parse_args()
    arguments.folder.mkdir(parents=True, exist_ok=True)
    for name, program in programs(random.Random(arguments.seed), arguments.steps).items():
        path = arguments.folder / f"{name}-{arguments.shape}-{arguments.steps}-{arguments.seed}.smt2"
        path.write_text(script(program, arguments.steps, arguments.shape))


if __name__ == "__main__":
    main()
