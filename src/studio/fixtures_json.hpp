#pragma once

#include "level/fixtures.hpp"
#include "studio/field.hpp"

namespace levelwright::studio {

Json json_of(const VouchedWay& way);
Json json_of(const Fixtures& fixtures);

/// They must lie in `whole`.
Fixtures read_fixtures(const Field& source, const Area& whole);

}  // namespace levelwright::studio
