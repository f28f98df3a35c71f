#pragma once

#include <nlohmann/json.hpp>
#include <optional>
#include <string>
#include <vector>

#include "level/grid.hpp"

namespace levelwright::studio {

using Json = nlohmann::json;

/// A request that is not as its route expects. A fault in a level or a game is an `InputError`.
class BadRequest : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// A value of a request that knows its path, so that a fault can name it. The JSON must outlive it.
class Field {
 public:
  Field(const Json& json, std::string path) : json_(&json), path_(std::move(path)) {}

  [[noreturn]] void fail(std::string_view remedy) const;

  /// Null counts as missing.
  std::optional<Field> find(const std::string& key) const;
  Field at(const std::string& key) const;
  /// None if the key is missing.
  std::vector<Field> items(const std::string& key) const;
  std::vector<std::pair<std::string, Field>> entries(const std::string& key) const;

  const std::string& text() const;
  int integer(int least, int most) const;
  double number(double least, double most) const;
  /// The position of the value among `names`.
  std::size_t choice(const std::vector<std::string>& names) const;
  /// The bytes that base64 text stands for.
  std::string bytes() const;
  /// From `x` and `y`.
  Cell cell(const Area& within) const;
  /// With `width` and `height`, cut to fit.
  Area area(const Area& within) const;

  std::string text(const std::string& key, const std::string& fallback) const;
  int integer(const std::string& key, int fallback, int least, int most) const;
  bool flag(const std::string& key, bool fallback) const;

 private:
  const Json* json_;
  std::string path_;
};

inline Json json_of(Cell cell) {
  return {{"x", cell.column}, {"y", cell.row}};
}

inline Json json_of(const Area& area) {
  return {
      {"x", area.first.column}, {"y", area.first.row}, {"width", area.width()}, {"height", area.height()}};
}

template <typename Value>
Json or_null(const std::optional<Value>& value) {
  return value ? Json(*value) : Json();
}

}  // namespace levelwright::studio
