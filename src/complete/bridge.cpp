#include "complete/bridge.hpp"

#include <map>

#include "analysis/verdict.hpp"
#include "support/random.hpp"

namespace levelwright {
namespace {

constexpr std::size_t kBeam = 3;          // sets of one size that are built on
constexpr std::size_t kMostOfASize = 90;  // repairs tried on top of one set
constexpr std::size_t kMostTiles = 64;    // for one gap
constexpr int kSecondLooks = 10;          // for a set that traps nobody, after one that does
constexpr int kSlack = 6 * kFieldStep;    // how far off the shortest way a repair may be
constexpr int kReach = 14 * kFieldStep;   // and how far from where the player can be

class BridgeSearch {
 public:
  BridgeSearch(const Gap& gap, const Level& level, const Game& game, const EnhanceOptions& options,
               bool only_undecided, int& budget)
      : gap_(gap),
        level_(level),
        game_(game),
        options_(options),
        only_undecided_(only_undecided),
        budget_(budget),
        random_(options.seed) {}

  std::vector<Edit> run() {
    const Outlook first(level_, game_, options_.tier);
    trapped_ = first.trapped;
    add_children({{}, 0, nearest_of(first).first}, level_, first);
    while (!waiting_.empty() && waiting_.begin()->first <= kMostTiles && budget_ > 0) {
      std::vector<Attempt> attempts = std::move(waiting_.begin()->second);
      waiting_.erase(waiting_.begin());
      if (std::vector<Edit> found = try_all(std::move(attempts)); !found.empty()) return found;
    }
    return {};
  }

 private:
  struct Attempt {
    std::vector<Edit> edits;
    std::size_t tiles = 0;
    int to_go = 0;  // before the last edit, until it has been tried
    double rank = 0;
  };

  Level with(const std::vector<Edit>& edits) const {
    Level level = level_;
    for (const Edit& edit : edits) make_repair(level, edit, game_);
    return level;
  }

  std::pair<int, Cell> nearest_of(const Outlook& outlook) const {
    std::pair<int, Cell> nearest{kNoField, {}};
    for (const Cell cell : gap_.near_side(outlook)) nearest = std::min(nearest, {gap_.to_go[cell], cell});
    return nearest;
  }

  bool may_make(const Edit& edit, const Level& level, const Attempt& parent, const Terrain& terrain) const {
    return std::none_of(edit.changes.begin(), edit.changes.end(), [&](const CellChange& change) {
      const auto has_changed_it = [&](const Edit& earlier) {
        return std::any_of(earlier.changes.begin(), earlier.changes.end(),
                           [&](const CellChange& other) { return other.cell == change.cell; });
      };
      return level.is_locked(change.cell) || level.is_marked(Marking::Kind::pin, change.cell) ||
             change.cell == terrain.start || change.cell == terrain.exit || change.after.entity ||
             (only_undecided_ && !level.is_marked(Marking::Kind::you_decide, change.cell)) ||
             std::any_of(parent.edits.begin(), parent.edits.end(), has_changed_it);
    });
  }

  /// Lower for a cell that is nearer the middle of the shortest way; nothing if it is too far off that.
  std::optional<double> rank_of(Cell cell, const Field& covered, int to_go) const {
    std::optional<double> best;
    // A tile matters to the positions on it, in it and beside it.
    for_each_cell({cell + Offset{-game_.body.columns, -1}, cell + Offset{1, game_.body.rows}},
                  [&](Cell position) {
                    if (!covered.contains(position) || covered[position] > kReach ||
                        covered[position] + gap_.to_go[position] > to_go + kSlack)
                      return;
                    const bool is_its_own = position == cell + game_.floor_at * -1 || position == cell;
                    const double rank = std::max(0, covered[position] + gap_.to_go[position] - to_go) +
                                        (is_its_own ? 0 : 3) +
                                        0.25 * std::abs(covered[position] - std::min(to_go, kReach) / 2);
                    best = std::min(best.value_or(rank), rank);
                  });
    return best;
  }

  void add_children(const Attempt& parent, const Level& level, const Outlook& outlook) {
    const Field covered = field_around(gap_.near_side(outlook), kReach, outlook.survey, level);
    std::map<std::size_t, std::multimap<double, Edit>> by_size;
    for (const EditRule& rule : game_.edit_rules) {
      if (rule.effect != Effect::repair || options_.leaves_out(rule) ||
          !options_.palette.can_write(rule, game_.legend))
        continue;
      for (const Candidate& candidate : find_candidates(rule, outlook.survey.terrain.board)) {
        const std::optional<double> rank = rank_of(candidate.match.anchor, covered, parent.to_go);
        std::optional<Edit> edit = rank ? plan_edit(candidate, level, game_, options_.palette) : std::nullopt;
        if (edit && may_make(*edit, level, parent, outlook.survey.terrain))
          by_size[edit->changes.size()].emplace(rank.value_or(0) - rule.weight + random_.fraction(),
                                                std::move(*edit));
      }
    }
    for (auto& [size, edits] : by_size) {
      std::set<std::pair<Cell, Symbol>> singles;
      std::size_t taken = 0;
      for (auto& [rank, edit] : edits) {
        if (size == 1 && !singles.emplace(edit.cell, edit.changes[0].after.tile).second) continue;
        if (++taken > kMostOfASize / std::min<std::size_t>(size, 3)) break;
        Attempt& child = waiting_[parent.tiles + size].emplace_back(
            Attempt{parent.edits, parent.tiles + size, parent.to_go, parent.to_go + rank});
        child.edits.push_back(std::move(edit));
      }
    }
  }

  /// The attempts all change the same number of tiles.
  std::vector<Edit> try_all(std::vector<Attempt> attempts) {
    std::stable_sort(attempts.begin(), attempts.end(),
                     [](const Attempt& first, const Attempt& second) { return first.rank < second.rank; });
    std::map<std::pair<int, Cell>, Attempt> furthest;
    std::optional<std::pair<std::size_t, std::vector<Edit>>> crossing;
    int second_looks = kSecondLooks;
    for (Attempt& attempt : attempts) {
      if (budget_-- <= 0 || (crossing && second_looks-- == 0)) break;
      const Outlook outlook(with(attempt.edits), game_, options_.tier);
      if (gap_.is_crossed(outlook)) {
        if (outlook.trapped <= trapped_) return attempt.edits;
        if (!crossing || outlook.trapped < crossing->first) crossing = {outlook.trapped, attempt.edits};
      } else if (const std::pair<int, Cell> nearest = nearest_of(outlook); nearest.first < attempt.to_go) {
        attempt.to_go = nearest.first;
        furthest.try_emplace(nearest, std::move(attempt));
      }
    }
    if (crossing) return crossing->second;
    std::size_t kept = 0;
    for (const auto& [nearest, attempt] : furthest) {
      if (++kept > kBeam) break;
      const Level level = with(attempt.edits);
      add_children(attempt, level, Outlook(level, game_, options_.tier));
    }
    return {};
  }

  const Gap& gap_;
  const Level& level_;
  const Game& game_;
  const EnhanceOptions& options_;
  bool only_undecided_;
  int& budget_;
  Random random_;
  std::size_t trapped_ = 0;
  std::map<std::size_t, std::vector<Attempt>> waiting_;  // by tiles changed
};

}  // namespace

Outlook::Outlook(const Level& level, const Game& game, Tier tier)
    : survey(survey_terrain(level, game, tier)), prospects(prospects_of(survey.movement)) {
  completable = can_finish_with(prospects, survey.movement);
  if (completable)
    trapped = static_cast<std::size_t>(std::count(prospects.trapped.begin(), prospects.trapped.end(), true));
}

bool Outlook::is_trapped(Cell cell) const {
  const VertexId vertex = survey.movement.vertex_of[cell];
  return vertex != kNoVertex && prospects.trapped[vertex];
}

void make_repair(Level& level, const Edit& edit, const Game& game) {
  for (const auto& [cell, before, after] : edit.changes) {
    set_state(level, cell, after);
    const Content content = game.legend.content(after.tile, after.entity);
    if (!game.has_switch(level, cell) && !game.is_gate(content))
      std::erase_if(level.wires, [at = cell](const Wire& wire) { return wire.from == at || wire.to == at; });
  }
}

std::vector<Edit> bridge(const Gap& gap, const Level& level, const Game& game, const EnhanceOptions& options,
                         bool only_undecided, int& budget) {
  return BridgeSearch(gap, level, game, options, only_undecided, budget).run();
}

}  // namespace levelwright
