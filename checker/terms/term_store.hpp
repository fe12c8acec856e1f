#pragma once

#include <array>
#include <boost/dynamic_bitset.hpp>
#include <cstdint>
#include <cstring>
#include <span>
#include <vector>

#include "checker/support/budget.hpp"
#include "checker/support/containers.hpp"
#include "checker/support/handle_table.hpp"
#include "checker/support/name_pool.hpp"
#include "checker/support/rational.hpp"
#include "checker/terms/region.hpp"

namespace craigcert::lfsc {

/// A word offset into the store, below 2^31.
using Term = std::uint32_t;
using Terms = std::span<const Term>;
constexpr Term no_term = 0;

enum class Kind : std::uint8_t {
  symbol,  ///< A constant (level 0), or the variable of an open binder (its nesting level).
  bound,   ///< A de Bruijn index.
  hole,    ///< A unification variable.
  integer,
  rational,
  application,  ///< A head that is no lambda and no application, and at least one argument.
  pi,           ///< Children: domain, body.
  lambda,       ///< Child: body.
  run,          ///< A side condition. Children: program number, expected result, arguments.
};

/// Owns all LF terms. They are kept beta-normal, with definitions expanded, and are interned, so two
/// terms without holes are equal exactly when their handles are.
///
/// Side conditions make mostly garbage, so what they build is *young*: not interned, and gone at
/// `clear_young`, unless `promote` made an interned copy.
class TermStore {
 public:
  static constexpr std::uint32_t max_arity = (1U << 12) - 1;
  static constexpr std::uint32_t max_index = (1U << 22) - 2;
  static constexpr std::uint32_t max_level = (1U << 24) - 1;

  explicit TermStore(Budget& budget);

  Kind kind(Term term) const { return static_cast<Kind>(words_[term] & kind_mask); }
  bool has_hole(Term term) const { return (words_[term] & hole_flag) != 0; }
  /// Whether a pi's body may mention its variable.
  bool is_dependent(Term pi) const { return (words_[pi] & dependent_flag) != 0; }
  /// One more than the largest de Bruijn index that points outside the term.
  std::uint32_t loose(Term term) const { return words_[term] >> loose_shift; }
  /// The innermost open variable in the term, not counting what holes stand for.
  std::uint32_t level(Term term) const { return words_[term + 1] >> level_shift; }
  std::uint32_t arity(Term term) const {
    return ((words_[term] >> arity_shift) & 0xF) << 8 | (words_[term + 1] & 0xFF);
  }
  /// An application's head, a symbol itself, and otherwise no_term.
  Term head(Term term) const { return words_[term + 2]; }
  Term child(Term term, std::uint32_t index) const { return words_[term + header + index]; }
  Terms children(Term term) const { return {words_ + term + header, arity(term)}; }

  Term make_symbol(Name name, Term type, std::uint32_t level);
  Name name(Term symbol) const { return words_[symbol + header]; }
  Term type_of(Term symbol) const { return words_[symbol + header + 1]; }
  std::uint32_t& marks(Term symbol) { return words_[symbol + header + 2]; }

  /// Goes up from symbol to symbol.
  std::uint32_t age(Term symbol) const { return words_[symbol + header + 3]; }

  /// A hole may be filled only with terms up to level `scope`. `owner` is for the caller's use.
  Term make_hole(std::uint32_t scope, std::uint32_t owner);
  Term& filling(Term hole) { return words_[hole + header]; }
  std::uint32_t& scope(Term hole) { return words_[hole + header + 1]; }
  std::uint32_t owner(Term hole) const { return words_[hole + header + 2]; }

  Term make_bound(std::uint32_t index);
  Term make_number(Kind kind, const Rational& value) { return promote(make_young_number(kind, value)); }
  Rational number(Term term) const {
    const std::array<std::int64_t, 2> parts = fraction(term);
    return parts[1] == 0 ? big_number(parts[0]) : Rational::from_words(parts[0], parts[1]);
  }
  /// Whether it is an integer that fits 32 bits with its sign.
  bool is_word(Term term) const {
    return kind(term) == Kind::integer && fraction(term)[1] == 1 && fraction(term)[0] == word(term);
  }
  std::int32_t word(Term term) const { return static_cast<std::int32_t>(fraction(term)[0]); }
  bool is_number(Term term) const { return kind(term) == Kind::integer || kind(term) == Kind::rational; }

  Term make_application(Term head, Terms arguments) { return intern(Kind::application, head, arguments); }
  Term make_pi(Term domain, Term body, bool dependent);
  Term make_lambda(Term body) { return intern(Kind::lambda, no_term, {&body, 1}); }
  Term make_run(Terms children) { return intern(Kind::run, no_term, children); }
  /// A pi, lambda or run like `term`, with other children.
  Term rebuild(Term term, Terms children);

  bool is_young(Term term) const { return term >= young_start; }
  /// The caller writes the arguments through `young_arguments`.
  Term make_young_application(Term head, std::uint32_t arity) {
    const Term term = allocate_young(header + arity);
    write_header(term, Kind::application, head, arity);
    return term;
  }
  Term* young_arguments(Term term) { return words_ + term + header; }
  Term make_young_number(Kind kind, const Rational& value) {
    const std::array parts{value.is_big() ? index_of_big(value) : value.small_numerator(),
                           value.small_denominator()};
    const Term term = allocate_young(header + number_words);
    write_header(term, kind, no_term, 0);
    std::memcpy(words_ + term + header, parts.data(), sizeof parts);
    return term;
  }
  Term promote(Term term) { return is_young(term) ? promote_young(term) : term; }
  void clear_young() { young_top_ = young_start; }

  /// Terms made since `start_generation` can be collected: between the other two calls, `keep` each that is
  /// still in use. No older term can refer to them, once its holes are filled.
  void start_generation();
  bool is_collection_due() const { return words_until_collection_ < 0; }
  void begin_collection();
  void keep(Term term) {
    if (term >= generation_) mark(term);
  }
  void end_collection();

  /// `rollback` frees every term made since the last `checkpoint`, and undoes their effect on older ones.
  void checkpoint();
  void rollback();

  std::size_t interned_count() const { return table_.size() + outside_table_; }
  Budget& budget() const { return budget_; }

 private:
  // Word 0: loose (22 bits), the arity's high 4, two flags, kind (4). Word 1: level (24), the
  // arity's low 8. Word 2: head. Word 3: `first_parent`. Then the children, or a leaf's own words.
  static constexpr Term young_start = Region::second_area;
  static constexpr std::uint32_t header = 4;
  static constexpr std::uint32_t kind_mask = 0xF;
  static constexpr std::uint32_t hole_flag = 1U << 4;
  static constexpr std::uint32_t dependent_flag = 1U << 5;
  static constexpr std::uint32_t arity_shift = 6;
  static constexpr std::uint32_t loose_shift = 10;
  static constexpr std::uint32_t level_shift = 8;
  static constexpr std::uint32_t number_words = 4;

  /// Free words.
  struct Gap {
    Term first;
    Term last;
  };

  /// Most terms are the last child of only one other. That one is found here, which spares a look at the
  /// table, and `more_parents` says whether the table may have others.
  Term& first_parent(Term term) { return words_[term + 3]; }
  static constexpr Term more_parents = 1U << 31;

  void write_header(Term term, Kind kind, Term head, std::uint32_t arity) {
    words_[term] = static_cast<std::uint32_t>(kind) | (arity >> 8) << arity_shift;
    words_[term + 1] = arity & 0xFF;
    words_[term + 2] = head;
    first_parent(term) = no_term;
  }
  /// With the denominator 0, the numerator is the index of a big number.
  std::array<std::int64_t, 2> fraction(Term number) const {
    std::array<std::int64_t, 2> parts{};
    std::memcpy(parts.data(), words_ + number + header, sizeof parts);
    return parts;
  }
  Rational big_number(std::int64_t index) const;
  std::int64_t index_of_big(const Rational& value);
  std::uint32_t size_of(Term term) const;
  void mark(Term root);
  void next_gap(std::uint32_t size);
  Term allocate(std::uint32_t size) {
    if (gap_.last - gap_.first < size) [[unlikely]]
      next_gap(size);
    words_until_collection_ -= size;
    return std::exchange(gap_.first, gap_.first + size);
  }
  /// The word before a young term holds its promoted copy.
  Term allocate_young(std::uint32_t size) {
    if (young_end_ - young_top_ <= size) [[unlikely]]
      young_end_ = region_.extend(young_top_, young_top_ + size);
    const Term term = young_top_ + 1;
    words_[young_top_] = no_term;
    young_top_ = term + size;
    return term;
  }
  Term intern(Kind kind, Term head, Terms payload);
  Term intern_in_table(Kind kind, Term head, Terms payload);
  bool is_made_of(Term candidate, Kind kind, Term head, Terms payload) const;
  Term create(Kind kind, Term head, Terms payload);
  Term promote_young(Term root);

  Budget& budget_;
  Region region_;
  std::uint32_t* words_;
  Term top_ = header;  ///< No gap and no term lies beyond.
  Gap gap_{};
  std::vector<Gap> gaps_;
  Term generation_ = header;
  std::int64_t words_until_collection_ = 0;
  boost::dynamic_bitset<> is_live_;  ///< By word of the generation.
  std::uint32_t symbol_count_ = 0;
  Term young_top_ = young_start;
  Term young_end_ = young_start;
  HandleTable table_;
  std::size_t outside_table_ = 0;
  std::vector<Rational> big_numbers_;
  Map<Rational, std::uint32_t> big_number_index_;
  std::vector<Term> pending_;

  Term saved_top_ = header;
  HandleTable saved_table_;
  std::size_t saved_outside_table_ = 0;
  std::size_t saved_big_numbers_ = 0;
  std::uint32_t saved_symbol_count_ = 0;
  std::vector<Term> flagged_since_checkpoint_;  ///< Older pis that have become dependent.
};

}  // namespace craigcert::lfsc
