#pragma once

#include <string>

#include "enhance/enhance.hpp"
#include "render/scene.hpp"

// Results in words, for people. Programs read the same results from json.hpp.

namespace levelwright {

/// A difficulty as it is printed.
std::string points(Cost cost);
std::string_view words_for(Role role);

/// One line: the difficulty and length, or where the player is stuck.
std::string summarise(const Scene& scene);

std::string describe_soft_lock(const SoftLock& lock, const MovementGraph& movement);

/// `level` is null for a graph.
std::string describe_verdict(const std::string& file, const Verdict& verdict, const MovementGraph& movement,
                             const Level* level);

/// `in_full` adds the vertices of each class, every dead-end route and the whole segment tree.
std::string describe_analysis(const Scene& scene, bool in_full);

std::string describe_lost_bonuses(const std::vector<Cell>& cells);

}  // namespace levelwright
