#include "complete/complete.hpp"

#include "analysis/analysis.hpp"
#include "complete/coop.hpp"
#include "complete/endpoints.hpp"
#include "complete/pins.hpp"
#include "complete/repair.hpp"

namespace levelwright {

std::optional<Enhanced> complete(const Level& level, const Game& game, const EnhanceOptions& options,
                                 Warnings& warnings) {
  Level mended = level;
  std::vector<Edit> edits;
  const auto take = [&](const std::vector<Edit>& more) {
    for (const Edit& edit : more) {
      for (const CellChange& change : edits.emplace_back(edit).changes)
        mended.locked.push_back({change.cell, change.cell});
    }
  };
  mended.assumed.open_gates = unpaired_gates(mended, game);
  if (options.repairs) {
    take(place_endpoints(mended, game));
    const std::optional<std::vector<Edit>> repairs = repair(mended, game, options);
    if (!repairs) return std::nullopt;
    take(*repairs);
  }
  const bool has_pins = level.has_marking(Marking::Kind::pin);
  if (has_pins && !is_completable(terrain_graph(mended, game, options.tier))) return std::nullopt;
  if (has_pins) take(pair_pins(mended, game, options, warnings));

  std::optional<Enhanced> result =
      options.coop ? enhance_for_two(mended, game, options) : enhance(mended, game, options);
  if (!result || edits.empty()) return result;
  result->preparations = edits.size();
  result->edits.insert(result->edits.begin(), edits.begin(), edits.end());
  result->level.locked = level.locked;
  return result;
}

}  // namespace levelwright
