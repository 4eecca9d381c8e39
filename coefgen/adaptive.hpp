// The adaptive bisection that both quadratures of a potential use.
#pragma once

#include <algorithm>
#include <vector>

namespace burnett::coefgen {

// Halves the panel of the largest error until the errors add up to the tolerance, or there are
// `most` panels, which bounds the work on a potential that rounding has made rough. make(a, b)
// gives a panel, which has the members a, b and error.
template <typename Make>
auto adapted_panels(const std::vector<double>& breaks, double tolerance, std::size_t most,
                    const Make& make) {
  std::vector<decltype(make(0.0, 0.0))> panels;
  for (std::size_t i = 1; i < breaks.size(); ++i) panels.push_back(make(breaks[i - 1], breaks[i]));
  while (panels.size() < most) {
    double total = 0;
    for (const auto& panel : panels) total += panel.error;
    if (total <= tolerance) break;
    const auto worst =
        std::ranges::max_element(panels, {}, [](const auto& panel) { return panel.error; });
    const double a = worst->a, b = worst->b, middle = (a + b) / 2;
    *worst = make(a, middle);
    panels.push_back(make(middle, b));
  }
  return panels;
}

}  // namespace burnett::coefgen
