// Scripts up to their first query. What is printed of an assertion must read back without an error.
#include "checker/script/query.hpp"
#include "checker/smtlib/printer.hpp"
#include "tests/fuzz/harness.hpp"

using namespace craigcert;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  return testing::survive(data, size, [](const std::string& bytes) {
    Budget budget(testing::fuzz_limits);
    smt::Script script(budget);
    smt::ExpressionReader reader("input", bytes);
    smt::find_query(script, reader, 1);
    for (const smt::Term fact : script.facts()) {
      smt::ExpressionReader printed("printed", "(assert " + smt::print(script.bank(), fact) + ")");
      try {
        script.execute(printed.next().value());
      } catch (const Fault& fault) {
        if (fault.failure() != Failure::limit) std::abort();
      }
    }
  });
}
