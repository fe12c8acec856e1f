#include "checker/verdict/certifier.hpp"

#include "checker/kernel/kernel.hpp"
#include "checker/terms/messages.hpp"
#include "checker/verdict/cuts.hpp"
#include "checker/verdict/format.hpp"
#include "checker/verdict/signatures.hpp"
#include "checker/verdict/vocabulary.hpp"

namespace craigcert {
namespace {

void require_known_version(std::string_view text) {
  std::string_view line = text.substr(0, text.find_first_of("\r\n"));
  line = line.substr(0, line.find_last_not_of(" \t") + 1);
  if (claims_certificate(line) && line != certificate_header) {
    reject("unknown certificate format " + quote(line) + "; this release reads " + quote(certificate_header));
  }
}

}  // namespace

Certifier::Certifier(Budget& budget) : Certifier(budget, {}) {}

Certifier::Certifier(Budget& budget, const lfsc::Instruments& instruments)
    : budget_(budget), kernel_(std::make_unique<lfsc::Kernel>(budget, instruments)) {
  for (const SignatureFile& file : shipped_signatures())
    kernel_->read(Source::borrow(std::string(file.name), file.text));
  constants_ = std::make_unique<Constants>(kernel_->context());
  kernel_->checkpoint();
}

Certifier::~Certifier() = default;

void Certifier::release() {
  if (std::exchange(holds_terms_, false)) kernel_->rollback();
}

Certified Certifier::certify(const Source& certificate, smt::TermBank& bank) try {
  release();
  holds_terms_ = true;
  require_known_version(certificate.text());
  const lfsc::Judgment judgment = kernel_->read_sealed(certificate);
  lfsc::Context& context = kernel_->context();
  lfsc::TermStore& store = context.store;

  Decoder decoder(context, *constants_, bank);
  Certified result;
  std::vector<lfsc::Term> colors;
  for (const lfsc::Term variable : judgment.findings.assumptions) {
    const lfsc::Term type = context.substitution.resolve(store.type_of(variable));
    if (type == constants_->sort || type == constants_->name) {
      decoder.introduce(variable);
    } else if (store.head(type) == constants_->colored) {
      result.parts_.push_back(decoder.formula(store.child(type, 0)));
      colors.push_back(store.child(type, 1));
    } else {
      reject("a certificate may assume only sorts, names and parts, not " + lfsc::sketch(context, type));
    }
  }
  result.tree_ = decode_tree(store, *constants_, colors);

  const std::size_t cuts = result.tree_.cuts();
  if (store.head(judgment.type) == constants_->interpolant && cuts == 1) {
    result.interpolants_.push_back(decoder.formula(store.child(judgment.type, 0)));
  } else if (store.head(judgment.type) == constants_->interpolants) {
    for (std::size_t cut = 0; cut < cuts; ++cut) {
      result.interpolants_.push_back(
          decoder.formula(formula_at(store, *constants_, store.child(judgment.type, 0), cut, cuts)));
    }
  } else {
    reject("the certificate has " + std::to_string(colors.size()) + " parts, and proves " +
           lfsc::sketch(context, judgment.type) + ", which does not state their interpolants");
  }
  require_closed(bank, result.parts_, budget_);
  require_closed(bank, result.interpolants_, budget_);
  require_shared_symbols(bank, result.tree_, result.parts_, result.interpolants_, budget_);
  require_known_sorts(bank, result.parts_, result.interpolants_);
  result.declarations_ = decoder.declarations();
  return result;
} catch (Fault& fault) {
  if (!fault.place()) fault.set_place(certificate.place(0));
  throw;
}

}  // namespace craigcert
