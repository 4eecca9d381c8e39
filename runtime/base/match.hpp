// match(variant, [](const A&) {...}, [](const B&) {...}) does not compile unless every alternative
// has its case.
#pragma once

#include <utility>
#include <variant>

namespace burnett::base {

template <class Variant, class... Cases>
decltype(auto) match(Variant&& variant, Cases... cases) {
  struct Visitor : Cases... {
    using Cases::operator()...;
  };
  return std::visit(Visitor{cases...}, std::forward<Variant>(variant));
}

}  // namespace burnett::base
