// CraigCert's whole public interface. Nothing here prints or exits, and objects share no state, so
// each may be used in a thread of its own.
#pragma once

#include <cstddef>
#include <cstdint>
#include <memory>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace craigcert {

/// `what()` starts with "file:line:column: " where there is a place; otherwise `line()` is 0.
class Error : public std::runtime_error {
 public:
  Error(const std::string& message, std::size_t line, std::size_t column)
      : std::runtime_error(message), line_(line), column_(column) {}
  std::size_t line() const { return line_; }
  std::size_t column() const { return column_; }

 private:
  std::size_t line_;
  std::size_t column_;
};

/// A malformed or ill-sorted input, a rejected proof, or a call at the wrong time.
class InputError : public Error {
  using Error::Error;
};

/// Time or memory ran out, or an input passed a documented size.
class LimitError : public Error {
  using Error::Error;
};

struct Settings {
  enum class Method : std::uint8_t { proof, uniform, model };
  enum class Bias : std::uint8_t { small, strong, weak };
  enum class Effort : std::uint8_t { off, standard, thorough };

  Method engine = Method::proof;
  Bias strength = Bias::small;
  bool explicit_certificates = false;
  double timeout_seconds = 0;     ///< For each call; 0 means none.
  std::size_t max_megabytes = 0;  ///< Of the whole process; 0 means none.
  Effort simplification = Effort::standard;
  bool quantified_interpolants = false;  ///< Also under a QF_ logic.
  std::size_t threads = 2;               ///< With 1, no call starts a thread.
  bool certify_all = false;              ///< The checker confirms each answer of is_satisfiable or check-sat.
};

/// Something that belongs to one Prover, and is valid as long as that lives. Equal things have equal handles.
template <typename Tag>
class Handle {
 public:
  Handle() = default;
  bool operator==(const Handle&) const = default;

 private:
  friend class Prover;
  Handle(const void* owner, std::uint32_t node) : owner_(owner), node_(node) {}

  const void* owner_ = nullptr;
  std::uint32_t node_ = 0;
};

using Sort = Handle<struct SortTag>;
using Function = Handle<struct FunctionTag>;
using Term = Handle<struct TermTag>;

struct Interpolation {
  std::vector<Term> interpolants;  ///< One per part but the last, as the checker inferred them.
  std::string certificate;
};

/// A stack of parts over one set of declarations.
class Prover {
 public:
  explicit Prover(const Settings& settings = {});
  Prover(Prover&& other) noexcept;
  Prover& operator=(Prover&& other) noexcept;
  ~Prover();

  /// In SMT-LIB, such as "Int" or "(Array Int Bool)".
  Sort sort(std::string_view text);
  Sort declare_sort(std::string_view name);
  Term declare_constant(std::string_view name, Sort sort);
  Function declare_function(std::string_view name, const std::vector<Sort>& domain, Sort range);
  /// Runs SMT-LIB declarations and definitions. Each assertion becomes a part.
  void load(std::string_view script);

  Term boolean(bool value);
  /// It also serves where a real is expected.
  Term integer(std::int64_t value);
  /// A term in SMT-LIB, such as "(+ x 1.5)" or "(forall ((i Int)) (< 0 (f i)))".
  Term parse(std::string_view text);
  /// An operator of a theory by its SMT-LIB name, such as "and", "<=" or "select".
  Term apply(std::string_view operation, const std::vector<Term>& arguments);
  Term apply(Function function, const std::vector<Term>& arguments);
  Term constant_array(Sort array, Term element);
  Term substitute(Term term, const std::vector<Term>& from, const std::vector<Term>& to);
  std::string print(Term term) const;

  void add_part(Term formula);
  std::size_t part_count() const;
  /// Removes all but the first `count` parts. Declarations stay.
  void keep_parts(std::size_t count);

  /// Whether the parts have a common model. Where products or quantifiers leave that open, a LimitError.
  bool is_satisfiable();
  /// The term's value in that model, in SMT-LIB.
  std::string value(Term term);

  /// The parts must be unsatisfiable. They form a sequence, or with `parents` a tree in post-order: the
  /// position of the parent of each part but the last.
  Interpolation interpolate(const std::vector<std::size_t>& parents = {});

 private:
  struct State;

  template <typename Tag>
  std::uint32_t node(Handle<Tag> handle) const;
  template <typename Tag>
  std::vector<std::uint32_t> nodes(const std::vector<Handle<Tag>>& handles) const;

  std::unique_ptr<State> state_;
};

/// Runs an SMT-LIB script as lfsc-interpolate does, and returns its replies. Errors are replies too.
std::string run_script(std::string_view script, const Settings& settings = {});

/// Checks a certificate and returns its interpolants in SMT-LIB. With a script, the certificate must be for
/// its query of this number, or if it certifies an unsat for its check of this number.
std::vector<std::string> check_certificate(std::string_view certificate, std::string_view script = {},
                                           std::size_t query = 1, const Settings& settings = {});

/// Checks plain LFSC, signatures first, and returns the lines that lfsc-check would print.
std::vector<std::string> check_proof(const std::vector<std::string_view>& texts,
                                     const Settings& settings = {});

}  // namespace craigcert
