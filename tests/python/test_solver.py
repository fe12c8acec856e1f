import gc
from fractions import Fraction

import craigcert as cc
import pytest
from craigcert import InputError, Solver, sat, unsat

x, y, z = cc.Ints("x y z")
CHAIN = [x >= 0, y == x + 1, z == y + 1, z < 2]
SCRIPT = """(declare-const x Int) (assert (! (< 0 x) :named A)) (assert (! (< x 0) :named B))
(check-sat) (get-interpolants A B)"""


def test_interpolation_takes_one_line():
    result = cc.interpolate(*CHAIN)
    assert [str(term) for term in result] == ["(<= 0 x)", "(<= 1 y)", "(<= 2 z)"]
    assert cc.check_certificate(result.certificate) == [str(term) for term in result.interpolants]
    with pytest.raises(InputError, match="satisfiable"):
        cc.interpolate(CHAIN[:3])


def test_lists_among_the_arguments_are_parts():
    assert [term.symbols() for term in cc.interpolate(CHAIN[:2], CHAIN[2:])] == [[y.decl()]]


def test_an_empty_scope_keeps_the_assumptions():
    solver = Solver()
    assert solver.check(x == 7) == sat
    with solver:
        pass
    assert str(solver.model()) == "[x = 7]"


def test_one_refutation_serves_any_grouping():
    solver = Solver()
    solver.add(CHAIN)
    assert solver.check() == unsat
    assert str(solver.interpolate([[0, 1], []])[0]) == "(<= 1 y)"
    assert solver.interpolate([[3, 2], [1], [0]])[0].symbols() == [y.decl()]
    assert len(solver.interpolate([[0], [3], [1, 2]], parents=[2, 2])) == 2
    assert solver.statistics()["queries"] == 3
    for groups, parents in ([[0], [0]], []), ([[4], []], []), ([], [1]), ([], [0, 0, 0]):
        with pytest.raises(InputError):
            solver.interpolate(groups, parents)


def test_given_interpolants_are_verified():
    solver = Solver()
    solver.add(CHAIN)
    assert cc.check_certificate(solver.verify([y > 0], [[0, 1], []]).certificate) == ["(< 0 y)"]
    for wrong in y > 1, y >= 0, cc.And(y > 0, x >= 0):
        with pytest.raises(InputError):
            solver.verify([wrong], [[0, 1], []])


@pytest.mark.parametrize("certify_all", [False, True])
def test_scopes_assumptions_and_cores(certify_all):
    solver = Solver(cc.Settings(certify_all=certify_all))
    solver.add(z > 5, x >= 0)
    with solver:
        solver.add(y == x + 1)
        assert solver.check(z == 7, y < 1) == unsat
        assert solver.unsat_core() == [y < 1] and solver.core_parts() == [1, 2]
        assert str(solver.interpolate([[1], [2]])[0]) == "(<= 0 x)"
        assert solver.check() == sat
    assert solver.assertions() == [z > 5, x >= 0]
    assert solver.check(y < 1) == sat
    with pytest.raises(InputError):
        solver.pop()


@pytest.mark.parametrize("certify_all", [False, True])
def test_a_model_outlives_changes_and_its_solver(certify_all):
    things = cc.DeclareSort("Thing")
    one, other = cc.Consts("one other", things)
    weight = cc.Function("weight", things, cc.RealSort())
    cells = cc.Array("cells", cc.IntSort(), cc.IntSort())
    solver = Solver(cc.Settings(certify_all=certify_all))
    with solver:
        solver.add(3 * weight(one) == 1, weight(other) == 2, cells[x] == 2 ** 100, x == -4)
        model = solver.model()
    solver.add(False)
    assert solver.check() == unsat
    del solver
    gc.collect()
    assert model[weight(one)].value() == Fraction(1, 3)
    assert model[one].kind() is cc.Kind.ELEMENT and model[one] != model[other]
    assert model.eval(model[cells][-4]).as_long() == 2 ** 100
    assert model[x.decl()] == -4 and "x = (- 4)" in str(model)
    assert {str(model[one]), str(model[other])} == {"@Thing_0", "@Thing_1"}


def test_a_failed_add_adds_nothing():
    solver = Solver()
    [open_formula] = cc.ForAll(x, x > 0).children()
    for wrong in x, open_formula:
        with pytest.raises(InputError):
            solver.add(False, wrong)
    assert solver.assertions() == [] and solver.check() == sat


def test_two_symbols_of_one_name_get_no_certificate():
    with pytest.raises(InputError, match="named 'x'"):
        cc.interpolate(cc.And(x > 0, cc.Real("x") > 0), x < 0)
    [other] = cc.parse_smt2_string("(declare-sort U 1) (declare-const c (U Int)) (assert (= c c))")
    with pytest.raises(InputError, match="sorts are named 'U'"):
        cc.interpolate(other, cc.Const("d", cc.DeclareSort("U")) != cc.Const("d", cc.DeclareSort("U")))


def test_each_theory_interpolates():
    i, n = cc.BitVecs("i n", 32)
    f = cc.Function("f", cc.IntSort(), cc.IntSort())
    cells = cc.Array("cells", cc.IntSort(), cc.IntSort())
    for a, b in [(cc.ULT(i, n), i == n), (cc.ForAll(x, f(x) > 0), f(y) < 0),
                 (cells == cc.K(cc.IntSort(), 0), cells[y] == 1), (y == x * x, y < 0)]:
        [interpolant] = cc.interpolate(a, b)
        assert Solver().check(a, cc.Not(interpolant)) == Solver().check(interpolant, b) == unsat


def test_settings_and_options_take_effect():
    parts = [x <= 0, x >= 10]
    assert str(cc.interpolate(parts, settings=cc.Settings(strength="weak"))[0]) == "(<= x 9)"
    solver = Solver()
    solver.add(parts)
    assert str(solver.interpolate()[0]) == "(<= x 0)"
    solver.set("interpolation-lra-algorithm", 2)
    assert str(solver.interpolate()[0]) == "(<= x 9)"
    with pytest.raises(InputError, match="unknown option"):
        solver.set("colour", True)
    with pytest.raises(InputError, match="cannot turn"):
        Solver(cc.Settings(certify_all=True)).set("certify-all", False)


def test_functions_on_text():
    assert cc.run_script(SCRIPT) == cc.run_script(SCRIPT.encode("utf-16")) == "unsat\n((< 0 x))\n"
    certificate = cc.interpolate(0 < x, x < 0).certificate
    assert cc.check_certificate(certificate, SCRIPT) == ["(< 0 x)"]
    with pytest.raises(InputError):
        cc.check_certificate(certificate, SCRIPT.replace("(< 0 x)", "(< 1 x)"))
    assert cc.check_proof("(declare t type) (declare c t)", "(check (: t c))") == ["success"]
    assert cc.parse_smt2_string("(declare-const x Int) (assert (< 0 x))") == [0 < x]
    with pytest.raises(InputError) as caught:
        cc.parse_smt2_string(b"\n(assert |\xff|)")
    assert (caught.value.line, caught.value.column) == (2, 9)
