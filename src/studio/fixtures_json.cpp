#include "studio/fixtures_json.hpp"

#include <fmt/format.h>

#include "game/fixture_rules.hpp"

namespace levelwright::studio {
namespace {

Mover read_mover(const Field& source, const Area& whole) {
  Mover mover{.path = {}, .width = source.integer("width", 1, 1, kWidestMover)};
  for (const Field& corner : source.items("path")) mover.path.push_back(corner.cell(whole));
  if (mover.path.size() < 2) source.fail("send a \"path\" of at least two cells");
  if (const std::optional<Field> course = source.find("course"))
    mover.course = static_cast<Mover::Course>(course->choice(kCourseNames));
  if (const std::optional<Field> seconds = source.find("seconds"))
    mover.seconds = seconds->number(0, kLongestRide);
  return mover;
}

}  // namespace

Json json_of(const VouchedWay& way) {
  return {{"from", json_of(way.from)}, {"to", json_of(way.to)}};
}

Json json_of(const Fixtures& fixtures) {
  Json object;
  for (const char* key : {"movers", "teleporters", "vouched", "slopes"}) object[key] = Json::array();
  for (const Mover& mover : fixtures.movers) {
    Json path = Json::array();
    for (const Cell corner : mover.path) path.push_back(json_of(corner));
    object["movers"].push_back({{"path", std::move(path)},
                                {"width", mover.width},
                                {"course", kCourseNames.at(static_cast<std::size_t>(mover.course))},
                                {"seconds", mover.seconds}});
  }
  for (const auto& [entrance, arrival, by_choice] : fixtures.teleporters)
    object["teleporters"].push_back(
        {{"entrance", json_of(entrance)}, {"arrival", json_of(arrival)}, {"by_choice", by_choice}});
  for (const VouchedWay& way : fixtures.vouched)
    object["vouched"].emplace_back(json_of(way))["lent"] =
        std::find(fixtures.lent.begin(), fixtures.lent.end(), way) != fixtures.lent.end();
  for (const auto& [cell, rise] : fixtures.slopes)
    object["slopes"].emplace_back(json_of(cell))["rise"] = rise;
  return object;
}

Fixtures read_fixtures(const Field& source, const Area& whole) {
  Fixtures fixtures;
  long long travel = 0;
  for (const Field& item : source.items("movers")) {
    travel += cells_swept_by(fixtures.movers.emplace_back(read_mover(item, whole)));
    if (travel > kMostSweptCells)
      item.fail(
          fmt::format("the movers pass more than {} cells in all; send shorter paths", kMostSweptCells));
  }
  for (const Field& item : source.items("teleporters"))
    fixtures.teleporters.push_back(
        {item.at("entrance").area(whole), item.at("arrival").cell(whole), item.flag("by_choice", false)});
  for (const Field& item : source.items("vouched")) {
    const VouchedWay way{item.at("from").cell(whole), item.at("to").cell(whole)};
    if (way.from == way.to) item.fail("send two different cells");
    fixtures.vouched.push_back(way);
    if (item.flag("lent", false)) fixtures.lent.push_back(way);
  }
  for (const Field& item : source.items("slopes")) {
    const int rise = item.at("rise").integer(-1, 1);
    if (rise == 0) item.at("rise").fail("send 1 if it rises to the right, or -1");
    fixtures.slopes[item.cell(whole)] = rise;
  }
  return fixtures;
}

}  // namespace levelwright::studio
