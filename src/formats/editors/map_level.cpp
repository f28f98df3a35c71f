#include "formats/editors/map_level.hpp"

#include <fmt/format.h>

#include "formats/editors/doubts.hpp"
#include "formats/editors/meaning.hpp"
#include "formats/editors/reading.hpp"
#include "formats/packing.hpp"
#include "formats/room_cutter.hpp"
#include "graph/terrain.hpp"
#include "support/bytes.hpp"
#include "support/text.hpp"

namespace levelwright {
namespace {

constexpr int kVersion = 1;
constexpr std::size_t kLengthBytes = 4;
constexpr std::size_t kLargestOrigin = std::size_t{4} << 20U;

std::string own(std::string_view name) {
  return std::string(kOwnProperty).append(name);
}

/// The format, its record, the line ends and then the notes, each after its length.
std::string pack_origin(const Origin& origin) {
  std::vector<std::string> fields{origin.record_format, origin.record, origin.line_end,
                                  origin.ends_with_line_end ? "1" : ""};
  for (const auto& [key, value] : origin.notes) fields.insert(fields.end(), {key, value});
  std::string bytes;
  for (const std::string& field : fields) bytes += to_little_endian(field.size(), kLengthBytes) + field;
  return to_base64(compress(bytes, Compression::zlib));
}

void unpack_origin(const std::string& text, Origin& origin) {
  const Unpacked unpacked = decompress(from_base64(text).value_or(""), Compression::zlib, kLargestOrigin);
  std::vector<std::string> fields;
  for (std::string_view rest = unpacked.bytes; rest.size() >= kLengthBytes;) {
    fields.emplace_back(rest.substr(kLengthBytes, from_little_endian(rest.substr(0, kLengthBytes))));
    rest.remove_prefix(kLengthBytes + fields.back().size());
  }
  if (unpacked.fault != Unpacked::Fault::none || fields.size() < 4)
    throw InputError({origin.file},
                     fmt::format("the map's property {} is damaged; delete it", own("origin")));
  origin.record_format = fields[0];
  origin.record = fields[1];
  origin.line_end = fields[2] == "\r\n" ? "\r\n" : "\n";
  origin.ends_with_line_end = !fields[3].empty();
  for (std::size_t at = 5; at < fields.size(); at += 2) origin.notes.emplace_back(fields[at - 1], fields[at]);
}

/// Takes the rooms, and what the format has room for, from the record that the map carries.
void restore_from_record(Level& level, const Game& game, Warnings& warnings) {
  const Format& format = format_named(level.origin.record_format);
  require_holds(format, game, level.origin.file);
  if (format.read_record == nullptr)
    throw InputError({level.origin.file},
                     fmt::format("the map's property {} is damaged; delete it", own("origin")));
  const Level old = format.read_record(level.origin, game);
  level.origin.unfit_symbols = old.origin.unfit_symbols;
  level.origin.spare_wires = old.origin.spare_wires;
  level.origin.extras = old.origin.extras;
  if (!game.rooms || keep_rooms_of(old, level, game)) return;
  warnings.push_back(located({level.origin.file},
                             "the map has grown past the rooms that it came with, so it is cut into "
                             "rooms anew, and each is linked to those beside it"));
  level.origin = {.file = level.origin.file,
                  .notes = level.origin.notes,
                  .slot = level.origin.slot,
                  .frame = level.origin.frame};
}

void read_own_properties(const Notes& properties, const Source& source, const Game& game, Level& level,
                         Warnings& warnings) {
  const auto value_of = [&](std::string_view name) {
    const std::string* value = find_note(properties, own(name));
    return value != nullptr ? *value : "";
  };
  if (parse_integer(value_of("version")) != kVersion) {
    throw InputError({source.file},
                     fmt::format("its property {} is \"{}\", and this Levelwright reads {}; upgrade it",
                                 own("version"), value_of("version"), kVersion));
  }
  level.origin.slot = parse_integer(source.pick.value_or(value_of("slot")));
  const std::string flags = value_of("flags");
  for (const std::string_view flag : split(flags, ' ')) {
    if (!flag.empty()) level.flags.emplace(flag);
  }
  if (!value_of("origin").empty()) unpack_origin(value_of("origin"), level.origin);
  if (!level.origin.record.empty()) restore_from_record(level, game, warnings);
}

void require_endpoint(const Level& level, const Game& game, const Endpoint& endpoint, std::string_view key) {
  if (marks(level, game, endpoint) || endpoint.default_column != Endpoint::Column::none ||
      (&endpoint == &game.exit && level.flags.contains(kSealed)))
    return;
  const std::string& name = game.legend.things()[endpoint.entity].name;
  throw InputError(
      {level.origin.file},
      game.map.read.empty()
          ? fmt::format(
                "no object in the map has the class \"{}\"; add one, or run \"rules init\" on the map "
                "to say what its own layers and classes mean, and pass the result with --game",
                name)
          : fmt::format("nothing in the map is read as the {0}; under \"map\" in {1}, add a line with \"is: "
                        "{0}\" to \"read\", or give its cell as \"{2}: [COLUMN, ROW]\"",
                        name, game.file.string(), key));
}

/// Without the defaults, a wall that is one by its class would be read as air.
void require_defaults(const Drawing& drawing, const Game& game, Warnings& warnings) {
  if (!drawing.unread_defaults) return;
  if (std::any_of(game.map.read.begin(), game.map.read.end(),
                  [](const MapRule& rule) { return !rule.properties.empty(); }))
    throw InputError(*drawing.unread_defaults);
  warnings.push_back(fmt::format("{}; until then, the defaults of its classes are not known",
                                 drawing.unread_defaults->what()));
}

/// `objects` is given for a map of a world.
Level read_map_as(const Source& source, const Game& game, Warnings& warnings, std::vector<MapPart>* objects) {
  auto map = std::make_shared<MapOrigin>();
  map->file = map_file_of(source);
  map->level = map->file->find_level(source.pick);
  map->drawing = map->file->draw(map->level, warnings);
  if (objects != nullptr && (game.map.start || game.map.exit)) {
    auto drawing = std::make_shared<Drawing>(*map->drawing);
    drawing->is_in_a_world = true;
    map->drawing = std::move(drawing);
  }
  require_defaults(*map->drawing, game, warnings);
  Reading reading = read_drawing(*map->drawing, game);
  map->seen = reading.level;
  map->rules_used = reading.rules_used;
  warnings.insert(warnings.end(), reading.warnings.begin(), reading.warnings.end());
  if (!is_exported(*map->drawing)) warn_of_doubts(*map->drawing, reading, game, warnings);
  Level level = std::move(reading.level);
  if (is_exported(*map->drawing))
    read_own_properties(map->drawing->properties, source, game, level, warnings);
  level.origin.map = std::move(map);
  level.origin.run = std::make_shared<MapRun>();
  if (objects != nullptr) *objects = std::move(reading.objects);
  return level;
}

}  // namespace

std::shared_ptr<const MapFile> map_file_of(const Source& source) {
  if (source.parsed) return source.parsed;
  const Format& format = detect_format(source);
  if (format.open_map == nullptr)
    throw InputError(
        {source.file},
        fmt::format("this is {}, and no editor's map; name a Tiled map or an LDtk project", format.name));
  return format.open_map(source);
}

std::vector<std::string> list_map_levels(const Source& source) {
  return map_file_of(source)->level_names();
}

Level read_map_and_objects(const Source& source, const Game& game, Warnings& warnings,
                           std::vector<MapPart>& objects) {
  return read_map_as(source, game, warnings, &objects);
}

Level read_map(const Source& source, const Game& game, Warnings& warnings) {
  Level level = read_map_as(source, game, warnings, nullptr);
  if (!source.may_lack_endpoints) {
    require_endpoint(level, game, game.start, "start");
    require_endpoint(level, game, game.exit, "exit");
  }
  return level;
}

std::string game_of_map(const Source& source) {
  const Notes properties = map_file_of(source)->properties();
  const std::string* name = find_note(properties, own("game"));
  if (name == nullptr) return kGeneralGame;
  // A file may name a game of ours, but never a path for us to open.
  const std::vector<std::string> names = built_in_games();
  if (std::find(names.begin(), names.end(), *name) != names.end()) return *name;
  throw InputError(
      {source.file},
      fmt::format("the map is for \"{}\", which is no built-in game; give its file with --game", *name));
}

Notes properties_for(const Level& level, const Game& game) {
  Notes properties{{own("game"), game.name},
                   {own("origin"), pack_origin(level.origin)},
                   {own("version"), std::to_string(kVersion)}};
  if (level.origin.slot) properties.emplace_back(own("slot"), std::to_string(*level.origin.slot));
  if (!level.flags.empty())
    properties.emplace_back(own("flags"), fmt::to_string(fmt::join(level.flags, " ")));
  std::sort(properties.begin(), properties.end());
  return properties;
}

}  // namespace levelwright
