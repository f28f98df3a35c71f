#include "formats/foreign.hpp"

#include <fmt/format.h>

#include <array>

#include "support/text.hpp"

namespace levelwright {
namespace {

constexpr std::string_view kRedraw =
    "Levelwright reads the maps of Tiled and LDtk, so export the level to one of those, or draw it as a "
    "sketch";
constexpr std::string_view kGiveTheMap = "give the .tmx or .tmj map that it was made from";

struct ForeignKind {
  std::string_view what;
  std::string_view extensions;
  std::array<std::string_view, 2>
      signs;  // all of which its first lines have; none if the extension must tell
  std::string_view remedy = kRedraw;
};

constexpr std::array kForeignKinds{
    ForeignKind{"a Godot scene", ".tscn .scn .escn", {"[gd_scene "}},
    ForeignKind{"a Godot resource", ".tres .godot", {"[gd_resource "}},
    ForeignKind{"an Ogmo project", ".ogmo .oep", {"\"ogmoVersion\"", "\"levelPaths\""}},
    ForeignKind{"an Ogmo level", ".oel", {"\"ogmoVersion\""}},
    ForeignKind{"an Ogmo level", "", {"\"_eid\"", "\"gridCellWidth\""}},
    ForeignKind{"a GameMaker room or project", ".yy .yyp .gmx", {"\"GMRoom\""}},
    ForeignKind{"a GameMaker room", "", {"\"$GMRoom\""}},
    ForeignKind{"a Unity scene or prefab", ".unity .prefab", {"%TAG !u! tag:unity3d.com"}},
    ForeignKind{"a Defold tile map", ".tilemap .collection", {"tile_set: \"", "layers {"}},
    ForeignKind{"a Construct project or layout", ".c3p .capx", {"\"eventSheet\"", "\"instances\""}},
    ForeignKind{"a GDevelop project", "", {"\"gdVersion\""}},
    ForeignKind{"a PICO-8 cartridge", ".p8", {"pico-8 cartridge"}},
    ForeignKind{"a Sprite Fusion export", "", {"\"tileSize\"", "\"mapWidth\""}},
    ForeignKind{"Tiled's Lua export", "", {"luaversion = ", "orientation = "}, kGiveTheMap},
    ForeignKind{"Tiled's JavaScript export", "", {"onTileMapLoaded"}, kGiveTheMap},
    ForeignKind{
        "a Tiled project or session", ".tiled-project .tiled-session", {}, "name its maps, or their folder"},
    ForeignKind{"a Tiled template", ".tx .tj", {}, "name a map that uses it"},
    ForeignKind{"a Tiled tileset", ".tsj", {}, "name a map that uses it"},
    ForeignKind{"LDtk's simplified export",
                "",
                {"\"uniqueIdentifer\""},
                "give the .ldtk project that it was made from"},
};

bool is_of_kind(const ForeignKind& kind, const Source& source, std::string_view head) {
  for (const std::string_view extension : split(kind.extensions, ' ')) {
    if (!extension.empty() && has_extension(source.file, extension)) return true;
  }
  return !kind.signs[0].empty() &&
         std::all_of(kind.signs.begin(), kind.signs.end(),
                     [&](std::string_view sign) { return head.find(sign) != std::string_view::npos; });
}

}  // namespace

void refuse_other_tools(const Source& source) {
  constexpr std::size_t kHeadBytes = 4096;
  // Without its zeros, text in UTF-16 has the same signs.
  std::string head = source.bytes.substr(0, kHeadBytes);
  std::erase(head, '\0');
  // A map of ours can say anything in a property or a comment.
  for (const std::string_view own : {".tmx", ".tmj", ".ldtk", ".sketch", ".graphml"}) {
    if (has_extension(source.file, own)) return;
  }
  if (has_extension(source.file, ".world"))
    throw InputError({source.file},
                     "this is a Tiled world, which \"check\", \"analyze\", \"render\" and \"enhance\" take; "
                     "here, name one of its maps");
  for (const ForeignKind& kind : kForeignKinds) {
    if (is_of_kind(kind, source, head))
      throw InputError({source.file},
                       fmt::format("this is {}, which is not read; {}", kind.what, kind.remedy));
  }
}

}  // namespace levelwright
