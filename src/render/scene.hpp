#pragma once

#include <optional>
#include <string>
#include <vector>

#include "analysis/analysis.hpp"
#include "analysis/pacing.hpp"
#include "enhance/edit.hpp"
#include "enhance/enhance.hpp"
#include "formats/format.hpp"

namespace levelwright {

/// Cells that an edit changed.
struct Ring {
  Area area;
  std::string label;
};

/// For whom a scene is judged, and what it is compared with.
struct Viewing {
  Profile profile = {};
  std::optional<Route> route_before = {};
  std::vector<Cost> part_targets = {};
  std::optional<CoopResult> coop = {};
};

/// A level, or a graph given as such, with all that views and reports show of it.
class Scene {
 public:
  /// The game must outlive the scene.
  Scene(Level level, const Game& game, Tier tier);
  Scene(std::string file, MovementGraph graph);

  const std::string& file() const { return file_; }
  const MovementGraph& movement() const { return survey_ ? survey_->movement : given_graph_; }
  const Analysis& analysis() const { return analysis_; }
  /// Null for a graph.
  const Level* level() const { return survey_ ? &level_ : nullptr; }
  const Survey* survey() const { return survey_ ? &*survey_ : nullptr; }

  /// Adds bonuses out of reach, or remedies, to the verdict of a level.
  void advise(Tier tier);

  FlowModel flow_model() const { return {viewing.profile, survey_ ? survey_->game->pace : Pace{}}; }

  Viewing viewing;

 private:
  std::string file_;
  Level level_;
  std::optional<Survey> survey_;
  MovementGraph given_graph_;
  Analysis analysis_;
};

std::vector<Ring> rings_around(const std::vector<Edit>& edits);

/// One ring for each patch of cells in which two levels of the same size differ.
std::vector<Ring> rings_around_changes(const Level& before, const Level& after, const Legend& legend);

/// The full or the compressed graph of a scene with its classes, as graph formats write it.
ClassedGraph classed_graph(const Scene& scene, bool compressed);

}  // namespace levelwright
