#pragma once

#include <map>
#include <string>

#include "formats/format.hpp"

namespace levelwright {

/// The files of a zip archive, by their paths within it.
using Members = std::map<std::string, std::string>;

bool is_zip(const Source& source);

/// Throws on a damaged archive, one that is too large once unpacked, or a path that leaves it.
Members read_zip(const Source& source);

/// The archive `old`, which may be empty, with these members put in. The others stay as they are, and the
/// same input gives the same bytes.
std::string zip_with(const std::string& old, const Members& members);

}  // namespace levelwright
