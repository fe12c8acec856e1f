; A byte grows by 100 while it is at most 250, and so wraps round.
(declare-const level (_ BitVec 8)) (declare-const level.next (_ BitVec 8))

(assert (= level #x32))
(assert (and (bvule level #xfa) (= level.next (bvadd level #x64))))
(assert (= level #x5e))
