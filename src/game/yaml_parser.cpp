#include <fmt/format.h>
#include <yaml.h>

#include <climits>
#include <map>
#include <set>

#include "game/yaml.hpp"
#include "support/text.hpp"

namespace levelwright {
namespace {

constexpr std::size_t kMostYamlBytes = std::size_t{16} << 20U;
constexpr std::size_t kMostYamlValues = 50'000;
constexpr int kDeepestYaml = 32;
constexpr std::string_view kMergeKey = "<<";

std::string_view text_of(const yaml_char_t* text) {
  return text != nullptr ? reinterpret_cast<const char*>(text) : "";
}

/// Makes spaces of blanks that nobody can see and that libyaml does not take for blanks: tabs on empty lines,
/// before comments and after a dash, and the no-break spaces that pasted text has in its indentation and
/// after a colon.
std::string with_plain_blanks(std::string_view text) {
  constexpr std::string_view kNoBreak = "\u00A0";
  std::string plain;
  plain.reserve(text.size() + 1);
  for (std::string_view line : split(text, '\n')) {
    const std::size_t first = plain.size();
    for (std::size_t at = 0; (at = line.find(kNoBreak)) != std::string_view::npos;
         line.remove_prefix(at + kNoBreak.size())) {
      plain += line.substr(0, at);
      const bool is_between =
          plain.size() == first || std::string_view(" :-").find(plain.back()) != std::string_view::npos;
      plain += is_between ? " " : kNoBreak;
    }
    plain += line;
    const std::string_view drawn = trim(std::string_view(plain).substr(first));
    const auto begin = plain.begin() + static_cast<std::ptrdiff_t>(first);
    if (drawn.empty() || drawn[0] == '#') std::replace(begin, plain.end(), '\t', ' ');
    if (drawn.starts_with("-\t")) plain[plain.find('-', first) + 1] = ' ';
    plain += '\n';
  }
  plain.pop_back();
  return plain;
}

}  // namespace

/// Builds our tree from libyaml's events, within limits that aliases cannot get round.
class YamlBuilder {
 public:
  YamlBuilder(std::string_view content, const std::string& file)
      : content_(with_plain_blanks(content)), lines_(split(content_, '\n')), file_(file) {
    if (yaml_parser_initialize(&parser_) == 0) throw std::bad_alloc();
    yaml_parser_set_input_string(&parser_, reinterpret_cast<const yaml_char_t*>(content_.data()),
                                 content_.size());
  }
  YamlBuilder(const YamlBuilder&) = delete;
  YamlBuilder& operator=(const YamlBuilder&) = delete;
  ~YamlBuilder() {
    yaml_event_delete(&event_);
    yaml_parser_delete(&parser_);
  }

  Yaml first_document() {
    while (next() == YAML_STREAM_START_EVENT || event_.type == YAML_DOCUMENT_START_EVENT) {
    }
    return build(0).value;
  }

  /// Where more follows the first document, which must have been read.
  std::optional<Place> second_document() {
    Place place = place_of(event_.end_mark);
    try {
      next();
      if (next() == YAML_STREAM_END_EVENT) return std::nullopt;
      place = place_of(event_.start_mark);
      if (next() == YAML_SCALAR_EVENT && event_.data.scalar.length == 0) return std::nullopt;
    } catch (const InputError&) {
      return place;  // it is not read, so its faults do not count
    }
    return place;
  }

  /// The first value that is not plain ASCII.
  const std::optional<Place>& first_accent() const { return first_accent_; }

 private:
  struct Built {
    Yaml value;
    std::size_t values = 1;
    std::size_t bytes = 0;
    int depth = 0;  // of what lies within it
  };

  Place place_of(const yaml_mark_t& mark) const {
    return {file_, static_cast<int>(mark.line) + 1, static_cast<int>(mark.column) + 1};
  }

  yaml_event_type_t next() {
    yaml_event_delete(&event_);
    if (yaml_parser_parse(&parser_, &event_) != 0) return event_.type;
    const std::string begun =
        parser_.context == nullptr || parser_.context_mark.line == parser_.problem_mark.line
            ? ""
            : fmt::format(", {} from line {}", parser_.context, parser_.context_mark.line + 1);
    throw InputError(parser_.error == YAML_READER_ERROR ? place_at(content_, parser_.problem_offset, file_)
                                                        : place_of(parser_.problem_mark),
                     fmt::format("this is not valid YAML ({}{}); check the indentation, brackets and quotes "
                                 "here and just above, and indent with spaces",
                                 parser_.problem != nullptr ? parser_.problem : "out of memory", begun));
  }

  void count(const Built& built, int depth) {
    values_ += built.values;
    bytes_ += built.bytes;
    if (values_ <= kMostYamlValues && bytes_ <= kMostYamlBytes && depth + built.depth <= kDeepestYaml) return;
    throw InputError(place_of(event_.start_mark),
                     fmt::format("the file is too large or too deeply nested once its aliases are expanded; "
                                 "the most is {} values, {} MiB and {} levels, so simplify it",
                                 kMostYamlValues, kMostYamlBytes >> 20U, kDeepestYaml));
  }

  /// The value that the current event begins.
  Built build(int depth) {
    if (event_.type == YAML_ALIAS_EVENT)
      return copy_of(std::string(text_of(event_.data.alias.anchor)), depth);
    Built built;
    built.value.place_ = place_of(event_.start_mark);
    std::string anchor;
    if (event_.type == YAML_SCALAR_EVENT) {
      anchor = text_of(event_.data.scalar.anchor);
      read_scalar(built.value);
      built.bytes = built.value.text_.size();
      count(built, depth);
    } else if (event_.type == YAML_SEQUENCE_START_EVENT || event_.type == YAML_MAPPING_START_EVENT) {
      const bool is_map = event_.type == YAML_MAPPING_START_EVENT;
      anchor = text_of(is_map ? event_.data.mapping_start.anchor : event_.data.sequence_start.anchor);
      built.value.shape_ = is_map ? Yaml::Shape::map : Yaml::Shape::list;
      count(built, depth);
      read_children(built, depth);
    }
    if (!anchor.empty()) anchored_[anchor] = built;
    return built;
  }

  Built copy_of(const std::string& anchor, int depth) {
    const auto known = anchored_.find(anchor);
    if (known == anchored_.end())
      throw InputError(
          place_of(event_.start_mark),
          fmt::format("no value above is marked &{}; add that, or put quotes around this", anchor));
    count(known->second, depth);
    return known->second;
  }

  void read_scalar(Yaml& value) {
    const auto& scalar = event_.data.scalar;
    value.text_.assign(reinterpret_cast<const char*>(scalar.value), scalar.length);
    const std::string& text = value.text_;
    if (!first_accent_ &&
        std::any_of(text.begin(), text.end(), [](unsigned char byte) { return byte >= 0x80; }))
      first_accent_ = value.place_;
    const bool is_null = text.empty() || text == "~" || text == "null" || text == "Null" || text == "NULL";
    if (!is_null || scalar.plain_implicit == 0) value.shape_ = Yaml::Shape::text;
    const std::size_t below = event_.start_mark.line + 1;
    if (scalar.style == YAML_LITERAL_SCALAR_STYLE && below < lines_.size())
      value.block_indent_ =
          static_cast<int>(std::min(lines_[below].find_first_not_of(' '), lines_[below].size()));
  }

  void read_children(Built& parent, int depth) {
    const auto child = [&] {
      Built built = build(depth + 1);
      parent.values += built.values;
      parent.bytes += built.bytes;
      parent.depth = std::max(parent.depth, built.depth + 1);
      return std::move(built.value);
    };
    std::set<std::string> keys;
    bool merges = false;
    while (next() != YAML_SEQUENCE_END_EVENT && event_.type != YAML_MAPPING_END_EVENT) {
      if (parent.value.is_list()) {
        parent.value.children_.push_back(child());
        continue;
      }
      // In quotes it is a key like any other.
      const bool is_plain =
          event_.type == YAML_SCALAR_EVENT && event_.data.scalar.style == YAML_PLAIN_SCALAR_STYLE;
      Yaml key = child();
      merges = merges || (is_plain && key.text() == kMergeKey);
      if (!keys.insert(key.text()).second)
        key.fail(fmt::format("\"{}\" is given twice; remove one", key.text()));
      next();
      Yaml& value = parent.value.children_.emplace_back(child());
      if (value.shape_ == Yaml::Shape::nothing) value.place_ = key.place_;
      value.key_ = std::move(key.text_);
      value.key_place_ = std::move(key.place_);
    }
    if (merges) merge(parent.value);
  }

  /// A map's own keys win over those that it takes in, and the first that is taken in over later ones.
  static void merge(Yaml& map) {
    const Yaml sources = *std::find_if(map.children_.begin(), map.children_.end(),
                                       [](const Yaml& entry) { return entry.key_ == kMergeKey; });
    map.remove(kMergeKey);
    for (const Yaml* source : sources.items()) {
      if (!source->is_map())
        source->fail("\"<<\" takes in the keys of a map; write *NAME of one, or a list of such");
      for (const Yaml& entry : source->children_) {
        const auto has_its_key = [&](const Yaml& own) { return own.key_ == entry.key_; };
        if (std::none_of(map.children_.begin(), map.children_.end(), has_its_key))
          map.children_.push_back(entry);
      }
    }
  }

  std::string content_;
  std::vector<std::string_view> lines_;
  const std::string& file_;
  yaml_parser_t parser_{};
  yaml_event_t event_{};
  std::map<std::string, Built> anchored_;
  std::optional<Place> first_accent_;
  std::size_t values_ = 0;
  std::size_t bytes_ = 0;
};

Yaml Yaml::parse(std::string_view bytes, const std::string& file) {
  constexpr int kVersion = 1;
  require_small_text(bytes, kMostYamlBytes, file);
  const Text text = decode_legacy(bytes, file);
  YamlBuilder builder(text.content, file);
  Yaml root = builder.first_document();
  if (const std::optional<Place>& place = builder.first_accent(); place && text.is_legacy)
    root.warning_ = located(
        *place, "the file is not UTF-8, so this is read as Windows-1252; if that is wrong, save it as UTF-8");
  if (const std::optional<Place> place = builder.second_document())
    root.warning_ = located(
        *place,
        "a second YAML document starts here, and is not read; remove the \"---\" to join it to the first");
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

}  // namespace levelwright
