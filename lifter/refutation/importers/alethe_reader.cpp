#include "lifter/refutation/importers/alethe_reader.hpp"

#include <algorithm>

#include "checker/support/containers.hpp"

namespace craigcert {
namespace {

using smt::Expression;
using Kind = AletheStep::Kind;

class AletheReader {
 public:
  AletheReader(smt::Script& script, Budget& budget)
      : bank_(script.bank()), budget_(budget), names_(script.declarations()) {}

  std::vector<AletheStep> read(const Source& proof) {
    for_each_command(proof, [&](Expression command) { note_skolem(command); });
    define_skolems();
    for_each_command(proof, [&](Expression command) { read_command(command); });
    if (!anchors_.empty()) reject("the subproof " + quote(anchors_.back().name) + " is never closed");
    return std::move(steps_);
  }

 private:
  struct Anchor {
    std::string name;
    std::uint32_t first_step;
    std::vector<std::uint32_t> assumptions;
    bool binds_variables;
  };

  template <typename Visit>
  static void for_each_command(const Source& proof, Visit visit) {
    smt::ExpressionReader reader(proof.name(), std::string(proof.text()));
    while (const std::optional<Expression> command = reader.next()) {
      if (command->is("unsat") || command->is("success")) continue;
      const bool is_wrapped = command->is_list() && !command->empty() && (*command->begin()).is_list();
      for (const Expression inner : is_wrapped ? command->items(1, SIZE_MAX, "") : std::vector{*command})
        visit(inner);
    }
  }

  /// cvc5 names some terms without declaring the names, and somewhere states `(= term name)` without
  /// premises.
  void note_skolem(Expression command) {
    if (!command.starts_with("step")) return;
    const auto items = command.items(3, SIZE_MAX, "a name and a clause");
    if (!items[2].starts_with("cl") ||
        std::ranges::any_of(items, [](Expression item) { return item.is(":premises"); }))
      return;
    const auto clause = items[2].items(1, SIZE_MAX, "");
    if (clause.size() != 2 || !clause[1].starts_with("=")) return;
    const auto sides = clause[1].items(0, SIZE_MAX, "");
    for (std::size_t side = 1; sides.size() == 3 && side < 3; ++side) {
      if (sides[side].is_symbol() && sides[3 - side].is_list() && is_skolem_name(sides[side].symbol())) {
        skolems_.emplace_back(sides[side].source(), sides[3 - side].source());
      }
    }
  }

  bool is_skolem_name(std::string_view word) const {
    const std::size_t stem = word.find_last_not_of("0123456789");
    return names_.functions.find(word) == nullptr && stem != std::string_view::npos && stem > 0 &&
           word[stem] == '_' && stem + 1 < word.size();
  }

  /// A definition may use other skolems, so it is tried until those are known.
  void define_skolems() {
    for (std::size_t before = SIZE_MAX; skolems_.size() < before;) {
      before = skolems_.size();
      std::erase_if(skolems_, [&](const std::pair<std::string, std::string>& skolem) {
        if (!is_skolem_name(skolem.first)) return true;
        smt::ExpressionReader text("<skolem>", skolem.second);
        try {
          names_.functions.bind(skolem.first,
                                {smt::Meaning::Kind::defined,
                                 smt::TermReader(bank_, names_, budget_).read(text.next().value()),
                                 {}});
        } catch (const Fault& fault) {
          if (fault.failure() != Failure::input) throw;
          return false;
        }
        return true;
      });
    }
  }

  void read_command(Expression command) {
    const std::string_view name = smt::command_name(command);
    if (name == "anchor") {
      const auto items = command.items(3, SIZE_MAX, "(anchor :step name ...)");
      const bool binds = items.size() > 3 || (!anchors_.empty() && anchors_.back().binds_variables);
      anchors_.push_back({smt::read_name(items[2]), static_cast<std::uint32_t>(steps_.size()), {}, binds});
    } else if (name == "define-fun") {
      const auto items = command.items(5, 5, "(define-fun name () sort term)");
      const smt::Term term = items[2].empty() ? read_term(items[4]) : smt::no_term;
      term == smt::no_term ? void(foreign_names_.insert(smt::read_name(items[1]))) : bind(items[1], term);
    } else if (name == "assume" || name == "step") {
      read_step(command, name == "assume");
    } else {
      command.reject("expected an Alethe command, found " + quote(name));
    }
  }

  void bind(Expression name, smt::Term term) {
    names_.functions.bind(smt::read_name(name), {smt::Meaning::Kind::defined, term, {}});
  }

  /// Whether the term has something that belongs to the producer. If so, so do the names in it.
  bool is_foreign(Expression term) {
    bool found = !anchors_.empty() && anchors_.back().binds_variables;
    std::vector<std::string> labels;
    for (std::vector<Expression> todo{term}; !todo.empty();) {
      const Expression part = todo.back();
      todo.pop_back();
      bool follows_named = false;
      for (const Expression item : part) {
        if (std::exchange(follows_named, item.is(":named")) && item.is_symbol())
          labels.push_back(smt::read_name(item));
        todo.push_back(item);
      }
      if (!part.is_symbol() || names_.functions.find(part.symbol()) != nullptr) continue;
      const std::string_view word = part.symbol();
      found = found || word == "choice" || word == "witness" || word == "to_real" || word == "to_int" ||
              word.ends_with("_total") || word.ends_with("_TOTAL") ||
              foreign_names_.contains(std::string(word)) || word.starts_with("termITE_") ||
              word.starts_with("BOOLEAN_TERM_VARIABLE_") || word.starts_with("linearIntDiv_");
    }
    if (found) foreign_names_.insert(labels.begin(), labels.end());
    return found;
  }

  /// no_term if the term is foreign.
  smt::Term read_term(Expression expression) {
    smt::TermReader reader(bank_, names_, budget_);
    smt::Term term = smt::no_term;
    try {
      term = reader.read(expression);
    } catch (const Fault& fault) {
      const bool mixes_sorts =
          std::string_view(fault.what()).find("mixing Int and Real") != std::string_view::npos;
      if (fault.failure() != Failure::input || !(is_foreign(expression) || mixes_sorts)) throw;
    }
    for (const auto& [name, named] : reader.labels()) bind(name, named);
    return term;
  }

  void read_step(Expression command, bool is_assumption) {
    const auto items = command.items(3, SIZE_MAX, "a name and a clause");
    AletheStep step{
        smt::read_name(items[1]), command.place(), Kind::inference, !anchors_.empty(), true, false, {}, {}};
    step.place.excerpt.clear();
    try {
      if (!is_assumption && !items[2].starts_with("cl")) items[2].reject("expected a clause");
      for (const Expression literal :
           is_assumption ? std::vector{items[2]} : items[2].items(1, SIZE_MAX, "")) {
        if (!is_assumption && literal.is("cl")) continue;
        step.clause.push_back(read_term(literal));
        step.is_readable = step.is_readable && step.clause.back() != smt::no_term;
        if (step.clause.back() != smt::no_term && !bank_.is_formula(step.clause.back()))
          literal.reject("expected a formula");
      }
      for (std::size_t i = 3; i + 1 < items.size(); ++i) read_attribute(items[i], items[i + 1], step);
      if (items.size() == 7 && items[4].is("undefined") && items[5].is(":args") && step.clause.size() == 1) {
        const auto arguments = items[6].items(0, SIZE_MAX, "a list");
        step.is_unproved_lemma = arguments.size() == 2 && arguments[1].shape() == smt::Shape::numeral &&
                                 arguments[0].source() == items[2].items(2, 2, "")[1].source();
      }
    } catch (const Fault& fault) {
      throw Fault(fault.failure(), "step " + quote(step.name) + ": " + fault.what(),
                  fault.place().value_or(step.place));
    }
    const auto position = static_cast<std::uint32_t>(steps_.size());
    if (is_assumption) {
      step.kind = anchors_.empty() ? Kind::assumption : Kind::local_assumption;
      if (!anchors_.empty()) anchors_.back().assumptions.push_back(position);
    } else if (!anchors_.empty() && anchors_.back().name == step.name) {
      close_subproof(step, command);
    }
    if (!visible_.emplace(step.name, position).second)
      items[1].reject("two steps have the name " + quote(step.name));
    scope_.push_back(position);
    steps_.push_back(std::move(step));
  }

  void read_attribute(Expression keyword, Expression value, AletheStep& step) {
    if (keyword.is(":args") && value.source().find(":named") != std::string_view::npos) {
      // Arguments are ignored, but may name terms for later steps.
      for (const Expression argument : value) {
        if (argument.source().find(":named") != std::string_view::npos && !argument.starts_with(":="))
          read_term(argument);
      }
    }
    if (!keyword.is(":premises")) return;
    for (const Expression premise : value.items(0, SIZE_MAX, "a list of premises")) {
      const auto found = visible_.find(smt::read_name(premise));
      if (found == visible_.end())
        premise.reject("there is no step " + quote(premise.symbol()) + " in scope");
      step.premises.push_back(found->second);
    }
  }

  void close_subproof(AletheStep& step, Expression command) {
    const Anchor anchor = std::move(anchors_.back());
    anchors_.pop_back();
    if (anchor.first_step == steps_.size()) command.reject("the subproof " + quote(step.name) + " is empty");
    step.kind = Kind::subproof;
    step.is_inner = !anchors_.empty();
    step.premises.insert(step.premises.begin(), static_cast<std::uint32_t>(steps_.size() - 1));
    step.premises.insert(step.premises.end(), anchor.assumptions.begin(), anchor.assumptions.end());
    for (; !scope_.empty() && scope_.back() >= anchor.first_step; scope_.pop_back())
      visible_.erase(steps_[scope_.back()].name);
  }

  smt::TermBank& bank_;
  Budget& budget_;
  smt::Declarations names_;
  std::vector<std::pair<std::string, std::string>> skolems_;
  Set<std::string> foreign_names_;
  std::vector<AletheStep> steps_;
  Map<std::string, std::uint32_t> visible_;
  std::vector<std::uint32_t> scope_;
  std::vector<Anchor> anchors_;
};

}  // namespace

std::vector<AletheStep> read_alethe(const Source& proof, smt::Script& script, Budget& budget) {
  return AletheReader(script, budget).read(proof);
}

}  // namespace craigcert
