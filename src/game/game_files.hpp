#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "game/built_in.hpp"
#include "game/yaml.hpp"

namespace levelwright {

/// The YAML of one game: its file laid over those that it extends, and the rule files that they list.
struct GameFiles {
  std::filesystem::path path;
  Yaml root;
  std::vector<Yaml> rule_files;
  std::string default_name;        // for a file that extends another and gives no name
  std::vector<std::string> bases;  // the games that it extends, as it names them
  std::size_t values = 0;          // in all the files, each 64 bytes of text counting as one more
  Warnings warnings;
};

/// Takes a built-in game by name, or any game by the path of its file.
GameFiles read_game_files(const std::string& name_or_path);

}  // namespace levelwright
