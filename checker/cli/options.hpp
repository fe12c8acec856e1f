#pragma once

#include "checker/cli/request.hpp"

namespace craigcert::cli {

/// What the flags of lfsc-check say, with the files that all proofs share.
struct Options {
  Request request;
  std::vector<std::string> files;
  std::vector<Source> signatures;
  Limits limits{600, 8192};
  bool shows_problem = false;
  bool prints_signatures = false;
  bool each = false;
  std::size_t jobs = 1;
  bool json = false;
  bool statistics = false;
  bool shows_runs = false;
};

/// Nothing if the request was for help or the version, and has been answered.
std::optional<Options> read_options(std::vector<std::string> arguments);

}  // namespace craigcert::cli
