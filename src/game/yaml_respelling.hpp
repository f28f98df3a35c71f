#pragma once

#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace levelwright {

/// A YAML text that means the same as another, and has none of the spellings that yaml-cpp misreads.
struct RespeltYaml {
  std::string text;
  std::vector<std::size_t> insertions;  // the offsets of the bytes that were added, in order
  /// Of the first line in the first document that starts with "%" and is none of YAML's directives.
  std::optional<std::size_t> stray_directive;

  std::size_t offset_in_original(std::size_t offset) const;
};

RespeltYaml respell_yaml(std::string_view original);

/// A value that yaml-cpp has read from a respelt text, as the original meant it.
std::string restore_yaml_value(std::string_view value);

}  // namespace levelwright
