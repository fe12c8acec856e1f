#pragma once

#include <cstdint>
#include <string_view>

namespace craigcert {

/// A constant of the signatures. Its leading arguments are left to inference.
struct Rule {
  std::string_view opening;  ///< The name and the holes.
};

namespace rule {

// parts.plf
constexpr Rule one_cut{"one_cut _"};
constexpr Rule every_cut{"every_cut _"};
constexpr Rule and_left{"and_left _ _ _"};
constexpr Rule and_right{"and_right _ _ _"};
constexpr Rule nor_left{"nor_left _ _ _"};
constexpr Rule nor_right{"nor_right _ _ _"};
constexpr Rule antecedent{"antecedent _ _ _"};
constexpr Rule consequent{"consequent _ _ _"};
constexpr Rule not_not{"not_not _ _"};

// euf.plf
constexpr Rule refl{"refl"};
constexpr Rule sym{"sym _ _"};
constexpr Rule trans{"trans _ _ _"};
constexpr Rule cong{"cong _ _ _ _"};
constexpr Rule contra{"contra _"};
constexpr Rule as_true{"as_true _"};
constexpr Rule as_false{"as_false _"};
constexpr Rule two_values{"two_values"};

// colored_euf.plf
constexpr Rule refl_a{"refl_A"};
constexpr Rule refl_b{"refl_B"};
constexpr Rule base_a{"base_A _ _"};
constexpr Rule base_b{"base_B _ _"};
constexpr Rule sym_ab{"sym_AB _ _ _"};
constexpr Rule cong_a{"cong_A _ _ _ _ _ _ _"};
constexpr Rule cong_b{"cong_B _ _ _ _ _ _ _"};
constexpr Rule trans_a{"trans_A _ _ _ _ _ _"};
constexpr Rule trans_b{"trans_B _ _ _ _ _ _"};
constexpr Rule contra_a{"contra_A _ _ _ _ _"};
constexpr Rule contra_b{"contra_B _ _ _"};
constexpr Rule clash_b{"clash_B _"};
constexpr Rule colored_true{"colored_true _ _"};
constexpr Rule colored_false{"colored_false _ _"};
constexpr Rule dual_refl_a{"dual_refl_A"};
constexpr Rule dual_refl_b{"dual_refl_B"};
constexpr Rule dual_base_a{"dual_base_A _ _"};
constexpr Rule dual_base_b{"dual_base_B _ _"};
constexpr Rule swap{"swap _ _ _ _"};

// clauses.plf
constexpr Rule home_of{"home_of _ _"};
constexpr Rule home_join{"home_join _ _ _"};
constexpr Rule declare_atom{"declare_atom _ _"};
constexpr Rule with{"with _ _ _"};
constexpr Rule with_not{"with_not _ _ _"};
constexpr Rule end{"end"};
constexpr Rule local{"local _ _ _"};
constexpr Rule refuted{"refuted"};
constexpr Rule suppose{"suppose _ _ _ _"};
constexpr Rule suppose_not{"suppose_not _ _ _ _"};
constexpr Rule interpolated{"interpolated _"};
constexpr Rule assume{"assume _ _ _ _ _"};
constexpr Rule assume_not{"assume_not _ _ _ _ _"};
constexpr Rule share{"share _ _"};

// resolution.plf
constexpr Rule by{"by _ _"};
constexpr Rule done{"done"};
constexpr Rule resolve{"resolve _ _"};
constexpr Rule lemma{"lemma _ _"};
constexpr Rule conclude{"conclude _ _"};

// core.plf
constexpr Rule here{"here"};
constexpr Rule left{"left"};
constexpr Rule right{"right"};
constexpr Rule input{"input _ _ _ _"};
constexpr Rule gate{"gate _"};
constexpr Rule clausify{"clausify _ _"};
constexpr Rule ite_definition{"ite_definition"};
constexpr Rule distinct_pair{"distinct_pair _"};
constexpr Rule distinct_all{"distinct_all _"};

// arithmetic.plf
constexpr Rule times{"times"};
constexpr Rule no_factors{"no_factors"};
constexpr Rule farkas{"farkas _"};
constexpr Rule trichotomy{"trichotomy"};
constexpr Rule remainder_bounds{"remainder_bounds _"};
constexpr Rule abs_definition{"abs_definition"};

// arrays.plf and quantifiers.plf
constexpr Rule read_same{"read_same"};
constexpr Rule read_other{"read_other"};
constexpr Rule extensionality{"extensionality"};
constexpr Rule forall_instance{"forall_instance _"};
constexpr Rule exists_instance{"exists_instance _"};
constexpr Rule forall_witness{"forall_witness _"};
constexpr Rule exists_witness{"exists_witness _"};

}  // namespace rule
}  // namespace craigcert
