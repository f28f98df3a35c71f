#include "enhance/window.hpp"

#include "analysis/analysis.hpp"
#include "analysis/pacing.hpp"

namespace levelwright {
namespace {

/// Cutting a window out costs as much as a few trials in it, so it takes in the next segments too, up to this
/// many cells. A level of less than twice as many is its own window, and so is one of four times as many with
/// a curve.
constexpr int kWindowCells = 2000;

/// A pass ends this far inside the window, where the moves are still those of the whole level.
constexpr int kRim = 2;

/// What is seen around a segment: every hazard that counts as crowding it, and a jump's length.
int margin_of(const Game& game) {
  return std::max(game.placement.crowd_span, game.placement.section);
}

/// A fall out of the window's bottom would look fatal, so wherever it is not, the last row becomes a floor.
void close_the_bottom(Level& part, const Area& area, const Draft& whole) {
  const Game& game = whole.game();
  const std::vector<Thing>& things = game.legend.things();
  const auto floor = std::find_if(things.begin(), things.end(), [&](const Thing& thing) {
    return !thing.is_entity && thing.symbol != 0 &&
           game.classes.members(game.floor)[game.legend.content(thing.symbol)];
  });
  const Board& board = whole.survey.terrain.board;
  if (area.last.row + 1 == board.height() || floor == things.end()) return;
  for (Cell cell{area.first.column, area.last.row}; area.contains(cell); ++cell.column) {
    if (board.is(game.falling, cell) && !board.is(ClassId::doomed, cell))
      part.tiles[Cell{} + (cell - area.first)] = floor->symbol;
  }
}

/// Without its wires, and without its start and exit.
Level crop(const Level& level, const Area& area, const Game& game) {
  const Offset shift = Cell{} - area.first;
  Level part = Level::plain(area.width(), area.height(), 0);
  for_each_cell(area, [&](Cell cell) { part.tiles[cell + shift] = level.tiles[cell]; });
  for (const auto& [cell, item] : level.items) {
    if (area.contains(cell)) part.items[cell + shift] = item;
  }
  for (const auto& [symbol, cell, facing] : level.entities) {
    if (area.contains(cell) && !game.is_endpoint(symbol))
      part.entities.push_back({symbol, cell + shift, facing});
  }
  const auto mark = [&](Marking::Kind kind, const Area& marked) {
    if (marked.overlaps(area)) part.markings.push_back({kind, {marked.first + shift, marked.last + shift}});
  };
  for (const auto& [kind, marked] : level.markings) mark(kind, marked);
  for (const Area& locked : level.locked) mark(Marking::Kind::lock, locked);
  for (const Wire& wire : level.wires) {
    for (const Cell end : {wire.from, wire.to}) mark(Marking::Kind::lock, Area{end, end}.grown(1));
  }
  part.fixtures.add(level.fixtures, area, shift);
  part.assumed.is_excerpt = true;
  for (const auto& [name, map] : level.maps) part.maps.push_back({"", {map.first + shift, map.last + shift}});
  part.flags = level.flags;
  part.flags.erase(kSealed);
  part.origin = level.origin;
  return part;
}

}  // namespace

Window::Window(const Draft& whole, const PlanTree& tree, const Objective& objective, PlannerState& state)
    : whole_(whole),
      tree_(tree),
      goals_(objective.goals.size()),
      is_curve_(objective.total.has_value()),
      state_(state),
      planned_(whole.level),
      history_(whole.history) {}

Area Window::area_for(const PlanTree::Sequence& sequence, std::size_t segment) const {
  const Game& game = whole_.game();
  const Area all = planned_.tiles.area();
  // Rooms, bands, blocks and rations have limits that only the whole level shows, and sides wrap only there.
  if (all.width() * all.height() < (is_curve_ ? 4 : 2) * kWindowCells || !planned_.rooms.is_plain() ||
      game.wraps != decltype(game.wraps){} || game.rooms || game.bands || game.placement.block > 1 ||
      whole_.options().palette.is_rationed())
    return all;
  Area area = sequence.segments[segment].area.grown(margin_of(game)).within(all);
  for (const PlanTree::Segment& next : std::span(sequence.segments).subspan(segment + 1)) {
    const Area around = next.area.grown(margin_of(game)).within(all);
    const Area both = area.with(around.first).with(around.last);
    if (both.width() * both.height() > kWindowCells) break;
    area = both;
  }
  return area;
}

Draft Window::cut_out() {
  const Game& game = whole_.game();
  const std::span<const Edit> fresh = std::span(edits_).subspan(std::exchange(written_, edits_.size()));
  make_edits(planned_, fresh, game);
  auto motifs = static_cast<std::uint32_t>(whole_.motifs + written_ - fresh.size());
  for (const Edit& edit : fresh) note_motif(history_, edit, ++motifs);

  Level part = crop(planned_, area_, game);
  // The routes may end at any exit, or on a jump to one.
  if (area_ == planned_.tiles.area() && whole_.survey.movement.passages) {
    part.assumed.is_excerpt = false;
    std::copy_if(
        planned_.entities.begin(), planned_.entities.end(), std::back_inserter(part.entities),
        [&](const Entity& entity) { return game.legend.index_of(entity.symbol) == game.exit.entity; });
  }
  close_the_bottom(part, area_, whole_);
  // A level needs both, so one that lies outside is put in a corner.
  const Cell exit = game.exit.whole_column
                        ? Cell{whole_.brief->exit.column, area_.nearest(whole_.brief->exit).row}
                        : whole_.brief->exit;
  part.set_entity(area_.contains(whole_.brief->start) ? whole_.brief->start + shift() : Cell{},
                  game.legend.things()[game.start.entity].symbol);
  part.set_entity(area_.contains(exit) ? exit + shift() : Cell{area_.width() - 1, 0},
                  game.legend.things()[game.exit.entity].symbol);
  Grid<CellHistory> history(area_.width(), area_.height());
  for_each_cell(area_, [&](Cell cell) { history[cell + shift()] = history_[cell]; });
  Survey survey = survey_level(part, game, whole_.options().tier);
  return {nullptr, std::move(part), std::move(survey), std::move(history), motifs};
}

std::optional<std::vector<Route>> Window::walk(std::span<const Pass> passes, const Survey& survey,
                                               std::size_t goals, bool cuts_by_time) {
  const MovementGraph& movement = survey.movement;
  std::vector<Route> routes(goals + 1);
  for (const Pass& pass : passes) {
    const VertexId from = movement.vertex_of[pass.from];
    const VertexId to = movement.vertex_of[pass.to];
    if (from == kNoVertex || to == kNoVertex) return std::nullopt;
    EdgeFilter is_open = open_edges(movement, pass.guarded);
    if (!pass.bounds.empty()) {
      is_open = [&, is_unguarded = is_open](const Edge& edge) {
        const auto holds_its_end = [&](const Area& area) { return area.contains(movement.cells[edge.to]); };
        return (!is_unguarded || is_unguarded(edge)) &&
               std::any_of(pass.bounds.begin(), pass.bounds.end(), holds_its_end);
      };
    }
    const CheapestWays ways = cheapest_ways(movement.graph, from, Direction::forwards, is_open, to);
    if (ways.cost[to] == kNoWay) return std::nullopt;
    const std::vector<Edge> edges = ways.edges_to(to);
    routes[pass.goal].edges.insert(routes[pass.goal].edges.end(), edges.begin(), edges.end());
    routes[pass.goal].difficulty += ways.cost[to];
  }
  for (Route& route : routes) refund_hazards_passed(survey, route);
  if (!cuts_by_time) return routes;
  const Costs parts = difficulty_by_part(routes[0], goals);
  for (std::size_t part = 0; part < goals; ++part) routes[part].difficulty = parts[part];
  return routes;
}

void Window::add_passes(std::size_t number, const Survey& survey, std::vector<Pass>& passes) const {
  const PlanTree::Sequence& sequence = tree_.sequences[number];
  const MovementGraph& movement = whole_.survey.movement;
  const Area all = planned_.tiles.area();
  // An earlier edit may have taken a position away.
  const auto can_end_at = [&](Cell cell) {
    const Area near = Area{cell, cell}.grown(kRim).within(all);
    return area_.contains(near.first) && area_.contains(near.last) &&
           survey.movement.vertex_of[cell + shift()] != kNoVertex;
  };
  const std::size_t first_pass = passes.size();
  std::size_t next_edge = SIZE_MAX;  // that the last pass can go on with
  for (const PlanTree::Segment& segment : sequence.segments) {
    const std::size_t goal = sequence.bypass ? goals_ : cuts_by_time() ? 0 : segment.goal;
    const Area beside =
        Area{segment.area.first + shift(), segment.area.last + shift()}.grown(Fairness::kRowsBeside);
    for (std::size_t at = segment.first; at < segment.end && segment.area.overlaps(area_); ++at) {
      const Edge& edge = sequence.edges[at];
      const Cell from = movement.cells[edge.from];
      const Cell to = movement.cells[edge.to];
      if (!area_.contains(from) || !area_.contains(to)) continue;
      if (at != next_edge || goal != passes.back().goal || sequence.leg_starts.contains(at)) {
        if (!can_end_at(from)) continue;
        passes.push_back({from + shift(), from + shift(), goal, {}});
      }
      next_edge = at + 1;
      std::vector<Area>& bounds = passes.back().bounds;
      if (sequence.bypass && (bounds.empty() || bounds.back() != beside)) bounds.push_back(beside);
      if (can_end_at(to)) passes.back().to = to + shift();
      if (!guarded_moves({&edge, 1}, movement).empty())
        passes.back().guarded.emplace(from + shift(), to + shift());
    }
  }
  const auto is_broken = [&](const Pass& pass) {
    return pass.from == pass.to || !walk({&pass, 1}, survey, goals_);
  };
  passes.erase(
      std::remove_if(passes.begin() + static_cast<std::ptrdiff_t>(first_pass), passes.end(), is_broken),
      passes.end());
}

DraftPtr Window::open_at(std::size_t sequence, std::size_t segment) {
  const PlanTree::Sequence& way = tree_.sequences[sequence];
  const Area all = planned_.tiles.area();
  const Area needed = way.segments[segment].area.grown(margin_of(whole_.game())).within(all);
  const bool is_shown = draft_ && area_.contains(needed.first) && area_.contains(needed.last);
  const auto alternative = way.bypass ? std::optional(sequence) : std::nullopt;
  focus_ = alternative ? goals_ : way.segments[segment].goal;
  if (std::exchange(alternative_, alternative) == alternative && is_shown) return draft_;

  if (!is_shown) area_ = area_for(way, segment);
  Draft draft = is_shown ? Draft(*draft_) : area_ == all && edits_.empty() ? Draft(whole_) : cut_out();
  std::vector<Pass> passes;
  for (std::size_t route = 0; route < whole_.routes.size(); ++route) add_passes(route, draft.survey, passes);
  if (alternative) add_passes(sequence, draft.survey, passes);
  const Brief& whole = *whole_.brief;
  draft.brief = std::make_shared<Brief>(
      Brief{.game = whole.game,
            .options = whole.options,
            .find_routes = [passes = std::move(passes), goals = goals_, by_time = cuts_by_time()](
                               const Level& /*level*/,
                               const Survey& survey) { return walk(passes, survey, goals, by_time); },
            .start = whole.start + shift(),
            .exit = whole.exit + shift(),
            .is_whole_level = false,
            .known_blocks = whole.known_blocks,
            .origin = area_.first});
  draft.find_routes();
  return draft_ = std::make_shared<Draft>(std::move(draft));
}

std::optional<Window::Step> Window::try_next(PlanTree::Pool& pool, const Draft& draft) {
  for (std::vector<Candidate>& sites = pool.sites; !sites.empty();) {
    std::swap(sites[state_.random.below(sites.size())], sites.back());
    const Candidate site = sites.back();
    sites.pop_back();
    const Cell anchor = site.match.anchor + shift();
    if (!area_.contains(site.match.anchor) ||
        (pool.rule->effect == Effect::harder && !draft.fairness.is_beside_route(anchor)))
      continue;
    const Candidate inner{site.rule, site.pattern, {anchor, site.match.repeats}};
    if (!matches_at(draft.survey.terrain.board, *inner.pattern, inner.match)) continue;
    std::optional<Edit> edit = draft.edit_at(inner);
    // Without a game's own art, it can only have reached out of the level.
    if (!edit && !draft.options().palette.has_painted_ground()) continue;
    if (const std::optional<Reason> reason = edit ? screen_edit(*edit, draft) : Reason::cannot_be_written) {
      state_.log.note({*reason, site.match.anchor}, *pool.rule);
      state_.note_failure(site);
      continue;
    }
    const EditTrial trial = try_edit(draft, *edit);
    if (!trial.draft) {
      state_.log.note({trial.refusals[0].reason, site.match.anchor}, *pool.rule);
      state_.note_failure(site);
      return std::nullopt;
    }
    edit->move_by(area_.first - Cell{});
    const auto gain_of = [&](std::size_t goal) {
      return trial.draft->routes[goal].difficulty - draft.routes[goal].difficulty;
    };
    for (std::size_t goal = 0; goal < goals_; ++goal) edit->gain += edit->gains.emplace_back(gain_of(goal));
    state_.gains.learn(*pool.rule, gain_of(focus_));
    const bool moves_route = !trial.draft->fairness.has_same_routes(draft.fairness);
    if (gain_of(focus_) == 0) state_.log.note({Reason::no_effect, site.match.anchor}, *pool.rule);
    if (gain_of(focus_) == 0 && !moves_route && pool.rule->effect == Effect::harder)
      state_.note_failure(site);
    return Step{std::move(*edit), trial.draft, gain_of(focus_), moves_route};
  }
  return std::nullopt;
}

void Window::keep(Step step) {
  draft_ = std::move(step.draft);
  edits_.push_back(std::move(step.edit));
}

}  // namespace levelwright
