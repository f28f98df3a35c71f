#pragma once

#include "graph/flight_search.hpp"

namespace levelwright {

/// For each perch, those that it leads to with nothing needed and nothing changed.
using PerchLinks = std::vector<std::vector<PerchId>>;

/// Enough ways that each perch leads, by them and the links, to all that any chain of flights from it does.
/// That takes far fewer searches than one from each perch: perches that lead to one another share one.
///
/// It leaves out the perches that none of `roots` leads to.
///
/// `is_free` says whether a way counts as a link. `probed` is true if the links have all single moves in
/// mid-air.
std::vector<Way> flood_with_flights(FlightSearch& search, const Perches& perches, PerchLinks links,
                                    std::vector<PerchId> roots,
                                    const std::function<bool(const Way&)>& is_free, bool probed);

}  // namespace levelwright
