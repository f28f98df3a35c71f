#include <fmt/format.h>

#include "formats/archive.hpp"
#include "formats/packing.hpp"
#include "fuzz/targets.hpp"
#include "support/program.hpp"

namespace levelwright::test {
namespace {

std::string times(std::size_t count, std::string_view text) {
  std::string all;
  for (; count > 0; --count) all += text;
  return all;
}

class Limits : public testing::Test {
 protected:
  /// The program's message, under a cap of 1 GB. Sanitizers need more address space than that.
  static std::string refusal_of(std::vector<std::string> words) {
#ifdef LEVELWRIGHT_SANITIZED
    words.insert(words.begin(), LEVELWRIGHT_PROGRAM);
#else
    words.insert(words.begin(), {"sh", "-c", R"(ulimit -v 1000000; exec "$@")", "sh", LEVELWRIGHT_PROGRAM});
#endif
    const Outcome outcome = run_program(std::move(words));
    EXPECT_EQ(outcome.status, 2);
    return outcome.err;
  }
  std::string of_level(const std::string& name, const std::string& bytes) const {
    return refusal_of({"check", scratch.write(name, bytes)});
  }
  std::string of_game(const std::string& text) const {
    return refusal_of({"rules", "check", scratch.write("game.yaml", text)});
  }
  std::string of_extension(const std::string& more) const {
    return of_game("version: 1\nextends: mario\n" + more);
  }

  Scratch scratch;
};

TEST_F(Limits, OnTheSizeOfALevel) {
  EXPECT_THAT(of_level("wide.txt", times(2, std::string(100'001, 'X') + '\n')), HasSubstr("100000 a side"));
  EXPECT_THAT(of_level("square.txt", times(2100, std::string(2100, 'X') + '\n')),
              HasSubstr("4000000 in all"));
  EXPECT_THAT(of_level("lines.txt", times(5'000'000, "X\n")), HasSubstr("1000000 lines"));
  EXPECT_THAT(of_level("lines.sketch", times(5'000'000, "\r")), HasSubstr("1000000 lines"));
  std::filesystem::resize_file(scratch.write("huge.txt", ""), std::size_t{3} << 30U);
  EXPECT_THAT(refusal_of({"check", scratch.path("huge.txt")}), HasSubstr("256 MiB"));
  EXPECT_THAT(refusal_of({"check", "/dev/zero"}), HasSubstr("256 MiB"));
}

TEST_F(Limits, OnWhatMapsAndArchivesUnpackTo) {
  const auto map_of = [](const std::string& layers) {
    return R"(<map orientation="orthogonal" tilewidth="8" tileheight="8">)" + layers + "</map>";
  };
  const auto layer_of = [](int side) {
    return fmt::format(
        R"(<layer name="a" width="{0}" height="{0}"><data encoding="base64" compression="zstd">{1}</data></layer>)",
        side, to_base64(compress(times(4000, std::string(4000, '\0')), Compression::zstd)));
  };
  EXPECT_THAT(of_level("bomb.tmx", map_of(layer_of(10))), HasSubstr("inflate past"));
  EXPECT_THAT(of_level("layers.tmx", map_of(times(100, layer_of(2000)))), HasSubstr("tiles together"));
  EXPECT_THAT(of_level("vast.tmx", map_of(layer_of(90'000))), HasSubstr("4000000 in all"));

  std::string archive = zip_with("", {{"misc/submaps.dat", "a"}});
  constexpr std::size_t kSizeInDirectory = 24;
  archive.replace(archive.find("PK\x01\x02") + kSizeInDirectory, 4, "\xFF\xFF\xFF\x7F");
  EXPECT_THAT(of_level("data.zip", archive), HasSubstr("256 MiB"));
}

TEST_F(Limits, OnNesting) {
  constexpr std::size_t kDepth = 200'000;
  EXPECT_THAT(of_level("deep.tmx", "<map>" + times(kDepth, "<group>") + times(kDepth, "</group>") + "</map>"),
              HasSubstr("nested too deeply"));
  for (const char* name : {"deep.tmj", "deep.ldtk"})
    EXPECT_THAT(of_level(name, "{\"a\":" + times(kDepth, "[") + times(kDepth, "]") + "}"),
                HasSubstr("nested too deeply"));
  EXPECT_THAT(of_game("version: " + times(kDepth, "[")), HasSubstr("32 levels"));
  EXPECT_THAT(of_game(times(kDepth, "- ")), HasSubstr("32 levels"));
  EXPECT_THAT(of_game("version: &a [*a]"), HasSubstr("no value above is marked &a"));
}

TEST_F(Limits, OnAliasesAndOnFilesThatNameFiles) {
  std::string laughs = "version: 1\na0: &a0 [ha]\n";
  for (int level = 1; level < 30; ++level)
    laughs += fmt::format("a{0}: &a{0} [{1}]\n", level, times(9, fmt::format("*a{}, ", level - 1)));
  EXPECT_THAT(of_game(laughs), HasSubstr("50000 values"));
  EXPECT_THAT(of_game("version: 1\nextends: game.yaml\n"), HasSubstr("break the circle"));
  for (int link = 0; link < 20; ++link)
    scratch.write(fmt::format("{}.yaml", link), fmt::format("version: 1\nextends: {}.yaml\n", link + 1));
  EXPECT_THAT(of_game("version: 1\nextends: 0.yaml\n"), HasSubstr("more than 16 files"));
  EXPECT_THAT(of_game("version: 1\nextends: /dev/null\n"), HasSubstr("unknown game"));
  EXPECT_THAT(of_extension("rules: [" + times(20'000, "mario/edits.yaml, ") + "]\n"),
              HasSubstr("256 rule files"));
}

TEST_F(Limits, OnWhatRulesExpandTo) {
  std::string pictures = "moves:\n";
  std::string arcs = "moves:\n";
  for (int rule = 0; rule < 300; ++rule) {
    pictures += fmt::format(
        R"(  - {{name: p{}, kind: walk, pattern: "A.B\n...", repeat: [{{row: 2, times: 26..46}}, {{column: 2, times: 26..46}}]}})"
        "\n",
        rule);
    arcs += fmt::format(
        "  - {{name: a{}, kind: jump, arc: {{hold: 1..7, wait: 0..20, aim: 0..30, bumps: true, margin: "
        "{}}}}}\n",
        rule, rule / 100.0);
  }
  EXPECT_THAT(of_extension(pictures), HasSubstr("expand to more than"));
  EXPECT_THAT(of_extension(arcs), HasSubstr("expand to more than"));
  EXPECT_THAT(of_extension("moves: [{name: a, kind: jump, arc: {wait: 0..200, aim: 0..64}}]"),
              HasSubstr("5000 flights"));
}

TEST_F(Limits, MoreJobsThanTheMemoryCapAllowsAreCutDown) {
  EXPECT_THAT(refusal_of({"check", example(""), "missing.txt", "--jobs", "200"}),
              HasSubstr("missing.txt: cannot be read"));
}

TEST(Fuzzing, TheSeedsAreReadAndEveryFindingIsReadOrRefused) {
  for (const FuzzTarget& target : fuzz_targets()) {
    for (const auto& entry :
         std::filesystem::directory_iterator(source_path("tests/fuzz/cases") / target.name)) {
      const std::string error = error_of([&] { target.run(read_file(entry.path()), true); });
      // The options' seeds each suit one of several parsers.
      if (entry.path().filename().string().starts_with("seed") && target.name != "options") {
        EXPECT_EQ(error, "no error") << entry.path();
      }
    }
  }
}

}  // namespace
}  // namespace levelwright::test
