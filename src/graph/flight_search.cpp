#include "graph/flight_search.hpp"

#include <tuple>

namespace levelwright {
namespace {

constexpr double kFurthestChain = 80;  // columns from its perch

// The uses of a mode's sheets.
constexpr int kFallSheet = 0;
constexpr int kAirSheet = 1;
constexpr int kWallSheet = 2;
constexpr int kEnemySheet = 3;

int row_of_line(int line, int lines) {
  return BodySweep::whole((line - 0.5) / lines);
}

}  // namespace

std::vector<Cell> Sights::cells() const {
  std::vector<Cell> all;
  all.reserve(targets.size() + heads.size());
  for (const Target& target : targets) all.push_back(target.cell);
  for (const auto& [head, enemy] : heads) all.push_back(head);
  return all;
}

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
      retracer_(log_, air, game),
      cover_(air.area().first.row * set.lines, (air.area().last.row + 1) * set.lines),
      done_(sights.targets.size()) {}

std::vector<Way> FlightSearch::ways_from(PerchId source, int heading, bool with_plain) {
  source_ = &perches_[source];
  heading_ = heading;
  with_plain_ = with_plain;
  launch(*source_, heading);
  follow_openings();
  // An item that can be brought back needs no other way.
  std::erase_if(ways_, [&](const Way& way) {
    const auto is_done = [&](std::size_t target) {
      return sights_.targets[target].cell == way.passage.touches;
    };
    return perches_[std::max(perches_.at(way.to), 0)].surface != source_->surface &&
           std::any_of(done_list_.begin(), done_list_.end(), is_done);
  });
  for (const std::size_t target : std::exchange(done_list_, {})) done_[target] = false;
  served_.clear();
  return std::exchange(ways_, {});
}

std::vector<bool> FlightSearch::seen_from(const std::vector<PerchId>& sources) {
  source_ = nullptr;
  for (const PerchId source : sources) {
    if (!game_.motion.value().auto_run) {
      launch(perches_[source], 0);
      continue;
    }
    for (const int heading : {-1, 1}) launch(perches_[source], heading);
  }
  follow_openings();
  return std::exchange(done_, std::vector<bool>(done_.size()));
}

bool FlightSearch::has_wall_ahead(Cell cell, int heading) const {
  const int column = heading > 0 ? cell.column + game_.body.columns : cell.column - 1;
  for (int row = cell.row; row > cell.row - game_.body.rows; --row) {
    if (air_.at(column, row).is(Airspace::ceiling)) return true;
  }
  return false;
}

Spread FlightSearch::take_off_span(const Perch& perch, const FlightRule& spec, int direction) const {
  const Spread middles{centre_of(perch.columns.first), centre_of(perch.columns.last)};
  const bool is_thrown =
      !spec.from_ground && !spec.phases.empty() && spec.phases[0].lift != game_.motion.value().lift;
  if (!perch.has_floor || is_thrown) return middles;
  // As the arcs do: with the middle of the body over the edge, or for an expert, all but off it.
  const double edge = std::max(0.0, 1 - game_.body.columns / 2.0);
  const double brink = edge + body_.half();
  const double past = spec.walks_off                  ? brink + set_.margin + Spread::kHair
                      : set_.daring == Daring::normal ? edge
                                                      : brink - 0.01;
  Spread span{middles.left - past, middles.right + past};
  const Columns surface = perches_.surface_of(perch);
  if (game_.motion.value().auto_run) {
    // A landing counts for the next position ahead, so nothing behind its middle can be relied on.
    const bool goes_on = perch.columns.first != (direction > 0 ? surface.last : surface.first);
    const double ahead = middles.left + direction * (goes_on          ? 1
                                                     : spec.walks_off ? brink + Spread::kHair
                                                                      : past);
    const double wall = middles.left + direction * (game_.body.columns / 2.0 - body_.half());
    if (has_wall_ahead({perch.columns.first, perch.row}, direction))
      return spec.walks_off ? Spread{1, 0} : Spread{wall, wall};
    if (spec.walks_off) return goes_on ? Spread{1, 0} : Spread{ahead, ahead};
    span = {std::min(middles.left, ahead), std::max(middles.left, ahead)};
  }
  if (spec.run_up > 0 && direction > 0)
    span.left = std::max(span.left, centre_of(surface.first) - edge + spec.run_up);
  if (spec.run_up > 0 && direction < 0)
    span.right = std::min(span.right, centre_of(surface.last) + edge - spec.run_up);
  return span;
}

void FlightSearch::launch(const Perch& perch, int heading) {
  for_each_bit(perch.launches, [&](int index) {
    const CompiledFlight& flight = set_.flights[static_cast<std::size_t>(index)];
    const bool has_sides = !flight.from_rest[1].empty() || flight.spec.run_up > 0;
    for (const int direction : {1, -1}) {
      if (heading != 0 ? direction != heading : direction < 0 && !has_sides) continue;
      const Spread span = take_off_span(perch, flight.spec, direction);
      const bool jumps =
          !flight.spec.phases.empty() && flight.spec.phases[0].lift == game_.motion.value().lift;
      const FlightMode mode{.spent = jumps || flight.spec.run_up > 0 ? set_.spent_by_a_jump : 0,
                            .heading = static_cast<std::int8_t>(heading),
                            .is_plain = flight.spec.is_plain};
      if (!span.empty())
        take_off(flight, flight.from_rest, direction, {nullptr, 0, perch.row, span, mode, 0}, {});
    }
  });
}

void FlightSearch::take_off(const CompiledFlight& flight, const CompiledFlight::Tracks& tracks, int direction,
                            Run run, Slice openings) {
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
    run.track = &set_.track(id);
    run.mark = ~static_cast<Mark>(log_.take_offs.size());
    log_.take_offs.push_back({&flight, run.track, openings, direction});
    const int top = run.row + BodySweep::whole(run.track->first_sole - run.track->height + Spread::kHair);
    if (top <= air_.area().first.row) continue;
    body_.for_each_fit(run.span, top, run.row, [&](Spread part) {
      runs_.push_back(run);
      runs_.back().span = part;
      // A body that cannot stop leaves an edge with nothing to spare, and still gets past it.
      runs_.back().has_entered = spec.walks_off && mode.heading != 0 && body_.is_in_air(part, run.row + 1);
    });
    fly_all();
  }
}

bool FlightSearch::can_make(const CompiledFlight& flight, const FlightMode& mode) const {
  return flight.charge == CompiledFlight::kNoCharge || mode.times_spent(flight.charge) < flight.spec.times;
}

void FlightSearch::follow_openings() {
  std::vector<FlightLog::Opening>& openings = log_.openings;
  const auto order = [](const FlightLog::Opening& opening) {
    // Low ones first: they fall slowest, and so stand for many of the others.
    return std::tuple(opening.key, -opening.line, opening.wall, opening.enemy, opening.span.left,
                      opening.mark);
  };
  for (std::size_t first = 0, end = 0; (end = openings.size()) > first;) {
    std::sort(openings.begin() + static_cast<std::ptrdiff_t>(first), openings.end(),
              [&](const auto& one, const auto& other) { return order(one) < order(other); });
    while (first < end) {
      const FlightLog::Opening& lead = openings[first];
      Spread span = lead.span;
      std::size_t next = first + 1;
      for (; next < end && openings[next].key == lead.key && openings[next].line == lead.line &&
             openings[next].wall == lead.wall && openings[next].enemy == lead.enemy &&
             openings[next].span.left <= span.right;
           ++next)
        span.right = std::max(span.right, openings[next].span.right);
      go_on_from({static_cast<std::uint32_t>(first), static_cast<std::uint32_t>(next - first)}, span);
      first = next;
    }
  }
  effort_ += log_.strides.size();
  log_.clear();
  cover_.clear();
}

void FlightSearch::go_on_from(Slice openings, Spread span) {
  const FlightLog::Opening opening = log_.openings[openings.first];
  if (opening.mode.touched != FlightMode::kNoTarget && done_[static_cast<std::size_t>(opening.mode.touched)])
    return;
  if (source_ != nullptr &&
      std::abs(span.nearest(source_->columns.first) - source_->columns.first) > kFurthestChain)
    return;
  const int row = row_of_line(opening.line, set_.lines);
  for (const CompiledFlight& flight : set_.flights) {
    const FlightRule& spec = flight.spec;
    if (!can_go_on(flight, opening, row)) continue;
    const CompiledFlight::Tracks& tracks =
        flight.from_line[static_cast<std::size_t>((row + 1) * set_.lines - opening.line)];
    Run run{nullptr, 0, row, span, opening.mode, 0};
    if (opening.wall != 0 && !spec.same_wall) run.mode.last_wall = static_cast<std::int8_t>(opening.wall);
    // Only a jump turns a player who cannot stop.
    if (opening.wall != 0 && run.mode.heading != 0 && !spec.phases[0].lift.empty())
      run.mode.heading = static_cast<std::int8_t>(opening.wall);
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
  FlightMode onward = run.mode;
  onward.is_plain = false;
  FlightMode freer = onward;
  freer.last_wall = 0;
  const Sheets sheets{
      cover_.sheet(run.mode.key(kFallSheet)), cover_.sheet(onward.key(kAirSheet)),
      cover_.sheet(freer.key(kAirSheet)), onward,
      std::any_of(set_.flights.begin(), set_.flights.end(), [&](const CompiledFlight& flight) {
        return flight.spec.from_air && can_make(flight, onward);
      })};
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
    Spread room{-kLongestSide, 2 * kLongestSide};
    if (body_.has_thorns(run.row + step.hurt_top, run.row + step.hurt_bottom) &&
        !go_between_thorns(run, step, room))
      return;
    const Spread before = run.span;
    run.span = body_.moved(before, step.least, step.most, top, bottom).within(room);
    if (run.span.empty()) return;
    log_.strides.push_back({before, &step, run.row, run.mark});
    run.mark = static_cast<Mark>(log_.strides.size() - 1);
    ++run.step;
    if (!sights_.targets.empty() || sights_.goal_column) look_about(run, step, before);
    if (step.line != TrackStep::kNoLine && !reach_line(run, step, sheets)) return;
  }
}

/// Keeps the run to one stretch between thorns, and sets aside the parts of it that are in others. False if
/// it is in none.
bool FlightSearch::go_between_thorns(Run& run, const TrackStep& step, Spread& room) {
  const Spread whole = run.span;
  bool has_room = false;
  body_.for_each_room(whole, std::max(step.most, -step.least) + 1, run.row + step.hurt_top,
                      run.row + step.hurt_bottom, game_.motion.value().deadly_inset, [&](Spread found) {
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
  body_.for_each_gap(run.span, row, falls ? row - 1 : row + 1, falls ? Airspace::falling : Airspace::rising,
                     [&](Spread part) {
                       runs_.push_back({run.track, run.step, run.row, part, run.mode, run.mark, true});
                     });
  const auto has = [&](Airspace::Trait trait) {
    return [&, trait](int column) { return air_.at(column, row).is(trait); };
  };
  if (!falls) {
    if (step.bump == kNoTrack) return;
    return body_.for_each_run(run.span, has(Airspace::ceiling), [&](Columns ceiling) {
      if (const Spread part = run.span.within(body_.over(ceiling)); !part.empty())
        runs_.push_back({&set_.track(step.bump), 0, run.row, part, run.mode, run.mark});
    });
  }
  body_.for_each_run(run.span, has(Airspace::floor), [&](Columns floor) { land(run, floor, row - 1); });
  if (!sights_.heads.empty() && air_.has_notes(row)) come_down_on_enemies(run, row);
}

void FlightSearch::come_down_on_enemies(const Run& run, int row) {
  FlightMode mode = run.mode;
  mode.is_plain = false;
  const std::uint64_t key = mode.key(kEnemySheet);
  const FlightCover::SheetId sheet = cover_.sheet(key);
  const int line = row * set_.lines;
  const Columns columns = body_.columns_of(run.span);
  for (int column = columns.first; column <= columns.last; ++column) {
    // The middle of the body must be over it.
    const Spread part = run.span.within({static_cast<double>(column), column + 1.0});
    if (!air_.at(column, row).is(Airspace::noted) || part.empty() || cover_.covers(sheet, line, part))
      continue;
    cover_.add(sheet, line, part);
    for (auto [head, end] = sights_.heads.equal_range(air_.real({column, row})); head != end; ++head)
      log_.openings.push_back({key, line, part, run.mark, mode, 0, 0, head->second});
  }
}

/// False if there is no need to follow the run further.
bool FlightSearch::reach_line(const Run& run, const TrackStep& step, const Sheets& sheets) {
  const int line = run.row * set_.lines + step.line;
  if (step.only_falls) {
    // A body that cannot be steered is not free to do what a slower one does.
    if (run.mode.heading == 0 || step.fall_speed == game_.motion.value().top_fall) {
      if (cover_.covers(sheets.falls, line, run.span, step.fall_speed)) return false;
      cover_.add(sheets.falls, line, run.span, step.fall_speed);
    }
  }
  if (has_wall_moves_) {
    if (run.mode.heading <= 0) note_wall(run, step, sheets, -1);
    if (run.mode.heading >= 0) note_wall(run, step, sheets, 1);
  }
  if (!step.is_free) return true;
  if (line % set_.lines == 0 && air_.has_notes(line / set_.lines - 1))
    catch_holds(run, line / set_.lines - 1);
  if (sheets.has_air_moves && !cover_.covers(sheets.air, line, run.span) &&
      (sheets.freer_air == sheets.air || !cover_.covers(sheets.freer_air, line, run.span))) {
    cover_.add(sheets.air, line, run.span);
    log_.openings.push_back({sheets.onward.key(kAirSheet), line, run.span, run.mark, sheets.onward});
  }
  return true;
}

void FlightSearch::note_wall(const Run& run, const TrackStep& step, const Sheets& sheets, int side) {
  const double x = side < 0 ? run.span.left : run.span.right;
  const int line = run.row * set_.lines + step.line;
  const std::optional<int> wall =
      body_.wall_beside(x, side, run.row + BodySweep::whole(step.sole - height_ + Spread::kHair),
                        row_of_line(line, set_.lines));
  if (!wall) return;
  if (run.mode.spent != 0) refill(run, x, {*wall, row_of_line(line, set_.lines)});
  const std::uint64_t key = sheets.onward.key(kWallSheet);
  const FlightCover::SheetId sheet = cover_.sheet(key);
  // The wall's own place tells the two sides of a narrow shaft apart.
  const Spread place{*wall - side * 0.25, *wall - side * 0.25};
  if (cover_.covers(sheet, line, place)) return;
  cover_.add(sheet, line, place);
  log_.openings.push_back({key, line, {x, x}, run.mark, sheets.onward, -side, *wall});
}

/// The part of the run that is at the wall goes on with what that gives back.
void FlightSearch::refill(const Run& run, double x, Cell wall) {
  FlightMode mode = run.mode;
  for (const CompiledFlight& flight : set_.flights) {
    if (flight.spec.refilled_by && air_.is(*flight.spec.refilled_by, wall)) mode.refill(flight.charge);
  }
  mode.is_plain = false;
  if (mode.spent == run.mode.spent) return;
  runs_.push_back({run.track, run.step, run.row, {x, x}, mode, run.mark});
}

void FlightSearch::look_about(const Run& run, const TrackStep& step, Spread before) {
  const int feet = run.row + BodySweep::whole(step.sole - Spread::kHair);
  if (sights_.goal_column && source_ != nullptr && feet < perches_.rows() &&
      run.span.right >= body_.over({*sights_.goal_column, INT_MAX - 1}).left &&
      before.right < *sights_.goal_column + 1 && (with_plain_ || !run.mode.is_plain))
    arrive(run, perches_.size(), run.span.right, {*sights_.goal_column, feet}, sights_.exit);
  const int top = run.row + BodySweep::whole(step.sole - height_ + set_.margin + Spread::kHair);
  const int bottom = run.row + BodySweep::whole(step.sole - set_.margin - Spread::kHair);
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
void FlightSearch::touch(const Run& run, Cell cell, Spread span, int row) {
  const Cell real = air_.real(cell);
  const auto target = std::partition_point(sights_.targets.begin(), sights_.targets.end(),
                                           [&](const Sights::Target& other) { return other.cell < real; });
  if (span.empty() || target == sights_.targets.end() || target->cell != real) return;
  const auto index = static_cast<std::int32_t>(target - sights_.targets.begin());
  if (source_ == nullptr) {
    done_[static_cast<std::size_t>(index)] = true;
  } else if (target->leads_to) {
    const double x = span.nearest(cell.column + 0.5);
    arrive(run, perches_.size() + 1 + index, x, {BodySweep::whole(x - centre_of(0) + 0.5), row},
           target->leads_to);
  } else if (run.mode.touched == FlightMode::kNoTarget && !done_[static_cast<std::size_t>(index)]) {
    Run& laden = runs_.emplace_back(run);
    laden.span = span;
    laden.mode.touched = index;
    laden.mode.is_plain = false;
  }
}

void FlightSearch::land(const Run& run, Columns floor, int row) {
  const Spread carried = run.span.within(body_.over(floor));
  if (source_ == nullptr || carried.empty() || (run.mode.is_plain && !with_plain_)) return;
  const int heading = run.mode.heading;
  const int columns = game_.body.columns;
  for (int column = floor.first - columns + 1; column <= floor.last + std::max(heading, 0); ++column) {
    const Cell real = air_.real({column, row});
    const PerchId id = perches_.at(real);
    if (id == kNoPerch || !perches_[id].has_floor) continue;
    const int last = std::min(floor.last, column + perches_[id].columns.last - real.column);
    Spread part = carried.within(body_.over({column, last + columns - 1}));
    if (heading != 0) {
      // The position must still lie ahead, unless a wall stops the body there.
      const double middle = centre_of(column) + (has_wall_ahead({column, row}, heading) ? heading : 0);
      part = carried.within(heading > 0 ? Spread{centre_of(column) - 1, middle}
                                        : Spread{middle, centre_of(column) + 1});
    }
    if (!part.empty() && column <= last) {
      const double x = part.nearest(centre_of(source_->columns.first));
      arrive(run, id, x, {std::clamp(BodySweep::whole(x - centre_of(0) + 0.5), column, last), row});
    }
    column = std::max(column, last);
  }
}

void FlightSearch::catch_holds(const Run& run, int row) {
  if (source_ == nullptr || (run.mode.is_plain && !with_plain_)) return;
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
  const bool is_back = !leads_to && perches_[place].surface == source_->surface && air_.real(end) == end;
  const bool lies_ahead = mode.heading == heading_ && (end.column - source_->columns.first) * heading_ >= 0;
  if (is_back && !is_laden && lies_ahead) return;
  const auto [first, last] = served_.equal_range(place);
  if (std::any_of(first, last, [&](const auto& entry) {
        const Served& served = entry.second;
        return (served.needs & ~mode.needs) == 0 && served.heading == mode.heading &&
               served.touched == mode.touched;
      }))
    return;
  std::optional<Way> way = retracer_.retrace(*source_, run.mark, x, end);
  if (!way) return;
  served_.emplace(place, Served{mode.needs, mode.heading, mode.touched});
  way->to = leads_to.value_or(way->to);
  way->passage.heading_before = heading_;
  way->passage.heading_after = mode.heading;
  if (is_laden) {
    const auto target = static_cast<std::size_t>(mode.touched);
    way->passage.touches = sights_.targets[target].cell;
    if (is_back && mode.needs == 0 && heading_ == 0) {
      done_[target] = true;
      done_list_.push_back(target);
    }
  }
  ways_.push_back(std::move(*way));
}

}  // namespace levelwright
