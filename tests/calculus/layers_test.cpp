// docs/trust.md tells an auditor which folders to read. That holds only while includes run one way.
#include <gmock/gmock.h>

#include <filesystem>
#include <map>
#include <regex>

#include "tests/support/process.hpp"

namespace craigcert::testing {
namespace {

namespace fs = std::filesystem;

TEST(Layers, IncludesRunOneWay) {
  // A folder may include itself and those of a lower layer. Only the entry point of lfsc-check sees all.
  const std::map<std::string, int> layers{{"support", 0}, {"syntax", 1}, {"terms", 2},       {"evaluator", 3},
                                          {"kernel", 4},  {"smtlib", 5}, {"verdict", 6},     {"script", 7},
                                          {"models", 7},  {"cli", 8},    {"diagnostics", 9}, {"plain", 10},
                                          {"reports", 11}};
  const std::regex include(R"re(#include "(\w+)/(\w+)/)re");
  std::size_t includes = 0;
  for (const fs::directory_entry& file : fs::recursive_directory_iterator(source_path("checker"))) {
    if (!file.is_regular_file() || file.path().filename() == "lfsc_check.cpp") continue;
    const std::string text = read_file(file.path());
    const std::string own = file.path().parent_path().filename();
    for (std::sregex_iterator found(text.begin(), text.end(), include), end; found != end;
         ++found, ++includes) {
      const std::string other = (*found)[2];
      ASSERT_EQ((*found)[1], "checker") << file.path();
      EXPECT_TRUE(other == own || layers.at(other) < layers.at(own)) << file.path() << " includes " << other;
    }
  }
  EXPECT_GT(includes, 100U);
}

TEST(Layers, TheManualCountsTheLines) {
  const std::string manual = read_file(source_path("docs/trust.md"));
  for (const fs::directory_entry& folder : fs::directory_iterator(source_path("checker"))) {
    if (!folder.is_directory()) continue;
    long lines = 0;
    for (const fs::directory_entry& file : fs::directory_iterator(folder))
      lines += std::ranges::count(read_file(file.path()), '\n');
    std::smatch row;
    const std::regex pattern("\\| `checker/" + folder.path().filename().string() + R"(` \|.*\| (\d+) \|)");
    ASSERT_TRUE(std::regex_search(manual, row, pattern)) << folder.path();
    EXPECT_NEAR(std::stol(row[1]), lines, 0.05 * lines) << folder.path();
  }
}

}  // namespace
}  // namespace craigcert::testing
