#include "calibrate/figures.hpp"

#include <fmt/format.h>

#include <array>

#include "graph/chasms.hpp"
#include "graph/move_pricer.hpp"
#include "support/text.hpp"

namespace levelwright {
namespace {

constexpr std::array<std::pair<const char*, double MoveCosts::*>, 6> kKindCosts{
    {{"base", &MoveCosts::base},
     {"strain", &MoveCosts::strain},
     {"over_pit", &MoveCosts::over_pit},
     {"strain_over_pit", &MoveCosts::strain_over_pit},
     {"narrow", &MoveCosts::narrow},
     {"pit_width", &MoveCosts::pit_width}}};
constexpr std::size_t kPerHazard = 3;

std::size_t move_at(const Game& game, std::size_t rule) {
  return game.costs.size() * kKindCosts.size() + rule;
}

std::size_t hazard_at(const Game& game, std::size_t rule) {
  return move_at(game, game.move_rules.size()) + rule * kPerHazard;
}

double hundredths(double value) {
  return to_number(to_rounded_cost(value));
}

void pay_for_move(const Edge& edge, const Survey& survey, const MovePricer& pricer, const Chasms& chasms,
                  Figures& paid) {
  const Game& game = *survey.game;
  const Move* move = survey.movement.move_of(edge);
  const std::vector<const MoveRule*> rules = survey.movement.rules_of(edge, game.move_rules);
  if (rules.empty()) return;
  const Offset target = survey.movement.shift_of(edge);
  const double strain =
      move != nullptr ? pricer.strain_squared(target) : survey.movement.passage_of(edge)->strain;
  const double over_pit = edge.over_pit ? 1 : 0;
  const std::array shares{1.0,
                          strain,
                          over_pit,
                          over_pit * strain,
                          over_pit * edge.narrow_halves / 2,
                          over_pit * chasms.under(survey.movement.cells[edge.from], target)};
  std::copy(shares.begin(), shares.end(), &paid[rules.back()->kind * kKindCosts.size()]);
  for (const MoveRule* rule : rules)
    paid[move_at(game, static_cast<std::size_t>(rule - game.move_rules.data()))] += 1;
  // All but the last of a chain pay just their base.
  for (const MoveRule* rule : std::span(rules).first(rules.size() - 1))
    paid[rule->kind * kKindCosts.size()] += 1;
}

}  // namespace

Figures figures_of(const Game& game) {
  Figures figures;
  for (const MoveCosts& costs : game.costs) {
    for (const auto& [name, member] : kKindCosts) figures.push_back(costs.*member);
  }
  for (const MoveRule& rule : game.move_rules) figures.push_back(rule.cost);
  for (const HazardRule& rule : game.hazard_rules)
    figures.insert(figures.end(), {rule.cost, rule.cost * rule.confined, rule.cost * rule.at_landing});
  return figures;
}

std::vector<std::size_t> families_of(const Game& game) {
  enum Family : std::uint8_t { common, strain, pit_width, normal_move, expert_move, landing };
  std::vector<std::size_t> families;
  for (std::size_t kind = 0; kind < game.costs.size(); ++kind)
    families.insert(families.end(), {common, strain, common, common, common, pit_width});
  for (const MoveRule& rule : game.move_rules)
    families.push_back(rule.tier == Tier::expert ? expert_move : normal_move);
  for (std::size_t rule = 0; rule < game.hazard_rules.size(); ++rule)
    families.insert(families.end(), {common, common, landing});
  return families;
}

void set_figures(Game& game, const Figures& figures) {
  auto next = figures.begin();
  for (MoveCosts& costs : game.costs) {
    for (const auto& [name, member] : kKindCosts) costs.*member = hundredths(*next++);
  }
  for (MoveRule& rule : game.move_rules) rule.cost = hundredths(*next++);
  for (HazardRule& rule : game.hazard_rules) {
    constexpr double kLargestShare = 100;
    rule.cost = hundredths(*next++);
    for (double* share : {&rule.confined, &rule.at_landing})
      *share = hundredths(std::min(*next++ / std::max(rule.cost, 0.01), kLargestShare));
  }
}

std::vector<Figures> payments_along(const Route& route, const Survey& survey) {
  const Game& game = *survey.game;
  const MovePricer pricer(game);
  const Chasms chasms(survey.terrain.board);
  std::vector<Figures> payments(route.edges.size(), Figures(hazard_at(game, game.hazard_rules.size())));
  for (std::size_t at = 0; at < payments.size(); ++at)
    pay_for_move(route.edges[at], survey, pricer, chasms, payments[at]);
  for (const Hazard& hazard : survey.hazards) {
    const std::size_t first = hazard_at(game, hazard.rule);
    bool is_gone = false;
    for (std::size_t at = 0; at < payments.size(); ++at) {
      if (lands_before(survey.movement, route.edges[at], hazard)) payments[at][first + 2] += 1;
      if (is_gone || !enters(survey.movement, route.edges[at], hazard.zone)) continue;
      payments[at][first] += 1;
      payments[at][first + 1] += hazard.confinement;
      is_gone = game.hazard_rules[hazard.rule].once;
    }
  }
  return payments;
}

std::string costs_file(const Game& game, const Figures& before, const std::string& base,
                       const std::string& remark) {
  const Figures after = figures_of(game);
  const auto differs = [&](std::size_t at) { return std::abs(after[at] - before[at]) > 1e-9; };
  std::string costs;
  for (std::size_t kind = 0; kind < game.costs.size(); ++kind) {
    std::vector<std::string> entries;
    for (std::size_t at = 0; at < kKindCosts.size(); ++at) {
      if (differs(kind * kKindCosts.size() + at))
        entries.push_back(
            fmt::format("{}: {}", kKindCosts.at(at).first, game.costs[kind].*kKindCosts.at(at).second));
    }
    if (!entries.empty())
      costs += fmt::format("  {}: {{{}}}\n", yaml_value(game.costs[kind].kind), fmt::join(entries, ", "));
  }
  std::string moves;
  for (std::size_t at = 0; at < game.move_rules.size(); ++at) {
    if (differs(move_at(game, at)))
      moves += fmt::format("  - {{name: {}, cost: {}}}\n", yaml_value(game.move_rules[at].name),
                           game.move_rules[at].cost);
  }
  std::string hazards;
  for (std::size_t at = 0; at < game.hazard_rules.size(); ++at) {
    const HazardRule& rule = game.hazard_rules[at];
    const std::size_t first = hazard_at(game, at);
    const auto share = [](const char* name, double value) {
      return value > 0 ? fmt::format(", {}: {}", name, value) : "";
    };
    if (differs(first) || differs(first + 1) || differs(first + 2))
      hazards += fmt::format("  - {{name: {}, cost: {}{}{}}}\n", yaml_value(rule.name), rule.cost,
                             share("confined", rule.confined), share("at_landing", rule.at_landing));
  }
  const auto section = [](const char* name, const std::string& lines) {
    return lines.empty() ? "" : fmt::format("\n{}:\n{}", name, lines);
  };
  return fmt::format("# {}\nversion: 1\nname: {}\nextends: {}\n{}{}{}", remark, yaml_value(game.name),
                     yaml_value(base), section("costs", costs), section("moves", moves),
                     section("hazards", hazards));
}

}  // namespace levelwright
