#pragma once

#include <array>
#include <functional>
#include <optional>
#include <set>
#include <string>

#include "enhance/palette.hpp"
#include "enhance/target.hpp"

namespace levelwright {

/// Hears the name of the step under way, and how much of it is done, from 0 to 1. It may throw to cancel.
using ProgressListener = std::function<void(std::string_view step, double done)>;

/// What the designer asks for.
struct EnhanceOptions {
  Target target = {};
  std::optional<Target> length = {};  // in seconds; detours are added to come near it
  std::optional<int> detours = {};  // how many to add, if there is room; otherwise by `length`, or by chance
  std::uint64_t seed = 1;
  Tier tier = Tier::normal;
  std::optional<double> tolerance = {};  // share of a target within which it is reached; 0 to 1
  std::set<std::string> left_out = {};   // kinds and names of edits not to make
  bool bonuses = true;
  bool eases_to_land = true;  // whether, on the way up, something may be taken out to land on the target
  Palette palette = {};
  bool finds_range = true;  // whether a miss comes with the range that the edits can reach
  Profile profile = {};
  std::optional<Curve> curve = {};
  bool must_follow_curve = true;  // for the target to count as reached
  bool repairs = false;
  std::optional<std::array<Target, 2>> coop = {};  // the easier first, in place of `target`
  ProgressListener on_progress = {};

  bool leaves_out(const EditRule& rule) const {
    return left_out.contains(rule.kind) || left_out.contains(rule.name);
  }
  /// Whether the game has rules for switches, and all are left out.
  bool leaves_out_switches(const Game& game) const {
    std::set<bool> are_left_out;
    for (const EditRule& rule : game.edit_rules) {
      if (rule.effect == Effect::add_switch) are_left_out.insert(leaves_out(rule));
    }
    return are_left_out == std::set{true};
  }
  void report(std::string_view step, std::size_t done, std::size_t total) const {
    if (on_progress)
      on_progress(step, static_cast<double>(done) / static_cast<double>(std::max(total, done + 1)));
  }
};

}  // namespace levelwright
