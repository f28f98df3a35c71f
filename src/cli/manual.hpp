#pragma once

#include "cli/arguments.hpp"

namespace levelwright::cli {

// Both are made from the commands' own tables, so that they cannot fall behind.

std::string man_page(const std::vector<Command>& commands, std::string_view version);
std::string bash_completion(const std::vector<Command>& commands);

}  // namespace levelwright::cli
