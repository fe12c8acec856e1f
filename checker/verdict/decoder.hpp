#pragma once

#include <array>
#include <string>
#include <vector>

#include "checker/smtlib/declarations.hpp"
#include "checker/terms/context.hpp"

namespace craigcert {

/// The constants of the signatures that the verdict must recognise.
struct Constants {
  explicit Constants(lfsc::Context& context);

  lfsc::Term sort, name, colored, interpolant, interpolants, each, cuts;
  lfsc::Term inside, outside, halves;
  lfsc::Term boolean, integers, reals, words, array, arrow, instance;
  lfsc::Term symbol, apply, more, integer, real, word, bound;
  Map<lfsc::Term, smt::Op> operators;
  Map<lfsc::Term, smt::WordOp> word_operators;
};

/// Reads the kernel's terms as SMT terms. Rejects a term that is ill-sorted, higher-order, or uses one
/// name in two ways, so distinct symbols of the certificate stay distinct.
class Decoder {
 public:
  Decoder(lfsc::Context& context, const Constants& constants, smt::TermBank& bank)
      : context_(context), store_(context.store), constants_(constants), bank_(bank) {}

  /// Takes note of an assumed variable of type `sort` or `name`.
  void introduce(lfsc::Term variable);

  /// It may have free variables.
  smt::Term formula(lfsc::Term term);

  /// The sorts and symbols met so far. Rejects a name that belongs to a theory in use.
  smt::Declarations declarations() const;

 private:
  struct Introduced {
    std::string name;
    lfsc::Term use = lfsc::no_term;  ///< Of a name: the one symbol that carries it.
    smt::Symbol symbol = smt::no_term;
    std::size_t arity = SIZE_MAX;  ///< Of a sort.
  };

  smt::Sort sort(lfsc::Term term);
  Introduced& introduced(lfsc::Term variable);
  smt::Symbol symbol(lfsc::Term term);
  void list_operands(lfsc::Term term, std::vector<lfsc::Term>& operands) const;
  lfsc::Term function_of(lfsc::Term term) const;
  smt::Term build_curried(lfsc::Term term, smt::Op op, smt::Terms arguments);
  smt::Term build_word_operation(lfsc::Term term, smt::Terms arguments);
  smt::Term build_variable(lfsc::Term term);
  smt::Term build(lfsc::Term term, smt::Terms arguments);
  Rational number(lfsc::Term term) const;
  [[noreturn]] void refuse(lfsc::Term term, const std::string& why) const;

  lfsc::Context& context_;
  const lfsc::TermStore& store_;
  const Constants& constants_;
  smt::TermBank& bank_;
  Map<lfsc::Term, Introduced> introduced_;
  Set<std::string> taken_;
  Map<lfsc::Term, smt::Term> decoded_;
  smt::Logic used_{false, false, false};
  Set<std::string_view> used_operators_;  ///< Those whose names a logic may leave free.
  unsigned sort_depth_ = 0;
};

}  // namespace craigcert
