; A counter starts at 0 and goes up by 1, so it is not negative afterwards. Three parts give a sequence.
(set-logic QF_LIA)
(declare-const x Int)
(declare-const y Int)
(assert (! (<= 0 x) :named start))
(assert (! (= y (+ x 1)) :named step))
(assert (! (< y 0) :named error))
(check-sat)
(get-interpolants start step error)
