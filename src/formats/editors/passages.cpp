#include "formats/editors/passages.hpp"

#include <fmt/format.h>

#include "formats/editors/raster.hpp"
#include "formats/editors/settling.hpp"

namespace levelwright {
namespace {

class PassageReader {
 public:
  PassageReader(const ObjectIndex& index, const Drawing& drawing, const Game& game, Reading& reading)
      : index_(index), drawing_(drawing), game_(game), reading_(reading), level_(reading.level) {}

  void run(const std::vector<FixturePart>& parts) {
    for (const FixturePart& part : parts) {
      if (const std::string key = rule_of(part).pair_by; !key.empty())
        pairs_[{key, label_of(part.object->traits, key, drawing_)}].push_back(part.object);
    }
    for (const FixturePart& part : parts) {
      try {
        if (part.kind == FixtureKind::teleporter) read_teleporter(part);
        if (part.kind == FixtureKind::vouch) read_vouch(*part.object);
      } catch (const FixtureFault& fault) {
        warn_of_object(*part.object, fault.what(), reading_);
      }
    }
    for (const auto& [object, remedy] : aimless_) {
      if (!targets_.contains(object)) warn_of_object(*object, "leads nowhere; " + remedy, reading_);
    }
    reading_.fixture_objects.merge(targets_);
  }

 private:
  static TeleporterRule rule_of(const FixturePart& part) {
    if (part.rule != nullptr) return part.rule->teleporter;
    const std::string* by_choice = find_note(part.object->traits.properties, "by_choice");
    return {.by_choice = by_choice != nullptr && *by_choice == "true"};
  }

  const MapObject* partner_of(const MapObject& object, const std::string& key) const {
    const std::string label = label_of(object.traits, key, drawing_);
    if (label.empty())
      throw FixtureFault(fmt::format("has no {} to find its other end by; give both the same", key));
    const std::vector<const MapObject*>& ends = pairs_.at({key, label});
    if (ends.size() != 2)
      throw FixtureFault(fmt::format("shares its {} \"{}\" with {} other teleporters; give it to just two",
                                     key, label, ends.size() - 1));
    return ends[ends[0] == &object ? 1 : 0];
  }

  /// The object's outline, or the cell of a point field.
  std::optional<Outline> end_of(const Destination& destination) {
    if (destination.object == nullptr)
      return destination.empty() ? std::nullopt : std::optional(outline_of(destination.points.back().cell));
    targets_.insert(destination.object);
    return destination.object->outline;
  }

  Area entrance_of(const Outline& outline) const {
    const Box box = box_of(outline);
    // A point is put on the floor, and not in it.
    const Cell foot = footing_of(outline, {}, reading_.frame());
    const Area area =
        box.width() == 0 && box.height() == 0 ? Area{foot, foot} : area_under(box, reading_.frame());
    if (!area.overlaps(level_.tiles.area())) throw FixtureFault("lies outside the level; move it inside");
    return area.within(level_.tiles.area());
  }

  Cell arrival_at(const Outline& outline, bool is_exact) {
    const Area whole = level_.tiles.area();
    if (!area_under(box_of(outline), reading_.frame()).overlaps(whole))
      throw FixtureFault("leads to a place outside the level; move that inside");
    Cell cell = whole.nearest(footing_of(outline, is_exact ? Size{} : game_.body, reading_.frame()));
    if (is_exact) return cell;
    if (!settler_) settler_.emplace(level_, game_);
    cell = settler_->place_to_stand(cell, outline, false);
    if (game_.is_wall(game_.legend.content(level_.tiles[cell])))
      throw FixtureFault(fmt::format("leads into a wall at {},{}; move its target", cell.column, cell.row));
    return cell;
  }

  void add_teleporter(const Outline& from, const Outline& to, const FixturePart& part) {
    const Teleporter teleporter{entrance_of(from), arrival_at(to, part.is_own), rule_of(part).by_choice};
    if (teleporter.entrance.contains(teleporter.arrival))
      throw FixtureFault("leads to itself; give it another target");
    // Both ends of a pair may say that it works both ways.
    if (known_.emplace(teleporter.entrance.first, teleporter.entrance.last, teleporter.arrival).second)
      level_.fixtures.teleporters.push_back(teleporter);
  }

  void read_teleporter(const FixturePart& part) {
    const MapObject& object = *part.object;
    const TeleporterRule rule = rule_of(part);
    const std::optional<Outline> end =
        end_of(rule.pair_by.empty() ? index_.destination_of(object, rule.to, false)
                                    : Destination{partner_of(object, rule.pair_by)});
    if (!end) {
      aimless_.emplace_back(&object, rule.to.empty()
                                         ? "let it refer to its target, or add \"to\" or \"pair_by\" to "
                                           "its line under \"read\""
                                         : fmt::format("set its property \"{}\"", rule.to));
      return;
    }
    add_teleporter(object.outline, *end, part);
    if (rule.both_ways) add_teleporter(*end, object.outline, part);
  }

  void read_vouch(const MapObject& object) {
    const std::vector<Point>& points = object.outline.points;
    const bool is_line = object.outline.is_line;
    const std::optional<Outline> end =
        is_line ? Outline{{points.back()}} : end_of(index_.destination_of(object, "", false));
    if (!end) {
      aimless_.emplace_back(&object, "draw it as a polyline, or give it a reference or a point");
      return;
    }
    const VouchedWay way{footing_of(is_line ? Outline{{points[0]}} : object.outline, {}, reading_.frame()),
                         footing_of(*end, {}, reading_.frame())};
    if (!level_.tiles.contains(way.from) || !level_.tiles.contains(way.to))
      throw FixtureFault("has an end outside the level; move that inside");
    if (way.from == way.to) throw FixtureFault("ends where it starts; move one of its ends");
    level_.fixtures.vouched.push_back(way);
  }

  const ObjectIndex& index_;
  const Drawing& drawing_;
  const Game& game_;
  Reading& reading_;
  Level& level_;
  std::optional<Settler> settler_;
  std::map<std::pair<std::string, std::string>, std::vector<const MapObject*>> pairs_;  // by key and value
  std::set<const MapObject*> targets_;
  std::vector<std::pair<const MapObject*, std::string>> aimless_;  // with the remedy; no fault in a target
  std::set<std::tuple<Cell, Cell, Cell>> known_;
};

}  // namespace

void read_passages(const std::vector<FixturePart>& parts, const ObjectIndex& index, const Drawing& drawing,
                   const Game& game, Reading& reading) {
  PassageReader(index, drawing, game, reading).run(parts);
}

}  // namespace levelwright
