#include "graph/flight_search.hpp"

#include <tuple>

#include "graph/take_off.hpp"

namespace levelwright {
namespace {

// Tiles. A swath that reaches no further than this past a known one is not followed. Late in a chain,
// slivers would multiply.
constexpr double kNearAtFirst = 1.0 / 16;
constexpr double kNearLater = 1.0 / 8;

int row_of_line(int line, int lines) {
  return BodySweep::whole((line - 0.5) / lines);
}

}  // namespace

FlightSearch::FlightSearch(const Airspace& air, const Perches& perches, const FlightSet& set,
                           const Sights& sights, const Game& game)
    : air_(air),
      perches_(perches),
      set_(set),
      sights_(sights),
      game_(game),
      body_(air, game.motion.value().body_width / game.motion.value().tile, set.margin),
      height_((game.motion.value().body_height + 1) / game.motion.value().tile),
      has_wall_moves_(std::any_of(
          set.flights.begin(), set.flights.end(),
          [](const CompiledFlight& flight) { return flight.spec.from_wall || flight.spec.refilled_by; })),
      has_exits_(sights.goal_column ||
                 std::any_of(sights.targets.begin(), sights.targets.end(),
                             [](const Sights::Target& target) { return target.leads_to.has_value(); })),
      retracer_(log_, air, perches, game),
      cover_(air.area(), set.lines),
      done_(sights.targets.size()) {}

std::vector<Way> FlightSearch::search(Quest quest) {
  quest_ = std::move(quest);
  do {
    for (PerchId source = kNoPerch; !is_over() && (source = quest_.next_source()) != kNoPerch;) {
      depth_ = 0;
      const bool goes_both_ways = game_.motion.value().auto_run && quest_.heading == 0;
      launch(source, goes_both_ways ? 1 : quest_.heading);
      if (goes_both_ways) launch(source, -1);
    }
  } while (!is_over() && follow_openings());
  // An item that can be brought back needs no other way.
  std::erase_if(ways_, [&](const Way& way) {
    const auto is_done = [&](std::size_t target) {
      return sights_.targets[target].cell == way.passage.touches;
    };
    return std::any_of(done_list_.begin(), done_list_.end(), is_done) &&
           (perches_.at(way.to) == kNoPerch || !quest_.is_home(perches_.at(way.to)));
  });
  for (const std::size_t target : std::exchange(done_list_, {})) done_[target] = false;
  for (std::vector<FlightLog::Opening>& openings : waiting_) openings.clear();
  served_.clear();
  log_.clear();
  cover_.clear();
  kept_strides_ = 0;
  return std::exchange(ways_, {});
}

void FlightSearch::launch(PerchId id, int heading) {
  const Perch& perch = perches_[id];
  for_each_bit(perch.launches, [&](int index) {
    const CompiledFlight& flight = set_.flights[static_cast<std::size_t>(index)];
    const bool has_sides = !flight.from_rest[1].empty() || flight.spec.run_up > 0;
    for (const int direction : {1, -1}) {
      if (heading != 0 ? direction != heading : direction < 0 && !has_sides) continue;
      const Swath span = take_off_span(perch, perches_.surface_of(perch), flight.spec, direction, set_, air_,
                                       game_.motion.value());
      const bool jumps =
          !flight.spec.phases.empty() && flight.spec.phases[0].lift == game_.motion.value().lift;
      const FlightMode mode{.spent = jumps || flight.spec.run_up > 0 ? set_.spent_by_a_jump : 0,
                            .heading = static_cast<std::int16_t>(heading),
                            .is_plain = flight.spec.is_plain};
      if (!span.empty())
        take_off(flight, flight.from_rest, direction,
                 {nullptr, 0, perch.row, span, mode, 0, (perch.columns.first + perch.columns.last) / 2}, {},
                 id);
    }
  });
}

void FlightSearch::take_off(const CompiledFlight& flight, const CompiledFlight::Tracks& tracks, int direction,
                            Run run, Slice openings, PerchId perch) {
  const FlightRule& spec = flight.spec;
  FlightMode& mode = run.mode;
  for (int charge = 0; spec.restores && charge < FlightSet::kMostCharges; ++charge) {
    if (charge != flight.charge) mode.refill(charge);
  }
  if (flight.charge != CompiledFlight::kNoCharge)
    mode.spent += 1U << (FlightSet::kBitsOfACharge * flight.charge);
  mode.speed = static_cast<std::int8_t>(spec.gives_speed ? direction : 0);
  mode.needs |= static_cast<std::uint8_t>(flight.needs |
                                          (spec.off && spec.uses_it_up ? FlightMode::kUsesSomethingUp : 0));
  mode.fall_is_broken = mode.fall_is_broken || (spec.breaks_fall && game_.safe_fall > 0);
  for (const TrackId id : tracks.at(direction < 0 && !tracks[1].empty() ? 1 : 0)) {
    const std::size_t strides = log_.strides.size();
    run.track = &set_.track(id);
    run.mark = ~static_cast<Mark>(log_.take_offs.size());
    log_.take_offs.push_back({&flight, run.track, openings, perch, direction});
    const int top = run.row + BodySweep::whole(run.track->first_sole - run.track->height + Swath::kHair);
    if (top <= air_.area().first.row) continue;
    body_.for_each_fit(run.span, top, run.row, [&](Swath part) {
      runs_.push_back(run);
      runs_.back().span = part;
      // A body that cannot stop leaves an edge with nothing to spare, and still gets past it.
      runs_.back().has_entered = spec.walks_off && mode.heading != 0 && body_.is_in_air(part, run.row + 1);
    });
    fly_all();
    effort_ += log_.strides.size() - strides;
    log_.strides.resize(kept_strides_);
  }
}

bool FlightSearch::can_make(const CompiledFlight& flight, const FlightMode& mode) const {
  return flight.charge == CompiledFlight::kNoCharge || mode.times_spent(flight.charge) < flight.spec.times;
}

/// Follows those that the fewest moves have led to. False if there are none.
bool FlightSearch::follow_openings() {
  const auto batch =
      std::find_if(waiting_.begin(), waiting_.end(), [](const auto& some) { return !some.empty(); });
  if (batch == waiting_.end()) return false;
  depth_ = static_cast<std::size_t>(batch - waiting_.begin()) + 1;
  // Low ones first: they fall slowest, and so stand for many of the others.
  const auto kind = [](const FlightLog::Opening& opening) {
    return std::tie(opening.mode, opening.line, opening.wall, opening.enemy);
  };
  std::sort(batch->begin(), batch->end(),
            [&](const FlightLog::Opening& one, const FlightLog::Opening& other) {
              if (one.mode != other.mode) return one.mode < other.mode;
              return std::tie(other.line, one.wall, one.enemy, one.span.left, one.mark) <
                     std::tie(one.line, other.wall, other.enemy, other.span.left, other.mark);
            });
  std::vector<FlightLog::Opening>& openings = log_.openings;
  std::size_t first = openings.size();
  openings.insert(openings.end(), batch->begin(), batch->end());
  batch->clear();
  while (first < openings.size() && !is_over()) {
    Swath span = openings[first].span;
    std::size_t next = first + 1;
    for (; next < openings.size() && kind(openings[next]) == kind(openings[first]) &&
           openings[next].span.left <= span.right;
         ++next)
      span.right = std::max(span.right, openings[next].span.right);
    go_on_from({static_cast<std::uint32_t>(first), static_cast<std::uint32_t>(next - first)}, span);
    first = next;
  }
  return true;
}

double FlightSearch::near() const {
  return depth_ <= 1 || set_.daring == Daring::expert || game_.motion.value().auto_run ? kNearAtFirst
                                                                                       : kNearLater;
}

void FlightSearch::open(const Run& run, FlightCover::Use use, FlightLog::Opening opening) {
  const Leash& leash = quest_.leash;
  if (depth_ > 0 && leash.columns > 0 &&
      std::abs(opening.span.nearest(run.origin) - run.origin) > leash.columns)
    return;
  opening.mode.is_plain = false;
  const std::optional<Swath> fresh = cover_.fresh_part(use, opening.line, opening.span, opening.mode, near());
  if (!fresh) return;
  opening.span = *fresh;
  if (waiting_.size() <= depth_) waiting_.resize(depth_ + 1);
  waiting_[depth_].push_back(opening);
  kept_strides_ = log_.strides.size();
}

void FlightSearch::go_on_from(Slice openings, Swath span) {
  const FlightLog::Opening opening = log_.openings[openings.first];
  if (opening.mode.touched != FlightMode::kNoTarget && done_[static_cast<std::size_t>(opening.mode.touched)])
    return;
  const int row = row_of_line(opening.line, set_.lines);
  for (const CompiledFlight& flight : set_.flights) {
    const FlightRule& spec = flight.spec;
    if (!can_go_on(flight, opening, row)) continue;
    const CompiledFlight::Tracks& tracks =
        flight.from_line[static_cast<std::size_t>((row + 1) * set_.lines - opening.line)];
    Run run{nullptr, 0, row, span, opening.mode, 0, opening.origin};
    if (opening.wall != 0 && !spec.same_wall) run.mode.last_wall = static_cast<std::int8_t>(opening.wall);
    // Only a jump turns a player who cannot stop.
    if (opening.wall != 0 && run.mode.heading != 0 && !spec.phases[0].lift.empty())
      run.mode.heading = static_cast<std::int16_t>(opening.wall);
    const int direction = run.mode.heading != 0 ? run.mode.heading
                          : spec.needs_speed    ? run.mode.speed
                                                : opening.wall;
    take_off(flight, tracks, direction != 0 ? direction : 1, run, openings);
    if (direction == 0 && !tracks[1].empty()) take_off(flight, tracks, -1, run, openings);
  }
}

bool FlightSearch::can_go_on(const CompiledFlight& flight, const FlightLog::Opening& opening, int row) const {
  const FlightRule& spec = flight.spec;
  if (!can_make(flight, opening.mode) || (spec.needs_speed && opening.mode.speed == 0)) return false;
  if (opening.enemy) return spec.off && air_.is(*spec.off, *opening.enemy);
  if (opening.wall == 0) return spec.from_air;
  return spec.from_wall && (spec.same_wall || opening.mode.last_wall != opening.wall) &&
         (!spec.walls || air_.is(*spec.walls, {opening.wall_column, row}));
}

void FlightSearch::fly_all() {
  while (!runs_.empty()) {
    const Run run = runs_.back();
    runs_.pop_back();
    if (run.mode.touched == FlightMode::kNoTarget || !done_[static_cast<std::size_t>(run.mode.touched)])
      fly(run);
  }
}

void FlightSearch::fly(Run run) {
  const bool has_air_moves =
      std::cmp_less(depth_, quest_.leash.air_moves) &&
      std::any_of(set_.flights.begin(), set_.flights.end(), [&](const CompiledFlight& flight) {
        return flight.spec.from_air && can_make(flight, run.mode);
      });
  const bool looks_about =
      (quest_.minds_exits && has_exits_) || (quest_.minds_items && !sights_.targets.empty());
  while (true) {
    if (run.step == run.track->steps.size()) {
      if (run.track->then == kNoTrack) return;
      run.row += run.track->steps.back().feet_row;
      run.track = &set_.track(run.track->then);
      run.step = 0;
    }
    const TrackStep& step = run.track->steps[run.step];
    const int top = run.row + step.head_row;
    const int bottom = run.row + step.feet_row;
    if (top <= air_.area().first.row || bottom >= air_.area().last.row) return;
    if (!std::exchange(run.has_entered, false) && step.enters != TrackStep::Enters::nothing &&
        !body_.is_in_air(run.span, step.enters == TrackStep::Enters::row_below ? bottom : top))
      return enter_row(run, step);
    Swath room{-kLongestSide, 2 * kLongestSide};
    if (body_.has_thorns(run.row + step.hurt_top, run.row + step.hurt_bottom) &&
        !go_between_thorns(run, step, room))
      return;
    const Swath before = run.span;
    run.span = body_.moved(before, step.least, step.most, top, bottom).within(room);
    if (run.span.empty()) return;
    log_.strides.push_back({before, &step, run.row, run.mark});
    run.mark = static_cast<Mark>(log_.strides.size() - 1);
    ++run.step;
    if (looks_about) look_about(run, step, before);
    if (step.line != TrackStep::kNoLine && !reach_line(run, step, has_air_moves)) return;
  }
}

/// Keeps the run to one stretch between thorns, and sets aside the parts of it that are in others. False if
/// it is in none.
bool FlightSearch::go_between_thorns(Run& run, const TrackStep& step, Swath& room) {
  const Swath whole = run.span;
  bool has_room = false;
  body_.for_each_room(whole, std::max(step.most, -step.least) + 1, run.row + step.hurt_top,
                      run.row + step.hurt_bottom, game_.motion.value().deadly_inset, [&](Swath found) {
                        if (std::exchange(has_room, true)) {
                          runs_.push_back(run);
                          runs_.back().has_entered = true;
                        }
                        room = found;
                        run.span = whole.within(found);
                      });
  return has_room;
}

/// Parts the run into those that get into the row, and those that it stops.
void FlightSearch::enter_row(const Run& run, const TrackStep& step) {
  const bool falls = step.enters == TrackStep::Enters::row_below;
  const int row = run.row + (falls ? step.feet_row : step.head_row);
  body_.for_each_gap(
      run.span, row, falls ? row - 1 : row + 1, falls ? Airspace::falling : Airspace::rising,
      [&](Swath part) {
        runs_.push_back({run.track, run.step, run.row, part, run.mode, run.mark, run.origin, true});
      });
  const auto has = [&](Airspace::Trait trait) {
    return [&, trait](int column) { return air_.at(column, row).is(trait); };
  };
  if (!falls) {
    if (step.bump == kNoTrack) return;
    return body_.for_each_run(run.span, has(Airspace::ceiling), [&](Columns ceiling) {
      if (const Swath part = run.span.within(body_.over(ceiling)); !part.empty())
        runs_.push_back({&set_.track(step.bump), 0, run.row, part, run.mode, run.mark, run.origin});
    });
  }
  body_.for_each_run(run.span, has(Airspace::floor), [&](Columns floor) { land(run, floor, row - 1); });
  if (!sights_.heads.empty() && (depth_ == 0 || quest_.leash.columns > 0) && air_.has_notes(row))
    come_down_on_enemies(run, row);
}

void FlightSearch::come_down_on_enemies(const Run& run, int row) {
  const Columns columns = body_.columns_of(run.span);
  for (int column = columns.first; column <= columns.last; ++column) {
    // The middle of the body must be over it.
    const Swath part = run.span.within({static_cast<double>(column), column + 1.0});
    const auto head = air_.at(column, row).is(Airspace::noted) ? sights_.heads.find(air_.real({column, row}))
                                                               : sights_.heads.end();
    if (head != sights_.heads.end() && !part.empty())
      open(run, FlightCover::Use::bounce,
           {run.mode, row * set_.lines, part, run.mark, run.origin, 0, 0, head->second});
  }
}

/// False if there is no need to follow the run further.
bool FlightSearch::reach_line(Run& run, const TrackStep& step, bool has_air_moves) {
  const int line = run.row * set_.lines + step.line;
  // A body that cannot be steered is not free to do what a slower one does.
  if (step.only_falls && line % set_.lines == 0 &&
      (run.mode.heading == 0 || step.fall_speed == game_.motion.value().top_fall)) {
    const std::optional<Swath> fresh =
        cover_.fresh_part(FlightCover::Use::fall, line, run.span, run.mode, near(), step.fall_speed);
    if (!fresh) return false;
    run.span = *fresh;
  }
  if (has_wall_moves_ && (depth_ == 0 || quest_.leash.columns > 0)) {
    if (run.mode.heading <= 0) note_wall(run, step, -1);
    if (run.mode.heading >= 0) note_wall(run, step, 1);
  }
  if (!step.is_free) return true;
  if (line % set_.lines == 0 && air_.has_notes(line / set_.lines - 1))
    catch_holds(run, line / set_.lines - 1);
  if (has_air_moves) open(run, FlightCover::Use::air_move, {run.mode, line, run.span, run.mark, run.origin});
  return true;
}

void FlightSearch::note_wall(const Run& run, const TrackStep& step, int side) {
  const double x = side < 0 ? run.span.left : run.span.right;
  if (!body_.is_at_a_border(x, side)) return;
  const int line = run.row * set_.lines + step.line;
  const int row = row_of_line(line, set_.lines);
  const std::optional<int> wall =
      body_.wall_beside(x, side, run.row + BodySweep::whole(step.sole - height_ + Swath::kHair), row);
  if (!wall) return;
  if (run.mode.spent != 0) refill(run, x, {*wall, row});
  // With its feet on a floor, the body would jump off that.
  if (line % set_.lines == 0 && air_.at(BodySweep::whole(x), row + 1).is(Airspace::floor)) return;
  open(run, side < 0 ? FlightCover::Use::left_wall : FlightCover::Use::right_wall,
       {run.mode, line, {x, x}, run.mark, run.origin, -side, *wall});
}

/// The part of the run that is at the wall goes on with what that gives back.
void FlightSearch::refill(const Run& run, double x, Cell wall) {
  FlightMode mode = run.mode;
  for (const CompiledFlight& flight : set_.flights) {
    if (flight.spec.refilled_by && air_.is(*flight.spec.refilled_by, wall)) mode.refill(flight.charge);
  }
  mode.is_plain = false;
  if (mode.spent == run.mode.spent) return;
  runs_.push_back({run.track, run.step, run.row, {x, x}, mode, run.mark, run.origin});
}

void FlightSearch::look_about(const Run& run, const TrackStep& step, Swath before) {
  const int feet = run.row + BodySweep::whole(step.sole - Swath::kHair);
  if (sights_.goal_column && quest_.minds_exits && feet < perches_.rows() &&
      run.span.right >= body_.over({*sights_.goal_column, INT_MAX - 1}).left &&
      before.right < *sights_.goal_column + 1 && (quest_.with_plain || !run.mode.is_plain))
    arrive(run, perches_.size(), run.span.right, {*sights_.goal_column, feet}, sights_.exit);
  const int top = run.row + BodySweep::whole(step.sole - height_ + set_.margin + Swath::kHair);
  const int bottom = run.row + BodySweep::whole(step.sole - set_.margin - Swath::kHair);
  const Columns columns = body_.columns_of(run.span);
  for (int row = top; row <= bottom; ++row) {
    for (int column = columns.first; air_.has_notes(row) && column <= columns.last;) {
      const Airspace::Spot& spot = air_.at(column, row);
      if (spot.is(Airspace::noted))
        touch(run, {column, row}, run.span.within(body_.over({column, column})), feet);
      column += std::max(1, int{spot.air_right});
    }
  }
}

/// `row` is that of the feet.
void FlightSearch::touch(const Run& run, Cell cell, Swath span, int row) {
  const Cell real = air_.real(cell);
  const auto target = std::partition_point(sights_.targets.begin(), sights_.targets.end(),
                                           [&](const Sights::Target& other) { return other.cell < real; });
  if (span.empty() || target == sights_.targets.end() || target->cell != real) return;
  const auto index = static_cast<std::int32_t>(target - sights_.targets.begin());
  if (quest_.only_looks) {
    seen_count_ += done_[static_cast<std::size_t>(index)] ? 0U : 1U;
    done_[static_cast<std::size_t>(index)] = true;
  } else if (target->leads_to) {
    if (!quest_.minds_exits) return;
    const double x = span.nearest(cell.column + 0.5);
    arrive(run, perches_.size() + 1 + index, x, {BodySweep::whole(x - centre_of(0) + 0.5), row},
           target->leads_to);
  } else if (quest_.minds_items && run.mode.touched == FlightMode::kNoTarget &&
             !done_[static_cast<std::size_t>(index)]) {
    Run& laden = runs_.emplace_back(run);
    laden.span = span;
    laden.mode.touched = index;
    laden.mode.is_plain = false;
  }
}

void FlightSearch::land(const Run& run, Columns floor, int row) {
  const Swath carried = run.span.within(body_.over(floor));
  if (carried.empty() || (run.mode.is_plain && !quest_.with_plain)) return;
  const int heading = run.mode.heading;
  const int columns = game_.body.columns;
  for (int column = floor.first - columns + 1; column <= floor.last + std::max(heading, 0); ++column) {
    const Cell real = air_.real({column, row});
    const PerchId id = perches_.at(real);
    if (id == kNoPerch || !perches_[id].has_floor) continue;
    const int last = std::min(floor.last, column + perches_[id].columns.last - real.column);
    Swath part = carried.within(body_.over({column, last + columns - 1}));
    if (heading != 0) {
      // The position must still lie ahead, even a tick later, unless a wall stops the body there.
      const double late =
          set_.daring == Daring::normal ? top_speed(game_.motion.value()) / game_.motion.value().tile : 0;
      const double middle = centre_of(column) +
                            heading * (has_wall_ahead({column, row}, heading, air_, game_.body) ? 1 : -late);
      part = carried.within(heading > 0 ? Swath{centre_of(column) - 1 - late, middle}
                                        : Swath{middle, centre_of(column) + 1 + late});
    }
    if (!part.empty() && column <= last) {
      const double x = part.nearest(centre_of(run.origin));
      arrive(run, id, x, {std::clamp(BodySweep::whole(x - centre_of(0) + 0.5), column, last), row});
    }
    column = std::max(column, last);
  }
}

void FlightSearch::catch_holds(const Run& run, int row) {
  if (run.mode.is_plain && !quest_.with_plain) return;
  const double near = 0.5 - set_.margin;
  const int last = BodySweep::whole(run.span.right + near - centre_of(0));
  for (int column = -BodySweep::whole(centre_of(0) + near - run.span.left); column <= last; ++column) {
    if (!air_.at(column, row).is(Airspace::noted)) continue;
    const PerchId id = perches_.at(air_.real({column, row}));
    const auto holds = [&](ClassId stance) { return air_.is(stance, {column, row}); };
    if (id != kNoPerch && std::any_of(set_.catches.begin(), set_.catches.end(), holds))
      arrive(run, id, run.span.nearest(centre_of(column)), {column, row});
  }
}

/// `place` is a perch, or a number past those for what `leads_to` elsewhere.
void FlightSearch::arrive(const Run& run, PerchId place, double x, Cell end, std::optional<Cell> leads_to) {
  const FlightMode& mode = run.mode;
  const bool is_laden = mode.touched != FlightMode::kNoTarget;
  const bool has_turned =
      quest_.heading != 0 && (mode.heading != quest_.heading || (end.column - run.origin) * mode.heading < 0);
  if (!leads_to && !is_laden && !has_turned && !quest_.wants(place)) return;
  const auto [first, last] = served_.equal_range(place);
  if (std::any_of(first, last, [&](const auto& entry) {
        const Served& served = entry.second;
        return (served.needs & ~mode.needs) == 0 && served.heading == mode.heading &&
               served.touched == mode.touched;
      }))
    return;
  PerchId source = kNoPerch;
  std::optional<Way> way = retracer_.retrace(run.mark, x, end, source);
  if (!way) return;
  served_.emplace(place, Served{mode.needs, mode.heading, mode.touched});
  way->to = leads_to.value_or(way->to);
  way->passage.heading_before = quest_.heading;
  way->passage.heading_after = mode.heading;
  if (is_laden) {
    const auto target = static_cast<std::size_t>(mode.touched);
    way->passage.touches = sights_.targets[target].cell;
    if (!leads_to && quest_.is_home(place) && mode.needs == 0 && mode.heading == 0) {
      done_[target] = true;
      done_list_.push_back(target);
    }
  }
  if (quest_.on_way) quest_.on_way(*way, source);
  ways_.push_back(std::move(*way));
}

}  // namespace levelwright
