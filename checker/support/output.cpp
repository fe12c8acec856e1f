#include "checker/support/output.hpp"

#include <unistd.h>

#include <cerrno>
#include <system_error>

#include "checker/support/error.hpp"

namespace craigcert {

void write_all(int descriptor, const std::string& name, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t count = ::write(descriptor, bytes.data(), bytes.size());
    if (count < 0 && errno != EINTR) fail_to_write(name);
    if (count > 0) bytes.remove_prefix(count);
  }
}

void fail_to_write(const std::string& name) {
  throw Fault(Failure::usage, "cannot write " + name + ": " + std::generic_category().message(errno));
}

}  // namespace craigcert
