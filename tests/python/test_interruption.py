import signal
import threading
import time

import craigcert as cc
import pytest


def script_of(formulas):
    declarations = "".join(f"(declare-const {symbol()} Bool)" for symbol in cc.And(formulas).symbols())
    return declarations + "".join(f"(assert {formula})" for formula in formulas) + "(check-sat)"


@pytest.fixture
def ctrl_c():
    timer = threading.Timer(0.3, signal.raise_signal, [signal.SIGINT])
    before = signal.signal(signal.SIGINT, signal.default_int_handler)
    timer.start()
    yield
    timer.cancel()
    signal.signal(signal.SIGINT, before)


def test_a_timeout_gives_unknown(pigeons):
    solver = cc.Solver(cc.Settings(timeout=0.1))
    solver.add(pigeons)
    assert solver.check() == cc.unknown and "timeout" in solver.reason_unknown()
    with pytest.raises(cc.LimitError):
        solver.interpolate()


def test_a_timeout_holds_for_a_quantifier_over_long_tables():
    f = cc.Function("f", cc.IntSort(), cc.IntSort())
    term = x = cc.Int("x")
    for _ in range(5000):
        term = f(term)
    solver = cc.Solver(cc.Settings(timeout=0.2))
    solver.add(cc.ForAll(x, term > 0))
    start = time.process_time()
    assert solver.check() != cc.unsat and time.process_time() - start < 3


def test_idle_solvers_leave_room_under_a_limit_on_address_space(run_python):
    finished = run_python("""
        import mmap, resource, craigcert as cc
        resource.setrlimit(resource.RLIMIT_AS, (4 << 30, 4 << 30))
        kept = []
        for length in [2] * 12 + [12000]:
            chain = cc.Ints(f"k{i}" for i in range(length))
            solver = cc.Solver(cc.Settings(threads=1, simplify="off"))
            solver.add(cc.And(a < b for a, b in zip(chain, chain[1:])), chain[-1] < chain[0])
            solver.interpolate()
            kept += [solver, *(mmap.mmap(-1, 4096) for _ in range(1500))]
    """)
    assert (finished.returncode, finished.stderr) == (0, "")


def test_ctrl_c_ends_a_check_and_the_solver_goes_on(pigeons, ctrl_c):
    solver = cc.Solver()
    with solver, pytest.raises(KeyboardInterrupt):
        solver.add(pigeons)
        solver.check()
    assert solver.check() == cc.sat


def test_ctrl_c_ends_a_script(pigeons, ctrl_c):
    with pytest.raises(KeyboardInterrupt):
        cc.run_script(script_of(pigeons))


def test_other_threads_run_and_may_only_interrupt(pigeons):
    solver = cc.Solver()
    solver.add(pigeons)
    results = []
    thread = threading.Thread(target=lambda: results.append(solver.check()))
    thread.start()
    time.sleep(0.3)
    x = cc.Int("x")
    assert len(cc.interpolate(x > 0, x < 0)) == 1
    for call in solver.push, solver.check, solver.assertions, lambda: solver.add(x > 0):
        with pytest.raises(cc.InputError, match="busy"):
            call()
    solver.interrupt()
    thread.join()
    assert results == [cc.unknown] and solver.reason_unknown() == "interrupted"


def test_the_interpreter_ends_while_daemon_threads_solve(pigeons, run_python, tmp_path):
    (tmp_path / "hard.smt2").write_text(script_of(pigeons))
    finished = run_python("""
        import sys, threading, time, craigcert as cc
        def churn():
            while True:
                cc.interpolate(cc.Int("x") > 0, cc.Int("x") < 0)
        threading.Thread(target=cc.run_script, args=[open(sys.argv[1]).read()], daemon=True).start()
        threading.Thread(target=churn, daemon=True).start()
        time.sleep(0.3)
    """, tmp_path / "hard.smt2")
    assert (finished.returncode, finished.stderr) == (0, "")
