#include "learn/lstm.hpp"

#include <cmath>

#include "support/interrupts.hpp"

namespace levelwright {
namespace {

/// Calls `tile(cell)` and `mark()` in the order in which a column is read.
template <typename Tile, typename Mark>
void walk_column(int column, int height, bool goes_up, Tile tile, Mark mark) {
  constexpr int kColumnsOfAMark = 10;
  constexpr int kMostMarks = 50;  // or a long level would be little but marks
  const auto marks = [&] {
    for (int left = std::min(column / kColumnsOfAMark, kMostMarks); left > 0; --left) mark();
  };
  if (!goes_up) marks();
  for (int step = 0; step < height; ++step) tile(Cell{column, goes_up ? height - 1 - step : step});
  if (goes_up) marks();
}

Kind draw_kind(std::vector<double> chances, Kinds among, double temperature, Random& random) {
  for (std::size_t kind = 0; kind < chances.size(); ++kind)
    chances[kind] = (among & only(kind)) != 0 ? std::pow(chances[kind], 1 / temperature) : 0;
  const std::size_t drawn = random.weighted(chances);
  return static_cast<Kind>(drawn < chances.size() ? drawn
                                                  : static_cast<std::size_t>(std::countr_zero(among)));
}

}  // namespace

std::vector<Token> snake_through(const Grid<Kind>& kinds, const Alphabet& alphabet, bool first_goes_up) {
  const Punctuation punctuation(alphabet);
  std::vector<Token> tokens;
  for (int column = 0; column < kinds.width(); ++column) {
    tokens.push_back(column == 0 ? punctuation.level_end : punctuation.column_end);
    walk_column(
        column, kinds.height(), (column % 2 == 0) == first_goes_up,
        [&](Cell cell) { tokens.push_back(kinds[cell]); }, [&] { tokens.push_back(punctuation.depth); });
  }
  return tokens;
}

NetworkLesson lesson_from(std::span<const ExampleLevel> levels, const Alphabet& alphabet) {
  NetworkLesson lesson{.shape = {alphabet.size() + Punctuation::kCount},
                       .tokens = {},
                       .unscored = Punctuation(alphabet).depth};
  for (const bool first_goes_up : {true, false}) {
    for (const ExampleLevel& level : levels) {
      const std::vector<Token> own = snake_through(alphabet.kinds_of(level.symbols), alphabet, first_goes_up);
      lesson.tokens.insert(lesson.tokens.end(), own.begin(), own.end());
    }
  }
  return lesson;
}

NetworkRun warmed_up(const Network& network, const ExampleLevel& learnt, const Alphabet& alphabet) {
  constexpr std::size_t kEnough = 600;  // tokens
  const std::vector<Token> tokens = snake_through(alphabet.kinds_of(learnt.symbols), alphabet);
  NetworkRun run(network);
  for (std::size_t at = 0; at < kEnough; ++at)
    run.read(tokens[(tokens.size() * kEnough - kEnough + at) % tokens.size()]);
  return run;
}

double network_loss_on(std::span<const ExampleLevel> levels, const NetworkRun& start,
                       const Alphabet& alphabet) {
  double sum = 0;
  double tiles = 0;
  for (const ExampleLevel& level : levels) {
    NetworkRun run = start;
    for (const Token token : snake_through(alphabet.kinds_of(level.symbols), alphabet)) {
      if (token < alphabet.size()) {
        sum -= std::log(run.chances(0, alphabet.size())[token]);
        ++tiles;
      }
      run.read(token);
    }
  }
  return sum / tiles;
}

Grid<Kind> sample_network(NetworkRun run, const Canvas& canvas, const ExampleLevel* primer,
                          const NetworkOptions& options, Random& random) {
  constexpr int kPrimed = 3;  // columns
  const Alphabet& alphabet = canvas.alphabet();
  const Punctuation punctuation(alphabet);
  Grid<Kind> kinds(canvas.area().width(), canvas.area().height());
  const auto sample = [&](Cell cell) {
    const bool is_primed =
        primer != nullptr && cell.column < kPrimed && primer->symbols.contains(cell) && canvas.is_free(cell);
    run.read(kinds[cell] = is_primed ? alphabet.kind_of(primer->symbols[cell])
                                     : draw_kind(run.chances(0, alphabet.size()), canvas.kinds_at(cell),
                                                 options.temperature, random));
  };
  for (int column = 0; column < kinds.width(); ++column) {
    if (is_stop_requested()) throw InputError("interrupted");
    if (options.shortest > 0 && column >= options.shortest &&
        random.weighted(run.chances(punctuation.column_end, punctuation.depth)) == 1) {
      Grid<Kind> ended(column, kinds.height());
      for_each_cell(ended.area(), [&](Cell cell) { ended[cell] = kinds[cell]; });
      return ended;
    }
    run.read(column == 0 ? punctuation.level_end : punctuation.column_end);
    walk_column(column, kinds.height(), column % 2 == 0, sample, [&] { run.read(punctuation.depth); });
  }
  return kinds;
}

}  // namespace levelwright
