#pragma once

#include "calibrate/figures.hpp"

namespace levelwright {

/// A stretch of a level: what it costs, and how players fared on it.
struct Trial {
  Figures paid;
  double attempts = 0;
  double deaths = 0;
};

/// The likeliest figures, where surviving a cost c has the chance exp(-c / 100). All are scaled together, and
/// each is then drawn towards its scaled `prior`, so one that the trials say little about keeps its place
/// among the others.
Figures fit_figures(const std::vector<Trial>& trials, const Figures& prior);

/// Spearman's rank correlation, with ties at their mean rank; 0 if either list is all alike.
double spearman(const std::vector<double>& first, const std::vector<double>& second);

}  // namespace levelwright
