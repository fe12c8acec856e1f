#include <algorithm>

#include "checker/smtlib/operators.hpp"
#include "checker/smtlib/printer.hpp"
#include "checker/smtlib/walk.hpp"
#include "lifter/frontends/api/translation.hpp"
#include "lifter/interpolation/engines/answers.hpp"

namespace craigcert {

/// The script is never popped, so no term is ever freed under a handle.
struct Prover::State {
  explicit State(const Settings& given) : settings(translate(given)) {
    interpolator.engine = settings.engine;
    interpolator.strength = settings.strength;
    interpolator.simplification = settings.simplification;
    interpolator.prefers_quantifiers = settings.prefers_quantifiers;
    interpolator.checking.may_use_thread = settings.threads > 1;
  }

  template <typename Call>
  auto call(Call body) {
    budget.restart(settings.limits);
    return translating_faults(body);
  }

  /// Reads a text that holds exactly one s-expression.
  template <typename Read>
  auto read_one(std::string_view text, Read read) {
    return call([&] {
      smt::ExpressionReader reader("<text>", std::string(text));
      const std::optional<smt::Expression> expression = reader.next();
      if (!expression) reject("the text is empty");
      const auto result = read(*expression);
      if (const std::optional<smt::Expression> more = reader.next())
        more->reject("expected the end of the text");
      return result;
    });
  }

  void declare(const std::string& command, std::string_view name, const std::string& rest) {
    if (!smt::is_writable(name)) throw InputError("SMT-LIB cannot write the name " + quote(name), 0, 0);
    read_one("(" + command + " " + smt::written_name(name) + " " + rest + ")",
             [&](smt::Expression text) { return script.execute(text); });
  }

  IncrementalSolver& solved() {
    if (is_satisfiable) return solver;
    const bool answer = solver.is_satisfiable();
    if (settings.certifies_all && answer) certify_model(bank, budget, parts, solver.model());
    if (settings.certifies_all && !answer)
      certify_refutation(interpolator, bank, budget, parts, solver.refutation(), false);
    is_satisfiable = answer;
    return solver;
  }

  SessionSettings settings;
  Budget budget;
  smt::Script script{budget};
  smt::TermBank& bank = script.bank();
  Interpolator interpolator{script, budget};
  std::vector<smt::Term> parts;
  IncrementalSolver solver{bank, budget};
  std::size_t lasting_parts = SIZE_MAX;  ///< So many have never been removed, and are expected to stay.
  std::optional<bool> is_satisfiable;
};

Prover::Prover(const Settings& settings) : state_(std::make_unique<State>(settings)) {}
Prover::Prover(Prover&& other) noexcept = default;
Prover& Prover::operator=(Prover&& other) noexcept = default;
Prover::~Prover() = default;

template <typename Tag>
std::uint32_t Prover::node(Handle<Tag> handle) const {
  if (handle.owner_ != state_.get())
    throw InputError("a sort, function or term is empty or belongs to another prover", 0, 0);
  return handle.node_;
}

template <typename Tag>
std::vector<std::uint32_t> Prover::nodes(const std::vector<Handle<Tag>>& handles) const {
  std::vector<std::uint32_t> all;
  all.reserve(handles.size());
  for (const Handle<Tag> handle : handles) all.push_back(node(handle));
  return all;
}

Sort Prover::sort(std::string_view text) {
  return {state_.get(), state_->read_one(text, [&](smt::Expression sort) {
            return state_->script.term_reader().read_sort(sort);
          })};
}

Sort Prover::declare_sort(std::string_view name) {
  state_->declare("declare-sort", name, "0");
  return sort(smt::written_name(name));
}

Function Prover::declare_function(std::string_view name, const std::vector<Sort>& domain, Sort range) {
  std::string sorts = "(";
  for (const smt::Sort parameter : nodes(domain)) sorts += state_->bank.sort_name(parameter) + " ";
  state_->declare("declare-fun", name, sorts + ") " + state_->bank.sort_name(node(range)));
  return {state_.get(), state_->script.declarations().functions.find(name)->node};
}

Term Prover::declare_constant(std::string_view name, Sort sort) {
  return apply(declare_function(name, {}, sort), {});
}

void Prover::load(std::string_view script) {
  state_->call([&] {
    smt::ExpressionReader reader("<script>", std::string(script));
    while (const std::optional<smt::Expression> command = reader.next()) {
      const std::string_view name = smt::command_name(*command);
      if (name == "set-info" || name == "set-option") continue;
      const bool is_allowed = name == "assert" || name == "set-logic" || name.starts_with("de");
      if (!is_allowed || !state_->script.execute(*command))
        command->reject("load takes declarations, definitions and assertions, not " + quote(name));
      if (name == "assert") add_part({state_.get(), state_->script.assertions().back().formula});
    }
  });
}

Term Prover::boolean(bool value) {
  return {state_.get(), value ? smt::TermBank::truth : smt::TermBank::falsity};
}

Term Prover::integer(std::int64_t value) {
  return {state_.get(), state_->bank.make_numeral(value, smt::TermBank::int_sort)};
}

Term Prover::parse(std::string_view text) {
  return {state_.get(), state_->read_one(text, [&](smt::Expression term) {
            return state_->script.term_reader().read(term);
          })};
}

Term Prover::apply(std::string_view operation, const std::vector<Term>& arguments) {
  return state_->call([&] {
    std::vector<smt::Term> operands = nodes(arguments);
    const smt::Term term = smt::apply_operator(state_->bank, operation, operands);
    if (term == smt::no_term) reject("unknown operator " + quote(operation));
    return Term(state_.get(), term);
  });
}

Term Prover::apply(Function function, const std::vector<Term>& arguments) {
  return state_->call([&] {
    std::vector<smt::Term> operands = nodes(arguments);
    return Term(state_.get(), smt::apply_symbol(state_->bank, node(function), operands));
  });
}

Term Prover::constant_array(Sort array, Term element) {
  return state_->call([&] {
    return Term(state_.get(), smt::apply_constant_array(state_->bank, node(array), {node(element)}));
  });
}

Term Prover::substitute(Term term, const std::vector<Term>& from, const std::vector<Term>& to) {
  return state_->call([&] {
    if (from.size() != to.size()) reject("substitute needs as many replacements as terms");
    Map<smt::Term, smt::Term> replacements;
    for (std::size_t i = 0; i < from.size(); ++i) {
      const smt::Sort sort = state_->bank.sort(node(from[i]));
      const smt::Term replacement = smt::convert(state_->bank, node(to[i]), sort);
      if (state_->bank.sort(replacement) != sort)
        reject("sort mismatch: replacement " + std::to_string(i + 1) + " has another sort");
      replacements.emplace(node(from[i]), replacement);
    }
    return Term(state_.get(), smt::substitute(state_->bank, node(term), replacements));
  });
}

std::string Prover::print(Term term) const { return smt::print(state_->bank, node(term)); }

void Prover::add_part(Term formula) {
  if (!state_->bank.is_formula(node(formula))) throw InputError("a part must be a formula", 0, 0);
  state_->solver.add(node(formula), part_count() < state_->lasting_parts ? 0 : part_count() + 1);
  state_->parts.push_back(node(formula));
  state_->is_satisfiable.reset();
}

std::size_t Prover::part_count() const { return state_->parts.size(); }

void Prover::keep_parts(std::size_t count) {
  if (count >= part_count()) return;
  state_->parts.resize(count);
  state_->is_satisfiable.reset();
  state_->solver.keep(count);
  state_->lasting_parts = std::min(state_->lasting_parts, count);
}

bool Prover::is_satisfiable() {
  state_->call([&] { state_->solved(); });
  return *state_->is_satisfiable;
}

std::string Prover::value(Term term) {
  return state_->call([&] {
    IncrementalSolver& solver = state_->solved();
    if (!*state_->is_satisfiable) reject("the parts are unsatisfiable, so there is no model");
    return solver.model().print_value(solver.model().evaluate(node(term)));
  });
}

Interpolation Prover::interpolate(const std::vector<std::size_t>& parents) {
  return state_->call([&] {
    smt::Problem problem{smt::Tree::sequence(part_count()), state_->parts, {}};
    for (Part part = 0; part < part_count(); ++part) problem.owner.push_back(part);
    if (!parents.empty()) {
      problem.tree.parent.clear();
      for (const std::size_t parent : parents)
        problem.tree.parent.push_back(static_cast<Part>(std::min<std::size_t>(parent, UINT32_MAX)));
      if (problem.tree.size() != part_count() || !problem.tree.is_in_post_order())
        reject("the parents do not describe a tree of the parts in post-order");
    }
    const IncrementalSolver& solver = state_->solved();
    if (*state_->is_satisfiable) reject("the parts are satisfiable, so there are no interpolants");
    Interpolator& interpolator = state_->interpolator;
    Interpolator::Result result = interpolator.certify(interpolator.interpolate(problem, solver.refutation()),
                                                       state_->settings.states_interpolants);
    Interpolation interpolation{{}, std::move(result.certificate)};
    for (const smt::Term interpolant : result.interpolants)
      interpolation.interpolants.push_back({state_.get(), interpolant});
    return interpolation;
  });
}

}  // namespace craigcert
