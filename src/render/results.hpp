#pragma once

#include "calibrate/calibrate.hpp"
#include "enhance/enhance.hpp"

// What `enhance` and `calibrate` have done, in words.

namespace levelwright {

std::string describe_enhancement(const std::string& file, const Enhanced& enhanced);
std::string describe_calibration(const Calibration& calibration, const std::optional<std::string>& output);

}  // namespace levelwright
