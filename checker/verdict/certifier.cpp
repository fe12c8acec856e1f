#include "checker/verdict/certifier.hpp"

#include "checker/kernel/kernel.hpp"
#include "checker/smtlib/printer.hpp"
#include "checker/smtlib/term_reader.hpp"
#include "checker/smtlib/walk.hpp"
#include "checker/terms/printer.hpp"
#include "checker/verdict/cuts.hpp"
#include "checker/verdict/format.hpp"
#include "checker/verdict/signatures.hpp"
#include "checker/verdict/vocabulary.hpp"

namespace craigcert {
namespace {

void require_known_version(std::string_view text) {
  std::string_view line = text.substr(0, text.find_first_of("\r\n"));
  line = line.substr(0, line.find_last_not_of(" \t") + 1);
  if (claims_certificate(line) && line != certificate_header) {
    reject("unknown certificate format " + quote(line) + "; this release reads " + quote(certificate_header));
  }
}

}  // namespace

Certifier::Certifier(Budget& budget) : Certifier(budget, {}) {}

Certifier::Certifier(Budget& budget, const lfsc::Instruments& instruments)
    : budget_(budget), kernel_(std::make_unique<lfsc::Kernel>(budget, instruments)) {
  for (const SignatureFile& file : shipped_signatures())
    kernel_->read(Source::borrow(std::string(file.name), file.text));
  constants_ = std::make_unique<Constants>(kernel_->context());
  kernel_->checkpoint();
}

Certifier::~Certifier() = default;

void Certifier::release() {
  if (std::exchange(holds_terms_, false)) kernel_->rollback();
}

Certified Certifier::certify(const Source& certificate, smt::TermBank& bank) try {
  release();
  holds_terms_ = true;
  require_known_version(certificate.text());
  const lfsc::Judgment judgment = kernel_->read_sealed(certificate);
  lfsc::Context& context = kernel_->context();
  lfsc::TermStore& store = context.store;

  Decoder decoder(context, *constants_, bank);
  Certified result;
  std::vector<lfsc::Term> colors;
  for (const lfsc::Term variable : judgment.findings.assumptions) {
    const lfsc::Term type = context.substitution.resolve(store.type_of(variable));
    if (type == constants_->sort || type == constants_->name) {
      decoder.introduce(variable);
    } else if (store.head(type) == constants_->colored) {
      result.parts_.push_back(decoder.formula(store.child(type, 0)));
      colors.push_back(store.child(type, 1));
    } else {
      reject("a certificate may assume only sorts, names and parts, not " + lfsc::sketch(context, type));
    }
  }
  result.tree_ = decode_tree(store, *constants_, colors);

  const std::size_t cuts = result.tree_.cuts();
  if (store.head(judgment.type) == constants_->interpolant && cuts == 1) {
    result.interpolants_.push_back(decoder.formula(store.child(judgment.type, 0)));
  } else if (store.head(judgment.type) == constants_->interpolants) {
    for (std::size_t cut = 0; cut < cuts; ++cut) {
      result.interpolants_.push_back(
          decoder.formula(formula_at(store, *constants_, store.child(judgment.type, 0), cut, cuts)));
    }
  } else {
    reject("the certificate has " + std::to_string(colors.size()) + " parts, and proves " +
           lfsc::sketch(context, judgment.type) + ", which does not state their interpolants");
  }
  require_closed(bank, result.parts_, budget_);
  require_closed(bank, result.interpolants_, budget_);
  require_shared_symbols(bank, result.tree_, result.parts_, result.interpolants_, budget_);
  require_known_sorts(bank, result.parts_, result.interpolants_);
  result.declarations_ = decoder.declarations();
  return result;
} catch (Fault& fault) {
  if (!fault.place()) fault.set_place(certificate.place(0));
  throw;
}

Certified Certifier::certify(const Source& certificate, smt::Script& script, const smt::Query& query) try {
  Certified certified = certify(certificate, script.bank());
  certified.require_query(script, query);
  return certified;
} catch (Fault& fault) {
  if (!fault.place()) fault.set_place(certificate.place(0));
  throw;
}

void Certified::require_problem(smt::TermBank& bank, const smt::Problem& problem) const {
  const std::string preface = "the certificate is for another problem: ";
  if (problem.tree.size() != tree_.size()) {
    reject(preface + "it has " + std::to_string(tree_.size()) + " parts, not " +
           std::to_string(problem.tree.size()));
  }
  if (problem.tree != tree_) reject(preface + "its parts form another tree");
  const std::vector<smt::Term> formulas = problem.formulas(bank);
  for (std::size_t part = 0; part < formulas.size(); ++part) {
    if (formulas[part] == parts_[part]) continue;
    reject(preface + "part " + std::to_string(part + 1) +
           " differs in a symbol, a sort or an operator\n  problem:     " +
           smt::sketch(bank, formulas[part]) + "\n  certificate: " + smt::sketch(bank, parts_[part]));
  }
}

/// The one part must be a conjunction of things that the facts have as conjuncts.
void Certified::require_consequence(const smt::TermBank& bank, smt::Terms facts) const {
  if (tree_.size() != 1) reject("the certificate is for an interpolation query, not for a check");
  std::vector<bool> is_known(bank.size());
  const auto take_apart = [&](std::vector<smt::Term> todo, auto on_other) {
    while (!todo.empty()) {
      const smt::Term formula = todo.back();
      todo.pop_back();
      if (is_known[formula]) continue;
      is_known[formula] = true;
      if (bank.op(formula) != smt::Op::conjunction)
        on_other(formula);
      else
        todo.insert(todo.end(), {bank.argument(formula, 0), bank.argument(formula, 1)});
    }
  };
  take_apart({facts.begin(), facts.end()}, [](smt::Term) {});
  take_apart(parts_, [&](smt::Term formula) {
    reject("the certificate is for another problem: it assumes " + smt::sketch(bank, formula) +
           ", which is not asserted");
  });
}

void Certified::require_query(smt::Script& script, const smt::Query& query) const {
  smt::TermBank& bank = script.bank();
  if (query.dialect == smt::Dialect::refutation) return require_consequence(bank, query.problem.facts);
  require_unshadowed_theories(bank, script.declarations(), interpolants_);
  if (const auto& wider = query.with_background;
      wider && wider->tree == tree_ && wider->formulas(bank) == parts_)
    return;
  if (query.dialect != smt::Dialect::projection) return require_problem(bank, query.problem);
  // The query has no second part, so any will do.
  require_problem(bank, {query.problem.tree, {query.problem.formulas(bank)[0], parts_.back()}, {0, 1}});
  require_known_sorts(bank, smt::Terms(parts_).first(1), interpolants_);
  const Set<smt::Symbol> banned(query.eliminated.begin(), query.eliminated.end());
  for (const smt::Term term : smt::subterms(bank, interpolants_)) {
    if (bank.op(term) != smt::Op::apply || !banned.contains(bank.symbol(term))) continue;
    reject("the interpolant uses " + quote(bank.name(bank.symbol(term))) + ", which was to be eliminated");
  }
}

void Certified::require_interpolants(smt::TermBank& bank, smt::Terms expected, Budget& budget) const {
  if (expected.size() != interpolants_.size()) reject("the certificate has another number of interpolants");
  for (std::size_t cut = 0; cut < expected.size(); ++cut) {
    if (expected[cut] == interpolants_[cut]) continue;
    const std::string printed = smt::print(bank, interpolants_[cut]);
    smt::ExpressionReader text("<interpolant>", printed);
    smt::TermReader reader(bank, declarations_, budget);
    if (reader.read(text.next().value()) == expected[cut]) continue;
    reject("interpolant " + std::to_string(cut + 1) + " is not the given one\n  given:     " +
           smt::sketch(bank, expected[cut]) + "\n  certified: " + quote(printed));
  }
}

}  // namespace craigcert
