#pragma once

#include "lab/tuning.hpp"

namespace levelwright::test {

/// A tuning task on the cave, of the sizes that the Danesh paper has. Its targets are ours: the rounded means
/// at known parameters, so they are in range. The last asks for what no cave has.
struct Scenario {
  const char* name;
  std::vector<std::string> free;
  std::vector<std::string> metrics;
  std::vector<double> targets;

  Settings settings(const Generator& cave) const {
    Settings all(cave.parameters);
    for (const std::string& parameter : free) all.set(parameter + "=any");
    return all;
  }
  TuneOptions options(Search search, std::uint64_t seed) const {
    return {
        .metrics = pick_metrics(all_metrics(), metrics), .targets = targets, .search = search, .seed = seed};
  }
};

inline const std::array<Scenario, 4> kScenarios{{
    {"P1", {"initial_chance", "iterations"}, {"solid_density", "openness"}, {0.21, 0.74}},
    {"P2",
     {"initial_chance", "iterations"},
     {"solid_density", "openness", "connectedness"},
     {0.68, 0.48, 0.60}},
    {"P3",
     {"initial_chance", "iterations", "birth_limit", "death_limit"},
     {"solid_density", "openness", "connectedness", "wall_distribution"},
     {0.35, 0.61, 0.88, 0.25}},
    {"P2 out of range",
     {"initial_chance", "iterations"},
     {"solid_density", "openness", "connectedness"},
     {0.6, 0.8, 0.9}},
}};

}  // namespace levelwright::test
