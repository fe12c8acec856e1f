#pragma once

#include <span>
#include <string_view>

namespace craigcert {

struct SignatureFile {
  std::string_view name;
  std::string_view text;
};

/// The files of signatures/, in the order in which they must be read. The build embeds them.
std::span<const SignatureFile> shipped_signatures();

}  // namespace craigcert
