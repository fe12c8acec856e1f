"""An SMT solver whose Craig interpolants are certified by a small proof checker.

>>> x, y = Ints("x y")
>>> interpolate(x >= 0, y == x + 1, y < 0).interpolants
[(<= 0 x), (<= 1 y)]
"""

from . import _native
from ._building import (And, Apply, Array, ArraySort, BitVec, BitVecSort, BitVecVal, BitVecs, Bool, BoolSort,
                        BoolVal, Bools, Concat, Const, Consts, DeclareSort, Distinct, Exists, Extract, ForAll,
                        Function, If, Implies, Int, IntSort, IntVal, Ints, IsInt, K, LShR, Not, Or, Real,
                        RealSort, RealVal, Reals, SRem, Select, SignExt, Store, Sum, ToInt, ToReal, UDiv, UGE,
                        UGT, ULE, ULT, URem, Xor, ZeroExt, substitute)
from ._errors import Error, InputError, LimitError
from ._settings import Settings
from ._solver import Interpolation, Model, Result, Solver, interpolate, parse_smt2_string, sat, unknown, unsat
from ._terms import Kind, Sort, Symbol, Term
from ._texts import check_certificate, check_proof, run_script

__version__ = _native.version

__all__ = [
    "And", "Apply", "Array", "ArraySort", "BitVec", "BitVecSort", "BitVecVal", "BitVecs", "Bool", "BoolSort",
    "BoolVal", "Bools", "Concat", "Const", "Consts", "DeclareSort", "Distinct", "Error", "Exists", "Extract",
    "ForAll", "Function", "If", "Implies", "InputError", "Int", "IntSort", "IntVal", "Interpolation", "Ints",
    "IsInt", "K", "Kind", "LShR", "LimitError", "Model", "Not", "Or", "Real", "RealSort", "RealVal", "Reals",
    "Result", "SRem", "Select", "Settings", "SignExt", "Solver", "Sort", "Store", "Sum", "Symbol", "Term",
    "ToInt", "ToReal", "UDiv", "UGE", "UGT", "ULE", "ULT", "URem", "Xor", "ZeroExt", "check_certificate",
    "check_proof", "interpolate", "parse_smt2_string", "run_script", "sat", "substitute", "unknown", "unsat",
]
