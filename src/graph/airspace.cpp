#include "graph/airspace.hpp"

namespace levelwright {
namespace {

constexpr int kSky = 24;         // rows above a level that a flight can use
constexpr int kBesideLevel = 4;  // and cells beside and below it
constexpr int kPastAWrap = 40;   // or past a side that wraps
constexpr int kLongestCount = 255;

/// Each kind of content is looked into once.
class TraitTable {
 public:
  explicit TraitTable(const Game& game) : game_(game), motion_(game.motion.value()) {}

  std::uint8_t of(Content content) {
    if (content >= known_.size()) known_.resize(content + 1U, -1);
    if (known_[content] < 0) known_[content] = look_into(content);
    return static_cast<std::uint8_t>(known_[content]);
  }

 private:
  int look_into(Content content) const {
    const auto is = [&](ClassId id) { return game_.classes.members(id)[content]; };
    if (is(game_.deadly))
      return Airspace::deadly | (motion_.deadly_inset > 0 && !is(motion_.floor) ? Airspace::air : 0);
    const bool may_go = game_.locks && (is(game_.locks->breakables) || is(game_.locks->loose_floors));
    return (is(motion_.wading) ? Airspace::open : 0) | (is(motion_.falling) ? Airspace::falling : 0) |
           (is(motion_.rising) ? Airspace::rising : 0) | (is(motion_.floor) ? Airspace::floor : 0) |
           (is(motion_.ceiling) ? Airspace::ceiling : 0) |
           (is(motion_.ceiling) && !may_go ? Airspace::grip : 0);
  }

  const Game& game_;
  const Motion& motion_;
  std::vector<int> known_;
};

/// What lies outside the maps of a world is no wall to jump off.
void smooth_the_outside(Grid<std::uint8_t>& traits, const std::vector<WorldMap>& maps) {
  Grid<std::uint8_t> grips(traits.width(), traits.height());
  for (const WorldMap& map : maps) {
    if (!map.area.overlaps(traits.area())) continue;
    for_each_cell(map.area.within(traits.area()),
                  [&](Cell cell) { grips[cell] = traits[cell] & Airspace::grip; });
  }
  for_each_cell(traits.area(), [&](Cell cell) {
    traits[cell] = static_cast<std::uint8_t>((traits[cell] & ~Airspace::grip) | grips[cell]);
  });
}

}  // namespace

Airspace::Airspace(const Board& board, const Level& level, const Game& game, const std::vector<Cell>& shut,
                   const std::vector<Cell>& notes)
    : board_(board), level_{{0, 0}, {board.width() - 1, board.height() - 1}} {
  const auto beyond = [&](Side side, int usual) {
    return game.wraps.at(static_cast<std::size_t>(side)) ? kPastAWrap : usual;
  };
  area_ = {{-beyond(Side::left, kBesideLevel), -beyond(Side::top, kSky)},
           level_.last + Offset{beyond(Side::right, kBesideLevel), beyond(Side::bottom, kBesideLevel)}};
  spots_ = Grid<Spot>(area_.width(), area_.height());
  rows_.resize(static_cast<std::size_t>(area_.height()));

  TraitTable table(game);
  Grid<std::uint8_t> inside(board.width(), board.height());
  for_each_cell(level_, [&](Cell cell) { inside[cell] = table.of(board.content(cell)); });
  if (!level.maps.empty()) smooth_the_outside(inside, level.maps);
  for (const Cell cell : notes) inside[cell] |= noted;
  for (const Cell cell : shut) inside[cell] = deadly;
  for_each_cell(area_.grown(-1), [&](Cell cell) {
    std::uint8_t& traits = spots_[Cell{} + (cell - area_.first)].traits;
    if (level_.contains(cell)) {
      traits = inside[cell];
      return;
    }
    const Arrival seen = board.rooms().follow(level_.nearest(cell), cell - level_.nearest(cell));
    const std::uint8_t outside = table.of(board.content(seen));
    traits = seen.inside() ? inside[seen.cell]
                           : static_cast<std::uint8_t>((outside & deadly) != 0 ? deadly : outside & ~grip);
  });
  for (int row = 0; row < spots_.height(); ++row) measure_row(row);
}

void Airspace::measure_row(int row) {
  const auto longer = [](bool goes_on, int count) {
    return static_cast<std::uint8_t>(goes_on ? std::min(count + 1, kLongestCount) : 0);
  };
  const int last = spots_.width() - 1;
  for (int column = 1; column < last; ++column) {
    Spot& spot = spots_[{column, row}];
    spot.open_left = longer(spot.is(open), spots_[{column - 1, row}].open_left);
    rows_[static_cast<std::size_t>(row)] |=
        static_cast<std::uint8_t>((spot.traits & noted) | (spot.is_thorn() ? deadly : 0));
    Spot& mirrored = spots_[{last - column, row}];
    const Spot& next = spots_[{last - column + 1, row}];
    mirrored.open_right = longer(mirrored.is(open), next.open_right);
    mirrored.air_right = longer(mirrored.traits == air, next.air_right);
  }
}

}  // namespace levelwright
