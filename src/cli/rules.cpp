#include <fmt/format.h>

#include "cli/batch.hpp"
#include "cli/idle_lines.hpp"
#include "formats/editors/map_level.hpp"
#include "formats/editors/starter.hpp"
#include "render/world_places.hpp"
#include "support/files.hpp"
#include "support/text.hpp"
#include "verify/explain.hpp"
#include "verify/idle_rules.hpp"
#include "verify/rule_examples.hpp"

namespace levelwright::cli {
namespace {

constexpr const char* kUsage =
    "check GAME [LEVEL...]\n"
    "       levelwright rules explain LEVEL --from X,Y --to X,Y [OPTIONS]\n"
    "       levelwright rules init MAP [-o GAME.yaml]";

/// What matches nowhere in the levels, one a line. `status` is raised for a level that cannot be read.
std::string idle_in(const std::vector<std::string>& operands, const Arguments& arguments, Status& status) {
  Loader loader(arguments);
  const Game& game = loader.chosen_game();
  RuleCoverage coverage(game);
  IdleLines idle;
  status =
      run_batch(loader.inputs(operands), {.splits_files = loader.batch_options().splits_files},
                [&](const Input& input, Report& report) {
                  const Loaded loaded = loader.load(input, report);
                  idle.note(loaded);
                  if (loaded.game == nullptr)
                    throw InputError({input.path}, "a graph has no tiles for rules to match; name a level");
                  coverage.add(loaded.level);
                });
  std::string text;
  for (const MapRule* rule : idle.lines())
    text += fmt::format("  {}\n", located(rule->place, "this line of \"map\""));
  for (const Rule* rule : coverage.idle_rules())
    text += fmt::format("  {}\n", located(rule->place, rule->name));
  return text.empty() ? "Every rule matches somewhere in these levels.\n"
                      : "These never match in these levels:\n" + printable(text);
}

Status check(const std::vector<std::string>& operands, Arguments arguments) {
  if (operands.empty())
    throw InputError("write \"rules check GAME\", with a game's name or the path of its file");
  const Game game = load_game(operands[0]);
  if (operands.size() == 1) print_warnings(game.warnings);
  const ExampleResults examples = run_rule_examples(game);
  for (const std::string& failure : examples.failures) print_message("error", failure);
  for (const Rule* rule : impossible_rules(game)) {
    print_message(
        "warning",
        located(rule->place, fmt::format("the rule \"{}\" can never match, since no cell can be all that it "
                                         "asks for; check its key and the game's classes",
                                         rule->name)));
  }
  print_results(
      fmt::format("{}: {}, {}, {} and {}; {} of {} pass\n", printable(game.name),
                  counted(game.move_rules.size(), "move"), counted(game.merge_rules.size(), "merge"),
                  counted(game.hazard_rules.size(), "hazard"), counted(game.edit_rules.size(), "edit"),
                  examples.run - examples.failures.size(), counted(examples.run, "example")));
  Status status = Status::done;
  arguments.options["game"] = {operands[0]};
  if (operands.size() > 1) print_results(idle_in({operands.begin() + 1, operands.end()}, arguments, status));
  return examples.failures.empty() ? status : Status::bad_input;
}

Status explain(const std::vector<std::string>& operands, const Arguments& arguments) {
  if (operands.size() != 1)
    throw InputError("name one level, as in \"rules explain level.tmx --from 3,10 --to 8,10\"");
  const auto cell_of = [&](const std::string& option) {
    const std::string text = arguments.required(option, fmt::format("--{} COLUMN,ROW", option));
    const std::optional<Cell> cell = parse_cell(text);
    if (!cell)
      throw InputError(fmt::format("--{} {}: write a cell as COLUMN,ROW, counted from 0", option, text));
    return *cell;
  };
  const Cell from = cell_of("from");
  const Cell to = cell_of("to");
  Loader loader(arguments);
  Warnings warnings;
  const Loaded loaded = loader.load(operands[0], warnings);
  if (loaded.game == nullptr) throw InputError({operands[0]}, "a graph has no rules behind it; name a level");
  print_warnings(warnings);
  print_results(describe_explanation(explain_move(loaded.level, *loaded.game, loader.tier(), from, to),
                                     loader.tier(), from, to) +
                describe_places({from, to}, loaded.level));
  return Status::done;
}

std::vector<Input> levels_in(const InputList& files, bool splits_files) {
  std::vector<Input> levels;
  for (std::size_t file = 0; file < files.size(); ++file) {
    if (!files[file].fault.empty()) throw InputError({files[file].path}, files[file].fault);
    for (const Input& level : splits_files ? levels_of(files[file]) : std::vector{files[file]})
      levels.push_back(level);
  }
  return levels;
}

Status init(const std::vector<std::string>& operands, const Arguments& arguments) {
  if (operands.size() != 1) throw InputError("name one map, as in \"rules init level.tmx -o mygame.yaml\"");
  const std::string output = arguments.text("output").value_or("-");
  if (std::error_code ignored; std::filesystem::is_regular_file(output, ignored))
    throw InputError({output}, "is there already, and may hold your work; remove it, or choose another name");
  const Loader loader(arguments);
  Warnings warnings;
  std::vector<std::shared_ptr<const MapFile>> files;
  std::vector<Drawing> drawings;
  for (const Input& input : levels_in(InputList(operands), !arguments.has("level"))) {
    const Source source = loader.open(input);
    const Format& format = detect_format(source);
    if (format.open_map == nullptr)
      throw InputError(
          {input.path},
          "this is no Tiled map or LDtk project; for a text level, start from examples/ropes/ropes.yaml");
    const MapFile& file = *files.emplace_back(map_file_of(source));
    drawings.push_back(*file.draw(file.find_level(source.pick), warnings));
  }
  print_warnings(warnings);
  write_file(output,
             starter_game_file(drawings, std::filesystem::path(output == "-" ? "mygame" : output).stem()));
  if (output != "-")
    print_results(printable(fmt::format("Look {0} over, and then run: levelwright check {1} --game {0}\n",
                                        shell_word(output), shell_word(operands[0]))));
  return Status::done;
}

Status run_rules(const Arguments& arguments) {
  const std::string action = arguments.operands.empty() ? "" : arguments.operands[0];
  if (action != "check" && action != "explain" && action != "init")
    throw InputError(fmt::format("write one of these:\n       levelwright rules {}", kUsage));
  const std::vector<std::string> operands(arguments.operands.begin() + 1, arguments.operands.end());
  return action == "check"     ? check(operands, arguments)
         : action == "explain" ? explain(operands, arguments)
                               : init(operands, arguments);
}

}  // namespace

Command rules_command() {
  return {"rules", kUsage, "Check a game's rules, explain a move, or start a game file from a map",
          Loader::with_shared_options(
              {{"from", "X,Y", "explain: where the move starts"},
               {"to", "X,Y", "explain: where it ends"},
               Loader::world_option(),
               {"output,o", "GAME.yaml", "init: the file to write (default: standard output)"}}),
          run_rules};
}

}  // namespace levelwright::cli
