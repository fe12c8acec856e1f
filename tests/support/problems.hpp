#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "tests/support/dice.hpp"

namespace craigcert::testing {

/// The kinds of problem that can be generated.
struct Family {
  std::string name;
  std::string number;  ///< "Int", "Real", "BitVec" or nothing.
  bool has_functions = false;
  bool has_arrays = false;
  bool has_structure = true;  ///< Otherwise parts are conjunctions of literals.
  bool is_octagonal = false;
  bool is_dense = false;  ///< Most atoms are tight sums with large factors, so that divisibility matters.
  enum class Extra : std::uint8_t {
    none,
    constant_arrays,
    conversions,
    linear_words,
    words,
    products,
    quantifiers
  };
  Extra extra = Extra::none;

  /// Whether `unknown` is a legitimate answer.
  bool is_undecidable() const { return extra >= Extra::products; }
};

/// Those without an extra.
const std::vector<Family>& families();
const std::vector<Family>& families_with_extras();
const Family& family(const std::string& name);

struct TextProblem {
  std::string declarations;
  std::vector<std::string> parts;
  std::vector<std::size_t> parents;  ///< In post-order, of all parts but the last.
  bool has_products = false;

  /// The assertions, check-sat and the query.
  std::string commands() const;
  std::string script() const { return declarations + commands(); }
};

/// Makes formulas in which each part has a vocabulary of its own.
class Generator {
 public:
  Generator(Dice& dice, Family kind, std::size_t parts);

  const std::string& declarations() const { return declarations_; }
  std::string formula(std::size_t part);

  /// Adds formulas to the parts until z3 finds them unsatisfiable, keeping each part satisfiable where it
  /// can.
  TextProblem unsatisfiable();

 private:
  struct Symbol {
    std::string name;
    std::vector<std::string> domain;
    std::string range;
    std::vector<bool> users;
  };

  void declare(const std::string& name, std::vector<std::string> domain, const std::string& range,
               bool is_global);
  std::string application(const std::string& sort, int depth);
  std::string numeral(int reach, const std::string& sort);
  std::string number(const std::string& sort, int depth);
  std::string extra_number(const std::string& sort, int depth);
  std::string word(const std::string& sort, int depth);
  std::string word_numeral(int width);
  std::string quantified();
  std::string array(const std::string& sort, int depth);
  std::string term(const std::string& sort, int depth);
  std::string terms(const std::string& sort, int count, int depth);
  std::string atom(int depth);
  std::string connective(int depth);

  Dice& dice_;
  Family family_;
  std::size_t part_count_;
  std::size_t part_ = 0;
  std::vector<std::string> sorts_;
  std::vector<std::vector<std::string>> arrays_;  ///< Sort, index, element.
  std::vector<Symbol> symbols_;
  std::string declarations_;
};

/// The items of a printed list.
std::vector<std::string> items_of(const std::string& list);
/// Why these are no interpolants of the problem, or nothing. A step that z3 cannot decide passes.
std::string fault_of(const TextProblem& problem, const std::vector<std::string>& interpolants);
/// The same for a solver's whole reply to `script()`.
std::string fault_of_reply(const TextProblem& problem, const std::string& reply);

}  // namespace craigcert::testing
