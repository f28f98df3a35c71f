#include <fmt/format.h>

#include "formats/packing.hpp"
#include "support/bytes.hpp"
#include "support/program.hpp"

namespace levelwright::test {
namespace {

constexpr const char* kTileset =
    R"(<tileset firstgid="1" name="set" tilewidth="10" tileheight="10" tilecount="4">
  <image source="set.png" width="40" height="10"/>
  <tile id="0" type="solid"/>
  <tile id="1" class="spikes"/>
  <tile id="2"><properties><property name="climb" type="bool" value="true"/></properties></tile>
  <tile id="3"><objectgroup><object x="0" y="0" width="5" height="10"/></objectgroup></tile>
 </tileset>)";
constexpr const char* kEnds = R"(<object id="1" type="start" x="0" y="0" width="10" height="10"/>
  <object id="2" type="exit" x="50" y="0" width="10" height="10"/>)";
constexpr const char* kCsv = R"(<data encoding="csv">0,0,2,0,0,0,
1,1,1,2147483649,1,1</data>)";

std::string gid_bytes(std::size_t spikes = 2) {
  std::string bytes;
  for (const std::size_t gid : std::vector<std::size_t>{0, 0, spikes, 0, 0, 0, 1, 1, 1, 0x80000001, 1, 1})
    bytes += to_little_endian(gid, 4);
  return bytes;
}

std::string packed(const char* name, Compression compression, const std::string& bytes) {
  return fmt::format("<data encoding=\"base64\" compression=\"{}\">\n   {}\n  </data>", name,
                     to_base64(compress(bytes, compression)));
}

/// Six by two tiles of 10 pixels.
std::string tmx(const std::string& data = kCsv, const std::string& objects = kEnds) {
  return fmt::format(R"(<?xml version="1.0" encoding="UTF-8"?>
<map version="1.8" orientation="orthogonal" width="6" height="2" tilewidth="10" tileheight="10" nextlayerid="3" nextobjectid="3" mine='a>b'>
 <!-- <objectgroup name="Levelwright"> -->
 {}
 <layer id="1" name="Ground" width="6" height="2">
  {}
 </layer>
 <objectgroup id="2" name="Things">
  {}
 </objectgroup>
</map>
)",
                     kTileset, data, objects);
}

constexpr const char* kTmj =
    R"({ "height":2, "width":6, "tilewidth":10, "tileheight":10, "version":"1.10", "orientation":"orthogonal",
 "nextlayerid":3, "nextobjectid":2, "unknown":{"a":"}]"},
 "tilesets":[{"firstgid":1, "name":"set", "tiles":[{"id":0, "type":"solid"}, {"id":1, "type":"spikes"}]}],
 "layers":[
  {"type":"tilelayer", "id":1, "name":"Ground", "width":6, "height":2, "data":[0, 0, 2, 0, 0, 0, 1, 1, 1, 1, 1, 1]},
  {"type":"objectgroup", "id":2, "name":"Things", "objects":[
   {"id":7, "type":"enemy", "x":30, "y":0, "width":10, "height":10},
   {"id":1, "type":"start", "x":0, "y":0, "width":10, "height":10},
   {"id":2, "type":"exit", "x":55, "y":10, "point":true}]}]
}
)";

class Tiled : public testing::Test {
 protected:
  Level read(const std::string& text, const Game& game = platformer()) const {
    return open_level(scratch.write("map", text), game);
  }
  std::string rows(const std::string& text, const Game& game = platformer()) const {
    return text_of(read(text, game), game);
  }
  std::string fault(const std::string& text) const {
    return levelwright({"convert", scratch.write("in.tmx", text), scratch.path("out.tmx")}).err;
  }

  std::string written(const Level& level, const Game& game = platformer()) const {
    Warnings warnings;
    return package_level(level, format_named(level.origin.format), game, scratch.path("map"), warnings)
        .files[0]
        .second;
  }

  static std::vector<std::string> encodings(std::size_t spikes) {
    std::string elements = "<data>";
    for (const std::size_t gid : std::vector<std::size_t>{0, 0, spikes, 0, 0, 0, 1, 1, 1, 1, 1, 1})
      elements += fmt::format("<tile gid=\"{}\"/>", gid);
    return {with(kCsv, "0,0,2", fmt::format("0,0,{}", spikes)),
            elements + "</data>",
            packed("", Compression::none, gid_bytes(spikes)),
            packed("zlib", Compression::zlib, gid_bytes(spikes)),
            packed("gzip", Compression::gzip, gid_bytes(spikes)),
            packed("zstd", Compression::zstd, gid_bytes(spikes))};
  }

  Scratch scratch;
};

TEST_F(Tiled, EveryEncodingIsReadAndErasedFromAlike) {
  for (std::size_t at = 0; at < encodings(2).size(); ++at) {
    Level level = read(tmx(encodings(2)[at]));
    EXPECT_EQ(text_of(level, platformer()), "@.^..E\n######\n");
    EXPECT_EQ(written(level), tmx(encodings(2)[at]));
    level.tiles[{2, 0}] = '.';
    EXPECT_EQ(written(level), tmx(encodings(0)[at]));
  }
}

TEST_F(Tiled, AdditionsGoOnALayerOfTheirOwnWithANativeReference) {
  Level level = read(tmx());
  level.tiles[{1, 0}] = '+';
  level.tiles[{4, 0}] = 'G';
  level.wires.push_back({{1, 0}, {4, 0}});
  const std::string once = written(level);
  EXPECT_EQ(once,
            with(with(tmx(), R"(nextlayerid="3" nextobjectid="3")", R"(nextlayerid="4" nextobjectid="5")"),
                 "</map>",
                 R"( <objectgroup id="3" name="Levelwright" color="#e8590c">
  <object id="3" type="switch" x="10" y="0" width="10" height="10">
   <properties>
    <property name="opens" type="object" value="4"/>
   </properties>
  </object>
  <object id="4" type="gate" x="40" y="0" width="10" height="10"/>
 </objectgroup>
</map>)"));
  Level again = read(once);
  EXPECT_TRUE(are_alike(again, level));
  again.set_entity({3, 0}, 'e');
  EXPECT_EQ(written(again),
            with(with(once, "nextobjectid=\"5\"", "nextobjectid=\"6\""), " </objectgroup>\n</map>",
                 "  <object id=\"5\" type=\"enemy\" x=\"30\" y=\"0\" width=\"10\" height=\"10\"/>\n "
                 "</objectgroup>\n</map>"));
}

TEST_F(Tiled, RandomEditsReadBackInXmlAndJsonHoweverTheFileIsSaved) {
  const std::string tmj = kTmj;
  Random random(3);
  for (const std::string& clean :
       {tmx(), tmj, with(tmj, "\"1.10\"", "1"), nlohmann::json::parse(tmj).dump()}) {
    for (std::string text : {clean, "\xEF\xBB\xBF" + with_line_ends(clean, "\r\n")}) {
      const bool has_crlf = text.find("\r\n") != std::string::npos;
      for (int round = 0; round < 25; ++round) {
        Level level = read(text);
        for (int edit = 0; edit < 3; ++edit) {
          const Cell cell{random.between(1, 4), 0};
          if (random.below(2) == 0) level.tiles[cell] = symbol_of("..^oH"[random.below(5)]);
          if (!level.is_locked(cell))
            level.set_entity(cell,
                             random.below(2) == 0 ? std::nullopt : std::optional("eb"[random.below(2)]));
        }
        text = written(level);
        ASSERT_TRUE(are_alike(read(text), level)) << text;
      }
      EXPECT_EQ(std::count(text.begin(), text.end(), '\r'),
                has_crlf ? std::count(text.begin(), text.end(), '\n') : 0);
    }
  }
}

TEST_F(Tiled, AGameFileSaysWhatLayersIdsPropertiesAndShapesMean) {
  const Game game = extension_of("platformer", R"(
map:
  exit: [5, 0]
  read:
    - {name: Hero, is: start}
    - {class: Foe, property: {kind: big}, is: brute}
    - {tileset: set, tile: 1, is: nothing}
    - {property: {climb: true}, is: ladder}
    - {layer: ground, tile: 0..1, is: solid}
)");
  const std::string text = tmx(
      with(kCsv, "0,0,2", "0,3,2"),
      R"(<object id="1" name="Hero" x="2" y="1" width="5" height="10"/><object type="coin" x="30" y="0"/>)");
  Level level = read(text, game);
  EXPECT_EQ(text_of(level, game), "@H...E\n######\n");
  level.set_entity({3, 0}, 'b');
  EXPECT_THAT(written(level, game),
              AllOf(HasSubstr("type=\"Foe\""), HasSubstr("name=\"kind\" type=\"string\" value=\"big\"")));

  const Game fine = extension_of(
      "platformer", "map: {cell: 5, start: [0, 0], exit: [1, 0], read: {collision: true, is: solid}}");
  EXPECT_EQ(rows(tmx(R"(<data encoding="csv">0,0,0,0,0,0, 4,0,2147483652,0,1,0</data>)"), fine),
            "@E..........\n............\n#....#......\n#....#......\n");
}

TEST_F(Tiled, ShapesTemplatesGroupsAndChunksLandInTheirCells) {
  scratch.write("set.tsx", with(kTileset, "firstgid=\"1\" ", ""));
  scratch.write(
      "rock.tx",
      R"(<template><tileset firstgid="9" source="set.tsx"/><object gid="9" width="10" height="10"/></template>)");
  const std::string text = fmt::format(
      R"(<map orientation="orthogonal" width="1" height="1" tilewidth="10" tileheight="10" infinite="1">{}
<layer name="a"><data encoding="csv"><chunk x="-4" y="-2" width="1" height="1">1</chunk><chunk x="3" y="1" width="1" height="1">1</chunk></data></layer>
<group offsetx="-30" offsety="-20"><objectgroup offsetx="-10">
 <object template="rock.tx" x="10" y="40"/>
 <object type="solid" x="20" y="40"><polygon points="0,0 30,-30 30,0"/></object>
 <object type="platform" x="50" y="11"><polyline points="0,0 20,0"/></object>
 <object type="ladder" x="80" y="0" width="30" height="4" rotation="90"/>
 <object type="start" x="5" y="40"/><object type="exit" x="55" y="10"/>
</objectgroup></group></map>)",
      kTileset);
  EXPECT_EQ(rows(text), "#....E.H\n....#--H\n...##..H\n@####..#\n");
}

TEST_F(Tiled, FaultsAreNamed) {
  EXPECT_THAT(fault(with(tmx(), "orthogonal", "isometric")),
              HasSubstr("in.tmx:2:1: the map's orientation is \"isometric\""));
  EXPECT_THAT(fault(with(tmx(), kTileset, R"(<tileset firstgid="1" source="gone.tsx"/>)")),
              HasSubstr("gone.tsx is missing"));
  EXPECT_THAT(fault(tmx(with(kCsv, "0,0,2", "0,0,9"))),
              AllOf(HasSubstr("layer \"Ground\" has the gid 9"), HasSubstr("tileset \"set\"")));
  EXPECT_THAT(fault(tmx(with(kCsv, "0,0,2", "0,2"))), HasSubstr("number 11, and its size is 6 by 2"));
  for (const auto& [name, compression] : {std::pair{"zlib", Compression::zlib}, {"zstd", Compression::zstd}})
    EXPECT_THAT(fault(tmx(packed(name, compression, std::string(1 << 22, '\0')))),
                HasSubstr("layer \"Ground\" inflate past its size of 6 by 2"));
  EXPECT_THAT(fault(tmx(packed("zstd", Compression::zlib, gid_bytes()))), HasSubstr("are not zstd data"));
  EXPECT_THAT(fault(tmx().substr(0, 700)), HasSubstr("not valid XML"));
  EXPECT_THAT(fault(tmx(kCsv, R"(<object template="gone.tx"/>)")), HasSubstr("the template"));
  EXPECT_FALSE(std::filesystem::exists(scratch.path("out.tmx")));
  EXPECT_THAT(
      fault(tmx(
          kCsv,
          R"(<object id="1"><properties><property name="opens" type="object" value="8"/></properties></object>)")),
      HasSubstr("refers to the object 8, which is not in the map"));
  EXPECT_THAT(levelwright({"check", scratch.write("a.tmx", tmx(kCsv, ""))}).err, HasSubstr("rules init"));
  EXPECT_THAT(levelwright({"check", scratch.write("a.tmj", std::string(kTmj).substr(0, 200))}).err,
              HasSubstr("not valid JSON"));
}

TEST_F(Tiled, WrittenElsewhereItStillFindsItsTileset) {
  const std::string map = source_path("examples/tutorial/cave.tmx");
  ASSERT_EQ(levelwright({"convert", map, scratch.path("copy.tmx")}).status, 0);
  EXPECT_EQ(read_file(scratch.path("copy.tmx")), read_file(map));
  EXPECT_EQ(read_file(scratch.path("cave.png")), read_file(source_path("examples/tutorial/cave.png")));
  const std::string game = source_path("examples/tutorial/cave.yaml");
  const nlohmann::json result = levelwright({"enhance", map, "--game", game, "--target", "30", "-o",
                                             scratch.path("far") + "/", "--json"})
                                    .json()
                                    .at(0);
  EXPECT_EQ(levelwright({"analyze", scratch.path("far/cave.tmx"), "--game", game, "--json"})
                .json()
                .at(0)["difficulty"],
            result["after"]);
}

TEST_F(Tiled, ALevelOfEveryBuiltInGameGoesToAMapAndBack) {
  for (const char* example :
       {"meadow.txt", "prince/keep.sketch", "rick/tomb.sketch", "platformer/hilltop.sketch"}) {
    const std::string ending = std::filesystem::path(example).extension();
    const std::string level = scratch.path("level" + ending);
    ASSERT_NE(
        levelwright({"enhance", source_path("examples") / example, "--target", "+15", "-o", level}).status,
        2);
    ASSERT_EQ(levelwright({"convert", level, scratch.path("plain" + ending)}).status, 0);
    for (const char* map : {"map.tmx", "map.tmj"}) {
      ASSERT_EQ(levelwright({"convert", level, scratch.path(map)}).status, 0);
      ASSERT_EQ(levelwright({"convert", scratch.path(map), scratch.path("back" + ending)}).status, 0);
      const Game game =
          load_game(ending == ".txt" ? "mario" : std::filesystem::path(example).parent_path().string());
      EXPECT_TRUE(are_alike(open_level(scratch.path("back" + ending), game), open_level(level, game)))
          << example << map;
    }
  }
}

TEST_F(Tiled, RulesInitListsWhatItFindsAndKeepsNamesAsText) {
  const std::string map = scratch.write(
      "map.tmx",
      with(tmx(kCsv, std::string(kEnds) +
                         R"(<object type="a &quot;slime&quot;: }&#10;#" x="30"/><object name="lamp"/>)"),
           "\"Ground\"", "\"Walls\""));
  ASSERT_EQ(levelwright({"rules", "init", map, "-o", scratch.path("game.yaml")}).status, 0);
  EXPECT_THAT(read_file(scratch.path("game.yaml")), HasSubstr("# - {name: lamp, is: ...}"));
  EXPECT_EQ(text_of(open_level(map, load_game(scratch.path("game.yaml"))), platformer()), "@.^..E\n######\n");
  EXPECT_THAT(levelwright({"rules", "init", map, "-o", scratch.path("game.yaml")}).err,
              HasSubstr("is there already"));
}

}  // namespace
}  // namespace levelwright::test
