#include "formats/editors/movers.hpp"

#include <fmt/format.h>

#include <cmath>

#include "formats/editors/raster.hpp"
#include "formats/editors/tracks.hpp"
#include "support/text.hpp"

namespace levelwright {
namespace {

constexpr std::size_t kMostPathCorners = 10'000;
constexpr double kFurthestPixel = 1e9;

/// Our own class has its settings as properties.
MoverRule rule_for_own_mover(const Traits& traits) {
  MoverRule rule{.width = MapNumber{1, "width"}, .seconds = MapNumber{1, "seconds"}};
  const std::string* course = find_note(traits.properties, "course");
  if (course == nullptr) return rule;
  const auto known = std::find(kCourseNames.begin(), kCourseNames.end(), *course);
  if (known == kCourseNames.end())
    throw FixtureFault(fmt::format("has the course \"{}\"; {}", *course, suggest(*course, kCourseNames)));
  rule.course = static_cast<Mover::Course>(known - kCourseNames.begin());
  return rule;
}

/// Makes a mover of one object. Ways are those of the platform's top left corner, in pixels.
class MoverMaker {
 public:
  MoverMaker(const FixturePart& part, const ObjectIndex& index, const Drawing& drawing,
             const Reading& reading)
      : object_(*part.object),
        is_own_(part.is_own),
        rule_(part.is_own            ? rule_for_own_mover(object_.traits)
              : part.rule != nullptr ? part.rule->mover
                                     : MoverRule{}),
        index_(index),
        drawing_(drawing),
        reading_(reading),
        frame_(reading.frame()),
        box_(box_of(object_.outline)) {}

  /// The objects that its way was taken from are added to `guides`.
  Mover run(std::set<const MapObject*>& guides) {
    std::vector<Point> way = find_way(guides);
    if (way.size() > kMostPathCorners)
      throw FixtureFault(fmt::format("has a path of more than {} points; simplify it", kMostPathCorners));
    const auto is_sane = [](Point at) {
      return std::abs(at.x) < kFurthestPixel && std::abs(at.y) < kFurthestPixel;
    };
    if (!std::all_of(way.begin(), way.end(), is_sane))
      throw FixtureFault("goes absurdly far; shorten its path");
    const bool is_closed = is_ring_ || (way.size() > 3 && way.front() == way.back());
    Mover mover{
        .path = {},
        .course = rule_.course.value_or(is_closed ? Mover::Course::round : Mover::Course::to_and_fro)};
    if (mover.course == Mover::Course::round && way.front() != way.back() && !is_own_)
      way.push_back(way.front());
    if (rule_.is_reversed) std::reverse(way.begin(), way.end());
    if (rule_.is_curve) way = curve_steered_by(way, 2 * frame_.cell_width);
    lay_on_cells(way, mover);
    return mover;
  }

 private:
  /// Nothing if the object lacks the property.
  std::optional<double> value_of(const std::optional<MapNumber>& wanted) const {
    if (!wanted) return std::nullopt;
    if (wanted->property.empty()) return wanted->number;
    const std::string text = label_of(object_.traits, wanted->property, drawing_);
    if (text.empty()) return std::nullopt;
    const double own = parse_number(text).value_or(NAN);
    const double value = wanted->divides ? wanted->number / own : wanted->number * own;
    if (!(std::abs(value) < kFurthestPixel))
      throw FixtureFault(
          fmt::format("has \"{}\" for its {}, which is no number that it can move by; correct that", text,
                      wanted->property));
    return value;
  }

  void take_size(Point usual) {
    size_ = {value_of(rule_.width).value_or(usual.x / frame_.cell_width) * frame_.cell_width,
             value_of(rule_.height).value_or(usual.y / frame_.cell_height) * frame_.cell_height};
    if (!(size_.x > 0 && size_.x <= kWidestMover * frame_.cell_width))
      throw FixtureFault(
          fmt::format("must be more than 0 and at most {} cells wide; correct its width", kWidestMover));
  }

  std::vector<Point> find_way(std::set<const MapObject*>& guides) {
    if (rule_.is_track) return along_own_rectangle();
    const bool is_line = object_.outline.is_line;
    const Destination destination = rule_.travel || (is_line && rule_.path.empty())
                                        ? Destination{}
                                        : index_.destination_of(object_, rule_.path, true);
    if (object_.is_path() && !rule_.travel && destination.empty()) {
      take_size({frame_.cell_width, 0});
      return along(object_, rule_.anchor.value_or(MoverRule::Anchor{0.5, 0}));
    }
    take_size({box_.width() > 0 ? box_.width() : frame_.cell_width, box_.height()});
    if (rule_.travel) return by_travel(*rule_.travel);
    if (destination.object != nullptr && destination.object != &object_) {
      guides.insert(destination.object);
      return destination.object->is_path() ? along(*destination.object, anchor_on(*destination.object))
                                           : by_waypoints(destination.object, guides);
    }
    if (!destination.points.empty()) return by_points(destination.points);
    throw FixtureFault(rule_.path.empty() ? "has no path; draw it as a polyline, let it refer to one, or add "
                                            "\"path\", \"travel\" or \"track\" to "
                                            "its line under \"read\""
                                          : fmt::format("has no path; set its property \"{}\"", rule_.path));
  }

  Point home() const { return {(box_.left + box_.right - size_.x) / 2, box_.top}; }
  Point hung_at(Point point, MoverRule::Anchor anchor) const {
    return {point.x - anchor.across * size_.x, point.y - anchor.down * size_.y};
  }

  /// A line that starts on the platform shows by which point that is led.
  MoverRule::Anchor anchor_on(const MapObject& line) const {
    if (rule_.anchor) return *rule_.anchor;
    const Point first = line.outline.points[0];
    const MoverRule::Anchor own{(first.x - home().x) / size_.x,
                                (first.y - home().y) / std::max(size_.y, 1.0)};
    return own.across >= 0 && own.across <= 1 && own.down >= 0 && own.down <= 1 ? own
                                                                                : MoverRule::Anchor{0.5, 0.5};
  }

  std::vector<Point> along(const MapObject& line, MoverRule::Anchor anchor) {
    is_ring_ = line.is_polygon;
    std::vector<Point> way;
    for (const Point point : line.outline.points) way.push_back(hung_at(point, anchor));
    return way;
  }

  std::vector<Point> along_own_rectangle() {
    const bool is_level = box_.width() > box_.height();
    take_size(
        {frame_.cell_width, is_level ? std::min(box_.height(), frame_.cell_height) : frame_.cell_height});
    const double top = (box_.top + box_.bottom - size_.y) / 2;
    if (is_level) return {{box_.left, top}, {std::max(box_.left, box_.right - size_.x), top}};
    return {home(), {home().x, std::max(box_.top, box_.bottom - size_.y)}};
  }

  std::vector<Point> by_travel(const MoverRule::Travel& travel) const {
    const std::optional<double> x = value_of(travel.x);
    const std::optional<double> y = value_of(travel.y);
    if (!x && !y)
      throw FixtureFault(fmt::format("has no path; set its property \"{}\"",
                                     (travel.x ? travel.x : travel.y).value_or(MapNumber{}).property));
    const Point unit = travel.is_in_tiles ? drawing_.tile_size : Point{1, 1};
    return {home(), {home().x + x.value_or(0) * unit.x, home().y + y.value_or(0) * unit.y}};
  }

  Point hung_on(const Box& box, MoverRule::Anchor anchor) const {
    return hung_at({box.left + anchor.across * box.width(), box.top + anchor.down * box.height()}, anchor);
  }

  std::vector<Point> by_points(const std::vector<ObjectPoint>& points) const {
    std::vector<Point> way{home()};
    for (const ObjectPoint& point : points)
      way.push_back(rule_.anchor ? hung_on(point.cell, *rule_.anchor)
                                 : Point{home().x + point.offset.x, home().y + point.offset.y});
    return way;
  }

  /// Each may refer to the next.
  std::vector<Point> by_waypoints(const MapObject* next, std::set<const MapObject*>& guides) {
    std::vector<Point> way{home()};
    std::set<const MapObject*> passed{&object_};
    for (; next != nullptr && way.size() <= kMostPathCorners && passed.insert(next).second;
         next = index_.destination_of(*next, "", false).object) {
      guides.insert(next);
      way.push_back(hung_on(box_of(next->outline), rule_.anchor.value_or(MoverRule::Anchor{0.5, 0.5})));
    }
    is_ring_ = next == &object_ && way.size() > 2;
    return way;
  }

  /// 0 if that is not known.
  double seconds_for(const std::vector<Point>& way) const {
    const double speed = std::abs(value_of(rule_.speed).value_or(0));
    return speed > 0 ? length_of_line(way) / speed : std::abs(value_of(rule_.seconds).value_or(0));
  }

  void lay_on_cells(std::vector<Point> way, Mover& mover) const {
    const Grid<Symbol>& tiles = reading_.level.tiles;
    const double seconds = seconds_for(way);
    const double width = size_.x / frame_.cell_width;
    mover.width = std::clamp(static_cast<int>(width + 0.25), 1, tiles.width());
    // The whole cells lie in the middle of the platform.
    const double slack = (width - mover.width) / 2;
    for (Point& point : way)
      point = {(point.x - frame_.left) / frame_.cell_width + slack,
               (point.y - frame_.top) / frame_.cell_height};
    const Area room{{}, {tiles.width() - mover.width, tiles.height() - 1}};
    std::vector<Point> kept = part_within(way, room, mover.course);
    for (const Cell corner : corners_in_cells(kept, std::max(slack, 0.0))) {
      if (mover.path.empty() || mover.path.back() != room.nearest(corner))
        mover.path.push_back(room.nearest(corner));
    }
    if (mover.path.size() < 2)
      throw FixtureFault(
          "moves by less than a cell; lengthen its path, or read it as a platform that stands still");
    if (mover.course == Mover::Course::round && !is_own_) {
      if (mover.path.front() == mover.path.back()) mover.path.pop_back();
      kept.pop_back();
    }
    mover.seconds = std::min(seconds * (length_of_line(kept) / length_of_line(way)), kLongestRide);
    if (!is_own_) mover.seconds = std::round(mover.seconds * 1000) / 1000;
  }

  /// Games let platforms run out of sight.
  static std::vector<Point> part_within(const std::vector<Point>& way, const Area& room,
                                        Mover::Course& course) {
    if (way.size() < 2) return way;
    const std::vector<std::vector<Point>> stretches =
        stretches_within(way, {-0.5, -0.5, room.last.column + 0.5, room.last.row + 0.5});
    if (stretches.empty()) throw FixtureFault("has its path outside the level; move that inside");
    if (course == Mover::Course::once || stretches[0] == way) return stretches[0];
    // One cannot ride on through the part that is outside, nor back against its course.
    if (course == Mover::Course::round) course = Mover::Course::once;
    return *std::max_element(stretches.begin(), stretches.end(), [](const auto& first, const auto& second) {
      return length_of_line(first) < length_of_line(second);
    });
  }

  const MapObject& object_;
  bool is_own_;
  MoverRule rule_;
  const ObjectIndex& index_;
  const Drawing& drawing_;
  const Reading& reading_;
  Frame frame_;
  Box box_;
  Point size_;
  bool is_ring_ = false;
};

}  // namespace

void read_movers(const std::vector<FixturePart>& parts, const ObjectIndex& index, const Drawing& drawing,
                 Reading& reading) {
  struct Attempt {
    const MapObject* object;
    std::optional<Mover> mover = {};
    std::string fault = {};
  };
  std::vector<Attempt> attempts;
  std::set<const MapObject*> guides;
  long long swept = 0;
  for (const FixturePart& part : parts) {
    if (part.kind != FixtureKind::mover) continue;
    Attempt& attempt = attempts.emplace_back(Attempt{part.object});
    try {
      Mover mover = MoverMaker(part, index, drawing, reading).run(guides);
      if (swept + cells_swept_by(mover) > kMostSweptCells)
        throw FixtureFault(fmt::format("makes the movers pass more than {} cells in all; shorten their paths",
                                       kMostSweptCells));
      swept += cells_swept_by(mover);
      attempt.mover = std::move(mover);
    } catch (const FixtureFault& fault) {
      attempt.fault = fault.what();
    }
  }
  for (Attempt& attempt : attempts) {
    // A line about a whole layer fits the paths too, and those are no platforms.
    const bool is_guide = guides.contains(attempt.object);
    if (attempt.mover && !(is_guide && (attempt.object->is_path() || attempt.object->traits.is_point)))
      reading.level.fixtures.movers.push_back(std::move(*attempt.mover));
    if (!attempt.fault.empty() && !is_guide) warn_of_object(*attempt.object, attempt.fault, reading);
  }
  reading.fixture_objects.merge(guides);
}

}  // namespace levelwright
