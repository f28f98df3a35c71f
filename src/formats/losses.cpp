#include "formats/losses.hpp"

#include <fmt/format.h>

#include "graph/movement_graph.hpp"

namespace levelwright {

void Losses::note(std::string_view what, Cell cell) {
  const auto known =
      std::find_if(losses_.begin(), losses_.end(), [&](const Loss& loss) { return loss.what == what; });
  if (known == losses_.end()) {
    losses_.push_back({std::string(what), cell, 1});
  } else {
    ++known->count;
  }
}

void Losses::report(std::string_view format, Warnings& warnings) const {
  for (const auto& [what, first, count] : losses_) {
    warnings.push_back(fmt::format("{} cannot hold {} ({}{})", format, what, cell_name(first),
                                   count > 1 ? fmt::format(" and {} more", count - 1) : ""));
  }
}

}  // namespace levelwright
