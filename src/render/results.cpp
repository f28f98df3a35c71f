#include "render/results.hpp"

#include <fmt/format.h>

#include "analysis/pacing.hpp"
#include "render/sentences.hpp"
#include "render/shortfall.hpp"
#include "support/text.hpp"

namespace levelwright {
namespace {

/// The gain is left out where it means nothing.
std::string describe_edit(const Edit& edit, bool has_gain) {
  std::string line =
      fmt::format("  {:<24} @ {:<9}", edit.wire && has_gain ? "add detour" : printable(edit.rule->name),
                  cell_name(edit.cell));
  if (has_gain && edit.rule->effect != Effect::bonus) line += fmt::format(" {:>+7.2f}", to_number(edit.gain));
  if (edit.rule->effect == Effect::repair && !edit.changes.empty())
    line += " " + counted(edit.changes.size(), "tile");
  if (edit.rule->weight == 0 && has_gain) line += "  last resort";
  if (edit.wire && has_gain) {
    line += fmt::format("  {}, for the {} at {}", printable(edit.rule->name),
                        edit.changes_cell(edit.wire->to) ? "gate" : "exit", cell_name(edit.wire->to));
  } else if (edit.wire) {
    line += fmt::format(" {} opens the gate at {}", cell_name(edit.wire->from), cell_name(edit.wire->to));
  }
  return std::string(trim_end(line)) + "\n";
}

std::string describe_preparations(const std::string& file, const Enhanced& enhanced) {
  if (enhanced.preparations == 0) return "";
  std::string lines;
  std::size_t tiles = 0;
  for (const Edit& edit : std::span(enhanced.edits).first(enhanced.preparations)) {
    lines += describe_edit(edit, false);
    tiles += edit.rule->effect == Effect::repair ? edit.changes.size() : 0;
  }
  return fmt::format("{}: {}\n{}", printable(file),
                     tiles > 0 ? "repaired by changing " + counted(tiles, "tile") : "completed", lines);
}

std::string describe_coop(const CoopResult& coop) {
  std::string text;
  for (std::size_t at = 0; at < coop.players.size(); ++at) {
    const CoopResult::Player& player = coop.players.at(at);
    text += fmt::format("{} route: difficulty {}, target {}{}\n", at == 0 ? "Easy" : "Hard",
                        points(player.route.difficulty), points(player.target),
                        player.reached ? "" : "; that was not reached, and this is the nearest found");
  }
  return text + "Both players can always finish, and one of them has to take the hard route.\n";
}

std::string describe_curve(const Enhanced& enhanced) {
  if (enhanced.part_targets.empty()) return "";
  const auto row = [](const std::vector<Cost>& costs) {
    std::string text;
    for (const Cost cost : costs) text += fmt::format("{:>7.1f}", to_number(cost));
    return text;
  };
  return fmt::format("By part:  {}\nThe curve:{}\n",
                     row(difficulty_by_part(enhanced.route_after, enhanced.part_targets.size())),
                     row(enhanced.part_targets));
}

}  // namespace

std::string describe_enhancement(const std::string& file, const Enhanced& enhanced) {
  std::string text = describe_preparations(file, enhanced);
  const std::span<const Edit> edits = std::span(enhanced.edits).subspan(enhanced.preparations);
  if (enhanced.coop) {
    text += fmt::format("{}: {} for two players\n", printable(file),
                        counted(enhanced.coop->splits.size(), "split"));
    for (const Edit& edit : edits) text += describe_edit(edit, !edit.wire);
    return text + describe_coop(*enhanced.coop) + describe_shortfall(enhanced);
  }
  if (text.empty() || enhanced.target != enhanced.before || !edits.empty()) {
    text += fmt::format("{}: difficulty {}, target {}{}\n", printable(file), points(enhanced.before),
                        points(enhanced.target),
                        enhanced.segments > 0 ? " for " + counted(enhanced.segments, "segment") : "");
  }
  for (const Edit& edit : edits) text += describe_edit(edit, true);
  if (const auto last_resorts =
          std::count_if(edits.begin(), edits.end(), [](const Edit& edit) { return edit.rule->weight == 0; });
      last_resorts > 0) {
    text += fmt::format(
        "The usual edits were not enough, so {} of the last resort. Look the level over, or see --without.\n",
        last_resorts == 1 ? "one is" : fmt::format("{} are", last_resorts));
  }
  if (enhanced.length_target ||
      std::any_of(edits.begin(), edits.end(), [](const Edit& edit) { return edit.wire.has_value(); })) {
    text += fmt::format("Length: {:.1f} s, from {:.1f} s{}\n", to_number(enhanced.length_after),
                        to_number(enhanced.length_before),
                        enhanced.length_target
                            ? fmt::format("; the target was {:.1f} s", to_number(*enhanced.length_target))
                            : "");
  }
  return text + describe_curve(enhanced) + fmt::format("Final difficulty: {}\n", points(enhanced.after)) +
         describe_shortfall(enhanced);
}

std::string describe_calibration(const Calibration& calibration, const std::optional<std::string>& output) {
  const auto row = [](std::string_view name, const Agreement& agreement) {
    return fmt::format("  {:<28}{:>8.2f}{:>12.3f}\n", name, agreement.spearman, agreement.mean_error);
  };
  std::string text =
      fmt::format("Predicted against recorded death rates, on {}:\n  {:<28}{:>8}{:>12}\n",
                  counted(calibration.predictions.size(), "level"), "", "Spearman", "mean error");
  text += row("the game's costs", calibration.before) +
          row(fmt::format("cross-validated, {} folds", calibration.folds), calibration.cross_validated) +
          row("fitted to all", calibration.fitted);
  if (calibration.cross_validated.mean_error >= calibration.before.mean_error)
    text +=
        "On levels that it has not seen, the fit does no better than the game's own costs; it needs more "
        "levels.\n";
  return text + (output ? fmt::format("To use the costs, add: --game {}\n", printable(shell_word(*output)))
                        : "To keep the costs, add -o FILE.yaml.\n");
}

}  // namespace levelwright
