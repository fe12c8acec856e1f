// Runs many random problems of one family, and prints those that go wrong. The test suite runs a few of each.
#include <iostream>

#include "lifter/frontends/session/session.hpp"
#include "tests/support/problems.hpp"

int main(int argc, char** argv) try {
  using namespace craigcert;
  if (argc < 3) {
    std::cerr << "usage: campaign FAMILY COUNT [FIRST-SEED [model|weak]]\nfamilies:";
    for (const testing::Family& family : testing::families()) std::cerr << ' ' << family.name;
    std::cerr << '\n';
    return 2;
  }
  const unsigned first = argc > 3 ? std::stoul(argv[3]) : 0;
  const unsigned count = std::stoul(argv[2]);
  SessionSettings settings;
  settings.limits.seconds = 10;
  if (argc > 4 && std::string(argv[4]) == "model") settings.engine = Engine::model;
  if (argc > 4 && std::string(argv[4]) == "weak") settings.strength = Strength::weak();
  unsigned failed = 0;
  unsigned direct = 0;
  double slowest = 0;
  for (unsigned seed = first; seed < first + count; ++seed) {
    testing::Dice dice(seed);
    const std::size_t parts = dice.one_in(2) ? 2 : dice.between(3, 6);
    const testing::TextProblem problem =
        testing::Generator(dice, testing::family(argv[1]), parts).unsatisfiable();
    smt::ExpressionReader reader("problem", problem.script());
    Session session(settings);
    std::string reply;
    const Clock::time_point start = Clock::now();
    session.run(reader, [&](const std::string& line) { reply += line; });
    slowest = std::max(slowest, seconds_since(start));
    if (session.statistics().find("route direct") != std::string::npos) ++direct;
    if (const std::string fault = testing::fault_of_reply(problem, reply); !fault.empty()) {
      ++failed;
      std::cerr << "seed " << seed << ": " << fault.substr(0, 300) << '\n';
      std::cout << "; seed " << seed << '\n' << problem.script() << "(reset)" << std::endl;
    }
  }
  std::cerr << argv[1] << ": " << failed << " of " << count << " failed, " << direct
            << " went directly, the slowest took " << slowest << " s\n";
  return failed == 0 ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
