#pragma once

#include "lab/exploration.hpp"
#include "lab/reports.hpp"
#include "lab/study.hpp"

// The results of the commands that learn from levels, like those in reports.hpp.

namespace levelwright {

std::string report_training(const Training& training, const std::string& path, Style style);
/// The paper's table of attempts, and the coverage.
std::string report_exploration(const Exploration& exploration, Style style);
std::string report_study(const Study& study, Style style);

}  // namespace levelwright
