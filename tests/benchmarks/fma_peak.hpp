#pragma once

namespace burnett {

// Runs independent fused multiply-adds in registers, on the current vector target, for about a
// millisecond. Returns the number of floating-point operations.
double run_fma_chains();

}  // namespace burnett
