#include <pugixml.hpp>

#include "enhance/enhance.hpp"
#include "render/svg.hpp"
#include "render/terminal.hpp"
#include "support/levels.hpp"

namespace levelwright::test {
namespace {

std::size_t count_in(const std::string& svg, const char* query) {
  pugi::xml_document document;
  EXPECT_TRUE(document.load_string(svg.c_str()));
  return document.select_nodes(query).size();
}

TEST(Svg, ShowsClassesRouteEditsAndALegend) {
  const Level level = load_level(source_path("examples/caverns.txt"));
  const Enhanced result = must(enhance(level, mario(), {.target = Target::parse("+20")}));
  const std::string svg = render_svg(Scene(result.level, mario(), Tier::normal), rings_around(result.edits));
  EXPECT_EQ(count_in(svg, "//*[@class='edit']"), result.edits.size());
  EXPECT_EQ(count_in(svg, "//*[@class='route']"), 1U);
  EXPECT_EQ(count_in(svg, "//*[@class='mandatory' or @class='optional' or @class='dead_end']"), 3U);
  EXPECT_EQ(
      count_in(svg, "//*[@class='legend']//text[.='path to dead end' or .='easiest route' or .='edit']"), 3U);
}

TEST(Svg, ShowsWhereThePlayerIsStuck) {
  const std::string svg =
      render_svg(Scene(load_level(source_path("examples/broken-bridge.txt")), mario(), Tier::normal));
  EXPECT_EQ(count_in(svg, "//*[@class='stuck' and @transform='translate(392 216)']"), 1U);
  EXPECT_THAT(svg, HasSubstr("stuck at C24_13"));
}

TEST(Svg, KeepsUsersTextAsText) {
  MovementGraph movement;
  movement.graph = Graph(2, {{vertex_at(0), vertex_at(1)}}, vertex_at(0), vertex_at(1));
  movement.names = {"<script>a</script>", "\"&"};
  const std::string svg = render_svg(Scene("<b>\xFF\1.graphml", movement));
  EXPECT_EQ(count_in(svg, "//script | //b"), 0U);
  EXPECT_EQ(count_in(svg, "//text[.='<script>a</script> (start)' or .='<b>\uFFFD\uFFFD.graphml']"), 2U);
}

TEST(Rings, GoAroundEachPatchThatChanged) {
  const std::vector<Ring> rings = rings_around_changes(
      level_of({"ME---F", "XXXXXX", "XXXXXX"}), level_of({"Mg--kF", "XX-XXX", "XX-XXX"}), mario().legend);
  ASSERT_EQ(rings.size(), 2U);
  EXPECT_EQ(rings[0].label, "air to green_koopa");
  EXPECT_EQ(rings[1].area, (Area{{2, 1}, {2, 2}}));
}

TEST(Terminal, DrawsTheRouteAndUsesColourOnlyWhenAsked) {
  const Scene scene(level_of({"M--F", "XXXX"}), mario(), Tier::normal);
  EXPECT_THAT(render_terminal(scene, {}, {}),
              AllOf(HasSubstr("   0 M••F\n   1 XXXX\n"), Not(HasSubstr("\x1B"))));
  EXPECT_THAT(render_terminal(scene, {}, {.colour = true}),
              AllOf(HasSubstr("\x1B[97;48;5;25m"), HasSubstr("mandatory")));
}

}  // namespace
}  // namespace levelwright::test
