#pragma once

#include "enhance/edit.hpp"
#include "studio/shelf.hpp"

// Levels and edits as the page holds them.

namespace levelwright::studio {

Json json_of(const Level& level);
Json json_of(const Edit& edit);

/// What a request is about: its `level`, in its `game`, laid over its `original` if it has one.
class Subject {
 public:
  Subject(const Field& request, Shelf& shelf);

  const Game& game() const { return game_->game; }
  const Original* original() const { return original_.get(); }
  const Level& level() const { return level_; }
  Tier tier() const { return tier_; }
  /// Whether it has been resized, and so no longer fits into the map that it came from.
  bool has_left_its_map() const;

  /// Another version of the same level.
  Level read(const Field& field) const;

 private:
  Level blank_over_original(const Area& area) const;
  void lay_out_rooms(Level& level) const;

  std::shared_ptr<const ShelvedGame> game_;
  std::shared_ptr<const Original> original_;
  std::string name_;
  Tier tier_;
  Level level_;
};

}  // namespace levelwright::studio
