#pragma once

#include "formats/worlds/plan.hpp"

namespace levelwright::ldtk {

/// The levels of a project that has been parsed. Of several worlds, it takes the one that `Source::pick`
/// names, or has a level of that name.
WorldPlan plan_project(const Source& source, Warnings& warnings);

}  // namespace levelwright::ldtk
