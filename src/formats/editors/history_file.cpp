#include <fmt/format.h>

#include <climits>
#include <nlohmann/json.hpp>

#include "formats/editors/history.hpp"
#include "support/files.hpp"

namespace levelwright {
namespace {

using HistoryJson = nlohmann::ordered_json;

constexpr int kHistoryVersion = 1;
constexpr const char* kHistoryKey = "levelwright_history";

HistoryJson json_of(const std::optional<TileRef>& tile) {
  return tile ? HistoryJson{{"tileset", tile->sheet}, {"id", tile->id}, {"flips", tile->flips}}
              : HistoryJson();
}

HistoryJson json_of(const std::vector<RecordedObject>& objects) {
  HistoryJson list = HistoryJson::array();
  for (const auto& [layer, index, id, title, place, text] : objects) {
    list.push_back(
        {{"layer", layer}, {"index", index}, {"id", id}, {"title", title}, {"x", place.x}, {"y", place.y}});
    if (!text.empty()) list.back()["text"] = text;
  }
  return list;
}

std::optional<TileRef> tile_under(const Node& node, const char* key) {
  const std::optional<Node> tile = node.child(key);
  if (!tile) return std::nullopt;
  return TileRef{tile->text("tileset"), tile->integer("id", 0, INT_MAX),
                 static_cast<unsigned>(tile->integer("flips", 0, 7))};
}

std::vector<RecordedObject> objects_under(const Node& run, const char* key) {
  std::vector<RecordedObject> objects;
  for (const Node& node : run.children(key)) {
    objects.push_back({node.text("layer"),
                       static_cast<std::size_t>(node.integer("index", 0, INT_MAX)),
                       node.text("id"),
                       node.text("title"),
                       {node.number("x", 0), node.number("y", 0)},
                       node.text("text")});
  }
  return objects;
}

}  // namespace

std::string history_path(const std::string& map) {
  return map + ".levelwright";
}

History history_of(const std::string& map) {
  const std::string path = history_path(map);
  return is_plain_file(path) ? read_history(read_file(path), path) : History{};
}

History read_history(const std::string& bytes, const std::string& file) {
  constexpr int kFurthest = 1 << 29;
  History history;
  try {
    const Document document(file, bytes);
    if (document.root().integer(kHistoryKey, 1, INT_MAX) > kHistoryVersion)
      throw InputError({file}, "a newer Levelwright wrote this");
    for (const Node& node : document.root().children("runs")) {
      RecordedRun& run = history.emplace_back(
          RecordedRun{node.text("level"), objects_under(node, "added"), objects_under(node, "removed")});
      run.size = {node.number("width", 0), node.number("height", 0)};
      for (const Node& tile : node.children("tiles")) {
        run.tiles.push_back(
            {tile.text("layer"),
             static_cast<std::size_t>(tile.integer("layer_index", 0, INT_MAX)),
             {tile.integer("x", -kFurthest, kFurthest), tile.integer("y", -kFurthest, kFurthest)},
             tile_under(tile, "before"),
             tile_under(tile, "after")});
      }
    }
  } catch (const InputError& error) {
    throw InputError(error.place() != nullptr ? *error.place() : Place{file},
                     "this list of what was added to the map is damaged, or from a newer Levelwright; delete "
                     "it to go on without it");
  }
  return history;
}

std::string write_history(const History& history) {
  HistoryJson runs = HistoryJson::array();
  for (const RecordedRun& run : history) {
    HistoryJson tiles = HistoryJson::array();
    for (const auto& [layer, index, cell, before, after] : run.tiles) {
      tiles.push_back({{"layer", layer},
                       {"layer_index", index},
                       {"x", cell.column},
                       {"y", cell.row},
                       {"before", json_of(before)},
                       {"after", json_of(after)}});
    }
    runs.push_back({{"level", run.level},
                    {"width", run.size.x},
                    {"height", run.size.y},
                    {"added", json_of(run.added)},
                    {"removed", json_of(run.removed)},
                    {"tiles", std::move(tiles)}});
  }
  return HistoryJson{{kHistoryKey, kHistoryVersion}, {"runs", std::move(runs)}}.dump(
             1, ' ', false, HistoryJson::error_handler_t::replace) +
         "\n";
}

}  // namespace levelwright
