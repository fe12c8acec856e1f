"""These run only if pySMT is on PYTHONPATH."""

import pytest

smt = pytest.importorskip("pysmt.shortcuts")
types = pytest.importorskip("pysmt.typing")
logics = pytest.importorskip("pysmt.logics")
adapter = pytest.importorskip("craigcert.pysmt")
adapter.register()

x, y, z = (smt.Symbol(name, types.INT) for name in "xyz")
r, s = (smt.Symbol(name, types.REAL) for name in "rs")
u, v, w = (smt.Symbol(name, types.BV8) for name in "uvw")
a, b = (smt.Symbol(name, types.ArrayType(types.INT, types.INT)) for name in "ab")
c, d, e = (smt.Symbol(name, types.Type("Thing")) for name in "cde")
f = smt.Symbol("f", types.FunctionType(types.INT, [types.Type("Thing")]))
zero, one, two = map(smt.Int, range(3))


@pytest.mark.parametrize("first, second", [
    (smt.And(smt.LE(zero, x), smt.LT(x, y)), smt.LE(y, zero)),
    (smt.Equals(y, smt.Times(two, x)), smt.Equals(y, smt.Plus(smt.Times(two, z), one))),
    (smt.And(smt.LT(smt.Real((1, 3)), r), smt.LE(r, s)), smt.LT(s, smt.Real(0))),
    (smt.Equals(v, smt.BVZExt(smt.BVExtract(u, 2, 5), 4)), smt.BVUGT(v, smt.BV(15, 8))),
    (smt.And(smt.BVULT(u, v), smt.BVULT(v, w)), smt.Equals(smt.BVRol(u, 3), smt.BVRol(w, 3))),
    (smt.Equals(a, smt.Array(types.INT, zero, {one: two})), smt.Equals(smt.Select(a, x), one)),
    (smt.Equals(a, smt.Store(b, x, zero)),
     smt.And(smt.NotEquals(y, z), *(smt.NotEquals(smt.Select(a, i), smt.Select(b, i)) for i in (y, z)))),
    (smt.ForAll([c], smt.LT(zero, f(c))), smt.LT(f(d), zero)),
    (smt.And(smt.Equals(c, d), smt.Equals(f(c), x)), smt.And(smt.Equals(d, e), smt.LT(f(e), x))),
], ids=str)
def test_what_comes_back_is_an_interpolant(first, second):
    interpolant = smt.binary_interpolant(first, second, solver_name="craigcert", logic=logics.QF_LIA)
    assert interpolant.get_free_variables() <= first.get_free_variables() & second.get_free_variables()
    with smt.Interpolator(name="craigcert") as interpolator:
        assert interpolator.binary_interpolant(first, smt.Not(interpolant)) is not None
        assert interpolator.binary_interpolant(interpolant, second) is not None
        assert interpolator.certificate.startswith("; craigcert")


def test_sequences_and_satisfiable_formulas():
    parts = [smt.LE(zero, x), smt.LT(x, y), smt.LE(y, zero)]
    assert smt.sequence_interpolant(parts) == [smt.LE(zero, x), smt.LE(one, y)]
    assert smt.sequence_interpolant(parts[:2]) is None


def test_the_command_serves_as_a_solver(build):
    smt.get_env().factory.add_generic_solver(
        "craigcert", [str(build / "bin" / "lfsc-interpolate")], [logics.QF_UFLIRA, logics.QF_AUFBV])
    assert smt.get_model(smt.And(smt.LT(zero, x), smt.LT(x, two)), solver_name="craigcert")[x] == one
