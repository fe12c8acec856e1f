"""Time and memory of long incremental sessions, and of ten times as many rounds."""

import tempfile

from measure import INTERPOLATE, row, run, with_memory

STEP = "(declare-const x{j} Int)(assert (= x{j} (+ x{i} 1)))"
QUESTION = "(push 1)(assert (< x{j} 0))(check-sat)(pop 1)"
SESSIONS = {
    "A growing chain": (STEP + QUESTION, 20_000),
    "The same, each step in its own scope": ("(push 1)" + STEP + QUESTION, 20_000),
    "A chain of inequalities, with assumptions": (
        "(declare-const x{j} Int)(assert (> x{j} x{i}))(check-sat-assuming ((< x{j} x0)))", 20_000),
    "A model in each round": (
        "(push 1)(declare-const z Int)(assert (> (* 3 z) (+ x0 {i})))(check-sat)(get-value (z))(pop 1)",
        100_000),
    "An interpolant in each round": (
        "(push 1)(declare-const z Int)(assert (! (< (+ x0 {i}) z {i}) :named B))(check-sat)"
        "(get-interpolants A B)(pop 1)", 100_000),
}


def main() -> None:
    row("Session", "n", "s at n/10", "s at n", "MB at n/10", "MB at n")
    for name, (pattern, size) in SESSIONS.items():
        best = []
        for n in (size // 10, size):
            with tempfile.NamedTemporaryFile("w", suffix=".smt2") as script:
                script.write("(declare-const x0 Int)(assert (! (>= x0 0) :named A))")
                script.writelines(pattern.format(i=i, j=i + 1) + "\n" for i in range(n))
                script.flush()
                runs = [run(with_memory([INTERPOLATE, script.name]), 60) for _ in range(3)]
            if not all(one.ok for one in runs):
                raise SystemExit(f"{name} fails at n = {n}: {runs[0].out[-200:]}")
            best.append(min(runs, key=lambda one: one.seconds))
        row(name, size, *(one.seconds for one in best),
            *(round(one.figure("peak KB") / 1024) for one in best))


if __name__ == "__main__":
    main()
