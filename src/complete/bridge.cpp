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
  BridgeSearch(const Gap& gap, const RepairState& first, bool only_undecided, int& budget)
      : gap_(gap),
        first_(first),
        game_(first.draft->game()),
        only_undecided_(only_undecided),
        budget_(budget),
        random_(first.draft->options().seed) {}

  std::optional<Bridge> run() {
    add_children({{}, 0, nearest_of(first_).first}, first_);
    while (!waiting_.empty() && waiting_.begin()->first <= kMostTiles && budget_ > 0) {
      std::vector<Attempt> attempts = std::move(waiting_.begin()->second);
      waiting_.erase(waiting_.begin());
      if (std::optional<Bridge> found = try_all(std::move(attempts))) return found;
    }
    return std::nullopt;
  }

 private:
  struct Attempt {
    std::vector<Edit> edits;
    std::size_t tiles = 0;
    int to_go = 0;  // before the last edit, until it has been tried
    double rank = 0;
  };

  std::pair<int, Cell> nearest_of(const RepairState& state) const {
    std::pair<int, Cell> nearest{kNoField, {}};
    for (const Cell cell : gap_.near_side(state)) nearest = std::min(nearest, {gap_.to_go[cell], cell});
    return nearest;
  }

  bool may_make(const Edit& edit, const Draft& draft) const {
    const auto is_undecided = [&](const CellChange& change) {
      return draft.level.is_marked(Marking::Kind::you_decide, change.cell);
    };
    return !screen_edit(edit, draft) &&
           (!only_undecided_ || std::all_of(edit.changes.begin(), edit.changes.end(), is_undecided));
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

  void add_children(const Attempt& parent, const RepairState& state) {
    const Draft& draft = *state.draft;
    const Field covered = field_around(gap_.near_side(state), kReach, draft.survey, draft.level);
    std::map<std::size_t, std::multimap<double, Edit>> by_size;
    for (const Candidate& site : draft.candidates(Effect::repair)) {
      const std::optional<double> rank = rank_of(site.match.anchor, covered, parent.to_go);
      std::optional<Edit> edit = rank ? draft.edit_at(site) : std::nullopt;
      if (edit && may_make(*edit, draft))
        by_size[edit->changes.size()].emplace(rank.value_or(0) - site.rule->weight + random_.fraction(),
                                              std::move(*edit));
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
  std::optional<Bridge> try_all(std::vector<Attempt> attempts) {
    std::stable_sort(attempts.begin(), attempts.end(),
                     [](const Attempt& first, const Attempt& second) { return first.rank < second.rank; });
    std::map<std::pair<int, Cell>, std::pair<Attempt, RepairState>> furthest;
    std::optional<Bridge> crossing;
    int second_looks = kSecondLooks;
    for (Attempt& attempt : attempts) {
      if (budget_-- <= 0 || (crossing && second_looks-- == 0)) break;
      first_.draft->options().report("repairing", attempt.tiles, kMostTiles);
      const EditTrial trial = try_edits(*first_.draft, attempt.edits);
      if (!trial.draft) continue;
      const RepairState state(trial.draft);
      if (gap_.is_crossed(state)) {
        if (!crossing || state.trapped < crossing->after.trapped) crossing = {attempt.edits, state};
        if (state.trapped <= first_.trapped) break;
      } else if (const std::pair<int, Cell> nearest = nearest_of(state); nearest.first < attempt.to_go) {
        attempt.to_go = nearest.first;
        furthest.try_emplace(nearest, std::move(attempt), state);
        if (furthest.size() > kBeam) furthest.erase(std::prev(furthest.end()));
      }
    }
    for (const auto& [nearest, reached] : furthest) {
      if (!crossing) add_children(reached.first, reached.second);
    }
    return crossing;
  }

  const Gap& gap_;
  const RepairState& first_;
  const Game& game_;
  bool only_undecided_;
  int& budget_;
  Random random_;
  std::map<std::size_t, std::vector<Attempt>> waiting_;  // by tiles changed
};

}  // namespace

RepairState::RepairState(DraftPtr repaired)
    : draft(std::move(repaired)), completable(can_finish_with(reachability(), movement())) {
  const PerVertex<bool>& is_in_a_trap = reachability().trapped;
  if (completable)
    trapped = static_cast<std::size_t>(std::count(is_in_a_trap.begin(), is_in_a_trap.end(), true));
}

bool RepairState::is_trapped(Cell cell) const {
  const VertexId vertex = movement().vertex_of[cell];
  return vertex != kNoVertex && reachability().trapped[vertex];
}

std::optional<Bridge> find_bridge(const Gap& gap, const RepairState& state, bool only_undecided,
                                  int& budget) {
  return BridgeSearch(gap, state, only_undecided, budget).run();
}

}  // namespace levelwright
