#include "formats/worlds/tiled_world.hpp"

#include <fmt/format.h>

#include <regex>

#include "formats/editors/companions.hpp"
#include "support/text.hpp"

namespace levelwright::tiled {
namespace {

/// The library compiles and matches by recursion, and unrolls counted repeats.
bool is_small_expression(const std::string& text) {
  constexpr double kMostUnrolled = 4000;
  auto size = static_cast<double>(text.size());
  const std::vector<std::string_view> parts = split(text, '{');
  for (const std::string_view part : std::span(parts).subspan(std::min<std::size_t>(1, parts.size()))) {
    double most = 1;
    for (const std::string_view count : split(part.substr(0, part.find('}')), ','))
      most = std::max(most, parse_number(count).value_or(1));
    size *= most;
  }
  return size <= kMostUnrolled;
}

std::regex expression_of(const Node& pattern) {
  const std::string text = pattern.text("regexp");
  if (!is_small_expression(text))
    pattern.fail("this \"regexp\" is too long, or repeats too much; shorten it");
  auto syntax = std::regex::ECMAScript;
#ifdef __GLIBCXX__
  syntax |= std::regex_constants::__polynomial;  // else some expressions take for ever
#endif
  try {
    std::regex expression(text, syntax);
    if (expression.mark_count() == 2) return expression;
  } catch (const std::regex_error&) {
    pattern.fail(fmt::format("the \"regexp\" {} is not understood; correct it, or list the maps", text));
  }
  pattern.fail("the \"regexp\" needs two groups in brackets, for a map's x and y");
}

class WorldLister {
 public:
  explicit WorldLister(const std::string& file) : plan_{file} {}

  void add_entry(const Node& entry) {
    if (entry.text("fileName").empty()) entry.fail("this map has no \"fileName\"; add one");
    if (!add(entry.text("fileName"), {entry.number("x", 0), entry.number("y", 0)}))
      entry.fail(fmt::format("{} is listed twice; keep one", entry.text("fileName")));
  }

  /// Returns whether any file matches.
  bool add_pattern(const Node& pattern) {
    const std::regex expression = expression_of(pattern);
    bool matches = false;
    for (const std::string& name : maps_beside()) {
      std::smatch match;
      if (!std::regex_search(name, match, expression)) continue;
      const std::optional<int> x = parse_integer(match.str(1));
      const std::optional<int> y = parse_integer(match.str(2));
      if (!x || !y)
        pattern.fail(fmt::format("in {}, the \"regexp\" finds no two whole numbers; correct it", name));
      add(name, {*x * pattern.number("multiplierX", 1) + pattern.number("offsetX", 0),
                 *y * pattern.number("multiplierY", 1) + pattern.number("offsetY", 0)});
      matches = true;
    }
    return matches;
  }

  /// A map goes by the stem of its file, unless another has the same.
  WorldPlan finish() {
    const auto stem_of = [](const PlannedMap& map) {
      return std::filesystem::path(map.name).stem().string();
    };
    std::map<std::string, int> counts;
    for (const PlannedMap& map : plan_.maps) ++counts[lower_case(stem_of(map))];
    for (PlannedMap& map : plan_.maps) {
      if (counts[lower_case(stem_of(map))] == 1) map.name = stem_of(map);
    }
    return std::move(plan_);
  }

 private:
  bool add(const std::string& name, Point corner) {
    const std::string path = resolve(plan_.file, name);
    if (!listed_.insert(whole_path(path)).second) return false;
    plan_.maps.push_back({name, {path, ""}, corner});
    return true;
  }

  /// Backups and our own lists of changes have a map's name within theirs.
  std::set<std::string> maps_beside() const {
    const std::filesystem::path folder = std::filesystem::path(plan_.file).parent_path();
    std::set<std::string> names;
    for (const std::filesystem::path& path : plain_files_in(folder.empty() ? "." : folder)) {
      const std::string name = path.filename();
      if (!name.starts_with('.') &&
          (has_extension(name, ".tmx") || has_extension(name, ".tmj") || has_extension(name, ".json")))
        names.insert(name);
    }
    return names;
  }

  WorldPlan plan_;
  std::set<std::string> listed_;
};

}  // namespace

WorldPlan list_world(const Source& source, Warnings& warnings) {
  const Document document(source.file, source.bytes);
  WorldLister lister(source.file);
  for (const Node& entry : document.root().children("maps")) lister.add_entry(entry);
  for (const Node& pattern : document.root().children("patterns")) {
    if (!lister.add_pattern(pattern))
      warnings.push_back(located(pattern.place(), fmt::format("no map in this folder matches {}; correct it",
                                                              pattern.text("regexp"))));
  }
  return lister.finish();
}

void open_maps(WorldPlan& plan) {
  if (plan.maps.empty())
    throw InputError({plan.file},
                     "this Tiled world has no \"maps\", and no \"patterns\" that match a map in its folder; "
                     "add some in Tiled");
  for (PlannedMap& map : plan.maps) {
    Source& source = map.source;
    if (source.file == "-" || !is_plain_file(source.file))
      throw InputError({plan.file},
                       fmt::format("the map {} is missing; put it there, or correct its path", source.file));
    source.bytes = read_file(source.file);
    const Format& format = detect_format(source);
    if (format.name != "tmx" && format.name != "tmj")
      throw InputError({plan.file}, fmt::format("{} is no Tiled map; take it out of the world", source.file));
    parse_once(source, format);
    std::string().swap(source.bytes);
  }
}

}  // namespace levelwright::tiled
