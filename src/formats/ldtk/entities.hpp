#pragma once

#include "formats/editors/changes.hpp"
#include "formats/ldtk/project.hpp"
#include "formats/ldtk/records.hpp"

// New and altered entities of one level.

namespace levelwright::ldtk {

/// The layer that an entity is on.
struct EntityLayer {
  std::string iid;
  Point shift;
  double grid = 1;
};

/// With the definition's size and the traits' fields, at no place yet.
OrderedJson entity_instance(const OrderedJson& definition, const Traits& traits, Cell cell,
                            const Project& project, const ProjectLevel& level);

/// Moves and sizes it, and with `takes_its_points` moves the points in its fields along.
void place_entity(OrderedJson& entity, const Box& box, const EntityLayer& layer, const ProjectLevel& level,
                  bool takes_its_points);

OrderedJson address_of(const std::string& entity, const std::string& layer, const ProjectLevel& level);

/// Keeps the table of contents in step: it lists the instances of the entities that are flagged for it.
/// `entities` are new or altered, each with the iid of its layer, and `splices` are of the project file.
void edit_contents(const Project& project, const ProjectLevel& level, const std::set<std::string>& removed,
                   const std::vector<std::pair<OrderedJson, std::string>>& entities, Splices& splices);

}  // namespace levelwright::ldtk
