// A small model checker that finds its invariant by interpolation. It verifies
//
//   int i = 0;  while (i < 1000) i = i + STEP;  assert(i <= 1000);
//
// which is safe for STEP = 1. With an argument, STEP is that number: 7 overshoots.
#include <craigcert/craigcert.hpp>
#include <iostream>
#include <optional>
#include <string>
#include <vector>

namespace {

using craigcert::Term;

class ModelChecker {
 public:
  explicit ModelChecker(std::int64_t step) : step_(prover_.integer(step)) {}

  /// Unrolls the loop further and further. Each path to the error is either real, or has interpolants that
  /// say what holds at the loop's head; once those are closed under the loop's body, they are an invariant.
  int run() {
    constexpr std::size_t longest_path = 1001;
    for (std::size_t rounds = 1; rounds <= longest_path; ++rounds) {
      while (counters_.size() <= rounds)
        counters_.push_back(prover_.declare_constant("i" + std::to_string(counters_.size()), int_));
      prover_.keep_parts(0);
      prover_.add_part(prover_.apply("=", {counters_[0], prover_.integer(0)}));
      for (std::size_t k = 0; k < rounds; ++k) prover_.add_part(body(counters_[k], counters_[k + 1]));
      prover_.add_part(error(counters_[rounds]));
      if (prover_.is_satisfiable()) {
        std::cout << "unsafe: i = " << prover_.value(counters_[rounds]) << " after " << rounds << " rounds\n";
        return 1;
      }
      if (const std::optional<Term> invariant = find_invariant(prover_.interpolate().interpolants)) {
        std::cout << "safe, with the invariant " << prover_.print(*invariant) << '\n';
        return 0;
      }
    }
    std::cout << "no answer\n";
    return 2;
  }

 private:
  static craigcert::Settings settings() {
    craigcert::Settings weakest;
    // Strong interpolants would count the rounds; weak ones say only what keeps the error away.
    weakest.strength = craigcert::Settings::Bias::weak;
    return weakest;
  }

  Term body(Term before, Term after) {
    return prover_.apply("and", {prover_.apply("<", {before, limit_}),
                                 prover_.apply("=", {after, prover_.apply("+", {before, step_})})});
  }

  Term error(Term counter) { return prover_.apply(">", {counter, limit_}); }

  bool is_impossible(const std::vector<Term>& formulas) {
    prover_.keep_parts(0);
    prover_.add_part(prover_.apply("and", formulas));
    return !prover_.is_satisfiable();
  }

  /// The last interpolant excludes the error. It is an invariant if it holds at first and the body keeps it.
  std::optional<Term> find_invariant(const std::vector<Term>& interpolants) {
    const Term candidate =
        prover_.substitute(interpolants.back(), {counters_[interpolants.size() - 1]}, {now_});
    const auto fails_at = [&](Term counter) {
      return prover_.apply("not", {prover_.substitute(candidate, {now_}, {counter})});
    };
    const bool is_invariant = is_impossible({fails_at(prover_.integer(0))}) &&
                              is_impossible({candidate, body(now_, next_), fails_at(next_)});
    return is_invariant ? std::optional(candidate) : std::nullopt;
  }

  craigcert::Prover prover_{settings()};
  craigcert::Sort int_ = prover_.sort("Int");
  Term now_ = prover_.declare_constant("i", int_);
  Term next_ = prover_.declare_constant("next", int_);
  Term limit_ = prover_.integer(1000);
  Term step_;
  std::vector<Term> counters_;
};

}  // namespace

int main(int argc, char** argv) try {
  return ModelChecker(argc > 1 ? std::stoll(argv[1]) : 1).run();
} catch (const std::logic_error&) {
  std::cerr << "usage: model_checker [STEP]\n";
  return 2;
} catch (const craigcert::Error& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
