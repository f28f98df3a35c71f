#include "formats/ldtk/project.hpp"

#include <fmt/format.h>

#include <filesystem>
#include <nlohmann/json.hpp>

#include "formats/ldtk/fields.hpp"
#include "formats/ldtk/layers.hpp"
#include "formats/ldtk/patch.hpp"
#include "support/text.hpp"

namespace levelwright::ldtk {
namespace {

Node definitions_of(const Document& document) {
  const std::optional<Node> definitions = document.root().child("defs");
  if (!definitions)
    document.root().fail(
        "this is no LDtk project, which has \"defs\"; for a .ldtkl level, name its .ldtk file and pick it "
        "with --level");
  return *definitions;
}

std::vector<Node> entities_of(const ProjectLevel& level) {
  std::vector<Node> entities;
  for (const Node& layer : level.content.children("layerInstances")) {
    for (const Node& entity : layer.children("entityInstances")) entities.push_back(entity);
  }
  return entities;
}

void add_file_references(const Node& field, std::vector<Reference>& references) {
  if (!field.text("__value").empty())
    references.push_back({field.offset(), "__value", field.text("__value")});
  const auto add_all = [&](const Node& node, const char* key) {
    for (std::size_t at = 0; const std::string& path : node.texts(key)) {
      if (!path.empty()) references.push_back({node.offset(), key, path, at});
      ++at;
    }
  };
  add_all(field, "__value");
  for (const Node& value : field.children("realEditorValues")) add_all(value, "params");
  if (const std::optional<Node> fallback = field.child("defaultOverride")) add_all(*fallback, "params");
}

}  // namespace

Project::Project(const Source& source)
    : document_(source.file, source.bytes), definitions_(definitions_of(document_)) {
  const Node root = document_.root();
  add_levels(root, root.text("dummyWorldIid"), source);
  std::vector<std::string> worlds(levels_.size());
  for (const Node& world : root.children("worlds")) {
    add_levels(world, world.text("iid"), source);
    worlds.resize(levels_.size(), world.text("identifier"));
  }
  tell_levels_apart(worlds);
  note_references();
}

void Project::add_levels(const Node& world, const std::string& iid, const Source& source) {
  const std::string layout = world.text("worldLayout");
  for (const Node& entry : world.children("levels")) {
    Node content = entry;
    if (!entry.has("layerInstances") && entry.has("externalRelPath")) {
      const std::string path = resolve(source.file, entry.text("externalRelPath"));
      content =
          level_files_.emplace_back(path, read_companion(source.unsaved, path, entry, "level file")).root();
    }
    levels_.push_back(
        {entry.text("identifier"), entry, content, iid, layout == "Free" || layout == "GridVania"});
  }
}

void Project::tell_levels_apart(const std::vector<std::string>& worlds) {
  std::multiset<std::string> names;
  for (const ProjectLevel& level : levels_) names.insert(lower_case(level.name));
  std::set<std::string> taken;
  for (std::size_t at = 0; at < levels_.size(); ++at) {
    std::string& name = levels_[at].name;
    if (names.count(lower_case(name)) > 1 && !worlds[at].empty()) name.insert(0, worlds[at] + "/");
    if (name.empty() || !taken.insert(lower_case(name)).second) name = std::to_string(at);
  }
}

void Project::note_references() {
  for (const ProjectLevel& level : levels_) {
    for (const ObjectLink& link : links_of(level.content, *this)) referrers_[link.id].insert(nullptr);
    for (const Node& entity : entities_of(level)) {
      entities_.insert(entity.text("iid"));
      for (const ObjectLink& link : links_of(entity, *this)) referrers_[link.id].insert(&level);
    }
  }
  referrers_.erase("");
}

std::set<const ProjectLevel*> Project::referrers_of(const std::string& iid) const {
  return referrers_.contains(iid) ? referrers_.at(iid) : std::set<const ProjectLevel*>{};
}

std::optional<Node> Project::definition(const char* key, const std::string& uid) const {
  for (const Node& node : definitions(key)) {
    if (node.text("uid") == uid) return node;
  }
  return std::nullopt;
}

std::optional<Node> Project::entity_called(const std::string& name) const {
  for (const Node& node : definitions("entities")) {
    if (lower_case(node.text("identifier")) == lower_case(identifier_for(name))) return node;
  }
  return std::nullopt;
}

std::vector<std::string> Project::level_names() const {
  std::vector<std::string> names;
  names.reserve(levels_.size());
  for (const ProjectLevel& level : levels_) names.push_back(level.name);
  return names;
}

std::size_t Project::find_level(const std::optional<std::string>& pick) const {
  if (!pick && levels_.size() == 1) return 0;
  const std::string wanted = lower_case(pick.value_or(""));
  for (const bool is_whole_name : {true, false}) {
    for (std::size_t at = 0; at < levels_.size() && pick; ++at) {
      if (lower_case(is_whole_name ? levels_[at].name : levels_[at].entry.text("identifier")) == wanted)
        return at;
    }
  }
  const auto number = static_cast<std::size_t>(parse_integer(wanted).value_or(-1));
  if (number < levels_.size()) return number;
  throw InputError({path()}, levels_.empty() ? "the project has no levels; add one in LDtk"
                                             : fmt::format("pick one of its levels with --level: {}",
                                                           fmt::join(level_names(), ", ")));
}

std::shared_ptr<const Drawing> Project::draw(std::size_t level, Warnings& warnings) const {
  return std::make_shared<Drawing>(read_layers(*this, levels_.at(level), warnings));
}

std::optional<Traits> Project::tile_on(const MapLayer& layer, const TileRef& tile) const {
  const Node& node = layer.node.value();
  if (layer.sort == MapLayer::Sort::values)
    return tile.sheet.empty() && tile.id > 0 ? std::optional(traits_of_value(*this, node, tile.id))
                                             : std::nullopt;
  const std::optional<Node> tileset = definition("tilesets", node.text("__tilesetDefUid"));
  if (!tileset || tileset->text("identifier") != tile.sheet || (tile.flips & TileRef::kDiagonally) != 0)
    return std::nullopt;
  return traits_of_tile(*tileset, tile.id, tile.flips);
}

std::vector<TileRef> Project::defined_tiles(const MapLayer& layer, const std::vector<int>& ids) const {
  std::vector<TileRef> tiles;
  const Node& node = layer.node.value();
  if (const std::optional<Node> own = definition("layers", node.text("layerDefUid"));
      own && layer.sort == MapLayer::Sort::values) {
    for (const auto& [value, about] : values_of(*own)) tiles.push_back({"", value});
  } else if (const std::optional<Node> tileset = definition("tilesets", node.text("__tilesetDefUid"))) {
    for (const int id : ids) tiles.push_back({tileset->text("identifier"), id});
    for (const Node& tag : tileset->children("enumTags")) {
      for (const std::string& id : tag.texts("tileIds"))
        tiles.push_back({tileset->text("identifier"), parse_integer(id).value_or(0)});
    }
  }
  std::erase_if(tiles, [&](const TileRef& tile) { return !tile_on(layer, tile); });
  return tiles;
}

std::optional<std::size_t> Project::room_for(const Node& definition, const ProjectLevel& level) const {
  double most = definition.number("maxCount", definition.number("maxPerLevel", 0));
  if (most <= 0) return std::nullopt;
  for (const ProjectLevel& other : levels_) {
    if (definition.text("limitScope") != "PerWorld" || &other == &level || other.world_iid != level.world_iid)
      continue;
    for (const Node& entity : entities_of(other))
      most -= entity.text("__identifier") == definition.text("identifier") ? 1 : 0;
  }
  return static_cast<std::size_t>(std::max(most, 0.0));
}

std::vector<MapObject> Project::defined_objects(std::size_t level,
                                                const std::vector<std::string>& /*templates*/) const {
  std::vector<MapObject> objects;
  for (const Node& node : definitions("entities")) {
    MapObject& object = objects.emplace_back(
        MapObject{"",
                  {.type = node.text("identifier"), .tags = node.texts("tags")},
                  outline_of({0, 0, node.number("width", 0), node.number("height", 0)})});
    object.most = room_for(node, levels_.at(level));
    object.is_resizable = node.flag("resizableY");
    for (const Node& field : node.children("fieldDefs")) {
      object.traits.properties.emplace_back(field.text("identifier"), default_text(field));
      if (field.text("type") == "F_EntityRef")
        object.links.push_back({.field = field.text("identifier"),
                                .id = "",
                                .allowed_types = types_allowed_by(field, node, *this)});
    }
  }
  return objects;
}

bool Project::can_take(const MapLayer& layer, const MapObject& object) const {
  const std::optional<Node> entity = entity_called(object.traits.type);
  // A copy from another project must fit this one's definition.
  if (!entity ||
      (object.node && object.node->has("defUid") && object.node->text("defUid") != entity->text("uid")))
    return false;
  const std::vector<Node> fields = entity->children("fieldDefs");
  if (!object.node && !std::all_of(fields.begin(), fields.end(), can_be_filled)) return false;
  const std::optional<Node> own = definition("layers", layer.node.value().text("layerDefUid"));
  return !own || (!share_any(own->texts("excludedTags"), entity->texts("tags")) &&
                  (own->texts("requiredTags").empty() ||
                   share_any(own->texts("requiredTags"), entity->texts("tags"))));
}

Source Project::patched(std::size_t level, const Drawing& drawing, const MapChanges& changes) const {
  return patched_project(*this, levels_.at(level), drawing, changes);
}

Package Project::moved_to(const std::string& path, const NewPlace& new_place) const {
  namespace fs = std::filesystem;
  Package package{{{path, ""}}};
  Splices main(document_);
  for (const ProjectLevel& level : levels_) {
    if (!level.is_external()) continue;
    if (path == "-")
      throw InputError({document_.file()}, "its levels are in files of their own; name a file to write");
    const Document& document = level.content.document();
    std::string relative = level.entry.text("externalRelPath");
    if (!is_same_path(path, document_.file())) {
      relative = fs::path(path).stem() / fs::path(document.file()).filename();
      if (relative != level.entry.text("externalRelPath"))
        main.set(level.entry.offset(), "externalRelPath", relative);
    }
    Splices own(document);
    rebase(references_in(document.root()), document_.file(), path, own, new_place);
    package.files.emplace_back(resolve(path, relative), document.bytes_for(own.result()));
  }
  rebase(references_in(document_.root()), document_.file(), path, main, new_place);
  package.files[0].second = document_.bytes_for(main.result());
  return package;
}

std::vector<Reference> references_in(const Node& root) {
  std::vector<Reference> references;
  for (const Node& node : root.descendants()) {
    if (node.has("px") && node.has("t")) continue;  // tiles are most of a project
    for (const char* key :
         {"relPath", "bgRelPath", "__tilesetRelPath", node.has("pxWid") ? "" : "externalRelPath"}) {
      if (!node.text(key).empty()) references.push_back({node.offset(), key, node.text(key)});
    }
    if (node.text("__type") == "FilePath" || node.text("__type") == "Array<FilePath>")
      add_file_references(node, references);
  }
  return references;
}

std::string identifier_for(std::string name) {
  std::replace_if(
      name.begin(), name.end(), [](unsigned char letter) { return std::isalnum(letter) == 0; }, '_');
  if (!name.empty()) name[0] = static_cast<char>(std::toupper(static_cast<unsigned char>(name[0])));
  return name;
}

}  // namespace levelwright::ldtk
