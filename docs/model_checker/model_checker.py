"""Interpolation-based model checking of a transition system, after McMillan (CAV 2003).

The system is an SMT-LIB script with three assertions: the initial states, the step and the bad states.
For a state variable x, the constant x.next is its value after the step. Any other constant is an input, or
a helper of its assertion, and may have another value at each step. Functions are the same at all times.
"""

import argparse
import itertools
import sys
from dataclasses import dataclass
from pathlib import Path

from craigcert import (And, Const, Error, LimitError, Not, Or, Solver, Term, parse_smt2_string, sat,
                       substitute, unknown)

NEXT = ".next"


def name_of(constant: Term) -> str:
    return constant.decl().name()


def constants_of(formula: Term) -> list[Term]:
    return [symbol() for symbol in formula.symbols() if not symbol.domain()]


class System:
    """The three formulas, and their copies for each moment."""

    def __init__(self, start: Term, step: Term, bad: Term) -> None:
        self.start, self.step, self.bad = start, step, bad
        self.variables = [Const(name_of(constant).removesuffix(NEXT), constant.sort())
                          for constant in constants_of(step) if name_of(constant).endswith(NEXT)]
        # Any other constant that two of the formulas have links them, so it is part of the state too.
        uses = [constants_of(formula) for formula in (start, step, bad)]
        for first, second in itertools.combinations(uses, 2):
            unseen = set(second) - set(self.variables)
            self.variables += [constant for constant in first if constant in unseen]

    @staticmethod
    def at(term: Term, time: int) -> Term:
        def version(constant: Term) -> Term:
            name = name_of(constant)
            moment = time + 1 if name.endswith(NEXT) else time
            return Const(f"{name.removesuffix(NEXT)}@{moment}", constant.sort())

        return substitute(term, {constant: version(constant) for constant in constants_of(term)})

    def timeless(self, formula: Term, time: int) -> Term:
        return substitute(formula, {self.at(variable, time): variable for variable in self.variables})


@dataclass
class Safe:
    invariant: Term


@dataclass
class Unsafe:
    states: list[dict[Term, Term]]


def is_possible(solver: Solver, *assumptions: Term) -> bool:
    result = solver.check(assumptions)
    if result == unknown:
        raise LimitError(solver.reason_unknown())
    return result == sat


def counterexample(system: System, depth: int) -> Unsafe | None:
    """A run that is in a bad state after exactly so many steps."""
    solver = Solver()
    solver.add(system.at(system.start, 0), system.at(system.bad, depth))
    solver.add(system.at(system.step, time) for time in range(depth))
    if not is_possible(solver):
        return None
    model = solver.model()
    return Unsafe([{variable: model[system.at(variable, time)] for variable in system.variables}
                   for time in range(depth + 1)])


def fails_within(system: System, depth: int) -> Term:
    """From moment 1, a bad state is reached by moment `depth`. The run need not go on from there."""
    formula = system.at(system.bad, depth)
    for time in reversed(range(1, depth)):
        formula = Or(system.at(system.bad, time), And(system.at(system.step, time), formula))
    return formula


def invariant(system: System, depth: int) -> Safe | None:
    """Widens the initial states by interpolants, until they are closed under the step or too wide."""
    paths, closure = Solver(), Solver()
    paths.add(system.at(system.step, 0), fails_within(system, depth))
    reached = [system.start]
    while True:
        closure.add(Not(reached[-1]))
        with paths:
            paths.add(system.at(reached[-1], 0))
            if is_possible(paths):
                return None
            # A is the newest states with one step. Its interpolant holds of their successors, and of no
            # state that soon fails.
            [successors] = paths.interpolate(groups=[[0, 2], [1]])
        image = system.timeless(successors, 1)
        if not is_possible(closure, image):
            return Safe(Or(reached))
        reached.append(image)


def check(system: System, deepest: int) -> Safe | Unsafe | None:
    for depth in range(deepest + 1):
        verdict = counterexample(system, depth) or (invariant(system, depth) if depth > 0 else None)
        if verdict is not None:
            return verdict
    return None


def read_system(path: Path) -> System:
    formulas = parse_smt2_string(path.read_bytes())
    if len(formulas) != 3:
        raise Error(f"expected three assertions (start, step and bad states), not {len(formulas)}")
    if any(name_of(constant).endswith(NEXT) for constant in constants_of(And(formulas[0], formulas[2]))):
        raise Error(f"only the step may have a constant that ends in {NEXT}")
    return System(*formulas)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("system", type=Path)
    parser.add_argument("--depth", type=int, default=200, help="the most steps to unroll")
    options = parser.parse_args()
    try:
        verdict = check(read_system(options.system), options.depth)
    except (Error, OSError) as error:
        print(f"{options.system}: {error}", file=sys.stderr)
        return 2
    match verdict:
        case Safe(formula):
            print(f"safe, with the invariant\n{formula}")
            return 0
        case Unsafe(states):
            print(f"unsafe after {len(states) - 1} steps")
            for time, state in enumerate(states):
                print(f"{time}: " + ", ".join(f"{variable} = {value}" for variable, value in state.items()))
            return 1
    print(f"no answer up to depth {options.depth}")
    return 3


if __name__ == "__main__":
    sys.exit(main())
