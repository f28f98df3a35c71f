// Sections side by side, after the report that docs/generators.md names.

#include "generate/kinds.hpp"

namespace levelwright {
namespace {

struct SectionThings {
  Symbol ground;
  std::vector<Symbol> surfaces;
  std::vector<Symbol> scenery;
  Symbol spikes;
  Symbol timed_spikes;
  Symbol spring;
  Symbol bonus;
  Symbol enemy;
};

/// Lays sections from left to right. Heights are rows of ground, from the bottom.
class SectionLayer {
 public:
  SectionLayer(const SectionThings& things, const Game& game, int difficulty, int width, std::uint64_t seed)
      : things_(things),
        game_(game),
        hardness_(difficulty / 10.0),
        random_(seed),
        level_(Level::plain(width, kRows, game.legend.blank())) {}

  Level run() {
    height_ = random_.between(kLowest, kLowest + 3);
    put(game_.legend.things()[game_.start.entity].symbol, 1, height_);
    lay_ground(kBareEnds);
    while (left() >= kLongestSection + kLongestFlat + kBareEnds) lay_section();
    while (left() >= kLongestFlat + kBareEnds) flat_ground(step());
    lay_ground(left());
    put(game_.legend.things()[game_.exit.entity].symbol, column_ - 2, height_);
    return std::move(level_);
  }

 private:
  static constexpr int kRows = 22;
  static constexpr int kLowest = 2;
  static constexpr int kHighest = 14;  // leaves room for a raised platform, and a jump from it
  static constexpr int kBareEnds = 4;
  static constexpr int kLongestFlat = 6;
  static constexpr int kLongestSection = 14;

  enum class Section : std::uint8_t { flat, gap, spiked_gap, elevated, spring, timed_spikes };

  int left() const { return level_.tiles.width() - column_; }
  bool chance(double share) { return random_.fraction() < share; }
  Symbol any_of(const std::vector<Symbol>& symbols) { return symbols[random_.below(symbols.size())]; }
  static Cell cell_at(int column, int height) { return {column, kRows - 1 - height}; }

  void put(Symbol symbol, int column, int height) {
    const Cell cell = cell_at(column, height);
    if (game_.legend.thing(symbol).is_entity) return level_.entities.push_back({symbol, cell});
    level_.tiles[cell] = symbol;
  }

  /// Flat ground follows every other section, level with it, so that each has a take-off and a landing.
  void lay_section() {
    const double hard = hardness_;
    const std::array weights{5 - 4 * hard, 0.2 + 2.5 * hard, 0.1 + 1.5 * hard,
                             2 - hard,     0.4 + 0.2 * hard, 0.1 + 1.5 * hard};
    switch (static_cast<Section>(random_.weighted(weights))) {
      case Section::flat:
        return flat_ground(step());
      case Section::gap:
        gap(false);
        break;
      case Section::spiked_gap:
        gap(true);
        break;
      case Section::elevated:
        elevated_platform();
        break;
      case Section::spring:
        spring_jump();
        break;
      case Section::timed_spikes:
        timed_spikes();
        break;
    }
    flat_ground(0);
  }

  /// No more than a jump gains. High ground tends downwards, so that there is room for another spring.
  int step() {
    const int size = random_.between(1, 1 + static_cast<int>(2 * hardness_ + 0.1));
    const bool rises = chance(1 - static_cast<double>(height_ - kLowest + 3) / (kHighest - kLowest + 3));
    return std::clamp(height_ + (rises ? size : -size), kLowest, kHighest) - height_;
  }

  void lay_ground(int length) {
    const Symbol surface = any_of(things_.surfaces);
    for (const int end = column_ + length; column_ < end; ++column_) {
      for (int height = 0; height < height_; ++height)
        put(height + 1 == height_ ? surface : things_.ground, column_, height);
    }
  }

  /// Bonuses along a surface, and perhaps an enemy on it.
  void furnish(int first, int length, int height, double bonus_chance) {
    if (chance(bonus_chance)) {
      for (int column = first; column < first + length; ++column) put(things_.bonus, column, height + 1);
    }
    if (chance(0.05 + 0.45 * hardness_)) put(things_.enemy, first + length / 2, height);
  }

  void flat_ground(int rise) {
    const int length = random_.between(3, kLongestFlat);
    height_ += rise;
    furnish(column_, length, height_, 0.5);
    if (!things_.scenery.empty() && chance(0.6))
      put(any_of(things_.scenery), column_ + random_.between(0, length - 1), height_);
    lay_ground(length);
  }

  void gap(bool has_spikes) {
    int length = 1;
    for (int more = 0; more < 4; ++more) length += chance(0.15 + 0.55 * hardness_) ? 1 : 0;
    const int bed = std::max(0, height_ - 4);
    for (const int end = column_ + length; column_ < end; ++column_) {
      for (int height = 0; has_spikes && height <= bed; ++height)
        put(height < bed ? things_.ground : things_.spikes, column_, height);
    }
  }

  void lay_platform(int first, int length, int height) {
    const Symbol surface = any_of(things_.surfaces);
    for (int column = first; column < first + length; ++column) put(surface, column, height - 1);
    furnish(first, length, height, 0.8);
  }

  void elevated_platform() {
    const int first = column_;
    flat_ground(0);
    lay_platform(first, column_ - first, height_ + 3);
  }

  void spring_jump() {
    put(things_.spring, column_, height_);
    lay_ground(1);
    column_ += random_.between(1, 4);
    const int length = random_.between(5, 9);
    const int top = height_ + random_.between(5, std::min(8, kRows - 2 - height_));
    if (top <= kHighest && chance(0.5)) {
      height_ = top;
      furnish(column_, length, height_, 0.5);
      return lay_ground(length);
    }
    lay_platform(column_, length, top);
    column_ += length;
  }

  void timed_spikes() {
    const int length = random_.between(1, 5);
    for (int column = column_ + 1; column <= column_ + length; ++column)
      put(things_.timed_spikes, column, height_);
    lay_ground(length + 2);
  }

  const SectionThings& things_;
  const Game& game_;
  double hardness_;  // 0.1 to 1
  Random random_;
  Level level_;
  int column_ = 0;
  int height_ = 0;
};

}  // namespace

void set_up_sections(const Yaml& file, Generator& generator) {
  file.allow_only({"version", "kind", "title", "metrics", "game", "things"});
  const Yaml& names = file.at("things");
  names.allow_only({"ground", "surfaces", "scenery", "spikes", "timed_spikes", "spring", "bonus", "enemy"});
  const auto one = [&](std::string_view key) { return symbol_named(names.at(key), *generator.game); };
  const auto several = [&](std::string_view key) {
    std::vector<Symbol> symbols;
    for (const Yaml* name : names.items(key)) symbols.push_back(symbol_named(*name, *generator.game));
    return symbols;
  };
  SectionThings things{one("ground"),       several("surfaces"), several("scenery"), one("spikes"),
                       one("timed_spikes"), one("spring"),       one("bonus"),       one("enemy")};
  if (things.surfaces.empty()) things.surfaces = {things.ground};
  generator.parameters = {{"difficulty", "raises the odds of gaps, spikes, enemies and high steps",
                           Parameter::Type::integer, 1, 10, 5},
                          Parameter::size("width", "columns", 30, 400, 120)};
  generator.make = [things, game = generator.game](const Values& values, std::uint64_t seed) {
    return SectionLayer(things, *game, static_cast<int>(values[0]), static_cast<int>(values[1]), seed).run();
  };
}

}  // namespace levelwright
