#include "game/yaml.hpp"

#include <fmt/format.h>
#include <yaml-cpp/yaml.h>

#include <algorithm>
#include <climits>

#include "support/text.hpp"

namespace levelwright {

/// Copies yaml-cpp's tree into ours, within limits that aliases cannot get round.
class YamlBuilder {
 public:
  YamlBuilder(std::string_view content, const std::string& file)
      : lines_(split(content, '\n')), file_(file) {}

  Place place_of(const YAML::Mark& mark) const {
    return {file_, std::max(mark.line, 0) + 1, std::max(mark.column, 0) + 1};
  }

  Yaml build(const YAML::Node& node, int depth) {
    Yaml value;
    value.place_ = place_of(node.Mark());
    if (++values_ > kMostValues || depth > kDeepest || text_bytes_ > kMostTextBytes) {
      value.fail("the file is too large or too deeply nested once its aliases are expanded; simplify it");
    }
    if (node.IsScalar()) {
      value.shape_ = Yaml::Shape::text;
      value.text_ = node.Scalar();
      value.block_indent_ = block_indent(value.place_);
      text_bytes_ += value.text_.size();
    } else if (node.IsSequence()) {
      value.shape_ = Yaml::Shape::list;
      for (const YAML::Node& item : node) value.children_.push_back(build(item, depth + 1));
    } else if (node.IsMap()) {
      value.shape_ = Yaml::Shape::map;
      for (const auto& entry : node)
        add_entry(value, build(entry.first, depth + 1), build(entry.second, depth + 1));
    }
    return value;
  }

 private:
  static constexpr int kMostValues = 50'000;
  static constexpr int kDeepest = 32;
  static constexpr std::size_t kMostTextBytes = std::size_t{16} << 20U;

  static void add_entry(Yaml& map, const Yaml& key, Yaml value) {
    if (map.find(key.text()) != nullptr)
      key.fail(fmt::format("\"{}\" is given twice; remove one", key.text()));
    value.key_ = key.text();
    value.key_place_ = key.place_;
    if (value.shape_ == Yaml::Shape::nothing) value.place_ = key.place_;
    map.children_.push_back(std::move(value));
  }

  int block_indent(const Place& place) const {
    const auto next = static_cast<std::size_t>(place.line);
    const auto column = static_cast<std::size_t>(place.column) - 1;
    if (next >= lines_.size() || column >= lines_[next - 1].size() || lines_[next - 1][column] != '|')
      return -1;
    return static_cast<int>(std::min(lines_[next].find_first_not_of(' '), lines_[next].size()));
  }

  std::vector<std::string_view> lines_;
  const std::string& file_;
  int values_ = 0;
  std::size_t text_bytes_ = 0;
};

Yaml Yaml::parse(std::string_view bytes, const std::string& file) {
  constexpr int kVersion = 1;
  const std::string content = decode_text(bytes, file).content;
  YamlBuilder builder(content, file);
  Yaml root;
  try {
    root = builder.build(YAML::Load(content), 0);
  } catch (const YAML::Exception& error) {
    throw InputError(
        builder.place_of(error.mark),
        fmt::format("this is not valid YAML ({}); check the indentation, brackets and quotes here and just "
                    "above, and indent with spaces",
                    printable(error.msg)));
  }
  if (!root.is_map())
    root.fail(fmt::format("expected keys and values, starting with \"version: {}\"", kVersion));
  if (root.find("version") == nullptr)
    root.fail(fmt::format("\"version\" is missing; add \"version: {}\"", kVersion));
  const Yaml& version = root.at("version");
  if (version.integer(1, INT_MAX) > kVersion) {
    version.fail(
        fmt::format("this file has version {} and this Levelwright reads up to {}; upgrade Levelwright",
                    version.text(), kVersion));
  }
  return root;
}

const std::vector<Yaml>& Yaml::entries() const {
  if (!is_map()) fail("expected keys and values here, as in \"key: value\"");
  return children_;
}

void Yaml::allow_only(std::initializer_list<std::string_view> keys) const {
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
