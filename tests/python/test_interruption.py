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
