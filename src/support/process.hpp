#pragma once

#include <filesystem>
#include <string>
#include <vector>

namespace levelwright {

/// An outside program. It is started without a shell.
struct Program {
  std::vector<std::string> words;
  std::filesystem::path folder = {};  // to start it in
  double timeout = 10;                // seconds
};

/// What it prints, given `input`. Throws if it cannot be started, hangs, fails or prints without end.
/// Whatever it has started ends with it.
std::string output_of(const Program& program, std::string_view input = "");

}  // namespace levelwright
