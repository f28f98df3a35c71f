#pragma once

#include <benchmark/benchmark.h>

#include <filesystem>

#include "formats/format.hpp"

namespace levelwright::bench {

/// Loaded once, with its normal moves compiled.
const Game& game_called(const std::string& name);
Level level_from(const Source& source, const Game& game);

/// Runs a command without a shell and throws its output away. False if it does not start, or ends badly.
bool run_command(std::vector<std::string> words, int worst_status = 0);
/// The most memory that a run of the program takes, in MB.
double peak_megabytes(std::vector<std::string> arguments);

/// For files that the benchmarks make. It is removed at the end.
const std::filesystem::path& scratch_folder();

/// The benchmarks that go through a folder of Mario levels. `peer` is a command with {} for the level, or
/// empty.
void register_corpus(const std::filesystem::path& folder, const std::string& peer);
/// Those that learn from the VGLC's Mario levels, if the folder has them.
void register_learning(const std::filesystem::path& folder);

}  // namespace levelwright::bench
