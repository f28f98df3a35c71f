#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "support/error.hpp"

namespace levelwright {

/// The text of a YAML file, which tells what yaml-cpp's events leave out. Offsets count bytes.
class YamlSource {
 public:
  YamlSource(std::string_view content, std::string file);

  const std::string& text() const { return text_; }
  /// 0 past the end.
  char at(std::size_t offset) const { return offset < text_.size() ? text_[offset] : '\0'; }
  /// Its column counts characters.
  Place place_of(std::size_t offset);

  /// Where the value itself starts.
  std::size_t after_anchor_and_tag(std::size_t offset) const;
  /// Whether the value here has a tag, before or after its anchor.
  bool has_tag_at(std::size_t offset) const;
  /// Whether a quote opens here and never closes.
  bool is_open_quote(std::size_t offset) const;
  /// The name after the "*" here.
  std::string_view alias_at(std::size_t offset) const;
  /// Of the next line; -1 if there is none.
  int indent_below(std::size_t offset) const;
  /// Whether a value other than a block starts a line, which is indented no further than that of `key`.
  bool is_level_with(std::size_t offset, std::size_t key) const;
  /// Whether "~" or "null" is written here.
  bool is_null_at(std::size_t offset) const;
  /// Where an empty item of a list stands, given what follows it.
  std::size_t after_dash_before(std::size_t offset) const;

 private:
  std::size_t line_at(std::size_t offset) const;
  std::string_view line(std::size_t index) const;

  std::string text_;
  std::string file_;
  std::vector<std::size_t> line_starts_{0};
  // The last place asked for. Counting on from there keeps a long line from being counted once for each
  // value.
  std::size_t known_offset_ = 0;
  int known_column_ = 1;
};

}  // namespace levelwright
