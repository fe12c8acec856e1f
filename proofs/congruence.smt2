; A knows (f a) and B knows (f b), and both equal something in the middle.
; The interpolant speaks of (f s), a term that neither part contains.
(set-logic QF_UF)
(declare-sort U 0)
(declare-fun f (U) U)
(declare-const a U)
(declare-const b U)
(declare-const s U)
(declare-const t U)
(assert (! (and (= a s) (= (f a) t)) :named A))
(assert (! (and (= b s) (not (= (f b) t))) :named B))
(check-sat)
(get-interpolants A B)
