#pragma once

#include <vector>

#include "enhance/draft.hpp"

namespace levelwright {

/// The easiest route cut into sections of equal length, and the section that each cell belongs to.
class Sections {
 public:
  explicit Sections(const Draft& draft);
  /// Cut as `of_edges` says, which has the section of each edge of the route.
  Sections(const Draft& draft, const std::vector<std::size_t>& of_edges, std::size_t count);

  std::size_t size() const { return difficulty_.size(); }
  Cost difficulty(std::size_t section) const { return difficulty_[section]; }
  std::size_t section_of(Cell cell) const { return nearest_[cell].section; }

  /// The rule's candidates that could change the difficulty. Whatever makes a level harder has to be
  /// beside the route, whereas an enemy that is taken away may have come to the route from afar.
  /// Short of `all_means`, the opening stays quiet for twice the distance that the game demands.
  std::vector<Candidate> candidates(const Draft& draft, const EditRule& rule, bool all_means) const;

 private:
  void spread(const Draft& draft, const std::vector<std::size_t>& of_edges);

  struct Nearest {
    std::uint32_t section = 0;
    int steps = -1;  // to the route
  };

  std::vector<Cost> difficulty_;
  Grid<Nearest> nearest_;
};

}  // namespace levelwright
