#pragma once

#include <string>
#include <string_view>

namespace craigcert {

/// Throws a Fault that names the destination unless every byte is written.
void write_all(int descriptor, const std::string& name, std::string_view bytes);

[[noreturn]] void fail_to_write(const std::string& name);

}  // namespace craigcert
