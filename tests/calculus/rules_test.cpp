#include <gtest/gtest.h>

#include <regex>
#include <set>
#include <sstream>

#include "tests/calculus/bench.hpp"
#include "tests/support/process.hpp"

namespace craigcert::testing {
namespace {

/// The declared constants whose type ends in a judgment.
std::set<std::string> rule_names() {
  const std::set<std::string> judgments{"holds", "colored",    "interpolant", "interpolants", "p_interpolant",
                                        "home",  "atom",       "literals",    "derived",      "valid",
                                        "chain", "equivalent", "valid_chain", "agree"};
  Budget budget;
  lfsc::Kernel kernel(budget);
  kernel.read(Source::borrow("signatures", signature_text()));
  lfsc::Context& context = kernel.context();
  std::set<std::string> names;
  for (Name name = 1; name < context.names.size(); ++name) {
    lfsc::Term type = context.scope.lookup(name).type;
    if (type == lfsc::no_term) continue;
    while (context.store.kind(type) == lfsc::Kind::pi) type = context.store.child(type, 1);
    if (judgments.contains(std::string(context.names.text(context.store.name(context.store.head(type))))))
      names.emplace(context.names.text(name));
  }
  return names;
}

TEST(Rules, EachAcceptsItsCasesAndRejectsItsNearMisses) {
  Bench bench;
  std::array<std::set<std::string>, 2> covered;
  std::istringstream lines(read_file(source_path("tests/calculus/rules.txt")));
  for (std::string line; std::getline(lines, line);) {
    std::smatch match;
    if (!std::regex_match(line, match, std::regex(R"(([+-]) (\w+) (.*)\|- (.*))"))) continue;
    std::string binders = std::regex_replace(match.str(3), std::regex(R"(\{(\w+) ([^}]*)\})"),
                                             "[v$1 variable] [$1 (atom v$1 (means $2))]");
    binders = std::regex_replace(binders, std::regex(R"(\[([^\]]*)\])"), "(% $1");
    EXPECT_EQ(bench.infer(binders, match[4]).has_value(), match[1] == "+") << line;
    covered.at(match[1] == "+" ? 1 : 0).insert(match[2]);
  }
  EXPECT_EQ(covered[0], rule_names());
  EXPECT_EQ(covered[1], rule_names());
}

TEST(Rules, EachIsInTheManual) {
  const std::string manual = read_file(source_path("docs/certificates.md"));
  for (const std::string& rule : rule_names())
    EXPECT_NE(manual.find("`" + rule + "`"), std::string::npos) << rule;
}

}  // namespace
}  // namespace craigcert::testing
