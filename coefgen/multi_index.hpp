// Triples of exponents (k1, k2, k3), for the Cartesian route.
#pragma once

#include <array>
#include <vector>

namespace burnett::coefgen {

using Triple = std::array<int, 3>;

inline int total(const Triple& k) {
  return k[0] + k[1] + k[2];
}

// a + factor b.
inline Triple shifted(const Triple& a, int factor, const Triple& b) {
  return {a[0] + factor * b[0], a[1] + factor * b[1], a[2] + factor * b[2]};
}

inline Triple halved(const Triple& k) {
  return {k[0] / 2, k[1] / 2, k[2] / 2};
}

// How many triples have a total of at most `degree`.
inline int triple_count(int degree) {
  return (degree + 1) * (degree + 2) * (degree + 3) / 6;
}

// The place of a triple in the order of total, then k2 + k3, then k3.
inline int rank(const Triple& k) {
  const int across = k[1] + k[2];
  return triple_count(total(k) - 1) + across * (across + 1) / 2 + k[2];
}

// The triples with first <= total <= last, by rank.
inline std::vector<Triple> triples(int first, int last) {
  std::vector<Triple> list;
  for (int degree = first; degree <= last; ++degree) {
    for (int across = 0; across <= degree; ++across) {
      for (int k3 = 0; k3 <= across; ++k3) list.push_back({degree - across, across - k3, k3});
    }
  }
  return list;
}

// Calls visit(m) for every m with 2m <= k in each place.
template <typename Visit>
void for_each_half(const Triple& k, Visit visit) {
  for (int m1 = 0; 2 * m1 <= k[0]; ++m1) {
    for (int m2 = 0; 2 * m2 <= k[1]; ++m2) {
      for (int m3 = 0; 2 * m3 <= k[2]; ++m3) visit(Triple{m1, m2, m3});
    }
  }
}

// Values for pairs (k, l) whose exponents agree in parity, place by place. A reflection of one axis
// makes all other pairs vanish, in S as in gamma.
template <typename T>
class ParityTable {
 public:
  ParityTable(int k_degree, int l_degree)
      : columns_(triple_count(l_degree / 2)), values_(triple_count(k_degree) * columns_, T(0)) {}

  T& operator()(const Triple& k, const Triple& l) { return values_[index(k, l)]; }
  const T& operator()(const Triple& k, const Triple& l) const { return values_[index(k, l)]; }

 private:
  int index(const Triple& k, const Triple& l) const { return rank(k) * columns_ + rank(halved(l)); }

  int columns_;
  std::vector<T> values_;
};

// The triples of the parity of `like` with first <= total <= last.
inline std::vector<Triple> triples_like(const Triple& like, int first, int last) {
  const Triple parity = shifted(like, -2, halved(like));
  const int odd = total(parity);
  if (last < odd) return {};
  std::vector<Triple> list = triples(first > odd ? (first - odd + 1) / 2 : 0, (last - odd) / 2);
  for (Triple& k : list) k = shifted(parity, 2, k);
  return list;
}

}  // namespace burnett::coefgen
