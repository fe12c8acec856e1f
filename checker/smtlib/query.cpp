#include "checker/smtlib/query.hpp"

#include "checker/support/containers.hpp"

namespace craigcert::smt {
namespace {

constexpr Part unowned = UINT32_MAX;

/// Reads the arguments of get-interpolants: parts in post-order, with later siblings in parentheses.
class TreeReader {
 public:
  explicit TreeReader(const Script& script) {
    problem_.facts = script.facts();
    problem_.owner.assign(problem_.facts.size(), unowned);
    for (std::size_t i = 0; i < script.assertions().size(); ++i) {
      for (const std::string& name : script.assertions()[i].names) positions_.emplace(name, i);
    }
  }

  Problem read(Expression command) {
    struct List {
      Expression::Iterator next;
      Expression::Iterator end;
      std::size_t first_orphan;
    };
    std::vector<List> lists{{++command.begin(), command.end(), 0}};
    while (!lists.empty()) {
      if (lists.back().next == lists.back().end) {
        lists.pop_back();
        continue;
      }
      const Expression item = *lists.back().next;
      ++lists.back().next;
      if (item.is_list() && !item.starts_with("and")) {
        if (item.empty()) item.reject("expected a part or a subtree, found '()'");
        lists.push_back({item.begin(), item.end(), orphans_.size()});
      } else {
        add_part(item, lists.back().first_orphan);
      }
    }
    if (orphans_.size() != 1) command.reject("the tree has no root: the last argument must be a part");
    problem_.tree.parent.pop_back();
    std::replace(problem_.owner.begin(), problem_.owner.end(), unowned, problem_.tree.root());
    return std::move(problem_);
  }

 private:
  void add_part(Expression item, std::size_t first_child) {
    std::vector<Part>& parent = problem_.tree.parent;
    const auto part = static_cast<Part>(parent.size());
    parent.push_back(unowned);
    for (; orphans_.size() > first_child; orphans_.pop_back()) parent[orphans_.back()] = part;
    orphans_.push_back(part);
    for (std::vector<Expression> todo{item}; !todo.empty();) {
      const Expression member = todo.back();
      todo.pop_back();
      if (member.starts_with("and")) {
        for (auto operand = ++member.begin(); operand != member.end(); ++operand) todo.push_back(*operand);
      } else if (!member.is("true")) {
        claim(member, part);
      }
    }
  }

  void claim(Expression name, Part part) {
    const auto position = positions_.find(read_name(name));
    if (position == positions_.end()) name.reject(quote(name.symbol()) + " does not name an assertion");
    Part& owner = problem_.owner[position->second];
    if (owner != unowned && owner != part)
      name.reject("the assertion " + quote(name.symbol()) + " is in two parts");
    owner = part;
  }

  Problem problem_;
  Map<std::string, std::size_t> positions_;
  std::vector<Part> orphans_;
};

Problem one_part_per_assertion(const Script& script) {
  Problem problem{Tree::sequence(script.assertions().size()), script.facts(), {}};
  for (Part fact = 0; fact < problem.facts.size(); ++fact)
    problem.owner.push_back(std::min(fact, problem.tree.root()));
  return problem;
}

/// A group that holds no assertion is empty, not unknown: clients make groups before they fill them.
Problem read_groups(const Script& script, Expression list) {
  Set<std::string> groups;
  for (const Expression group : list.items(0, SIZE_MAX, "a list of groups")) groups.insert(read_name(group));
  Problem problem{Tree::sequence(2), script.facts(), {}};
  for (const Assertion& assertion : script.assertions()) {
    problem.owner.push_back(assertion.group && groups.contains(*assertion.group) ? 0 : 1);
  }
  problem.owner.resize(problem.facts.size(), 1);
  return problem;
}

Problem all_assertions_in_first_part(const Script& script) {
  Problem problem{Tree::sequence(2), {}, std::vector<Part>(script.assertions().size(), 0)};
  for (const Assertion& assertion : script.assertions()) problem.facts.push_back(assertion.formula);
  return problem;
}

Query read_projection(const Script& script, Expression command) {
  Query query{Dialect::projection, all_assertions_in_first_part(script), ""};
  const Expression list = command.items(2, 2, "(get-uniform-interpolant (symbol ...))")[1];
  for (const Expression name : list.items(0, SIZE_MAX, "a list of symbols")) {
    const Meaning* meaning = script.declarations().functions.find(read_name(name));
    if (meaning == nullptr || meaning->kind != Meaning::Kind::declared)
      name.reject("undeclared symbol " + quote(name.symbol()));
    query.eliminated.push_back(meaning->node);
  }
  return query;
}

}  // namespace

Problem implication_problem(TermBank& bank, Terms stronger, Terms weaker) {
  std::vector<Term> failures;
  for (std::size_t cut = 0; cut < stronger.size(); ++cut) {
    failures.push_back(bank.make(Op::conjunction, {stronger[cut], bank.make(Op::negation, {weaker[cut]})}));
  }
  return {Tree::sequence(2), {bank.make_nested(Op::disjunction, failures)}, {0}};
}

bool is_query(Expression command) {
  return command.starts_with("get-interpolants") || command.starts_with("get-interpolant") ||
         command.starts_with("get-interpol") || command.starts_with("get-uniform-interpolant");
}

Query read_query(Script& script, Expression command) {
  if (command.starts_with("get-interpolants")) {
    const bool names_parts = ++command.begin() != command.end();
    return {Dialect::parts, names_parts ? TreeReader(script).read(command) : one_part_per_assertion(script),
            ""};
  }
  if (command.starts_with("get-uniform-interpolant")) return read_projection(script, command);
  const auto items =
      command.items(2, 3, "(get-interpolant (group ...)), (get-interpolant A B) or (get-interpolant name C)");
  if (items.size() == 2) return {Dialect::groups, read_groups(script, items[1]), ""};
  TermReader reader = script.term_reader();
  const bool is_new_name = items[1].is_symbol() && !items[1].is("true") && !items[1].is("false") &&
                           script.declarations().functions.find(read_name(items[1])) == nullptr;
  if (!is_new_name) {
    return {Dialect::terms,
            {Tree::sequence(2), {reader.read_formula(items[1]), reader.read_formula(items[2])}, {0, 1}},
            ""};
  }
  Problem problem = all_assertions_in_first_part(script);
  problem.facts.push_back(script.bank().make(Op::negation, {reader.read_formula(items[2])}));
  problem.owner.push_back(1);
  return {Dialect::function, std::move(problem), read_name(items[1])};
}

Query find_query(Script& script, ExpressionReader& reader, std::size_t number,
                 const std::function<void(Expression)>& on_other_command) {
  std::size_t seen = 0;
  std::optional<Fault> first_error;
  // Other solvers may accept a declaration that this reader refuses, and then see another problem.
  std::optional<Fault> refused_declaration;
  std::size_t refused_depth = 0;
  while (const std::optional<Expression> command = reader.next()) {
    if (command->starts_with("exit")) break;
    if (is_query(*command) && ++seen == number) {
      if (refused_declaration) throw Fault(*refused_declaration);
      if (script.refusal()) throw Fault(first_error.value_or(*script.refusal()));
      return read_query(script, *command);
    }
    bool is_known = true;
    bool declares = false;
    try {
      declares = command_name(*command).starts_with("de");
      is_known = script.execute(*command);
      if (!is_known && declares) command->reject("unsupported command " + quote(command_name(*command)));
      const bool forgets = script.depth() < refused_depth || command->starts_with("reset-assertions");
      if (command->starts_with("reset") || (forgets && !script.has_global_declarations()))
        refused_declaration.reset();
    } catch (Fault& fault) {
      if (!fault.place()) fault.set_place(command->place());
      if (fault.failure() != Failure::input) throw;
      if (!first_error) first_error = fault;
      if (declares && !refused_declaration) {
        refused_declaration = fault;
        refused_depth = script.depth();
      }
    }
    if (!is_known && !declares && on_other_command) on_other_command(*command);
  }
  if (first_error) throw Fault(*first_error);
  reject("the script has " + std::to_string(seen) + " interpolation queries, so no query " +
         std::to_string(number));
}

}  // namespace craigcert::smt
