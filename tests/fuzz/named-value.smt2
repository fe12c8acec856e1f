; A command that only reports still defines the names in it.
(declare-fun p () Bool)
(check-sat)
(get-value ((! p :named a) (! (not p) :named b)))
(get-interpolant a b)
