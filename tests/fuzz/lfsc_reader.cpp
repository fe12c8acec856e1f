// Plain LFSC from an empty signature: encodings, tokens, commands and side-condition programs.
#include "checker/plain/plain_reader.hpp"
#include "tests/fuzz/harness.hpp"

using namespace craigcert;

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  return testing::survive(data, size, [](const std::string& bytes) {
    Budget budget(testing::fuzz_limits);
    lfsc::Kernel kernel(budget);
    lfsc::read_plain(kernel, Source::from_bytes("input", bytes), [](const std::string&) {});
  });
}
