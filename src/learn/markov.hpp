#pragma once

#include <functional>

#include "learn/canvas.hpp"
#include "learn/chain.hpp"

namespace levelwright {

struct MarkovOptions {
  int look_ahead = 3;            // tiles; 0 to 8
  bool resamples = true;         // until it can be finished and nothing is malformed
  bool mends_soft_locks = true;  // after that, as far as it can
};

/// Samples the free cells of `area`, row by row from the bottom left. Each tile comes from the richest
/// structure in which the next few of its row can be sampled without an unseen state.
void sample_chain(const MarkovChain& chain, const Canvas& canvas, const Area& area, int look_ahead,
                  Grid<Kind>& kinds, Random& random);

/// With violation location resampling (Snodgrass, Summerville and Ontañón, section 3.2). Each fresh start
/// takes a new canvas. Throws if that does not come to an end.
Level make_with_chain(const MarkovChain& chain, const std::function<Canvas()>& new_canvas,
                      const MarkovOptions& options, Random& random);

}  // namespace levelwright
