#pragma once

#include "cli/arguments.hpp"
#include "enhance/enhance.hpp"

// What the options of `enhance` ask for, apart from where the results go.

namespace levelwright::cli {

EnhanceOptions read_enhance_options(const Arguments& arguments, Tier tier);
/// --lock, --no-enemies, --you-decide and --pin.
std::vector<Marking> read_markings(const Arguments& arguments);
/// The kinds and rules that --only and --without rule out.
std::set<std::string> edits_left_out(const Arguments& arguments, const Game& game);

}  // namespace levelwright::cli
