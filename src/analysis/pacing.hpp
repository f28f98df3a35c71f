#pragma once

#include <array>

#include "analysis/route.hpp"
#include "game/pace.hpp"

// The paper's player-state estimator (section 3.4).

namespace levelwright {

enum class Mood : std::uint8_t { boredom, flow, frustration };
inline constexpr std::array<std::string_view, 3> kMoodNames{"boredom", "flow", "frustration"};

/// A player in a game. The pressure on them is the difficulty a second that they have lately met.
struct FlowModel {
  FlowModel(const Profile& profile, const Pace& pace);

  /// Well within flow.
  double ideal() const;
  double after(double pressure, const Edge& edge) const;
  Mood mood(double pressure) const;

  double bored_below;
  double frustrated_above;
  double memory;  // seconds
};

struct Pacing {
  struct Moment {
    double time = 0;  // seconds from the start
    double pressure = 0;
    Mood mood = Mood::flow;
  };

  std::vector<Moment> moments;     // one for each vertex of the route
  std::array<double, 3> shares{};  // of its time, by mood

  double flow() const { return shares[static_cast<std::size_t>(Mood::flow)]; }
};

Pacing pacing_of(const Route& route, const FlowModel& flow_model);

/// The mood at each vertex: on the route as it is first passed, elsewhere after the quickest way there from
/// the route. Nothing where that does not lead.
PerVertex<std::optional<Mood>> moods_of(const Graph& graph, const Route& route, const FlowModel& flow_model);

/// Which of so many equal parts of the route's time the middle of each edge lies in.
std::vector<std::size_t> parts_of_edges(const Route& route, std::size_t parts);
std::vector<Cost> difficulty_by_part(const Route& route, std::size_t parts);

}  // namespace levelwright
