// Certificates against the shipped signatures. One kernel serves all inputs, as in a long session.
#include "checker/smtlib/printer.hpp"
#include "checker/verdict/certifier.hpp"
#include "tests/fuzz/harness.hpp"

using namespace craigcert;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  static Budget budget;
  static Certifier certifier(budget);
  return testing::survive(data, size, [](const std::string& bytes) {
    budget.restart(testing::fuzz_limits);
    smt::TermBank bank;
    const Certified certified = certifier.certify(Source::from_bytes("input", bytes), bank);
    for (const smt::Term interpolant : certified.interpolants()) smt::print(bank, interpolant);
  });
}
