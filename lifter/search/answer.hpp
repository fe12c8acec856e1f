#pragma once

#include <cstdint>

namespace craigcert {

enum class Answer : std::uint8_t { satisfiable, refuted, undecided };

}  // namespace craigcert
