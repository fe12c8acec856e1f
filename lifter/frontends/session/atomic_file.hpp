#pragma once

#include <string>
#include <string_view>

namespace craigcert {

/// Writes the whole file or leaves the path as it was, also on a full disk or an interrupt.
/// A path that is not a regular file, such as a pipe, is written to directly.
void write_file(const std::string& path, std::string_view bytes);

/// Makes the folder and its parents, unless they exist.
void make_folder(const std::string& path);

}  // namespace craigcert
