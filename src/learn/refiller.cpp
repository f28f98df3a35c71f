#include "learn/refiller.hpp"

#include "learn/markov.hpp"

namespace levelwright {
namespace {

// Badness is counted in tiles that a count is off by.
constexpr double kUnfinished = 4;
constexpr double kEachCellShort = 1;
constexpr double kEachMalformed = 3;

}  // namespace

Refiller::Refiller(const Puzzle& puzzle, const Propagator& open, std::uint64_t seed)
    : puzzle_(puzzle),
      open_(open),
      filled_(open),
      random_(seed),
      kinds_(puzzle.canvas.area().width(), puzzle.canvas.area().height()) {
  sample_chain(puzzle.style, puzzle.canvas, kinds_.area(), 1, kinds_, random_);
  standing_.lacks.resize(puzzle.tallies.size());
}

Kind Refiller::draw(Cell cell, Kinds among) {
  if (copied_ != nullptr) {
    const Kind kind = puzzle_.canvas.alphabet().kind_of(copied_->symbols.value_or(cell + copy_shift_, 0));
    if ((among & only(kind)) != 0) return kind;
  }
  const std::vector<double>& chances = puzzle_.style.chances_at(kinds_, cell);
  const std::vector<double>& leaning = leanings_[cell.row + 1 == kinds_.height() ? 1 : 0];
  std::array<double, Alphabet::kMost> weights{};
  for_each_bit(among, [&](int bit) {
    const auto kind = static_cast<std::size_t>(bit);
    weights[kind] = chances[kind] * leaning[kind];
  });
  const std::size_t drawn = random_.weighted(std::span(weights).first(chances.size()));
  return static_cast<Kind>(drawn < chances.size() ? drawn
                                                  : static_cast<std::size_t>(std::countr_zero(among)));
}

/// Column by column from the bottom, so that the style sees what it depends on.
bool Refiller::fill(const Area& area) {
  struct Choice {
    int step;
    std::size_t mark;
  };
  const int steps = area.width() * area.height();
  const auto cell_at = [&](int step) {
    return Cell{area.first.column + step / area.height(), area.last.row - step % area.height()};
  };
  for_each_cell(area, [&](Cell cell) { filled_.set(cell, open_.kinds_at(cell)); });
  std::vector<Choice> choices;
  int retreats = 10 + steps / 4;
  for (int step = 0;;) {
    if (!filled_.settle()) {
      if (choices.empty() || --retreats == 0) return false;
      step = choices.back().step;
      filled_.undo_to(choices.back().mark);
      choices.pop_back();
      filled_.set(cell_at(step), filled_.kinds_at(cell_at(step)) & ~only(kinds_[cell_at(step)]));
      continue;
    }
    if (step == steps) return true;
    const Cell cell = cell_at(step);
    const Kinds among = filled_.kinds_at(cell);
    kinds_[cell] = is_settled(among) ? static_cast<Kind>(std::countr_zero(among)) : draw(cell, among);
    if (!is_settled(among)) {
      choices.push_back({step, filled_.mark()});
      filled_.set(cell, only(kinds_[cell]));
    }
    ++step;
  }
}

/// Favours the tiles that a count lacks. How strongly is left to chance, since the right strength depends on
/// the patterns and the place.
void Refiller::lean() {
  const std::string& symbols = puzzle_.canvas.alphabet().symbols();
  for (std::vector<double>& leaning : leanings_) leaning.assign(symbols.size(), 1);
  if (standing_.badness == HUGE_VAL) return;
  for (std::size_t at = 0; at < puzzle_.tallies.size(); ++at) {
    const Tally& tally = puzzle_.tallies[at];
    const int lack = standing_.lacks[at];
    const double strength = 1 + random_.fraction() * static_cast<double>(1U << random_.below(7)) / 4;
    const bool wants_more = lack != 0 ? lack > 0 : random_.below(2) == 0;
    const double factor = lack == 0 && random_.below(2) == 0 ? 1 : wants_more ? strength : 1 / strength;
    for (std::size_t row = 0; row < leanings_.size(); ++row) {
      for (std::size_t kind = 0; kind < symbols.size(); ++kind)
        leanings_[row][kind] *= tally.weight_of(symbol_of(symbols[kind]), row == 1) > 0 ||
                                        tally.may_count(symbol_of(symbols[kind]))
                                    ? factor
                                    : 1;
    }
  }
}

/// The style sees too little to draw a whole ladder or stair, so when it has long failed, examples get a
/// turn.
void Refiller::choose_copy(const Area& area) {
  constexpr std::size_t kLongInVain = 40;  // steps
  copied_ = nullptr;
  if (!standing_.faults.gap || idle_steps_ < kLongInVain || random_.below(3) == 0) return;
  copied_ = &puzzle_.examples[random_.below(puzzle_.examples.size())];
  const auto somewhere = [&](int room) { return random_.between(std::min(room, 0), std::max(room, 0)); };
  const Cell corner{somewhere(copied_->symbols.width() - area.width()),
                    somewhere(copied_->symbols.height() - area.height())};
  copy_shift_ = corner - area.first;
  if (random_.below(2) == 0) copy_shift_.dy = 0;
}

Area Refiller::next_area() {
  const Area level = kinds_.area();
  if (standing_.badness == HUGE_VAL) return level;
  const Faults& faults = standing_.faults;
  Cell middle;
  for (int tries = 0; tries == 0 || (tries < 50 && !puzzle_.canvas.is_free(middle)); ++tries)
    middle = {random_.between(0, level.last.column), random_.between(0, level.last.row)};
  if (!faults.is_none() && random_.below(8) != 0) middle = faults.some_place(level, random_);
  const auto some = [&](int most) { return random_.between(0, most); };
  const int rows = random_.below(2) == 0 ? 3 : 16;
  const int columns = faults.gap || random_.below(4) == 0 ? 7 : 3;
  return Area{middle + Offset{-some(columns), -some(rows)}, middle + Offset{some(columns), some(rows)}}
      .within(level);
}

/// It stops as soon as the badness is above `worst`.
Refiller::Standing Refiller::assess(double worst) const {
  const Canvas& canvas = puzzle_.canvas;
  const Grid<Symbol> symbols = canvas.symbols_of(kinds_);
  Standing standing{{}, {}, 0};
  for (const Tally& tally : puzzle_.tallies)
    standing.badness += std::abs(standing.lacks.emplace_back(tally.lack(tally.count(symbols, canvas))));
  if (standing.badness > worst) return standing;
  const Faults& faults = standing.faults = canvas.faults_of(symbols);
  if (faults.is_none()) {
    if (puzzle_.miss) standing.badness += puzzle_.miss(canvas.level_of(symbols));
    return standing;
  }
  const int shortfall = faults.malformed.empty() ? faults.shortfall : kinds_.width() + kinds_.height();
  standing.badness += kUnfinished + kEachCellShort * shortfall +
                      kEachMalformed * static_cast<double>(faults.malformed.size()) +
                      (puzzle_.miss ? 1e6 : 0);
  return standing;
}

void Refiller::start_afresh() {
  least_badness_ = standing_.badness = HUGE_VAL;
  idle_steps_ = 0;
  patience_ += patience_ / 8;
}

bool Refiller::run(std::size_t steps, const std::function<bool()>& is_late) {
  for (; steps > 0 && standing_.badness > 0 && !is_late(); --steps) {
    if (standing_.badness < least_badness_) {
      least_badness_ = standing_.badness;
      idle_steps_ = 0;
    } else if (++idle_steps_ > patience_) {
      start_afresh();
    }
    const Area area = next_area();
    const Grid<Kind> before = kinds_;
    lean();
    choose_copy(area);
    filled_.forget_changes();
    // Now and then a worse filling is kept, to get out of a corner.
    const double worst =
        standing_.badness + (random_.below(8) == 0 ? static_cast<double>(random_.below(4)) : 0);
    if (fill(area) && (kinds_ != before || standing_.badness == HUGE_VAL)) {
      if (Standing standing = assess(worst); standing.badness <= worst) {
        standing_ = std::move(standing);
        continue;
      }
    }
    filled_.undo_to(0);
    kinds_ = before;
  }
  return standing_.badness == 0;
}

}  // namespace levelwright
