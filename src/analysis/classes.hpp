#pragma once

#include <array>
#include <string_view>

#include "graph/graph.hpp"

namespace levelwright {

/// The paper's six classes (section 3.3). A path runs from the start to the exit and repeats no vertex.
enum class Role : std::uint8_t {
  mandatory,         // on every path
  optional,          // on some paths
  dead_end,          // on no path, and joined both ways to just one other vertex
  path_to_dead_end,  // the rest
  vain,              // reachable, but the exit cannot be reached from it
  unreachable,       // the start does not lead to it
};

inline constexpr std::array kRoles{Role::mandatory,        Role::optional, Role::dead_end,
                                   Role::path_to_dead_end, Role::vain,     Role::unreachable};

std::string_view name_of(Role role);
/// 0xRRGGBB, the same in every view.
std::uint32_t colour_of(Role role);

inline bool is_on_a_path(Role role) {
  return role == Role::mandatory || role == Role::optional;
}

struct Classes {
  PerVertex<Role> roles;
  bool exact = true;  // false if the search ran out of budget; the vertices left open are called optional
};

/// Edges that the search for paths may look at before it gives up.
inline constexpr std::size_t kClassBudget = 50'000'000;

Classes classify(const Graph& graph, std::size_t budget = kClassBudget);

}  // namespace levelwright
