#pragma once

#include <memory>
#include <optional>

#include "lifter/refutation/refutation.hpp"
#include "lifter/search/models/model.hpp"

namespace craigcert {

class Vocabulary;

/// Decides the conjunction of its facts. Facts may be added between checks; to take one back, start anew.
class Solver {
 public:
  /// With a vocabulary, the solver tries to make only atoms that some part can speak of.
  Solver(smt::TermBank& bank, Budget& budget, Vocabulary* vocabulary = nullptr);
  ~Solver();

  void add_facts(smt::Terms facts);
  void add_axiom(const Axiom& axiom);
  /// A variable whose atom is exactly this formula.
  Variable define(smt::Term formula);
  /// Adds a clause on trust, and returns the step that stands for it in the refutation.
  StepId suppose(Literals clause);
  const std::vector<smt::Term>& facts() const { return facts_; }

  /// After a Fault the solver must not be used again.
  bool is_satisfiable();

  /// For facts with quantifiers, which count as atoms, so that a negative answer means nothing.
  bool is_refutable();

  /// After a positive answer. It has been evaluated against the facts.
  Model& model() { return model_.value(); }
  /// After a negative answer.
  const Refutation& refutation() const;
  /// The positions of the facts that the refutation uses, in order.
  std::vector<std::size_t> unsat_core() const;

 private:
  struct State;

  std::unique_ptr<State> state_;
  std::vector<smt::Term> facts_;
  std::optional<Model> model_;
};

}  // namespace craigcert
