#include "cli/enhance_options.hpp"

#include <fmt/format.h>

#include "support/text.hpp"

namespace levelwright::cli {
namespace {

void refuse_together(const Arguments& arguments, const std::string& option,
                     std::initializer_list<const char*> others) {
  for (const char* other : others) {
    if (arguments.has(option) && arguments.has(other))
      throw InputError(fmt::format("--{} and --{} do not go together; leave one out", option, other));
  }
}

std::array<Target, 2> parse_coop(const std::string& text) {
  const std::vector<std::string_view> parts = split(text, ',');
  if (parts.size() != 2)
    throw InputError(
        fmt::format("--coop {}: write the two players' targets, the easier first, as in 15,40", text));
  const std::array targets{Target::parse(parts[0]), Target::parse(parts[1])};
  if (targets[0].kind == targets[1].kind && targets[0].value > targets[1].value)
    throw InputError(
        fmt::format("--coop {}: the easier target comes first; write {},{}", text, parts[1], parts[0]));
  return targets;
}

Target read_target(const Arguments& arguments) {
  if (const std::optional<std::string> mean = arguments.text("mean")) {
    const double value = parse_number(*mean).value_or(-1);
    if (value < 0 || value > 1e6)
      throw InputError(fmt::format("--mean {}: write the difficulty of one segment, such as 5", *mean));
    return {Target::Kind::mean, value};
  }
  if (!arguments.has("target")) {
    if (arguments.has("profile") && !arguments.has("coop")) return {Target::Kind::flow};
    for (const char* option : {"length", "detours", "repair", "curve", "coop", "pin"}) {
      if (arguments.has(option)) return {Target::Kind::none};
    }
  }
  return Target::parse(arguments.required("target", "--target 80, or a change such as --target +50%"));
}

/// "5%" or "5".
double parse_tolerance(const std::string& text) {
  const double percent =
      parse_number(text.ends_with('%') ? text.substr(0, text.size() - 1) : text).value_or(-1);
  if (percent < 0 || percent > 100)
    throw InputError(
        fmt::format("--tolerance {}: write a percentage of the target from 0 to 100, such as 5%", text));
  return percent / 100;
}

}  // namespace

EnhanceOptions read_enhance_options(const Arguments& arguments, Tier tier) {
  refuse_together(arguments, "coop", {"target", "mean", "curve", "length", "detours"});
  refuse_together(arguments, "mean", {"target"});
  EnhanceOptions options{.target = read_target(arguments),
                         .seed = arguments.whole_number("seed", 1, 0, UINT64_MAX),
                         .tier = tier};
  if (const std::optional<std::string> length = arguments.text("length"))
    options.length = Target::parse(*length);
  if (const std::optional<std::string> tolerance = arguments.text("tolerance"))
    options.tolerance = parse_tolerance(*tolerance);
  if (arguments.has("detours"))
    options.detours = static_cast<int>(arguments.whole_number("detours", 0, 0, 1000));
  if (const std::optional<std::string> coop = arguments.text("coop")) options.coop = parse_coop(*coop);
  options.profile = load_profile(arguments.text("profile").value_or("average"));
  if (arguments.has("curve") || arguments.has("mean") || arguments.has("profile"))
    options.curve = load_curve(arguments.text("curve").value_or("flat"));
  options.must_follow_curve = arguments.has("curve");
  options.repairs = arguments.has("repair");
  const bool only_mends =
      options.target.kind == Target::Kind::none && !options.length && !options.detours && !options.curve;
  options.bonuses = !arguments.has("no-bonuses") && !only_mends;
  return options;
}

std::vector<Marking> read_markings(const Arguments& arguments) {
  std::vector<Marking> markings;
  for (std::size_t kind = 0; kind < kMarkingNames.size(); ++kind) {
    for (const std::string& text : arguments.texts(std::string(kMarkingNames.at(kind)))) {
      const std::optional<Area> area = parse_area(text);
      if (!area) {
        throw InputError(
            fmt::format("--{} {}: write a cell as COLUMN,ROW or an area as two corners, such as 10,0:30,15",
                        kMarkingNames.at(kind), text));
      }
      markings.push_back({static_cast<Marking::Kind>(kind), *area});
    }
  }
  return markings;
}

std::set<std::string> edits_left_out(const Arguments& arguments, const Game& game) {
  std::set<std::string> known;
  for (const EditRule& rule : game.edit_rules) known.insert({rule.kind, rule.name});
  const auto named_by = [&](const std::string& option) {
    std::set<std::string> named;
    for (const std::string& list : arguments.texts(option)) {
      for (const std::string_view name : split(list, ',')) {
        if (known.contains(*named.emplace(name).first)) continue;
        std::set<std::string> kinds;
        for (const EditRule& rule : game.edit_rules)
          kinds.insert(name.find(' ') == std::string::npos ? rule.kind : rule.name);
        throw InputError(fmt::format("--{} {}: {} has no such kind of edit; {}", option, name, game.name,
                                     suggest(name, {kinds.begin(), kinds.end()})));
      }
    }
    return named;
  };
  std::set<std::string> left_out = named_by("without");
  const std::set<std::string> only = named_by("only");
  // Naming the enemies to add does not forbid repairs.
  const auto is_named = [&](const EditRule& rule) {
    return only.contains(rule.kind) || only.contains(rule.name) || only.contains(rule.like);
  };
  const bool names_a_repair =
      std::any_of(game.edit_rules.begin(), game.edit_rules.end(),
                  [&](const EditRule& rule) { return rule.effect == Effect::repair && is_named(rule); });
  const std::set<std::string> without = left_out;
  for (const EditRule& rule : game.edit_rules) {
    if (without.contains(rule.like) ||
        (!only.empty() && !is_named(rule) && (rule.effect != Effect::repair || names_a_repair)))
      left_out.insert(rule.name);
  }
  return left_out;
}

}  // namespace levelwright::cli
