#pragma once

#include <optional>
#include <string>
#include <vector>

namespace levelwright {

/// What is usual in a game. Profiles are stated in these units, so that they serve every game.
struct Pace {
  double rate = 2;    // difficulty a second that keeps an average player in flow
  double memory = 3;  // seconds for which a challenge stays with the player
};

/// What a player enjoys, as multiples of the game's pace.
struct Profile {
  std::string name = "average";
  double bored_below = 0.5;
  double frustrated_above = 2;
  double memory = 1;
  std::optional<std::string> warning = {};  // about its file
};

/// How difficulty is to be spread over equal parts of the route's time.
struct Curve {
  static constexpr std::size_t kFewestParts = 5;

  std::string name = "flat";
  std::vector<double> shares = std::vector<double>(kFewestParts, 1.0 / kFewestParts);  // they add up to 1
};

std::vector<std::string> built_in_profiles();
std::vector<std::string> built_in_curves();

/// "novice", "average", "expert", or the path of a YAML file.
Profile load_profile(const std::string& name_or_path);
/// "flat", "ramp", "waves", numbers such as "1,3,2", or the path of a YAML file.
Curve load_curve(const std::string& name_or_path);

}  // namespace levelwright
