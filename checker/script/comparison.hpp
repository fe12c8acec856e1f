// Ties what is certified to a script and to saved answers.
#pragma once

#include "checker/script/query.hpp"
#include "checker/verdict/certifier.hpp"

namespace craigcert {

/// The verdict of every command and of the library on a query. The certificate's parts must also be the
/// query's, and the interpolants readable in the script and free of the symbols that the query eliminates.
Certified certify_query(Certifier& certifier, const Source& certificate, smt::Script& script,
                        const smt::Query& query);

/// Rejects unless these are the interpolants, or what reading their printed form gives.
void require_interpolants(const Certified& certified, smt::TermBank& bank, smt::Terms expected,
                          Budget& budget);

}  // namespace craigcert
