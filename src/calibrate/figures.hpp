#pragma once

#include "analysis/route.hpp"
#include "graph/survey.hpp"

// A game's costs as a list of numbers, in which the cost of any given route is linear.

namespace levelwright {

using Figures = std::vector<double>;

/// For each kind of move its six costs, then each move's own, then for each hazard its cost, and what it
/// adds when confined, and at a landing.
Figures figures_of(const Game& game);
void set_figures(Game& game, const Figures& figures);

/// For each figure a number that it shares with its like: all costs of strain, of expert moves, of
/// landings...
std::vector<std::size_t> families_of(const Game& game);

/// For each edge of the route, how many times it pays each figure.
std::vector<Figures> payments_along(const Route& route, const Survey& survey);

/// A game file that extends `base` and changes those of the game's costs that differ in `figures`.
std::string costs_file(const Game& game, const Figures& before, const std::string& base,
                       const std::string& remark);

}  // namespace levelwright
