#include "game/yaml.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <climits>

#include "support/text.hpp"

namespace levelwright {

std::size_t Yaml::size() const {
  std::size_t size = 1 + (text_.size() + key_.size()) / 64;
  for (const Yaml& child : children_) size += child.size();
  return size;
}

const std::vector<Yaml>& Yaml::entries() const {
  if (!is_map()) fail("expected keys and values here, as in \"key: value\"");
  return children_;
}

void Yaml::allow_only(std::span<const std::string_view> keys) const {
  for (const Yaml& entry : entries()) {
    if (std::find(keys.begin(), keys.end(), entry.key_) != keys.end()) continue;
    if (entry.shape_ == Shape::nothing && parse_integer(entry.key_))
      entry.fail_at_key(fmt::format(
          "unknown key \"{}\"; if this is part of a number, write that with a point, as in 2.5", entry.key_));
    entry.fail_at_key(
        fmt::format("unknown key \"{}\"; {}", entry.key_, suggest(entry.key_, {keys.begin(), keys.end()})));
  }
}

const Yaml* Yaml::find(std::string_view key) const {
  for (const Yaml& entry : entries()) {
    if (entry.key_ == key) return &entry;
  }
  return nullptr;
}

const Yaml& Yaml::at(std::string_view key) const {
  const Yaml* value = find(key);
  if (value == nullptr) fail(fmt::format("\"{}\" is missing here; add it (docs/rules.md shows how)", key));
  return *value;
}

Yaml& Yaml::entry_for(std::string_view key, Shape shape_if_new) {
  if (const Yaml* known = find(key)) return children_[static_cast<std::size_t>(known - children_.data())];
  Yaml& added = children_.emplace_back();
  added.shape_ = shape_if_new;
  added.key_ = key;
  added.place_ = added.key_place_ = place_;
  return added;
}

void Yaml::lay_over(const Yaml& entry) {
  // Any other empty key is kept, to be reported: it may be half of a number with a decimal comma.
  if (entry.shape_ == Shape::nothing && find(entry.key_) != nullptr) return remove(entry.key_);
  Yaml& old = entry_for(entry.key_, Shape::nothing);
  if (old.is_map() && entry.is_map()) {
    for (const Yaml& inner : entry.children_) old.lay_over(inner);
  } else {
    old = entry;
  }
}

void Yaml::remove(std::string_view key) {
  std::erase_if(children_, [&](const Yaml& entry) { return entry.key_ == key; });
}

std::vector<Yaml>& Yaml::list(std::string_view key) {
  Yaml& value = entry_for(key, Shape::list);
  if (!value.is_list() && value.shape_ != Shape::nothing) value.children_ = {value};
  value.shape_ = Shape::list;
  return value.children_;
}

std::vector<const Yaml*> Yaml::items() const {
  if (shape_ == Shape::nothing) return {};
  if (!is_list()) return {this};
  std::vector<const Yaml*> all;
  all.reserve(children_.size());
  for (const Yaml& child : children_) all.push_back(&child);
  return all;
}

std::vector<const Yaml*> Yaml::items(std::string_view key) const {
  const Yaml* value = find(key);
  return value == nullptr ? std::vector<const Yaml*>{} : value->items();
}

const std::string& Yaml::text() const {
  if (shape_ != Shape::text)
    fail("expected a single value here; put quotes around one that has # [ { : or ~ in it");
  return text_;
}

Place Yaml::place_within(std::size_t line, std::size_t column) const {
  if (block_indent_ < 0) return place_;
  return {place_.file, place_.line + 1 + static_cast<int>(line),
          block_indent_ + 1 + static_cast<int>(column)};
}

double Yaml::number(double least, double most) const {
  const std::optional<double> value = parse_number(text());
  if (!value || *value < least || *value > most) {
    fail(fmt::format("\"{}\" does not fit here; write a number from {} to {}", text_, least, most));
  }
  return *value;
}

int Yaml::integer(int least, int most) const {
  const std::optional<int> value = parse_integer(text());
  if (!value || *value < least || *value > most) {
    fail(fmt::format("\"{}\" does not fit here; write a whole number from {} to {}", text_, least, most));
  }
  return *value;
}

IntegerRange Yaml::range(int least, int most) const {
  const std::string_view written = text();
  const std::size_t dots = written.find("..");
  const std::optional<int> first = parse_integer(written.substr(0, dots));
  const std::optional<int> last =
      dots == std::string_view::npos ? first : parse_integer(written.substr(dots + 2));
  if (!first || !last || *first < least || *last > most || *first > *last) {
    fail(fmt::format(
        "\"{}\" does not fit here; write a whole number, or a range such as 1..3, within {} to {}", text_,
        least, most));
  }
  return {*first, *last};
}

std::size_t Yaml::choice(const std::vector<std::string>& names, std::string_view what) const {
  const auto found = std::find(names.begin(), names.end(), text());
  if (found == names.end()) fail(fmt::format("unknown {} \"{}\"; {}", what, text_, suggest(text_, names)));
  return static_cast<std::size_t>(found - names.begin());
}

std::string Yaml::text(std::string_view key, std::string_view fallback) const {
  const Yaml* value = find(key);
  return value == nullptr ? std::string(fallback) : value->text();
}

double Yaml::number(std::string_view key, double fallback, double least, double most) const {
  const Yaml* value = find(key);
  return value == nullptr ? fallback : value->number(least, most);
}

int Yaml::integer(std::string_view key, int fallback, int least, int most) const {
  const Yaml* value = find(key);
  return value == nullptr ? fallback : value->integer(least, most);
}

bool Yaml::flag(std::string_view key, bool fallback) const {
  const Yaml* value = find(key);
  if (value == nullptr) return fallback;
  const std::string word = lower_case(value->text());
  if (word == "true" || word == "yes" || word == "on") return true;
  if (word == "false" || word == "no" || word == "off") return false;
  value->fail(fmt::format("\"{}\" does not fit here; write true or false", value->text()));
}

}  // namespace levelwright
