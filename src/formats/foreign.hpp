#pragma once

#include "formats/format.hpp"

namespace levelwright {

/// Throws if the file is of a tool or an export that is not read, and says what to give in its place.
void refuse_other_tools(const Source& source);

}  // namespace levelwright
