// Random problems of every family, judged by z3.
#include <craigcert/craigcert.hpp>

#include "tests/support/oracle.hpp"
#include "tests/support/problems.hpp"
#include "tests/support/property.hpp"

namespace craigcert::testing {
namespace {

using Words = std::vector<std::string>;

Settings patient(Settings::Method engine = Settings::Method::proof) {
  Settings settings;
  settings.engine = engine;
  settings.timeout_seconds = 20;
  return settings;
}

Words interpolants_of(const TextProblem& problem, const std::string& options,
                      const Settings& settings = patient()) {
  const std::string reply = run_script(options + problem.script(), settings);
  if (const std::string fault = fault_of_reply(problem, reply); !fault.empty())
    throw std::runtime_error(fault);
  return items_of(reply.substr(reply.find('(')));
}

bool imply(const TextProblem& problem, const Words& stronger, const Words& weaker) {
  for (std::size_t cut = 0; cut < stronger.size(); ++cut) {
    if (!oracle().implies(problem.declarations, {stronger[cut]}, weaker[cut])) return false;
  }
  return true;
}

std::string option(const std::string& name, int value) {
  return "(set-option :interpolation-" + name + "-algorithm " + std::to_string(value) + ")";
}

class EveryFamily : public ::testing::TestWithParam<Family> {};

TEST_P(EveryFamily, PairsSequencesAndTreesAreCertified) {
  EXPECT_TRUE(rc::check([] {
    Dice dice = property_dice();
    const TextProblem problem =
        Generator(dice, GetParam(), dice.one_in(2) ? 2 : dice.between(1, 6)).unsatisfiable();
    RC_LOG() << problem.script();
    const std::string options = option("bool", dice.roll(6)) + option("euf", dice.pick<int>({0, 2, 3})) +
                                option("lra", dice.pick<int>({0, 2, 3, 4, 5}));
    interpolants_of(problem, dice.one_in(2) ? "" : options);
    if (!GetParam().has_arrays && !GetParam().is_dense && dice.one_in(3))
      interpolants_of(problem, "", patient(Settings::Method::model));
  }));
}

TEST_P(EveryFamily, SatisfiabilityAgreesWithZ3) {
  EXPECT_TRUE(rc::check([] {
    Dice dice = property_dice();
    Generator generator(dice, GetParam(), 1);
    Prover prover(patient());
    prover.load(generator.declarations());
    Words formulas;
    for (std::string expected = "sat"; expected == "sat" && formulas.size() < 8;) {
      formulas.push_back(generator.formula(0));
      RC_LOG() << formulas.back();
      prover.add_part(prover.parse(formulas.back()));
      expected = oracle().check(generator.declarations(), formulas);
      RC_ASSERT(expected == "unknown" || expected == (prover.is_satisfiable() ? "sat" : "unsat"));
    }
  }));
}

INSTANTIATE_TEST_SUITE_P(Random, EveryFamily, ::testing::ValuesIn(families()),
                         [](const auto& test) { return test.param.name; });

/// The parts take turns along nested applications, so that there are many factors to label.
TextProblem alternating_congruences(Dice& dice, int nesting = 3, int parts = 2) {
  TextProblem problem{"(declare-sort U 0)", Words(parts, "(and true"), {}};
  for (int part = 0; part < parts; ++part) {
    problem.declarations += "(declare-fun f" + std::to_string(part) + " (U) U)";
    if (part > 0) problem.parents.push_back(part);
  }
  if (parts > 2 && dice.one_in(2)) problem.parents[0] = 2;
  int constants = 0;
  const auto fresh = [&] {
    problem.declarations += "(declare-fun k" + std::to_string(constants) + " () U)";
    return "k" + std::to_string(constants++);
  };
  const std::function<std::pair<std::string, std::string>(int)> path = [&](int depth) {
    const std::string start = fresh();
    std::string end = start;
    for (int edges = dice.between(1, 3); edges > 0; --edges) {
      const int side = dice.roll(parts);
      const std::string next = fresh();
      const std::string function = " (f" + std::to_string(side) + " ";
      const auto [left, right] =
          depth > 0 && !dice.one_in(3) ? path(depth - 1) : std::pair<std::string, std::string>();
      problem.parts[side] += left.empty()
                                 ? " (= " + end + " " + next + ")"
                                 : " (= " + end + function + left + ")) (= " + next + function + right + "))";
      end = next;
    }
    return std::pair(start, end);
  };
  const auto [left, right] = path(nesting);
  problem.parts[dice.roll(parts)] += " (not (= " + left + " " + right + "))";
  for (std::string& part : problem.parts) part += ")";
  return problem;
}

RC_GTEST_PROP(Strength, MoreWeakLabelsGiveAWeakerInterpolant, ()) {
  Dice dice = property_dice();
  const int parts = dice.between(2, 5);
  const TextProblem problem =
      dice.one_in(3) ? Generator(dice, family(dice.pick(Words{"literals", "uf"})), parts).unsatisfiable()
                     : alternating_congruences(dice, 3, parts);
  const Words mixed = interpolants_of(
      problem, "(set-option :random-seed " + std::to_string(dice.roll(1000)) + ")" + option("euf", 3));
  RC_ASSERT(imply(problem, interpolants_of(problem, option("euf", 0)), mixed));
  RC_ASSERT(imply(problem, mixed, interpolants_of(problem, option("euf", 2))));
}

TEST(Strength, LabelsChangeTheInterpolantsOfSequencesAndTrees) {
  int changed = 0;
  for (unsigned seed = 0; seed < 30; ++seed) {
    Dice dice(seed);
    const TextProblem problem = alternating_congruences(dice, 3, 4);
    changed +=
        imply(problem, interpolants_of(problem, option("euf", 2)), interpolants_of(problem, option("euf", 0)))
            ? 0
            : 1;
  }
  EXPECT_GT(changed, 10);
}

RC_GTEST_PROP(Strength, BooleanSystemsAreOrderedOnOneRefutation, ()) {
  Dice dice = property_dice();
  TextProblem problem{"", Words(2, "(and true"), {1}};
  for (int i = 0; i < 9; ++i) problem.declarations += "(declare-fun x" + std::to_string(i) + " () Bool)";
  while (oracle().check(problem.declarations, {problem.parts[0] + ")", problem.parts[1] + ")"}) == "sat") {
    for (int clause = 0; clause < 6; ++clause) {
      std::string& part = problem.parts[clause % 2];
      part += " (or";
      for (int i = 0; i < 3; ++i) {
        const std::string atom = "x" + std::to_string(dice.roll(7) + 2 * (clause % 2));
        part += dice.one_in(2) ? " " + atom : " (not " + atom + ")";
      }
      part += ")";
    }
  }
  for (std::string& part : problem.parts) part += ")";
  std::vector<Words> by_system;
  by_system.reserve(6);
  for (int system = 0; system < 6; ++system)
    by_system.push_back(interpolants_of(problem, option("bool", system)));
  for (const auto& [stronger, weaker] :
       std::vector<std::pair<int, int>>{{0, 5}, {5, 1}, {5, 3}, {1, 4}, {3, 4}, {4, 2}}) {
    RC_ASSERT(imply(problem, by_system[stronger], by_system[weaker]));
  }
}

RC_GTEST_PROP(Strength, FarkasFactorsAreOrdered, ()) {
  Dice dice = property_dice();
  const TextProblem problem = Generator(dice, family("utvpi"), 2).unsatisfiable();
  const Words between = interpolants_of(problem, option("lra", 3));
  RC_ASSERT(imply(problem, interpolants_of(problem, option("lra", 0)), between));
  RC_ASSERT(imply(problem, between, interpolants_of(problem, option("lra", 2))));
  RC_ASSERT(
      imply(problem, interpolants_of(problem, option("lra", 4)), interpolants_of(problem, option("lra", 0))));
  RC_ASSERT(
      imply(problem, interpolants_of(problem, option("lra", 2)), interpolants_of(problem, option("lra", 5))));
}

RC_GTEST_PROP(Uniform, ImpliesTheProofEnginesInterpolants, ()) {
  Dice dice = property_dice();
  for (const TextProblem& problem : {Generator(dice, family("literals"), dice.between(2, 4)).unsatisfiable(),
                                     Generator(dice, family("utvpi"), dice.between(2, 4)).unsatisfiable(),
                                     alternating_congruences(dice, 1)}) {
    RC_LOG() << problem.script();
    RC_ASSERT(imply(problem, interpolants_of(problem, "", patient(Settings::Method::uniform)),
                    interpolants_of(problem, "")));
  }
}

/// Each local constant may take many values, and is an argument itself, so the Horn clauses multiply.
TEST(Uniform, StaysStrongestAsACircuit) {
  std::string declarations =
      "(declare-sort U 0)(declare-fun f (U) U)(declare-fun g (U) U)(declare-const x U)(declare-const y U)";
  for (int i = 0; i < 16; ++i) declarations += "(declare-const s" + std::to_string(i) + " U)";
  std::string facts =
      "(assert (= x (f s0) (f s1) (f s2)))(assert (= y (f s3) (f s4) (f s5)))(assert (= (f x) s6))(assert "
      "(distinct (g y) s7))";
  for (int i = 8; i < 16; i += 2)
    facts += "(assert (= (f s" + std::to_string(i) + ") s" + std::to_string(i + 1) + "))";
  const std::string result = run_script(declarations + facts + "(get-uniform-interpolant (f x y))");
  EXPECT_NE(result.find("(ite "), std::string::npos) << result;
  Dice dice(1);
  int refuted = 0;
  for (int round = 0; round < 200; ++round) {
    std::string other = "(and (distinct s6 s9 s11) (= (g s" + std::to_string(dice.roll(16)) + ") s7)";
    for (int i = 0; i < 7; ++i)
      other += " (= s" + std::to_string(dice.roll(6)) + " s" + std::to_string(dice.roll(16)) + ")";
    const std::string expected = oracle().check(declarations + facts, {other + ")"});
    EXPECT_EQ(oracle().check(declarations, {result, other + ")"}), expected) << other;
    refuted += expected == "unsat" && oracle().check(declarations, {other + ")"}) == "sat" ? 1 : 0;
  }
  EXPECT_GT(refuted, 10);
}

/// Here no shared term stands between two equal indices, and each number could be tried in its place.
TEST(Arrays, TheSearchForSharedIndicesEnds) {
  Dice dice(1020);
  const std::size_t parts = dice.one_in(2) ? 2 : dice.between(3, 6);
  const TextProblem problem = Generator(dice, family("auflia"), parts).unsatisfiable();
  EXPECT_EQ(fault_of_reply(problem, run_script(problem.script(), patient())), "");
}

/// Stale state is what goes wrong in incremental use, so the same few formulas come and go.
RC_GTEST_PROP(Sessions, InterleavedCommandsAnswerAsAFreshSolverWould, ()) {
  Dice dice = property_dice();
  const TextProblem source =
      Generator(dice, family(dice.pick(Words{"uf", "uflia", "lra", "ax"})), 3).unsatisfiable();
  std::string script = (dice.one_in(3) ? "(set-option :global-declarations true)" : "") + source.declarations;
  std::vector<std::pair<std::string, std::string>> stack;
  std::vector<std::size_t> levels;
  std::vector<std::function<bool(const std::string&)>> expectations;
  for (int step = 0; step < 25; ++step) {
    const int choice = dice.roll(8);
    if (choice < 4) {
      stack.emplace_back("n" + std::to_string(step), dice.pick(source.parts));
      script += "(assert (! " + stack.back().second + " :named " + stack.back().first + "))";
    } else if (choice == 4) {
      levels.push_back(stack.size());
      script += "(push 1)";
    } else if (choice == 5 && !levels.empty()) {
      stack.resize(levels.back());
      levels.pop_back();
      script += "(pop 1)";
    }
    if (!dice.one_in(3)) continue;
    TextProblem asked{source.declarations, {}, {}};
    for (const auto& [name, formula] : stack) asked.parts.push_back(formula);
    const std::string answer = oracle().check(asked.declarations, asked.parts);
    script += "(check-sat)";
    expectations.emplace_back(
        [answer](const std::string& line) { return answer == "unknown" || line == answer; });
    for (int query = 0; answer == "unsat" && query < 2; ++query) {
      const auto shift = static_cast<std::size_t>(dice.roll(static_cast<int>(stack.size())));
      script += "(get-interpolants";
      asked.parents.clear();
      for (std::size_t part = 0; part < stack.size(); ++part) {
        script += " " + stack[(part + shift) % stack.size()].first;
        asked.parts[part] = stack[(part + shift) % stack.size()].second;
        if (part > 0) asked.parents.push_back(part);
      }
      script += ")";
      expectations.emplace_back(
          [asked](const std::string& line) { return fault_of(asked, items_of(line)).empty(); });
    }
  }
  RC_LOG() << script;
  std::istringstream replies(run_script(script, patient()));
  for (const auto& expectation : expectations) {
    std::string line;
    RC_ASSERT(std::getline(replies, line) && expectation(line));
  }
}

RC_GTEST_PROP(Sessions, MathsatPrefixesFormASequenceInAnyOrder, ()) {
  Dice dice = property_dice();
  TextProblem problem = Generator(dice, family(dice.pick(Words{"uf", "lra", "uflia"})), 4).unsatisfiable();
  problem.parents = {1, 2, 3};
  std::string script = problem.declarations;
  for (const char group : dice.pick(Words{"0123", "0123", "3210", "2031"})) {
    script += "(assert (! " + problem.parts[group - '0'] + " :interpolation-group g" + group + "))";
  }
  script += "(check-sat)";
  const std::string order = dice.pick(Words{"012", "210", "102", "021"});
  for (const char cut : order)
    script += "(get-interpolant (" + std::string("g0 g1 g2").substr(0, 3 * (cut - '0') + 2) + "))";
  RC_LOG() << script;
  std::istringstream replies(run_script(script, patient()));
  Words interpolants(3);
  std::getline(replies, interpolants[0]);
  for (const char cut : order) std::getline(replies, interpolants[cut - '0']);
  RC_ASSERT(fault_of(problem, interpolants) == "");
}

}  // namespace
}  // namespace craigcert::testing
