#include "enhance/plan.hpp"

#include <map>

namespace levelwright {
namespace {

/// Marks the edit that each refusal is most likely about: the one that made its cell, or else the nearest
/// that changed the terrain. A trap has many cells, and only the nearest of those is heeded.
std::vector<bool> find_culprits(const std::vector<Edit>& edits, const std::vector<Refusal>& refusals,
                                const Game& game, RefusalLog& log) {
  std::vector<bool> culprits(edits.size());
  if (refusals.empty()) return culprits;
  std::map<Cell, std::size_t> makers;
  for (std::size_t at = 0; at < edits.size(); ++at) {
    for (const CellChange& change : edits[at].changes) makers[change.cell] = at;
  }
  for (const Refusal& refusal : refusals) {
    if (!refusal.cell) continue;
    const Cell cell = *refusal.cell;
    const int reach = game.placement.section / 2;
    std::optional<std::pair<int, std::size_t>> nearest;
    for (auto maker = makers.lower_bound(cell + Offset{-reach, 0});
         maker != makers.end() && maker->first.column <= cell.column + reach; ++maker) {
      const std::pair found(distance(maker->first, cell), maker->second);
      if (found.first == 0 || (found.first <= reach && edits[found.second].reshapes(game)))
        nearest = std::min(nearest.value_or(found), found);
    }
    if (!nearest || culprits[nearest->second]) continue;
    culprits[nearest->second] = true;
    log.note(refusal, *edits[nearest->second].rule);
  }
  return culprits;
}

}  // namespace

void drop_edits(std::vector<Edit>& edits, std::vector<bool> marked) {
  std::vector<Edit> kept;
  std::vector<const Edit*> dropped;
  for (std::size_t at = 0; at < edits.size(); ++at) {
    const auto is_built_on = [&](const Edit* earlier) { return edits[at].builds_on(*earlier); };
    if (marked[at] || std::any_of(dropped.begin(), dropped.end(), is_built_on)) {
      dropped.push_back(&edits[at]);
    } else {
      kept.push_back(std::move(edits[at]));
    }
  }
  edits = std::move(kept);
}

EditTrial EditPlan::replace(std::vector<Edit> all, const Wish& is_wanted) {
  EditTrial trial =
      all.empty() && !is_wanted ? EditTrial{base} : try_edits(*base, all, is_wanted, draft.get());
  if (!trial.draft) return trial;
  draft = trial.draft;
  edits = std::move(all);
  return trial;
}

void EditPlan::add(std::vector<Edit> more, RefusalLog& log, const Wish& is_wanted) {
  // Each check takes as long as analysing the level. This many find one bad edit among hundreds by halving.
  constexpr std::size_t kMostRetries = 12;
  std::vector<Edit> all = edits;
  all.insert(all.end(), more.begin(), more.end());
  // The first `good` edits pass, and the first `bad` do not, for a reason that names no edit.
  std::size_t good = edits.size();
  std::size_t bad = 0;  // none
  for (std::size_t check = 0; check < kMostRetries && good < all.size(); ++check) {
    base->options().report("checking the whole level", check, kMostRetries);
    const std::size_t count = bad > 0 ? (good + bad + 1) / 2 : all.size();
    const std::vector<Edit> some(all.begin(), all.begin() + static_cast<std::ptrdiff_t>(count));
    const EditTrial trial = replace(some, is_wanted);
    std::vector<bool> culprits = find_culprits(some, trial.refusals, base->game(), log);
    (trial.draft ? good : bad) = count;
    if (std::find(culprits.begin(), culprits.end(), true) == culprits.end()) {
      if (bad != good + 1) continue;
      if (!trial.refusals.empty()) log.note(trial.refusals[0], *all[good].rule);
      culprits.resize(all.size());
      culprits[good] = true;
    }
    good = std::min(
        good, static_cast<std::size_t>(std::find(culprits.begin(), culprits.end(), true) - culprits.begin()));
    culprits.resize(all.size());
    drop_edits(all, std::move(culprits));
    bad = 0;
  }
}

}  // namespace levelwright
