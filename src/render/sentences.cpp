#include "render/sentences.hpp"

#include <fmt/format.h>

#include "render/terminal.hpp"
#include "support/text.hpp"

namespace levelwright {
namespace {

std::string name_list(const MovementGraph& movement, const std::vector<VertexId>& vertices,
                      std::string_view separator) {
  std::vector<std::string> names;
  names.reserve(vertices.size());
  for (const VertexId vertex : vertices) names.push_back(movement.name(vertex));
  return fmt::to_string(fmt::join(names, separator));
}

std::string length_of(const Scene& scene) {
  return fmt::format("{:.1f}{}", to_number(scene.analysis().route.value_or(Route{}).length),
                     scene.level() != nullptr ? " s" : "");
}

std::string describe_obstacle(const Obstacle& obstacle, const MovementGraph& movement) {
  const std::string place = cell_name(obstacle.cell);
  std::vector<std::string> switches;
  std::transform(obstacle.switches.begin(), obstacle.switches.end(), std::back_inserter(switches), cell_name);
  switch (obstacle.kind) {
    case Obstacle::Kind::fallen_floor:
      return fmt::format("the {} at {} is gone by then", obstacle.noun, place);
    case Obstacle::Kind::lack:
      return fmt::format("the way on at {} needs {}, which the player cannot have by then", place,
                         obstacle.noun);
    case Obstacle::Kind::uncollected:
      return fmt::format("the exit needs every {}, and the one at {} is out of reach", obstacle.noun, place);
    case Obstacle::Kind::lack_of_life:
      return fmt::format("there is too little life left for the drop to {}", place);
    case Obstacle::Kind::lock:
      if (obstacle.key->counter && switches.empty())
        return fmt::format("the {} at {} takes a {}, and the player has none left by then",
                           obstacle.key->lock_name, place, obstacle.key->key_name);
      return switches.empty()
                 ? fmt::format("the {} at {} cannot be passed without a {}, and there is none",
                               obstacle.key->lock_name, place, obstacle.key->key_name)
                 : fmt::format("the {} at {} cannot be passed without the {} at {}, which is out of reach",
                               obstacle.key->lock_name, place, obstacle.key->key_name,
                               fmt::join(switches, " or "));
    case Obstacle::Kind::exit:
      if (switches.empty() && movement.graph.start() == movement.graph.exit()) return "the level has no exit";
      break;
    case Obstacle::Kind::gate:
      break;
  }
  const std::string shut =
      fmt::format("the {} at {} is shut", obstacle.kind == Obstacle::Kind::exit ? "exit" : "gate", place);
  return switches.empty() ? shut + ", and no switch opens it"
                          : fmt::format("{}, and there is no way to it{} from its switch at {}", shut,
                                        obstacle.kind == Obstacle::Kind::exit ? "" : " in time",
                                        fmt::join(switches, " or "));
}

std::string describe_event(const Event& event, const MovementGraph& movement) {
  const std::string place = cell_name(event.cell.value_or(movement.cells[event.vertex]));
  switch (event.kind) {
    case Event::Kind::press:
      return "press the switch at " + place;
    case Event::Kind::take_key:
      return fmt::format("take the {} at {}", event.key->key_name, place);
    case Event::Kind::knock_down:
      return fmt::format("drop the loose floor at {} onto its switch", place);
    case Event::Kind::take:
      return fmt::format("take the {} at {}", event.noun, place);
    case Event::Kind::strike:
      return fmt::format("break the {} at {}", event.noun, place);
    case Event::Kind::drink:
      return "drink the potion at " + place;
    case Event::Kind::get_hurt:
      return "take a hard landing at " + place;
    case Event::Kind::leave:
      return "leave by the exit at " + place;
    case Event::Kind::pass:
      break;
  }
  return fmt::format("pass the {} at {}",
                     event.key != nullptr ? event.key->lock_name
                     : event.noun.empty() ? "gate"
                                          : event.noun,
                     place) +
         (event.time_to_spare ? fmt::format(", with {:.1f} s to spare", to_number(*event.time_to_spare))
                              : "");
}

std::string describe_stuck(const Stuck& stuck, const MovementGraph& movement) {
  std::string text = fmt::format("the player is stuck at {}", movement.name(stuck.at));
  if (stuck.obstacle) return text + "; " + describe_obstacle(*stuck.obstacle, movement);
  if (movement.starts_in_air && stuck.at == movement.graph.start())
    return text + ", a start with no floor under it or within reach";
  if (!stuck.gap || !movement.is_extracted()) return text;
  const Offset offset = movement.cells[*stuck.gap] - movement.cells[stuck.at];
  text += fmt::format("; no move reaches {}, {}", movement.name(*stuck.gap),
                      offset.dx == 0
                          ? "in the same column"
                          : counted(static_cast<std::size_t>(std::abs(offset.dx)), "column") + " away");
  return offset.dy == 0
             ? text
             : fmt::format("{} and {} {}", text, std::abs(offset.dy), offset.dy < 0 ? "up" : "down");
}

void describe_segment(const Segment& segment, const MovementGraph& movement, std::size_t depth,
                      std::string& text) {
  text += fmt::format("{:{}}{} {} -> {}, difficulty {}", "", 4 + 2 * depth, name_of(segment.kind),
                      movement.name(segment.from), movement.name(segment.to), points(segment.difficulty));
  text +=
      segment.inner.empty() ? "\n" : fmt::format(", through {}\n", name_list(movement, segment.inner, " "));
  for (const Segment& part : segment.parts) describe_segment(part, movement, depth + 1, text);
}

std::string describe_remedies(const std::vector<Remedy>& remedies) {
  if (remedies.empty()) return "";
  std::string words;
  std::string settings;
  for (const Remedy& remedy : remedies) {
    const std::string_view before = words.empty() ? "" : &remedy == &remedies.back() ? ", or " : ", ";
    words += fmt::format("{}{}", before, remedy.words);
    settings += fmt::format("    {}\n", remedy.setting);
  }
  return fmt::format("  {}{} would reach the exit; if the game has {}, say so under \"player\":\n{}", words,
                     remedies.size() > 1 ? "," : "", remedies.size() > 1 ? "one" : "that", settings);
}

std::string describe_vouched(const VouchedWay& way) {
  return fmt::format("the vouched way from {} to {}", cell_name(way.from), cell_name(way.to));
}

std::string describe_pacing(const Route& route, const Scene& scene) {
  const Pacing pacing = pacing_of(route, scene.flow_model());
  return fmt::format(
      "  chance      {:.0f}% of attempts finish\n  pacing      {:.0f}% in flow, {:.0f}% bored, {:.0f}% "
      "frustrated ({} player)\n",
      100 * chance_of_finishing(route.difficulty), 100 * pacing.flow(), 100 * pacing.shares[0],
      100 * pacing.shares[2], printable(scene.viewing.profile.name));
}

std::string describe_classes(const Scene& scene, bool in_full) {
  const MovementGraph& movement = scene.movement();
  const Classes& classes = scene.analysis().classes;
  std::string text = fmt::format("  classes{}\n",
                                 classes.exact ? "" : " (not exact: the search for paths ran out of budget)");
  for (const Role role : kRoles) {
    std::vector<VertexId> members;
    for (const VertexId vertex : movement.graph.vertices()) {
      if (classes.roles[vertex] == role) members.push_back(vertex);
    }
    text += fmt::format("    {:<17}{:>5}", words_for(role), members.size());
    text += in_full && !members.empty() ? fmt::format("  {}\n", name_list(movement, members, " ")) : "\n";
  }
  return text;
}

std::string describe_dead_ends(const Scene& scene, bool in_full) {
  constexpr std::size_t kFew = 8;
  const DeadEndRoutes& found = scene.analysis().dead_ends;
  if (found.routes.empty()) return "";
  std::string text = fmt::format("  routes to dead ends{}\n", found.complete ? "" : " (there are more)");
  const std::size_t shown = in_full ? found.routes.size() : std::min(found.routes.size(), kFew);
  for (std::size_t at = 0; at < shown; ++at) {
    const Path& route = found.routes[at];
    const MovementGraph& movement = scene.movement();
    text += in_full || route.size() <= 4 ? fmt::format("    {}\n", name_list(movement, route, " -> "))
                                         : fmt::format("    {} -> ... -> {}\n", movement.name(route.front()),
                                                       movement.name(route.back()));
  }
  return shown == found.routes.size()
             ? text
             : fmt::format("{}    and {} more; --full lists them\n", text, found.routes.size() - shown);
}

}  // namespace

std::string points(Cost cost) {
  return fmt::format("{:.2f}", to_number(cost));
}

std::string_view words_for(Role role) {
  constexpr std::array<std::string_view, kRoles.size()> kWords{"mandatory",        "optional", "dead end",
                                                               "path to dead end", "vain",     "unreachable"};
  return kWords.at(static_cast<std::size_t>(role));
}

std::string summarise(const Scene& scene) {
  const Analysis& analysis = scene.analysis();
  const Verdict& verdict = analysis.verdict;
  if (verdict.stuck) {
    return fmt::format("{}: {}.", verdict.needs_expert_moves ? "Needs expert moves" : "Cannot be finished",
                       describe_stuck(*verdict.stuck, scene.movement()));
  }
  if (const std::optional<CoopResult>& coop = scene.viewing.coop)
    return fmt::format("Difficulty {} for the easy route, {} for the hard one.",
                       points(coop->players[0].route.difficulty), points(coop->players[1].route.difficulty));
  return fmt::format(
      "Difficulty {}, length {}{}{}.", points(analysis.route.value_or(Route{}).difficulty), length_of(scene),
      verdict.soft_locks.empty() ? "" : ", " + counted(verdict.soft_locks.size(), "soft-lock"),
      verdict.rests_on.empty() ? "" : "; it rests on " + describe_vouched(verdict.rests_on[0]));
}

std::string describe_soft_lock(const SoftLock& lock, const MovementGraph& movement) {
  return fmt::format("after the move from {} to {} the exit is out of reach ({})", movement.name(lock.from),
                     movement.name(lock.entry), counted(lock.vertices.size(), "position"));
}

std::string describe_lost_bonuses(const std::vector<Cell>& cells) {
  std::vector<std::string> names(cells.size());
  std::transform(cells.begin(), cells.end(), names.begin(), cell_name);
  return fmt::format("{} out of reach, at {}",
                     cells.size() == 1 ? "1 bonus is" : fmt::format("{} bonuses are", cells.size()),
                     fmt::join(names, ", "));
}

std::string describe_verdict(const std::string& file, const Verdict& verdict, const MovementGraph& movement,
                             const Level* level) {
  if (verdict.stuck) {
    std::string text = fmt::format(
        "{}: cannot be finished{}\n  {}\n", printable(file),
        verdict.needs_expert_moves ? " with normal moves; only expert moves would do (--moves expert)" : "",
        describe_stuck(*verdict.stuck, movement));
    if (level != nullptr) text += render_excerpt(*level, movement.cells[verdict.stuck->at]);
    return text + describe_remedies(verdict.remedies);
  }
  std::string text = fmt::format(
      "{}: can be finished{}\n", printable(file),
      verdict.soft_locks.empty() ? "" : ", but has " + counted(verdict.soft_locks.size(), "soft-lock"));
  for (const VouchedWay& way : verdict.rests_on)
    text += fmt::format("  this rests on {}\n", describe_vouched(way));
  for (const SoftLock& lock : verdict.soft_locks) {
    text += fmt::format("  soft-lock: {}\n", describe_soft_lock(lock, movement));
    if (lock.obstacle) text += fmt::format("    {}\n", describe_obstacle(*lock.obstacle, movement));
  }
  return verdict.exact ? text
                       : text +
                             "  There are too many states to try them all, so soft-locks were sought one "
                             "lock at a time.\n";
}

std::string describe_analysis(const Scene& scene, bool in_full) {
  const Analysis& analysis = scene.analysis();
  const MovementGraph& movement = scene.movement();
  const Graph& graph = movement.graph;
  // A graph that was given by hand is small, and its names mean something to its author.
  constexpr std::size_t kSmallGraph = 40;
  in_full = in_full || (scene.level() == nullptr && graph.size() <= kSmallGraph);

  std::string text = describe_verdict(scene.file(), analysis.verdict, movement, scene.level());
  if (analysis.route)
    text += fmt::format("  difficulty  {}\n  length      {}\n", points(analysis.route->difficulty),
                        length_of(scene));
  if (analysis.route) text += describe_pacing(*analysis.route, scene);
  text += fmt::format("  start       {}\n  exit        {}\n", movement.name(graph.start()),
                      movement.name(graph.exit()));
  if (const Survey* survey = scene.survey())
    text += fmt::format("  hazards     {}\n", survey->hazards.size());
  text += fmt::format("  graph       {} and {}; compressed, {} and {}\n", counted(graph.size(), "position"),
                      counted(graph.edges().size(), "move"), analysis.compressed.graph.size(),
                      analysis.compressed.graph.edges().size());
  if (analysis.route && !analysis.route->events.empty()) {
    text += analysis.route_is_exact
                ? "  order of play\n"
                : "  order of play (there may be an easier one: the search ran out of budget)\n";
    for (const Event& event : analysis.route->events)
      text += fmt::format("    {}\n", describe_event(event, movement));
  }
  text += describe_classes(scene, in_full) + describe_dead_ends(scene, in_full);
  if (in_full && analysis.route && analysis.segments) {
    text += fmt::format("  easiest route\n    {}\n  segments\n",
                        name_list(movement, analysis.route->vertices(graph.start()), " "));
    describe_segment(*analysis.segments, movement, 0, text);
  }
  return text;
}

}  // namespace levelwright
