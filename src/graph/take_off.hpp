#pragma once

#include "graph/body_sweep.hpp"
#include "graph/perches.hpp"

namespace levelwright {

/// Whether a body in this position is stopped if it goes on.
bool has_wall_ahead(Cell cell, int heading, const Airspace& air, Size body);

/// Where on a perch a flight can begin; it may be nowhere.
Swath take_off_span(const Perch& perch, Columns surface, const FlightRule& spec, int direction,
                    const FlightSet& set, const Airspace& air, const Motion& motion);

}  // namespace levelwright
