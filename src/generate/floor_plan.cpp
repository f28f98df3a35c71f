#include "generate/floor_plan.hpp"

#include <cmath>
#include <map>

#include "level/rooms.hpp"

namespace levelwright {
namespace {

bool are_joined(const FloorPlan& plan, Cell first, Cell second) {
  return plan.ways.contains(std::minmax(first, second));
}

/// Grows a tree from the newest room, or to branch, from any.
void grow_rooms(const FloorPlanOptions& options, Random& random, FloorPlan& plan) {
  Grid<std::uint8_t> is_room(options.across, options.down);
  const auto wanted = std::max<std::size_t>(
      2, static_cast<std::size_t>(std::lround(options.fill * options.across * options.down)));
  plan.rooms = {options.ends_in_corners
                    ? Cell{}
                    : Cell{random.between(0, options.across - 1), random.between(0, options.down - 1)}};
  is_room[plan.rooms[0]] = 1;
  for (std::vector<Cell> growing = plan.rooms; !growing.empty();) {
    if (plan.rooms.size() >= wanted && (!options.ends_in_corners || is_room[is_room.area().last] != 0))
      return;
    const std::size_t index =
        random.fraction() < options.branching ? random.below(growing.size()) : growing.size() - 1;
    const Cell room = growing[index];
    // Halls are what enemies and gates need, so sideways is likelier.
    std::array weights{2.0, 2.0, 1.0, 1.0};
    for (std::size_t side = 0; side < weights.size(); ++side)
      weights.at(side) *= 1 - is_room.value_or(room + kSideSteps.at(side), 1);
    const std::size_t side = random.weighted(weights);
    if (side == weights.size()) {
      growing.erase(growing.begin() + static_cast<std::ptrdiff_t>(index));
      continue;
    }
    const Cell next = room + kSideSteps.at(side);
    is_room[next] = 1;
    plan.ways.insert(std::minmax(room, next));
    growing.push_back(plan.rooms.emplace_back(next));
  }
}

/// The ways that it takes to reach each room.
std::map<Cell, int> steps_from(Cell origin, const FloorPlan& plan) {
  std::map<Cell, int> steps{{origin, 0}};
  std::vector<Cell> queue{origin};
  for (std::size_t at = 0; at < queue.size(); ++at) {  // NOLINT(modernize-loop-convert): the queue grows
    for (const Offset side : kSideSteps) {
      const Cell next = queue[at] + side;
      if (are_joined(plan, queue[at], next) && steps.try_emplace(next, steps[queue[at]] + 1).second)
        queue.push_back(next);
    }
  }
  return steps;
}

Cell furthest_from(Cell origin, const FloorPlan& plan) {
  const std::map<Cell, int> steps = steps_from(origin, plan);
  return std::max_element(steps.begin(), steps.end(),
                          [](const auto& first, const auto& second) { return first.second < second.second; })
      ->first;
}

/// A loop is best where it makes a second route, leaves the dead ends alone, and is no great short cut.
void add_loop(Random& random, FloorPlan& plan) {
  const std::map<Cell, int> from_start = steps_from(plan.start, plan);
  const std::map<Cell, int> from_exit = steps_from(plan.exit, plan);
  // Where along the route a room's branch leaves it.
  const auto progress = [&](Cell room) { return from_start.at(room) - from_exit.at(room); };
  const auto is_leaf = [&](Cell room) {
    return std::count_if(kSideSteps.begin(), kSideSteps.end(),
                         [&](Offset side) { return are_joined(plan, room, room + side); }) == 1;
  };
  std::vector<std::pair<Cell, Cell>> walls;
  std::vector<double> weights;
  for (const Cell room : plan.rooms) {
    for (const Cell next : {room + Offset{1, 0}, room + Offset{0, 1}}) {
      if (!from_start.contains(next) || are_joined(plan, room, next)) continue;
      walls.emplace_back(room, next);
      const double saved = std::abs(from_start.at(room) - from_start.at(next));
      weights.push_back((progress(room) != progress(next) ? 20 : 1) *
                        (is_leaf(room) || is_leaf(next) ? 1 : 30) / (1 + saved * saved));
    }
  }
  if (!walls.empty()) plan.ways.insert(walls[random.weighted(weights)]);
}

}  // namespace

FloorPlan draw_floor_plan(const FloorPlanOptions& options, Random& random) {
  FloorPlan plan;
  grow_rooms(options, random, plan);
  const auto place_ends = [&] {
    plan.start = options.ends_in_corners ? Cell{} : furthest_from(plan.rooms[0], plan);
    plan.exit = options.ends_in_corners ? Cell{options.across - 1, options.down - 1}
                                        : furthest_from(plan.start, plan);
  };
  place_ends();
  for (int loop = 0; loop < options.loops; ++loop) add_loop(random, plan);
  // A loop may have brought them close.
  place_ends();
  return plan;
}

}  // namespace levelwright
