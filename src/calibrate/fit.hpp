#pragma once

#include "calibrate/figures.hpp"

namespace levelwright {

/// A stretch of a level: what it costs, and how players fared on it.
struct Trial {
  Figures paid;
  double attempts = 0;
  double deaths = 0;
};

/// The likeliest figures, where surviving a cost c has the chance exp(-c / 100). They are the `prior` ones,
/// scaled all together, then family by family, then one by one, each step more reluctantly. So a figure that
/// the trials say little about keeps its place among its like.
Figures fit_figures(const std::vector<Trial>& trials, const Figures& prior,
                    const std::vector<std::size_t>& families);

/// Spearman's rank correlation, with ties at their mean rank; 0 if either list is all alike.
double spearman(const std::vector<double>& first, const std::vector<double>& second);

}  // namespace levelwright
