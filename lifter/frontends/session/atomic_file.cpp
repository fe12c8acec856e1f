#include "lifter/frontends/session/atomic_file.hpp"

#include <fcntl.h>
#include <unistd.h>

#include <csignal>
#include <filesystem>

#include "checker/support/error.hpp"
#include "checker/support/output.hpp"

namespace craigcert {
namespace {

namespace fs = std::filesystem;

/// Signals that end the process wait until the temporary file is gone.
class DeferredSignals {
 public:
  DeferredSignals() {
    sigset_t deferred;
    sigemptyset(&deferred);
    for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGQUIT}) sigaddset(&deferred, signal);
    pthread_sigmask(SIG_BLOCK, &deferred, &before_);
  }
  DeferredSignals(const DeferredSignals&) = delete;
  DeferredSignals& operator=(const DeferredSignals&) = delete;
  ~DeferredSignals() { pthread_sigmask(SIG_SETMASK, &before_, nullptr); }

 private:
  sigset_t before_{};
};

void write_and_close(int descriptor, const std::string& name, std::string_view bytes) {
  if (descriptor < 0) fail_to_write(name);
  try {
    write_all(descriptor, name, bytes);
  } catch (const Fault&) {
    ::close(descriptor);
    throw;
  }
  if (::close(descriptor) != 0) fail_to_write(name);
}

}  // namespace

void write_file(const std::string& path, std::string_view bytes) {
  std::error_code error;
  const std::string name = quote(path);
  if (fs::exists(path, error) && !fs::is_regular_file(path, error)) {
    return write_and_close(::open(path.c_str(), O_WRONLY | O_CLOEXEC), name, bytes);
  }
  const fs::path resolved = fs::canonical(path, error);
  const fs::path target = error ? fs::path(path) : resolved;
  const fs::path temporary = target.parent_path() / (".craigcert-" + std::to_string(::gettid()) + ".part");
  const DeferredSignals deferred;
  try {
    ::unlink(temporary.c_str());
    write_and_close(::open(temporary.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666), name, bytes);
    if (::rename(temporary.c_str(), target.c_str()) != 0) fail_to_write(name);
  } catch (const Fault&) {
    ::unlink(temporary.c_str());
    throw;
  }
}

void make_folder(const std::string& path) {
  std::error_code error;
  fs::create_directories(path, error);
  if (error) throw Fault(Failure::usage, "cannot make the folder " + quote(path) + ": " + error.message());
}

}  // namespace craigcert
