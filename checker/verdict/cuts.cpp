#include "checker/verdict/cuts.hpp"

#include "checker/support/error.hpp"

namespace craigcert {
namespace {

using lfsc::Term;

class Colors {
 public:
  Colors(lfsc::TermStore& store, const Constants& constants) : store_(store), constants_(constants) {}

  /// The first cut in [first, last), from `from` on, at which the color is not B; or `last`.
  std::size_t first_inside(Term color, std::size_t from, std::size_t first, std::size_t last) const {
    store_.budget().spend();
    if (from >= last || color == constants_.outside) return last;
    if (last - first == 1 || store_.head(color) != constants_.halves) return std::max(from, first);
    const std::size_t middle = middle_cut(first, last);
    const std::size_t found = first_inside(half(color, 0), from, first, middle);
    return found < middle ? found : first_inside(half(color, 1), from, middle, last);
  }

  /// The color with A at one more cut.
  Term with_inside(Term color, std::size_t cut, std::size_t first, std::size_t last) {
    if (last - first == 1) return constants_.inside;
    const std::size_t middle = middle_cut(first, last);
    std::array halves{half(color, 0), half(color, 1)};
    if (cut < middle) {
      halves[0] = with_inside(halves[0], cut, first, middle);
    } else {
      halves[1] = with_inside(halves[1], cut, middle, last);
    }
    if (halves[0] == constants_.inside && halves[1] == constants_.inside) return constants_.inside;
    return store_.make_application(constants_.halves, halves);
  }

 private:
  Term half(Term color, std::uint32_t which) const {
    return store_.head(color) == constants_.halves ? store_.child(color, which) : color;
  }

  lfsc::TermStore& store_;
  const Constants& constants_;
};

}  // namespace

smt::Tree decode_tree(lfsc::TermStore& store, const Constants& constants, const std::vector<Term>& colors) {
  if (colors.empty()) reject("the certificate assumes no part");
  if (colors.back() != constants.outside) reject("the last part is the root, so its color must be B");
  const std::size_t count = colors.size() - 1;
  Colors palette(store, constants);
  smt::Tree tree;
  for (smt::Part part = 0; part < count; ++part) {
    const auto parent = static_cast<smt::Part>(palette.first_inside(colors[part], part + 1, 0, count));
    if (colors[part] != palette.with_inside(colors[parent], part, 0, count)) {
      reject("the color of part " + std::to_string(part + 1) + " is not that of a tree's node");
    }
    tree.parent.push_back(parent);
  }
  if (!tree.is_in_post_order()) reject("the parts are not in post-order");
  return tree;
}

Term formula_at(const lfsc::TermStore& store, const Constants& constants, Term vector, std::size_t cut,
                std::size_t count) {
  std::size_t first = 0;
  std::size_t last = count;
  while (store.head(vector) == constants.cuts && last - first > 1) {
    const std::size_t middle = middle_cut(first, last);
    vector = store.child(vector, cut < middle ? 0 : 1);
    (cut < middle ? last : first) = middle;
  }
  if (store.head(vector) != constants.each) reject("the certificate has more interpolants than cuts");
  return store.child(vector, 0);
}

}  // namespace craigcert
