#pragma once

#include <filesystem>
#include <string>

namespace craigcert::testing {

/// A path within the source tree.
std::filesystem::path source_path(const std::string& relative);
std::string read_file(const std::filesystem::path& path);

struct Finished {
  int status;  ///< The exit code, or 128 plus the signal.
  std::string out;
  std::string err;
};

/// A temporary folder in which shell commands run, with the built commands on the path.
class Sandbox {
 public:
  Sandbox();
  Sandbox(const Sandbox&) = delete;
  Sandbox& operator=(const Sandbox&) = delete;
  ~Sandbox();

  std::filesystem::path path(const std::string& name) const { return folder_ / name; }
  void write(const std::string& name, const std::string& bytes) const;
  std::string read(const std::string& name) const { return read_file(path(name)); }
  Finished run(const std::string& command) const;

 private:
  std::filesystem::path folder_;
};

/// lfsc-interpolate at the other end of two pipes.
class Conversation {
 public:
  explicit Conversation(const std::string& flags);
  Conversation(const Conversation&) = delete;
  Conversation& operator=(const Conversation&) = delete;
  ~Conversation();

  void tell(const std::string& command) const;
  /// Sends a command and waits for one line, with a time limit.
  std::string ask(const std::string& command);
  std::size_t resident_kilobytes() const;

 private:
  int process_;
  int to_solver_;
  int from_solver_;
  std::string unread_;
};

}  // namespace craigcert::testing
