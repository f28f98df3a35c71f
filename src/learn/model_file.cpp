#include <fmt/format.h>

#include <cmath>

#include "formats/packing.hpp"
#include "formats/text_grid.hpp"
#include "game/built_in.hpp"
#include "learn/lstm.hpp"
#include "learn/model.hpp"
#include "learn/stored.hpp"
#include "support/files.hpp"

namespace levelwright {
namespace {

namespace fs = std::filesystem;
using Json = nlohmann::ordered_json;

const StoredSort kModelFile{"model", 1, "restore it, or train it again"};

Json json_of(const ExampleLevel& level) {
  Json json{{"name", fs::path(level.name).filename()}};
  if (level.start) json["start"] = {level.start->column, level.start->row};
  if (level.exit) json["exit"] = {level.exit->column, level.exit->row};
  const std::string lines = to_lines(level.symbols, {.file = "", .ends_with_line_end = false});
  json["rows"] = split(lines, '\n');
  return json;
}

ExampleLevel example_from(const Json& json, const Game& game, const std::string& path) {
  const auto rows = json.at("rows").get<std::vector<std::string>>();
  if (rows.empty() || rows[0].empty()) kModelFile.fail(path, "a level is empty");
  require_workable_size(std::ssize(rows[0]), std::ssize(rows), path);
  ExampleLevel level{json.at("name"), {static_cast<int>(rows[0].size()), static_cast<int>(rows.size())}};
  for_each_cell(level.symbols.area(), [&](Cell cell) {
    const std::string& row = rows[static_cast<std::size_t>(cell.row)];
    if (row.size() != rows[0].size()) kModelFile.fail(path, "a level's rows differ in length");
    const Symbol symbol = level.symbols[cell] = symbol_of(row[static_cast<std::size_t>(cell.column)]);
    if (!game.legend.knows(symbol) || game.is_endpoint(symbol))
      throw InputError({path}, fmt::format("it has learnt \"{}\", which is no tile of {}; name its own game "
                                           "with --game, or train it again",
                                           printable(spelling_of(symbol)), game.name));
  });
  for (const auto& [key, end] : {std::pair("start", &level.start), {"exit", &level.exit}}) {
    if (!json.contains(key)) continue;
    const auto at = [&, name = key](std::size_t index) {
      return static_cast<int>(std::clamp(json.at(name).at(index).get<double>(), -1.0, 1e9));
    };
    *end = Cell{at(0), at(1)};
    if (!level.symbols.contains(**end)) kModelFile.fail(path, "a start or exit lies outside its level");
  }
  return level;
}

Network network_from(const Json& json, const Alphabet& alphabet, const std::string& path) {
  const auto size = [&](const char* key, double most) {
    return static_cast<std::size_t>(std::clamp(json.at(key).get<double>(), 1.0, most));
  };
  Network network{{alphabet.size() + Punctuation::kCount, size("layers", 64), size("cells", 65536)}, {}};
  const std::string bytes = from_base64(json.at("weights").get_ref<const std::string&>()).value_or("");
  if (json.at("symbols") != alphabet.symbols() || bytes.size() != network.shape.weights() * sizeof(float))
    kModelFile.fail(path, "its weights do not fit its layers");
  network.weights.resize(network.shape.weights());
  std::memcpy(network.weights.data(), bytes.data(), bytes.size());
  if (!std::all_of(network.weights.begin(), network.weights.end(),
                   [](float weight) { return std::abs(weight) < 1e6F; }))
    kModelFile.fail(path, "a weight is out of range");
  return network;
}

/// A built-in one by its name, and any other by its path from the model.
std::string reference_to(const Game& game, const std::string& path) {
  if (game.file.parent_path() == data_folder() / "games") return game.file.stem();
  return (fs::path(".") / fs::proximate(game.file, fs::absolute(path).parent_path())).string();
}

Game game_referred_to(const std::string& reference, const std::string& path) {
  if (reference.find('/') == std::string::npos) return load_game(reference);
  const fs::path file = (fs::path(path).parent_path() / reference).lexically_normal();
  if (!is_plain_file(file))
    throw InputError(
        {path}, fmt::format("its game was in {}, which is not there; name it with --game", file.string()));
  return load_game(fs::path(".") / file);
}

}  // namespace

std::string write_model(const Model& model, const std::string& path) {
  Json content{{"generator", model.learner_name()},
               {"game", reference_to(*model.examples.game, path)},
               {"format", model.examples.format}};
  for (const ExampleLevel& level : model.examples.levels) content["levels"].push_back(json_of(level));
  if (model.learner == Learner::lstm) {
    const auto& [shape, weights] = model.network;
    content["network"] = {{"symbols", model.examples.alphabet().symbols()},
                          {"layers", shape.layers},
                          {"cells", shape.cells},
                          {"weights", to_base64({reinterpret_cast<const char*>(weights.data()),
                                                 weights.size() * sizeof(float)})}};
  }
  return kModelFile.write(std::move(content), 1);
}

Model read_model(std::string_view bytes, const std::string& path, const std::optional<std::string>& game) {
  Model model;
  kModelFile.read(bytes, path, [&](const Json& content) {
    const auto learner =
        std::find(kLearnerNames.begin(), kLearnerNames.end(), content.at("generator").get<std::string>());
    if (learner == kLearnerNames.end())
      throw InputError({path}, fmt::format("this release has no generator {}; use a newer Levelwright",
                                           content.at("generator").dump()));
    model.learner = static_cast<Learner>(learner - kLearnerNames.begin());
    Examples& examples = model.examples;
    examples.game =
        std::make_shared<Game>(game ? load_game(*game) : game_referred_to(content.at("game"), path));
    examples.format = content.at("format");
    for (const Json& level : content.at("levels")) {
      if (examples.levels.emplace_back(example_from(level, *examples.game, path)).symbols.height() !=
          examples.levels[0].symbols.height())
        kModelFile.fail(path, "its levels differ in height");
    }
    if (examples.levels.empty()) kModelFile.fail(path, "it has no level");
    if (model.learner == Learner::lstm)
      model.network = network_from(content.at("network"), examples.alphabet(), path);
  });
  return model;
}

}  // namespace levelwright
