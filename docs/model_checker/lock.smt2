; Any number of processes share a lock. At most one of them is ever busy.
(declare-const waiting Int) (declare-const waiting.next Int)
(declare-const busy Int)    (declare-const busy.next Int)
(declare-const locked Bool) (declare-const locked.next Bool)

(assert (and (<= 0 waiting) (= busy 0) (not locked)))
(assert (or (and (< 0 waiting) (not locked)
                 locked.next (= waiting.next (- waiting 1)) (= busy.next (+ busy 1)))
            (and (< 0 busy)
                 (not locked.next) (= waiting.next (+ waiting 1)) (= busy.next (- busy 1)))))
(assert (< 1 busy))
