; A says that two arrays differ in one place at most, and B that they differ in two.
; Only the arrays are shared, so the interpolant needs a quantifier for the place.
(set-logic QF_ALIA)
(declare-const a (Array Int Int))
(declare-const b (Array Int Int))
(declare-const i Int)
(declare-const j Int)
(declare-const k Int)
(declare-const v Int)
(assert (! (= b (store a i v)) :named A))
(assert (! (and (distinct j k) (distinct (select a j) (select b j)) (distinct (select a k) (select b k))) :named B))
(check-sat)
(get-interpolants A B)
