(declare-const p Bool)
(assert p)
(get-uniform-interpolant (p))
