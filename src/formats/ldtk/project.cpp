#include "formats/ldtk/project.hpp"

#include <fmt/format.h>

#include <climits>
#include <nlohmann/json.hpp>

#include "support/text.hpp"

namespace levelwright::ldtk {
namespace {

constexpr int kLargestGrid = 1 << 16;  // pixels

Node definitions_of(const Document& document) {
  const std::optional<Node> definitions = document.root().child("defs");
  if (!definitions)
    document.root().fail(
        "this is no LDtk project, which has \"defs\"; for a .ldtkl level, name its .ldtk file and pick it "
        "with --level");
  return *definitions;
}

std::optional<Node> with_uid(const std::vector<Node>& definitions, const std::string& uid) {
  const auto found = std::find_if(definitions.begin(), definitions.end(),
                                  [&](const Node& node) { return node.text("uid") == uid; });
  return found != definitions.end() ? std::optional(*found) : std::nullopt;
}

Point pair_of(const Node& node, const char* key) {
  const nlohmann::json* pair = node.raw(key);
  if (pair == nullptr || !pair->is_array() || pair->size() != 2 || !(*pair)[0].is_number() ||
      !(*pair)[1].is_number())
    node.fail(fmt::format("\"{}\" should be two numbers here; save the project again from LDtk", key));
  return {(*pair)[0].get<double>(), (*pair)[1].get<double>()};
}

std::vector<std::string> targets_of(const Node& node) {
  std::vector<std::string> iids;
  for (const Node& inner : node.descendants()) {
    if (inner.has("entityIid")) iids.push_back(inner.text("entityIid"));
  }
  return iids;
}

MapObject object_of(const Node& entity, Point shift) {
  const Point pivot = pair_of(entity, "__pivot");
  const Point size{entity.number("width", 0), entity.number("height", 0)};
  const Point corner{shift.x + pair_of(entity, "px").x - pivot.x * size.x,
                     shift.y + pair_of(entity, "px").y - pivot.y * size.y};
  MapObject object{entity.text("iid"),
                   {.type = entity.text("__identifier")},
                   outline_of({corner.x, corner.y, corner.x + size.x, corner.y + size.y}),
                   targets_of(entity)};
  object.offset = entity.offset();
  for (const Node& field : entity.children("fieldInstances"))
    object.traits.properties.emplace_back(field.text("__identifier"), field.text("__value"));
  return object;
}

/// Reads the cells of an IntGrid or a tile layer. What auto-layers paint only follows from those.
class CellReader {
 public:
  CellReader(const Node& layer, const Project& project, Drawing& drawing)
      : layer_(layer), project_(project), drawing_(drawing) {}

  Chunk read(double grid) {
    const int width = layer_.integer("__cWid", 0, INT_MAX);
    const int height = layer_.integer("__cHei", 0, INT_MAX);
    require_workable_size(width, height, drawing_.file);
    Chunk chunk{{}, Grid<std::uint32_t>(width, height)};
    if (layer_.text("__type") == "IntGrid") read_values(chunk);
    for (const Node& tile : layer_.children("gridTiles")) {
      const auto cell_of = [&](double pixels) {
        return static_cast<int>(std::clamp<double>(pixels / grid, -1, kLongestSide));
      };
      const Cell cell{cell_of(pair_of(tile, "px").x), cell_of(pair_of(tile, "px").y)};
      if (chunk.kinds.contains(cell))
        chunk.kinds[cell] = kind_of(tile.integer("t", 0, INT_MAX), &CellReader::traits_of_tile);
    }
    return chunk;
  }

 private:
  std::uint32_t kind_of(int id, Traits (CellReader::*traits_of)(int) const) {
    const auto [kind, is_new] = kinds_.try_emplace(id, static_cast<std::uint32_t>(drawing_.kinds.size()));
    if (is_new) drawing_.kinds.push_back((this->*traits_of)(id));
    return kind->second;
  }

  Traits traits_of_value(int value) const {
    const std::optional<Node> definition =
        with_uid(project_.definitions("layers"), layer_.text("layerDefUid"));
    for (const Node& named : definition ? definition->children("intGridValues") : std::vector<Node>{}) {
      if (named.number("value", 0) == value) return {.id = value, .type = named.text("identifier")};
    }
    return {.id = value};
  }

  /// Its class is the first enum value that it is tagged with.
  Traits traits_of_tile(int id) const {
    const std::optional<Node> tileset =
        with_uid(project_.definitions("tilesets"), layer_.text("__tilesetDefUid"));
    if (!tileset)
      layer_.fail(fmt::format("the tileset of the layer \"{}\" is missing; give it one in LDtk",
                              layer_.text("__identifier")));
    Traits traits{.tileset = tileset->text("identifier"), .id = id};
    for (const Node& tag : tileset->children("enumTags")) {
      const nlohmann::json* ids = tag.raw("tileIds");
      if (traits.type.empty() && ids != nullptr && std::find(ids->begin(), ids->end(), id) != ids->end())
        traits.type = tag.text("enumValueId");
    }
    return traits;
  }

  void read_values(Chunk& chunk) {
    const nlohmann::json* values = layer_.raw("intGridCsv");
    const std::size_t count = values != nullptr && values->is_array() ? values->size() : 0;
    if (values == nullptr || count != static_cast<std::size_t>(chunk.kinds.width()) *
                                          static_cast<std::size_t>(chunk.kinds.height())) {
      layer_.fail(fmt::format(
          "the layer \"{}\" has {} and is {} by {}; save the project again from LDtk 1.0 or later",
          layer_.text("__identifier"), counted(count, "value"), chunk.kinds.width(), chunk.kinds.height()));
    }
    auto value = values->begin();
    for_each_cell(chunk.kinds.area(), [&](Cell cell) {
      if (!value->is_number_integer())
        layer_.fail("its IntGrid holds something that is no whole number; save the project again from LDtk");
      if (*value != 0) chunk.kinds[cell] = kind_of(value->get<int>(), &CellReader::traits_of_value);
      ++value;
    });
  }

  const Node& layer_;
  const Project& project_;
  Drawing& drawing_;
  std::map<int, std::uint32_t> kinds_;
};

}  // namespace

Project::Project(const Source& source)
    : document_(source.file, source.bytes), definitions_(definitions_of(document_)) {
  const Node root = document_.root();
  add_levels(root, root.text("dummyWorldIid"), source);
  for (const Node& world : root.children("worlds")) add_levels(world, world.text("iid"), source);
  std::vector<Node> referrers = root.children("toc");
  for (const ProjectLevel& level : levels_) {
    referrers.push_back(level.content);
    for (const Node& layer : level.content.children("layerInstances")) {
      for (const Node& entity : layer.children("entityInstances")) entities_.insert(entity.text("iid"));
    }
  }
  for (const Node& referrer : referrers) {
    for (std::string& iid : targets_of(referrer)) referred_to_.insert(std::move(iid));
  }
}

void Project::add_levels(const Node& world, const std::string& iid, const Source& source) {
  const std::string layout = world.text("worldLayout");
  for (const Node& entry : world.children("levels")) {
    Node content = entry;
    if (!entry.has("layerInstances") && entry.has("externalRelPath")) {
      const std::string path = resolve(source.file, entry.text("externalRelPath"));
      content = level_files_.emplace_back(path, read_companion(source, path, entry, "level file")).root();
    }
    levels_.push_back(
        {entry.text("identifier"), entry, content, iid, layout == "Free" || layout == "GridVania"});
  }
}

const ProjectLevel& Project::pick(const std::optional<std::string>& wanted) const {
  if (!wanted && levels_.size() == 1) return levels_[0];
  std::vector<std::string> names;
  for (const ProjectLevel& level : levels_) {
    if (wanted && lower_case(level.name) == lower_case(*wanted)) return level;
    names.push_back(level.name);
  }
  const auto number = static_cast<std::size_t>(parse_integer(wanted.value_or("")).value_or(-1));
  if (number < levels_.size()) return levels_[number];
  throw InputError({document_.file()}, names.empty() ? "the project has no levels; add one in LDtk"
                                                     : fmt::format("pick one of its levels with --level: {}",
                                                                   fmt::join(names, ", ")));
}

Drawing Project::draw(const ProjectLevel& level, Warnings& warnings) const {
  Drawing drawing;
  drawing.file = document_.file();
  drawing.bounds = {0, 0, level.content.number("pxWid", 0), level.content.number("pxHei", 0)};
  double cell = document_.root().integer("defaultGridSize", 1, kLargestGrid);
  const std::vector<Node> layers = level.content.children("layerInstances");
  // They are listed from the top down, and the topmost IntGrid gives the size of a cell.
  for (auto node = layers.rbegin(); node != layers.rend(); ++node) {
    const double grid = node->integer("__gridSize", 1, kLargestGrid);
    const std::string type = node->text("__type");
    if (type == "AutoLayer") continue;
    if (type == "IntGrid") cell = grid;
    MapLayer& layer = drawing.layers.emplace_back(
        MapLayer{.name = node->text("__identifier"),
                 .shift = {node->number("__pxTotalOffsetX", 0), node->number("__pxTotalOffsetY", 0)},
                 .tile_size = {grid, grid}});
    if (type != "Entities") layer.chunks.push_back(CellReader(*node, *this, drawing).read(grid));
    for (const Node& entity : node->children("entityInstances")) {
      MapObject& object = layer.objects.emplace_back(object_of(entity, layer.shift));
      object.must_stay = referred_to_.contains(object.id);
      for (const std::string& target : object.targets) {
        if (entities_.contains(target)) continue;
        warnings.push_back(
            located(entity.place(), fmt::format("this {} refers to the entity {}, which is not in the "
                                                "project; clear that field, or pick another",
                                                object.traits.type, target)));
      }
    }
  }
  drawing.tile_size = {cell, cell};
  return drawing;
}

std::vector<Reference> references_in(const Document& document) {
  std::vector<Reference> references;
  for (const Node& node : document.root().descendants()) {
    for (const char* key :
         {"relPath", "bgRelPath", "__tilesetRelPath", node.has("pxWid") ? "" : "externalRelPath"}) {
      if (!node.text(key).empty()) references.push_back({node.offset(), key, node.text(key)});
    }
  }
  return references;
}

}  // namespace levelwright::ldtk
