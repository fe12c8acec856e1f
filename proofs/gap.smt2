; A keeps y at or below 0 and B keeps it at or above 10. Every bound in between is an interpolant.
(set-logic QF_LRA)
(declare-const x Real)
(declare-const y Real)
(declare-const z Real)
(assert (! (and (<= y x) (<= x 0)) :named A))
(assert (! (and (<= 10 z) (<= z y)) :named B))
(check-sat)
(get-interpolants A B)
