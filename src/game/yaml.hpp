#pragma once

#include <cstdint>
#include <initializer_list>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "support/error.hpp"

namespace levelwright {

struct IntegerRange {
  int least = 0;
  int most = 0;
};

/// A YAML value that knows where it stands, so that every fault can name its place.
class Yaml {
 public:
  /// Parses a file of ours, which must be a map with the `version` that this release reads.
  static Yaml parse(std::string_view bytes, const std::string& file);

  const Place& place() const { return place_; }
  [[noreturn]] void fail(std::string_view message) const { throw InputError(place_, message); }

  /// The values in it, with one more for each 64 bytes of text.
  std::size_t size() const;
  /// Of a whole file: that part of it is not read, or that a value depends on a guess at its encoding.
  const std::optional<std::string>& warning() const { return warning_; }

  bool is_nothing() const { return shape_ == Shape::nothing; }
  bool is_map() const { return shape_ == Shape::map; }
  bool is_list() const { return shape_ == Shape::list; }

  /// Fails on any key but these.
  void allow_only(std::span<const std::string_view> keys) const;
  void allow_only(std::initializer_list<std::string_view> keys) const { allow_only(std::span(keys)); }
  const Yaml* find(std::string_view key) const;
  const Yaml& at(std::string_view key) const;
  /// The values of a map, in the file's order; each has its `key`.
  const std::vector<Yaml>& entries() const;
  const std::string& key() const { return key_; }
  [[noreturn]] void fail_at_key(std::string_view message) const { throw InputError(key_place_, message); }

  /// The items of a list. A single value counts as a list of one.
  std::vector<const Yaml*> items() const;
  /// The items under `key`, or none if it is missing.
  std::vector<const Yaml*> items(std::string_view key) const;

  const std::string& text() const;
  /// Where a character of a text value stands, given its line and column (from 0) within the value.
  Place place_within(std::size_t line, std::size_t column) const;
  double number(double least, double most) const;
  int integer(int least, int most) const;
  /// "3" or "1..4".
  IntegerRange range(int least, int most) const;
  /// The position of the value among `names`.
  std::size_t choice(const std::vector<std::string>& names, std::string_view what) const;

  std::string text(std::string_view key, std::string_view fallback) const;
  double number(std::string_view key, double fallback, double least, double most) const;
  int integer(std::string_view key, int fallback, int least, int most) const;
  bool flag(std::string_view key, bool fallback) const;

  /// Takes another map's entry into this map. Maps are joined key by key, an empty value removes the key, and
  /// anything else takes the old value's place.
  void lay_over(const Yaml& entry);
  void remove(std::string_view key);
  /// The list or map under `key`, to be changed. It is added if it is missing.
  std::vector<Yaml>& list(std::string_view key);
  Yaml& map(std::string_view key) { return entry_for(key, Shape::map); }

 private:
  enum class Shape : std::uint8_t { nothing, text, list, map };
  friend class YamlBuilder;

  Yaml& entry_for(std::string_view key, Shape shape_if_new);

  Shape shape_ = Shape::nothing;
  Place place_;
  std::string key_;
  Place key_place_;
  std::string text_;
  int block_indent_ = -1;  // of a text written as a "|" block
  std::vector<Yaml> children_;
  std::optional<std::string> warning_;
};

}  // namespace levelwright
