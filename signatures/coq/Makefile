# Checks the Coq files of the current folder, where scripts/prove gathers them.
sources := $(wildcard *.v)

all: $(sources:.v=.vo)

%.vo: %.v
	coqc -noglob $<

dependencies.mk: $(sources)
	@coqdep -R . '' $^ > $@

include dependencies.mk
