#include "graph/rides.hpp"

#include <cmath>

namespace levelwright {

Rides::Rides(const Setting& setting) : setting_(setting), movers_(setting.level.fixtures.movers) {
  for (std::size_t mover = 0; mover < movers_.size(); ++mover) {
    const std::vector<Cell>& stops = stops_.emplace_back(stops_of(movers_[mover]));
    for (std::size_t stop = 0; stop < stops.size(); ++stop) {
      for_each_cell(seats_at(mover, stops[stop]), [&](Cell position) {
        if (!setting.is_standing(position)) seats_.emplace(position, Seat{mover, stop});
      });
    }
  }
}

Area Rides::seats_at(std::size_t mover, Cell stop) const {
  const Cell first = stop + setting_.game.floor_at * -1;
  return {first + Offset{1 - setting_.game.body.columns, 0}, first + Offset{movers_[mover].width - 1, 0}};
}

std::vector<Cell> Rides::floors() const {
  std::vector<Cell> cells;
  for (std::size_t mover = 0; mover < movers_.size(); ++mover) {
    for (const Cell stop : stops_[mover])
      for_each_cell(Size{movers_[mover].width, 1}.at(stop), [&](Cell cell) { cells.push_back(cell); });
  }
  return cells;
}

double Rides::seconds_of(std::size_t mover) const {
  // One whose speed is not known is taken to go half as fast as the player.
  const auto cells = static_cast<double>(stops_[mover].size() - 1);
  return movers_[mover].seconds > 0 ? movers_[mover].seconds : 2 * to_number(setting_.time_to_walk(cells));
}

std::vector<Way> Rides::ways(const Board& board) const {
  std::vector<Way> ways;
  for (std::size_t mover = 0; mover < movers_.size(); ++mover) add_ways(mover, board, ways);
  return ways;
}

void Rides::add_ways(std::size_t index, const Board& board, std::vector<Way>& ways) const {
  const Mover& mover = movers_[index];
  const std::vector<Cell>& stops = stops_[index];
  const bool goes_once = mover.course == Mover::Course::once;
  const Area first_seats = seats_at(index, stops[0]);
  std::set<std::pair<Cell, Cell>> known;
  const auto add = [&](Cell from, Cell to, Duration time) {
    const auto is_standing = [&](Cell cell) {
      return setting_.level.tiles.contains(cell) && board.is(ClassId::standing, cell);
    };
    if (!is_standing(from) || !is_standing(to) || !known.emplace(from, to).second) return;
    Way& way = ways.emplace_back(
        Way{from, to, {.kind = Passage::Kind::ride, .path = {from, to}, .shift = to - from}, 0, time});
    if (goes_once && first_seats.contains(from) && !first_seats.contains(to))
      way.passage.uses_up = {stops[0]};
  };
  const Duration each =
      to_amount(seconds_of(index) / static_cast<double>(std::max<std::size_t>(stops.size(), 2) - 1));
  for (std::size_t stop = 0; stop + 1 < stops.size(); ++stop) {
    const Offset step = stops[stop + 1] - stops[stop];
    for_each_cell(seats_at(index, stops[stop]), [&](Cell seat) {
      add(seat, seat + step, each);
      if (mover.course == Mover::Course::to_and_fro) add(seat + step, seat, each);
    });
  }
  // On one that never returns, a step back could not be told from a ride back.
  for (const Cell stop : std::span(stops).first(goes_once ? 1 : stops.size())) {
    const Area seats = seats_at(index, stop);
    for (Cell seat = seats.first; seat.column < seats.last.column; ++seat.column) {
      add(seat, seat + Offset{1, 0}, setting_.time_to_walk(1));
      add(seat + Offset{1, 0}, seat, setting_.time_to_walk(1));
    }
  }
}

std::vector<Rides::Seat> Rides::seats_of(Cell position) const {
  std::vector<Seat> seats;
  for (auto [entry, end] = seats_.equal_range(position); entry != end; ++entry)
    seats.push_back(entry->second);
  return seats;
}

/// Two that take different times are sooner or later at any two stops together. Otherwise they keep in step.
bool Rides::meet(Seat from, Seat to, Duration flight) const {
  constexpr double kSameShare = 0.01;
  if (from.mover == to.mover) return false;
  const double seconds = seconds_of(from.mover);
  if (setting_.tier == Tier::expert || movers_[to.mover].course == Mover::Course::once ||
      std::abs(seconds - seconds_of(to.mover)) > kSameShare * seconds)
    return true;
  const auto share = [&](Seat seat) {
    return static_cast<double>(seat.stop) /
           static_cast<double>(std::max<std::size_t>(stops_[seat.mover].size(), 2) - 1);
  };
  const double half_a_stop = 0.5 / static_cast<double>(stops_[to.mover].size());
  return std::abs(share(from) - share(to)) <= to_number(flight) / seconds + half_a_stop;
}

bool Rides::can_be_timed(Way& way) const {
  const std::vector<Seat> left = seats_of(way.from);
  std::vector<Seat> boarded = seats_of(way.to);
  // A jump for an item may come down on the mover that it left, if that is not far off by then.
  const bool hops_for_an_item = way.passage.touches && distance(way.from, way.to) <= 1;
  if (boarded.empty() || hops_for_an_item) return true;
  std::erase_if(boarded, [&](Seat to) {
    return (movers_[to.mover].course == Mover::Course::once && to.stop > 0) ||
           (!left.empty() &&
            std::none_of(left.begin(), left.end(), [&](Seat from) { return meet(from, to, way.time); }));
  });
  if (boarded.empty()) return false;
  if (movers_[boarded[0].mover].course != Mover::Course::once)
    way.time += to_amount(seconds_of(boarded[0].mover));
  return true;
}

}  // namespace levelwright
