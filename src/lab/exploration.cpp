#include "lab/exploration.hpp"

#include <fmt/format.h>

#include <chrono>
#include <cmath>

#include "formats/text_grid.hpp"
#include "lab/statistics.hpp"
#include "learn/stored.hpp"
#include "support/interrupts.hpp"
#include "support/parallel.hpp"
#include "support/text.hpp"

namespace levelwright {
namespace {

constexpr std::size_t kRound = 128;  // attempts between two chances to save
constexpr int kMostBins = 500;

double seconds_since(std::chrono::steady_clock::time_point began) {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - began).count();
}

/// For a metric that the solver can count by itself.
std::optional<Tally> tally_for(const Metric& metric, const Game& game) {
  if (metric.name == "density") return density_tally(game);
  return metric.name == "hazard_count" ? std::optional(hazard_tally(game)) : std::nullopt;
}

/// The least of 1, 2, 5, 10 and so on, or their tenths, that is no less.
double round_step(double least) {
  const double power = std::pow(10, std::floor(std::log10(least)));
  for (const double times : {1, 2, 5}) {
    if (times * power >= least) return times * power;
  }
  return 10 * power;
}

GridAxis axis_from(const std::string& text, const Metric& metric, const std::vector<Measures>& rows,
                   std::size_t column) {
  const auto fail = [&](const std::string& remedy) {
    throw InputError(fmt::format("the axis {}: {}", text, remedy));
  };
  const Spread seen = spread_of(rows, column);
  GridAxis axis{metric};
  axis.is_whole = std::all_of(rows.begin(), rows.end(), [&](const Measures& row) {
    return !row[column] || *row[column] == std::round(*row[column]);
  });
  std::array<std::optional<double>, 3> given;
  if (const std::size_t equals = text.find('='); equals != std::string::npos) {
    const std::vector<std::string_view> parts = split(std::string_view(text).substr(equals + 1), '/');
    const std::size_t dots = parts[0].find("..");
    given = {parse_number(parts[0].substr(0, dots)),
             parse_number(dots != std::string::npos ? parts[0].substr(dots + 2) : ""),
             parts.size() > 1 ? parse_number(parts[1]) : std::nullopt};
    if (given[0] && given[1] && *given[0] > *given[1]) fail("write the lower value first");
    if (!given[0] || !given[1] || std::max(-*given[0], *given[1]) > 1e9 || parts.size() > 2 ||
        (parts.size() == 2 && given[2].value_or(0) <= 0))
      fail("write METRIC=LEAST..MOST, or METRIC=LEAST..MOST/STEP");
  } else if (seen.count == 0) {
    fail(fmt::format("no window of the training levels has this value; give a range, as in {}=0..20",
                     metric.name));
  }
  const double least = given[0].value_or(seen.least);
  const double most = given[1].value_or(seen.most);
  axis.step = given[2].value_or(axis.is_whole  ? round_step(std::max(1.0, (most - least + 1) / 40))
                                : most > least ? round_step((most - least) / 20)
                                               : 1);
  axis.first = given[0].value_or(std::floor(least / axis.step) * axis.step);
  axis.is_whole = axis.is_whole && axis.step == std::round(axis.step) && axis.first == std::round(axis.first);
  // A cell holds the values from its least up to the next cell's.
  const double steps = (most - axis.first) / axis.step;
  const double bins =
      given[1] && !axis.is_whole ? std::max(1.0, std::ceil(steps - 1e-9)) : std::floor(steps + 1e-9) + 1;
  if (bins > kMostBins) fail(fmt::format("it has more than {} cells; take larger steps", kMostBins));
  axis.bins = static_cast<int>(bins);
  return axis;
}

}  // namespace

std::optional<int> GridAxis::bin_of(const Measure& value) const {
  const double bin = value ? std::floor((*value - first) / step + 1e-9) : -1;
  return bin >= 0 && bin < bins ? std::optional(static_cast<int>(bin)) : std::nullopt;
}

std::size_t Findings::attempt_count() const {
  std::size_t count = 0;
  for (const Attempts& some : attempts) count += some.count;
  return count;
}

std::size_t Findings::covered() const {
  std::size_t count = 0;
  for_each_cell(spots.area(), [&](Cell cell) { count += spots[cell].levels > 0 ? 1U : 0U; });
  return count;
}

Exploration::Exploration(const ConstraintMaker& maker, ExploreOptions options)
    : maker_(maker), options_(std::move(options)) {
  const auto name_of = [&](std::size_t axis) {
    return options_.axes.at(axis).substr(0, options_.axes.at(axis).find('='));
  };
  const Metrics metrics = pick_metrics(options_.metrics, {name_of(0), name_of(1)});
  axes_ = {GridAxis{metrics[0]}, GridAxis{metrics[1]}};
  const Examples& examples = maker.easel().examples();
  const int width = maker.easel().size_in(options_.values).columns;
  const std::vector<ExampleLevel> windows = windows_of(examples, width);
  if (windows.empty())
    throw InputError(
        fmt::format("no training level is {} columns wide, so there is no range to start from; make the new "
                    "levels narrower",
                    width));
  std::vector<Measures> rows;
  rows.reserve(windows.size());
  for (const ExampleLevel& window : windows)
    rows.push_back(measure(as_level(window, game()), game(), watched(), maker.easel().tier()));
  for (std::size_t axis = 0; axis < axes_.size(); ++axis)
    axes_.at(axis) = axis_from(options_.axes.at(axis), metrics[axis], rows, axis);
  corpus_ = guided_ = unguided_ = {{axes_[0].bins, axes_[1].bins}};
  for (std::size_t at = 0; at < windows.size(); ++at) count(as_level(windows[at], game()), rows[at], corpus_);
}

Metrics Exploration::watched() const {
  return {axes_[0].metric, axes_[1].metric, pick_metrics(options_.metrics, {"interestingness"})[0]};
}

void Exploration::count(const Level& level, const Measures& measures, Findings& findings) const {
  ++findings.levels;
  const Grid<Symbol> symbols = level.flattened();
  for_each_cell(symbols.area(), [&](Cell cell) {
    if (symbols[cell] != game().legend.blank())
      ++findings.tiles.try_emplace(symbols[cell], symbols.width(), symbols.height()).first->second[cell];
  });
  const std::optional<int> across = axes_[0].bin_of(measures[0]);
  const std::optional<int> up = axes_[1].bin_of(measures[1]);
  if (!across || !up) return;
  Findings::Spot& spot = findings.spots[{*across, *up}];
  ++spot.levels;
  spot.routes += measures[2] ? 1 : 0;
  spot.interest += measures[2].value_or(0);
}

int Exploration::lack_in(Cell cell) const {
  return guided_.spots[cell].block == AttemptEnd::solved ? std::max(0, options_.per_cell - levels_in(cell))
                                                         : 0;
}

std::size_t Exploration::wanted() const {
  std::size_t count = 0;
  for_each_cell(guided_.spots.area(), [&](Cell cell) { count += static_cast<std::size_t>(lack_in(cell)); });
  return count;
}

Solution Exploration::solve_for(Cell cell) const {
  std::vector<Tally> tallies;
  std::vector<std::pair<const GridAxis*, int>> others;
  for (const auto& [axis, bin] : {std::pair(&axes_[0], cell.column), {&axes_[1], cell.row}}) {
    if (std::optional<Tally> tally = tally_for(axis->metric, game())) {
      tally->least = static_cast<int>(std::ceil(axis->least_of(bin) - 1e-9));
      tally->most = static_cast<int>(std::min(std::ceil(axis->least_of(bin + 1) - 1e-9) - 1, 1e9));
      tallies.push_back(std::move(*tally));
    } else {
      others.emplace_back(axis, bin);
    }
  }
  const auto miss = [&](const Level& level) {
    constexpr double kWithoutAValue = 1000;
    Specimen specimen(level, game(), maker_.easel().tier());
    double sum = 0;
    for (const auto& [axis, bin] : others) {
      const Measure value = axis->metric.measure(specimen);
      if (axis->bin_of(value) != bin)
        sum += value ? 2 * std::abs((*value - axis->first) / axis->step - bin - 0.5) + 1 : kWithoutAValue;
    }
    return sum;
  };
  // These bind nothing, and let the search try more tiles and hazards, and fewer.
  if (!others.empty()) tallies.insert(tallies.end(), {density_tally(game()), hazard_tally(game())});
  const auto place =
      static_cast<std::uint64_t>(cell.column) * kMostBins + static_cast<std::uint64_t>(cell.row);
  const std::uint64_t seed = Random(Random(options_.seed).next() + place).next() +
                             static_cast<std::uint64_t>(guided_.spots[cell].levels);
  return maker_.solve(options_.values, seed, std::move(tallies),
                      others.empty() ? std::function<double(const Level&)>() : miss);
}

void Exploration::make_all(std::vector<Attempt>& attempts, const Run& run,
                           const std::function<Solution(std::size_t)>& solve) const {
  const Metrics metrics = watched();
  for_each_index(attempts.size(), run.jobs, [&](std::size_t index) {
    if (run.should_stop()) return;
    const auto began = std::chrono::steady_clock::now();
    Attempt& attempt = attempts[index];
    attempt.solution = solve(index);
    attempt.seconds = seconds_since(began);
    if (attempt.solution->outcome == Solution::Outcome::solved)
      attempt.measures = measure(attempt.solution->level, game(), metrics, maker_.easel().tier());
    if (attempt.solution->outcome == Solution::Outcome::timed_out && is_stop_requested())
      attempt.solution.reset();
  });
}

bool Exploration::explore_some(const Run& run, const Keep& keep) {
  const auto began = std::chrono::steady_clock::now();
  std::vector<Attempt> attempts;
  for_each_cell(guided_.spots.area(), [&](Cell cell) {
    if (lack_in(cell) == 0) return;
    if (!attempts.empty() && levels_in(cell) < levels_in(attempts[0].cell)) attempts.clear();
    if (attempts.empty() || levels_in(cell) == levels_in(attempts[0].cell)) attempts.push_back({cell});
  });
  if (attempts.empty()) return false;
  Random(options_.seed + guided_.attempt_count()).shuffle(attempts);
  attempts.resize(std::min(attempts.size(), kRound));
  make_all(attempts, run, [&](std::size_t index) { return solve_for(attempts[index].cell); });
  for (auto& [cell, solution, measures, seconds] : attempts) {
    if (!solution) continue;
    Findings::Spot& spot = guided_.spots[cell];
    const int lack = lack_in(cell);
    spot.block = static_cast<AttemptEnd>(solution->outcome);
    if (spot.block == AttemptEnd::solved) {
      const std::uint32_t print = checksum_of(to_lines(solution->level.flattened(), {}));
      if (std::find(spot.prints.begin(), spot.prints.end(), print) != spot.prints.end())
        spot.block = AttemptEnd::repeated;
      if (spot.block == AttemptEnd::solved) {
        keep(solution->level, cell, spot.levels + 1);
        spot.prints.push_back(print);
        count(solution->level, measures, guided_);
      }
    }
    Findings::Attempts& like = guided_.attempts.at(static_cast<std::size_t>(spot.block));
    like = {like.count + 1, like.seconds + seconds};
    for (int done = lack - lack_in(cell); done > 0; --done) run.on_progress();
  }
  guided_.seconds += seconds_since(began);
  return true;
}

void Exploration::sample_some(const Run& run) {
  const auto began = std::chrono::steady_clock::now();
  std::vector<Attempt> attempts(kRound);
  const std::uint64_t first_seed = options_.seed + unguided_.attempt_count();
  make_all(attempts, run,
           [&](std::size_t index) { return maker_.solve(options_.values, first_seed + index); });
  for (const auto& [cell, solution, measures, seconds] : attempts) {
    if (!solution) break;
    if (solution->outcome == Solution::Outcome::solved) count(solution->level, measures, unguided_);
    Findings::Attempts& like = unguided_.attempts.at(static_cast<std::size_t>(solution->outcome));
    like = {like.count + 1, like.seconds + seconds};
  }
  unguided_.seconds += seconds_since(began);
}

}  // namespace levelwright
