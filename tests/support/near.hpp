// Comparisons with explicit tolerances. doctest's Approx has an absolute floor, under which
// 1e-6 equals -1e-6, so the tests do not use it.
#pragma once

#include <doctest/doctest.h>

#include <cmath>

// |actual - expected| <= tolerance. Fails on NaN.
#define CHECK_NEAR(actual, expected, tolerance)                     \
  do {                                                              \
    const double near_actual = (actual);                            \
    const double near_expected = (expected);                        \
    INFO(#actual " = ", near_actual, ", expected ", near_expected); \
    CHECK(std::abs(near_actual - near_expected) <= (tolerance));    \
  } while (false)

// |actual - expected| <= tolerance |expected|.
#define CHECK_RELATIVE(actual, expected, tolerance) \
  CHECK_NEAR(actual, expected, std::abs(near_expected) * (tolerance))
