#include "finish/variants.hpp"
#include "render/shortfall.hpp"
#include "studio/answers.hpp"
#include "support/text.hpp"

namespace levelwright::studio {
namespace {

constexpr int kMostVariants = 8;

/// A change is counted from the level without the pinned edits, so that running again does not add it again.
Target target_of(const Field& text, const Field& request, const Subject& subject) {
  const Target target = Target::parse(text.text());
  const std::optional<Field> unpinned = request.find("counted_from");
  if (!unpinned || target.kind == Target::Kind::absolute) return target;
  try {
    const std::optional<Route> route =
        easiest_route(survey_level(subject.read(*unpinned), subject.game(), subject.tier())).route;
    return route ? Target{Target::Kind::absolute, to_number(target.resolve(route->difficulty))} : target;
  } catch (const InputError&) {
    return target;  // its start or exit is among the pinned edits
  }
}

EnhanceOptions options_of(const Field& request, const Subject& subject) {
  EnhanceOptions options{.target = {Target::Kind::none},
                         .seed = static_cast<std::uint64_t>(request.integer("seed", 1, 0, INT_MAX)),
                         .tier = subject.tier(),
                         .profile = profile_of(request),
                         .must_follow_curve = request.find("curve").has_value(),
                         .repairs = request.flag("repair", false)};
  for (const Field& kind : request.items("without")) options.left_out.insert(kind.text());
  if (const std::vector<Field> coop = request.items("coop"); !coop.empty()) {
    if (coop.size() != 2) request.at("coop").fail("send two targets, the easier first");
    options.coop = {target_of(coop[0], request, subject), target_of(coop[1], request, subject)};
    const auto [easy, hard] = *options.coop;
    if (easy.kind == hard.kind && easy.value > hard.value)
      throw InputError("the easy player's target is above the hard one's; swap them");
    return options;
  }

  if (const std::optional<Field> target = request.find("target"))
    options.target =
        target->text() == "flow" ? Target{Target::Kind::flow} : target_of(*target, request, subject);
  if (request.find("curve") || request.find("profile"))
    options.curve = load_curve(request.text("curve", "flat"));
  if (request.find("detours")) options.detours = request.at("detours").integer(0, 1000);
  options.bonuses = options.target.kind != Target::Kind::none || options.curve || options.detours;
  return options;
}

/// The level's own, so that only edits are suggested that its file can hold. Bare text has no room for wires.
const Format& format_for_edits(const Subject& subject) {
  const Format& own = format_named(subject.level().origin.format);
  return own.holds_wires || !subject.game().locks ? own : format_named("sketch");
}

Json json_of_variant(const Enhanced& enhanced, const Subject& subject) {
  Json variant{{"before", to_number(enhanced.before)},
               {"after", to_number(enhanced.after)},
               {"target", to_number(enhanced.target)},
               {"reached", enhanced.reached},
               {"shortfall", enhanced.coop ? "" : trim(describe_shortfall(enhanced))},
               {"flags", enhanced.level.flags},
               {"edits", Json::array()},
               {"players", Json::array()}};
  for (const Edit& edit : enhanced.edits) variant["edits"].push_back(json_of(edit));
  if (!enhanced.coop) return variant;
  const Scene scene(enhanced.level, subject.game(), subject.tier());
  for (const CoopResult::Player& player : enhanced.coop->players) {
    variant["players"].push_back({{"difficulty", to_number(player.route.difficulty)},
                                  {"target", to_number(player.target)},
                                  {"route", json_of_moves(player.route.edges, scene)}});
  }
  return variant;
}

}  // namespace

Json suggest_edits(const Field& request, Shelf& shelf) {
  const Subject subject(request, shelf);
  const FileSet none;
  const FileScope scope(subject.original() != nullptr ? subject.original()->files : none);
  const EnhanceOptions options = options_of(request, subject);
  Level level = subject.level();
  for (const Field& pinned : request.items("pinned")) {
    const Cell cell = pinned.cell(level.tiles.area());
    level.locked.push_back({cell, cell});
  }
  Warnings warnings;
  const std::vector<EnhancedFile> results = enhance_variants(
      level, subject.game(), format_for_edits(subject), options,
      static_cast<std::size_t>(request.integer("variants", 1, 1, kMostVariants)),
      [&](std::size_t /*variant*/) { return level.origin.file; }, warnings);
  if (!results[0].enhanced)
    throw InputError(
        options.repairs
            ? "no repair was found that the game's rules and the locked cells allow; draw a way by hand"
            : "the level cannot be finished; repair it first");
  Json variants = Json::array();
  for (const EnhancedFile& result : results)
    variants.push_back(json_of_variant(result.enhanced.value(), subject));
  return {{"variants", std::move(variants)}, {"warnings", warnings}};
}

}  // namespace levelwright::studio
