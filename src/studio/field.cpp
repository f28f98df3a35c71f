#include "studio/field.hpp"

#include <fmt/format.h>

#include "formats/packing.hpp"
#include "level/level.hpp"
#include "support/error.hpp"

namespace levelwright::studio {

void Field::fail(std::string_view remedy) const {
  throw BadRequest(fmt::format("{}: {}", path_, remedy));
}

std::optional<Field> Field::find(const std::string& key) const {
  if (!json_->is_object()) fail("send an object");
  const auto found = json_->find(key);
  if (found == json_->end() || found->is_null()) return std::nullopt;
  return Field(*found, path_ + "." + key);
}

Field Field::at(const std::string& key) const {
  std::optional<Field> field = find(key);
  if (!field) fail(fmt::format("\"{}\" is missing; add it", key));
  return std::move(*field);
}

std::vector<Field> Field::items(const std::string& key) const {
  std::vector<Field> fields;
  const std::optional<Field> list = find(key);
  if (!list) return fields;
  if (!list->json_->is_array()) list->fail("send a list");
  for (const Json& item : *list->json_)
    fields.emplace_back(item, fmt::format("{}[{}]", list->path_, fields.size()));
  return fields;
}

std::vector<std::pair<std::string, Field>> Field::entries(const std::string& key) const {
  std::vector<std::pair<std::string, Field>> fields;
  const std::optional<Field> map = find(key);
  if (!map) return fields;
  if (!map->json_->is_object()) map->fail("send an object");
  for (auto entry = map->json_->begin(); entry != map->json_->end(); ++entry)
    fields.emplace_back(entry.key(), Field(*entry, map->path_ + "." + entry.key()));
  return fields;
}

const std::string& Field::text() const {
  if (!json_->is_string()) fail("send a string");
  return json_->get_ref<const std::string&>();
}

int Field::integer(int least, int most) const {
  if (!json_->is_number_integer() || json_->get<double>() < least || json_->get<double>() > most)
    fail(fmt::format("send a whole number from {} to {}", least, most));
  return json_->get<int>();
}

double Field::number(double least, double most) const {
  if (!json_->is_number() || json_->get<double>() < least || json_->get<double>() > most)
    fail(fmt::format("send a number from {} to {}", least, most));
  return json_->get<double>();
}

std::size_t Field::choice(const std::vector<std::string>& names) const {
  const auto found = std::find(names.begin(), names.end(), text());
  if (found == names.end()) fail(suggest(text(), names));
  return static_cast<std::size_t>(found - names.begin());
}

std::string Field::bytes() const {
  std::optional<std::string> decoded = from_base64(text());
  if (!decoded) fail("send base64");
  return std::move(*decoded);
}

Cell Field::cell(const Area& within) const {
  return {at("x").integer(within.first.column, within.last.column),
          at("y").integer(within.first.row, within.last.row)};
}

Area Field::area(const Area& within) const {
  const Cell first = cell(within);
  return {first, within.nearest(first + Offset{integer("width", 1, 1, kLongestSide) - 1,
                                               integer("height", 1, 1, kLongestSide) - 1})};
}

std::string Field::text(const std::string& key, const std::string& fallback) const {
  const std::optional<Field> field = find(key);
  return field ? field->text() : fallback;
}

int Field::integer(const std::string& key, int fallback, int least, int most) const {
  const std::optional<Field> field = find(key);
  return field ? field->integer(least, most) : fallback;
}

bool Field::flag(const std::string& key, bool fallback) const {
  const std::optional<Field> field = find(key);
  if (field && !field->json_->is_boolean()) field->fail("send true or false");
  return field ? field->json_->get<bool>() : fallback;
}

}  // namespace levelwright::studio
