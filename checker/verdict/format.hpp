#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace craigcert {

constexpr std::string_view certificate_header = "; craigcert 1";
constexpr std::string_view refutation_note = "; unsat";

/// Whether the second line says that the certificate is for a check and not for a query. It is only a hint
/// for what to compare it with.
bool claims_refutation(std::string_view text);

/// Whether the first line claims any version of the certificate format.
bool claims_certificate(std::string_view text);

/// The LFSC identifier for an SMT-LIB name: `$`, then the name with every byte that is not printable
/// ASCII, or is one of `%();`, written as `%` and two capital hexadecimal digits.
std::string encode_name(std::string_view name);

/// The inverse; nothing if `encode_name` cannot give this identifier, or SMT-LIB cannot write the name.
std::optional<std::string> decode_name(std::string_view identifier);

}  // namespace craigcert
