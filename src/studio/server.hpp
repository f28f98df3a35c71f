#pragma once

#include <functional>
#include <optional>
#include <string>

#include "game/rules.hpp"

namespace levelwright::studio {

/// What the command line names.
struct Opening {
  std::optional<std::string> path = {};
  std::optional<std::string> pick = {};
  std::optional<std::string> game = {};
  Tier tier = Tier::normal;
};

/// The browser keeps unsaved work by address, so the port has to be the same from one run to the next.
inline constexpr int kUsualPort = 8417;

/// Serves the studio on the loopback address until the process is ended. Port 0 takes any that is free.
/// `announce` is given the address. Throws if the port cannot be had.
void serve(const Opening& opening, int port, const std::function<void(const std::string&)>& announce);

}  // namespace levelwright::studio
