#include "tests/support/process.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <fstream>
#include <sstream>

#include "checker/support/output.hpp"
#include "checker/support/source.hpp"

namespace craigcert::testing {

namespace fs = std::filesystem;

fs::path source_path(const std::string& relative) { return fs::path(CRAIGCERT_SOURCE_DIR) / relative; }

std::string read_file(const fs::path& path) {
  std::ostringstream bytes;
  bytes << std::ifstream(path, std::ios::binary).rdbuf();
  return bytes.str();
}

Sandbox::Sandbox() {
  std::string pattern = fs::temp_directory_path() / "craigcert-XXXXXX";
  if (::mkdtemp(pattern.data()) == nullptr) throw std::runtime_error("cannot make a temporary folder");
  folder_ = pattern;
  fs::create_directory_symlink(source_path("proofs"), path("proofs"));
}

Sandbox::~Sandbox() {
  std::error_code ignored;
  fs::remove_all(folder_, ignored);
}

void Sandbox::write(const std::string& name, const std::string& bytes) const {
  std::ofstream(path(name), std::ios::binary) << bytes;
}

Finished Sandbox::run(const std::string& command) const {
  write(".command", "PATH='" CRAIGCERT_BINARY_DIR "':$PATH\n" + command + "\n");
  const int status =
      std::system(("cd '" + folder_.string() + "' && bash .command </dev/null >.out 2>.err").c_str());
  return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status), read(".out"), read(".err")};
}

Conversation::Conversation(const std::string& flags) {
  std::array<int, 2> input{};
  std::array<int, 2> output{};
  if (::pipe2(input.data(), O_CLOEXEC) != 0 || ::pipe2(output.data(), O_CLOEXEC) != 0)
    throw std::runtime_error("no pipe");
  const std::string command = "exec '" CRAIGCERT_BINARY_DIR "/lfsc-interpolate' " + flags;
  process_ = ::fork();
  if (process_ == 0) {
    ::dup2(input[0], STDIN_FILENO);
    ::dup2(output[1], STDOUT_FILENO);
    ::execl("/bin/sh", "sh", "-c", command.c_str(), nullptr);
    ::_exit(127);
  }
  ::close(input[0]);
  ::close(output[1]);
  to_solver_ = input[1];
  from_solver_ = output[0];
}

Conversation::~Conversation() {
  ::close(to_solver_);
  ::close(from_solver_);
  ::kill(process_, SIGKILL);
  ::waitpid(process_, nullptr, 0);
}

void Conversation::tell(const std::string& command) const { write_all(to_solver_, "the solver", command); }

std::string Conversation::ask(const std::string& command) {
  tell(command);
  while (unread_.find('\n') == std::string::npos) {
    constexpr int milliseconds = 20'000;
    pollfd waiting{from_solver_, POLLIN, 0};
    if (::poll(&waiting, 1, milliseconds) != 1 || !read_some(from_solver_, "the solver", unread_))
      return "no reply";
  }
  std::string line = unread_.substr(0, unread_.find('\n'));
  unread_.erase(0, line.size() + 1);
  return line;
}

std::size_t Conversation::resident_kilobytes() const {
  const std::string status = read_file("/proc/" + std::to_string(process_) + "/status");
  return std::stoul(status.substr(status.find("VmRSS:") + 6));
}

}  // namespace craigcert::testing
