#include <fmt/format.h>

#include "formats/text_grid.hpp"
#include "lab/exploration.hpp"
#include "lab/numbers.hpp"
#include "learn/stored.hpp"

namespace levelwright {
namespace {

const StoredSort kExplorationFile{"exploration", 1, "remove it to start afresh, or name another folder"};

Json json_of(const Findings& findings) {
  Json json{{"levels", findings.levels},
            {"seconds", findings.seconds},
            {"cells", Json::array()},
            {"tiles", Json::object()}};
  for (const auto& [count, seconds] : findings.attempts) json["attempts"].push_back({count, seconds});
  for_each_cell(findings.spots.area(), [&](Cell cell) {
    const auto& [levels, routes, interest, block, prints] = findings.spots[cell];
    if (levels > 0 || block != AttemptEnd::solved)
      json["cells"].push_back({cell.column, cell.row, levels, routes, interest, block, prints});
  });
  for (const auto& entry : findings.tiles) {
    const Grid<int>& counts = entry.second;
    Json& own = json["tiles"][spelling_of(entry.first)];
    for_each_cell(counts.area(), [&](Cell cell) { own.push_back(counts[cell]); });
  }
  return json;
}

void read_findings(const Json& json, Size size, const std::string& file, Findings& findings) {
  const auto whole = [](const Json& value) {
    return static_cast<int>(std::clamp(value.get<double>(), 0.0, 1e9));
  };
  findings.levels = static_cast<std::size_t>(whole(json.at("levels")));
  findings.seconds = json.at("seconds");
  for (std::size_t end = 0; end < findings.attempts.size(); ++end)
    findings.attempts.at(end) = {static_cast<std::size_t>(whole(json.at("attempts").at(end).at(0))),
                                 json.at("attempts").at(end).at(1)};
  for (const Json& own : json.at("cells")) {
    const Cell cell{whole(own.at(0)), whole(own.at(1))};
    if (!findings.spots.contains(cell) || whole(own.at(5)) >= std::ssize(kAttemptEndNames))
      kExplorationFile.fail(file, "a cell is out of range");
    findings.spots[cell] = {whole(own.at(2)), whole(own.at(3)), own.at(4),
                            static_cast<AttemptEnd>(whole(own.at(5))), own.at(6)};
  }
  for (const auto& entry : json.at("tiles").items()) {
    Grid<int>& counts = findings.tiles[symbol_of(entry.key()[0])] = {size.columns, size.rows};
    std::size_t at = 0;
    for_each_cell(counts.area(), [&](Cell cell) { counts[cell] = whole(entry.value().at(at++)); });
  }
}

}  // namespace

/// What has to stay the same from one run to the next.
std::vector<std::pair<std::string, std::string>> Exploration::identity() const {
  const Easel& easel = maker_.easel();
  std::string levels;
  for (const ExampleLevel& level : easel.examples().levels) levels += to_lines(level.symbols, {}) + '\n';
  std::string sketch = "none";
  if (easel.has_sketch()) {
    Random unused(0);
    const Canvas canvas = easel.canvas({}, unused);
    sketch = fmt::format(
        "{:08x}",
        checksum_of(to_lines(canvas.symbols_of({canvas.area().width(), canvas.area().height()}), {})));
  }
  std::vector<std::pair<std::string, std::string>> facts{
      {"training levels",
       fmt::format("numbering {} (checksum {:08x})", easel.examples().levels.size(), checksum_of(levels))},
      {"game", game().name},
      {"sketch", sketch},
      {"moves", easel.tier() == Tier::normal ? "normal" : "expert"},
      {"seed", std::to_string(options_.seed)}};
  for (std::size_t at = 0; at < options_.values.size(); ++at) {
    const Parameter& parameter = maker_.parameters()[at];
    if (at != ConstraintMaker::kTimeout && at != ConstraintMaker::kMethod)
      facts.emplace_back(parameter.name, parameter.text(options_.values[at]));
  }
  for (const GridAxis& axis : axes_)
    facts.emplace_back(&axis == axes_.data() ? "across" : "up",
                       fmt::format("{}={:.12g}..{:.12g}/{:.12g}", axis.metric.name, axis.first,
                                   axis.least_of(axis.bins - 1), axis.step));
  return facts;
}

std::string Exploration::save() const {
  Json content{{"timeout", options_.values[ConstraintMaker::kTimeout]}};
  for (const auto& [name, value] : identity()) content["of"][name] = value;
  content["guided"] = json_of(guided_);
  content["unguided"] = json_of(unguided_);
  return kExplorationFile.write(std::move(content), -1);
}

void Exploration::resume(std::string_view bytes, const std::string& file) {
  kExplorationFile.read(bytes, file, [&](const Json& content) {
    for (const auto& [name, value] : identity()) {
      // A fact that is missing is a parameter of a later release.
      if (const std::string then = content.at("of").value(name, value); then != value)
        throw InputError(
            {file},
            printable(fmt::format(
                "this exploration had {} {}, and now it is {}; use the same to go on, or another folder",
                name, then, value)));
    }
    const Size size = maker_.easel().size_in(options_.values);
    read_findings(content.at("guided"), size, file, guided_);
    read_findings(content.at("unguided"), size, file, unguided_);
    if (content.at("timeout").get<double>() >= options_.values[ConstraintMaker::kTimeout]) return;
    for_each_cell(guided_.spots.area(), [&](Cell cell) {
      if (guided_.spots[cell].block == AttemptEnd::timed_out) guided_.spots[cell].block = AttemptEnd::solved;
    });
  });
}

}  // namespace levelwright
