#pragma once

#include "checker/kernel/kernel.hpp"
#include "signatures/coq/generator/signature.hpp"

namespace craigcert::coq {

/// Has the kernel evaluate each `run` of a file, and claims the same result of the translated code. This
/// tests the translation; the theorem does not depend on it.
std::string translate_samples(const Signature& signature, lfsc::Kernel& kernel, const Source& samples);

}  // namespace craigcert::coq
