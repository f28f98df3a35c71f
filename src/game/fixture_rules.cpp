#include "game/fixture_rules.hpp"

#include <fmt/format.h>

#include <array>

#include "support/text.hpp"

namespace levelwright {
namespace {

constexpr double kLargestMapNumber = 1e7;

/// "3", "speed", "-dy", "60*speed" or "4/speed".
std::optional<MapNumber> read_map_number(const Yaml* source, double least) {
  if (source == nullptr) return std::nullopt;
  const std::string_view text = source->text();
  if (parse_number(text)) return MapNumber{source->number(least, kLargestMapNumber)};
  const std::size_t sign = text.find_first_of("*/");
  if (sign == std::string_view::npos && text.size() > 1 && text[0] == '-')
    return MapNumber{-1, std::string(text.substr(1))};
  if (sign == std::string_view::npos && !text.empty()) return MapNumber{1, std::string(text)};
  const std::optional<double> number = parse_number(trim(text.substr(0, sign)));
  if (!number || trim(text.substr(sign + 1)).empty())
    source->fail("write a number, the name of a property, or both, as in 60*speed or 4/speed");
  return MapNumber{*number, std::string(trim(text.substr(sign + 1))), text[sign] == '/'};
}

MoverRule::Anchor read_platform_anchor(const Yaml& source) {
  if (source.text() == "center") return {0.5, 0.5};
  const std::size_t at = source.choice(
      {"top_left", "top", "top_right", "left", "centre", "right", "bottom_left", "bottom", "bottom_right"},
      "point of a platform");
  constexpr std::array kShares{0.0, 0.5, 1.0};
  return {kShares.at(at % 3), kShares.at(at / 3)};
}

MoverRule::Travel read_travel(const Yaml& source) {
  if (!source.is_map() || (source.find("x") == nullptr && source.find("y") == nullptr))
    source.fail("name the properties that say how far it goes, as in {x: dx, y: dy}");
  source.allow_only({"x", "y", "unit"});
  const Yaml* unit = source.find("unit");
  return {read_map_number(source.find("x"), -kLargestMapNumber),
          read_map_number(source.find("y"), -kLargestMapNumber),
          unit != nullptr && unit->choice({"pixels", "tiles"}, "unit") == 1};
}

void allow_one_of(const Yaml& line, std::initializer_list<std::string_view> keys) {
  const Yaml* first = nullptr;
  for (const std::string_view key : keys) {
    const Yaml* entry = line.find(key);
    if (entry == nullptr) continue;
    if (first != nullptr)
      entry->fail_at_key(fmt::format("\"{}\" says this already; keep one of the two", first->key()));
    first = entry;
  }
}

}  // namespace

MoverRule read_mover_rule(const Yaml& line) {
  allow_one_of(line, {"path", "travel", "track"});
  allow_one_of(line, {"speed", "seconds"});
  MoverRule rule{.path = line.text("path", ""),
                 .is_curve = line.flag("curve", false),
                 .is_reversed = line.flag("reversed", false),
                 .is_track = line.flag("track", false),
                 .width = read_map_number(line.find("width"), 0.01),
                 .height = read_map_number(line.find("height"), 0),
                 .speed = read_map_number(line.find("speed"), 0.001),
                 .seconds = read_map_number(line.find("seconds"), 0)};
  if (const Yaml* anchor = line.find("anchor")) rule.anchor = read_platform_anchor(*anchor);
  if (const Yaml* travel = line.find("travel")) rule.travel = read_travel(*travel);
  if (const Yaml* course = line.find("course"))
    rule.course = static_cast<Mover::Course>(course->choice(kCourseNames, "course"));
  return rule;
}

TeleporterRule read_teleporter_rule(const Yaml& line) {
  allow_one_of(line, {"to", "pair_by"});
  return {line.text("to", ""), line.text("pair_by", ""), line.flag("by_choice", false),
          line.flag("both_ways", false)};
}

}  // namespace levelwright
