#include <iostream>

#include "lifter/frontends/cli/engine_flags.hpp"

namespace craigcert::cli {
namespace {

/// Clients pass the flags of the solver that they were written for.
void drop_foreign_flags(std::vector<std::string>& arguments) {
  std::replace(arguments.begin(), arguments.end(), std::string("-version"), std::string("--version"));
  std::erase_if(arguments, [](const std::string& flag) {
    return flag == "-q" || flag == "-in" || flag == "-smt2" || flag == "-i" || flag == "-p" ||
           flag == "-input=smt2";
  });
}

int run(std::vector<std::string> arguments) {
  CommandLine line("lfsc-interpolate",
                   "An SMT-LIB 2.6 solver whose interpolants are inferred and certified by a proof checker.",
                   "  lfsc-interpolate problem.smt2\n"
                   "  lfsc-interpolate --certificates out --strength weak problem.smt2\n"
                   "  lfsc-interpolate --verify saved-output.txt problem.smt2\n"
                   "The flags -q, -in, -smt2, -i, -p and -input=smt2 are accepted and change nothing.\n");
  SessionSettings settings;
  std::string path = "-";
  line.text("script", "FILE", path, "An SMT-LIB script; - or none is standard input");
  line.text("--certificates", "DIR", settings.certificate_folder, "Keep query-1.plf, query-2.plf, ... there");
  line.text("--verify", "FILE", settings.answers_file,
            "Certify the interpolants in another solver's saved output");
  EngineFlags flags(line, settings);
  drop_foreign_flags(arguments);
  if (!line.parse(std::move(arguments))) return 0;
  flags.apply();
  if (path == "-" && settings.answers_file == "-")
    misuse("the script and the interpolants cannot both be standard input");

  smt::ExpressionReader reader(path);
  Session session(settings);
  session.run(reader, write_output);
  if (settings.counts_nodes) std::cerr << session.statistics();
  return session.failure() ? static_cast<int>(*session.failure()) : 0;
}

}  // namespace
}  // namespace craigcert::cli

int main(int argc, char** argv) { return craigcert::cli::run_command(argc, argv, craigcert::cli::run); }
