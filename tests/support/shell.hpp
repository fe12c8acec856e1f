#pragma once

#include <gmock/gmock.h>

#include "tests/support/process.hpp"

namespace craigcert::testing {

/// A test that runs the commands as a user's shell does.
class ShellTest : public ::testing::Test, public Sandbox {
 protected:
  /// `expected` is a piece of the standard output followed by the standard error.
  void expect(const std::string& command, int status, const std::string& expected) const {
    const Finished finished = run(command);
    EXPECT_EQ(finished.status, status) << command << "\n" << finished.err;
    EXPECT_THAT(finished.out + finished.err, ::testing::HasSubstr(expected)) << command;
  }
};

}  // namespace craigcert::testing
