// Python's int as craigcert::Integer. It goes through bytes, since decimal text is quadratic and limited.
#pragma once

#include <pybind11/pybind11.h>

#include <craigcert/craigcert.hpp>

template <>
struct pybind11::detail::type_caster<craigcert::Integer> {
  PYBIND11_TYPE_CASTER(craigcert::Integer, const_name("int"));

  bool load(handle source, bool /*convert*/) {
    if (!PyLong_CheckExact(source.ptr())) return false;
    value.is_negative = source < int_(0);
    const object magnitude = source.attr("__abs__")();
    value.limbs.assign((magnitude.attr("bit_length")().cast<std::size_t>() + 63) / 64, 0);
    const auto digits = magnitude.attr("to_bytes")(value.limbs.size() * 8, "little").cast<std::string>();
    for (std::size_t i = 0; i < digits.size(); ++i)
      value.limbs[i / 8] |= std::uint64_t{static_cast<unsigned char>(digits[i])} << (i % 8 * 8);
    return true;
  }

  static handle cast(const craigcert::Integer& number, return_value_policy /*policy*/, handle /*parent*/) {
    std::string digits(number.limbs.size() * 8, 0);
    for (std::size_t i = 0; i < digits.size(); ++i)
      digits[i] = static_cast<char>(number.limbs[i / 8] >> (i % 8 * 8));
    object magnitude = int_().attr("from_bytes")(bytes(digits), "little");
    return number.is_negative ? (-magnitude).release() : magnitude.release();
  }
};
