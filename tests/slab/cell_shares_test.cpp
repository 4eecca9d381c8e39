// Every cell is dealt once, whichever threads turn up.
#include "slab/cell_shares.hpp"

#include <doctest/doctest.h>

using namespace burnett;

TEST_CASE("a thread begins with its own stretch, and then takes all that the others have left") {
  constexpr int granule = 8;
  for (const int cells : {1, 8, 61, 600}) {
    for (const int threads : {1, 2, 7}) {
      slab::CellShares shares(cells, granule, threads);
      for (int early = 0; early < threads; ++early) {
        shares.reset();
        std::vector<int> visits(cells), firsts;
        for (int k = 0; k < threads; ++k) {
          shares.take((early + k) % threads, threads, 2 * granule, [&](int first, int last) {
            CHECK(k == 0);
            CHECK(first % granule == 0);
            CHECK(last - first <= 2 * granule);
            firsts.push_back(first);
            for (int cell = first; cell < last; ++cell) ++visits.at(cell);
          });
        }
        CHECK(visits == std::vector<int>(cells, 1));
        CHECK(std::abs(firsts.front() - cells * early / threads) <= granule);
      }
    }
  }
}
