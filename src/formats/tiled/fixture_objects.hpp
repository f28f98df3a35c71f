#pragma once

#include "formats/tiled/objects.hpp"

namespace levelwright::tiled {

/// Appends objects of our own classes that read back as the fixtures. An object's id is its place in the
/// list, from 1.
void add_fixture_objects(const Fixtures& fixtures, const Frame& frame, const Dialect& dialect,
                         std::vector<OrderedJson>& objects);

}  // namespace levelwright::tiled
