#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "checker/support/budget.hpp"

namespace CLI {
class App;
}  // namespace CLI

namespace craigcert::cli {

/// The part of CLI11 that the commands use, kept in one file because its header is slow to compile.
class CommandLine {
 public:
  CommandLine(const std::string& name, const std::string& description, const std::string& examples);
  ~CommandLine();

  void flag(const std::string& name, bool& target, const std::string& help);
  void ignored_flag(const std::string& name);
  void text(const std::string& name, const std::string& placeholder, std::string& target,
            const std::string& help);
  void texts(const std::string& name, const std::string& placeholder, std::vector<std::string>& target,
             const std::string& help);
  void choice(const std::string& name, const std::vector<std::string>& choices, std::string& target,
              const std::string& help);
  /// A number from `least` on; the target's value is the default.
  void count(const std::string& name, std::size_t least, std::size_t& target, const std::string& help);
  void limits(Limits& target, const std::string& timeout_help);

  /// False if the request was for help or the version, and has been answered. Throws on wrong usage.
  bool parse(std::vector<std::string> arguments);

 private:
  std::unique_ptr<CLI::App> app_;
};

[[noreturn]] void misuse(const std::string& message);

/// Misuse if two of the files are "-".
void require_one_standard_input(const std::vector<std::string>& paths);

/// Runs a command's body, reports a Fault on standard error, and returns the exit code.
int run_command(int argc, char** argv, const std::function<int(std::vector<std::string>)>& body);

/// Writes to standard output at once. Throws if it is closed or full.
void write_output(std::string_view text);

}  // namespace craigcert::cli
