#include <fmt/format.h>

#include <iostream>

#include "formats/prince/record.hpp"
#include "support/files.hpp"
#include "support/levels.hpp"
#include "support/text.hpp"

// These tests print the figures in docs/results.md.

namespace levelwright::test {
namespace {

class PrinceCorpus : public testing::Test {
 protected:
  void SetUp() override {
    if (!std::filesystem::exists(shared_path("corpus/prince/labels.tsv")))
      GTEST_SKIP() << "../shared/corpus/prince is not there";
  }

  static Level read(const Source& source) {
    Warnings warnings;
    return read_level(source, detect_format(source), prince_game(), warnings);
  }

  static Level load(const std::string& file) {
    const std::string path = shared_path("corpus/prince/" + file);
    return read({path, read_file(path)});
  }

  static std::string written(std::string_view format, const Level& level) {
    Warnings warnings;
    return format_named(format).write_level(level, prince_game(), warnings);
  }

  /// Every level of every file.
  static std::vector<Source> sources() {
    std::vector<Source> all;
    for (const auto& entry : std::filesystem::recursive_directory_iterator(shared_path("corpus/prince"))) {
      const std::string path = entry.path();
      if (has_extension(path, ".dat")) {
        for (int slot = 0; slot <= prince::kLastSlot; ++slot)
          all.push_back({path, read_file(path), std::to_string(slot)});
      } else if (has_extension(path, ".bin") || has_extension(path, ".plv") || has_extension(path, ".xml")) {
        all.push_back({path, read_file(path)});
      }
    }
    return all;
  }
};

TEST_F(PrinceCorpus, EveryFileComesBackByteForByte) {
  std::set<std::string> files;
  for (const Source& source : sources()) {
    const Level level = read(source);
    EXPECT_TRUE(written(level.origin.format, level) == source.bytes) << source.file;
    files.insert(source.file);
  }
  std::cout << files.size() << " files\n";
  EXPECT_GT(files.size(), 140U);
}

TEST_F(PrinceCorpus, EveryFieldSurvivesEveryOtherFormat) {
  int sketches = 0;
  const std::vector<Source> all = sources();
  for (const Source& source : all) {
    SCOPED_TRACE(source.file + " " + source.pick.value_or(""));
    const Level level = read(source);
    for (const char* name : {"prince-bin", "prince-dat", "prince-plv"}) {
      EXPECT_TRUE(
          read({"-", written(name, level), std::to_string(level.origin.slot.value_or(2))}).origin.record ==
          level.origin.record)
          << name;
    }
    // XML lacks some bytes of the record, so it is compared with XML.
    Level bare = level;
    bare.origin.format = "prince-bin";
    const std::string xml = written("prince-xml", bare);
    Level again = read({"-", xml});
    EXPECT_TRUE(again.origin.record.compare(0, 1696, level.origin.record, 0, 1696) == 0);
    again.origin.format = "prince-bin";
    EXPECT_TRUE(written("prince-xml", again) == xml);
    if (!level.origin.notes.empty()) {
      EXPECT_EQ(read({"-", written("prince-plv", level)}).origin.notes, again.origin.notes);
    }

    std::string text;
    if (error_of([&] { text = written("sketch", level); }) != "no error") continue;
    const Level drawn = read({"-", text});
    EXPECT_EQ(drawn.tiles, level.tiles);
    EXPECT_THAT(drawn.entities, testing::UnorderedElementsAreArray(level.entities));
    EXPECT_EQ(drawn.wires, level.wires);
    ++sketches;
  }
  std::cout << fmt::format("{} levels, of which {} make a sketch\n", all.size(), sketches);
  EXPECT_GT(sketches, 140);
}

TEST_F(PrinceCorpus, ThreeFormatsOfTheOriginalsAgree) {
  const std::string dat = read_file(shared_path("corpus/prince/original-dat/LEVELS.DAT"));
  for (int slot = 1; slot <= 11; ++slot) {
    const Level level = load(fmt::format("original/res20{:02}.bin", slot));
    EXPECT_TRUE(read({"a.dat", dat, std::to_string(slot)}).origin.record == level.origin.record);
    EXPECT_TRUE(load(fmt::format("original-plv/level{}.plv", slot)).origin.record == level.origin.record);
    const Level xml = load(fmt::format("original-xml/level{}.xml", slot));
    EXPECT_EQ(xml.tiles, level.tiles);
    EXPECT_EQ(xml.entities, level.entities);
    EXPECT_EQ(xml.wires, level.wires);
  }
}

TEST_F(PrinceCorpus, NoUnwinnableProbePassesAndEveryPlainWinIsFound) {
  std::map<std::string, std::array<int, 3>> counts;
  const std::string table = read_file(shared_path("corpus/prince/labels.tsv"));
  for (const std::string_view line : split(table, '\n')) {
    const std::vector<std::string_view> fields = split(line, '\t');
    if (!fields[0].ends_with(".bin")) continue;
    const Level level = load(std::string(fields[0]));
    const bool normal = can_finish(level, Tier::normal, prince_game());
    const bool expert = can_finish(level, Tier::expert, prince_game());
    const bool wins = fields[1] == "win";
    EXPECT_TRUE(wins || !(normal || expert)) << fields[0];
    EXPECT_TRUE(!wins || !fields[2].starts_with("[plain]") || expert) << fields[0];
    std::array<int, 3>& count = counts[fmt::format("{} {}", fields[1], wins ? split(fields[2], ' ')[0] : "")];
    count = {count[0] + 1, count[1] + (normal ? 1 : 0), count[2] + (expert ? 1 : 0)};
  }
  for (const auto& [label, count] : counts)
    std::cout << fmt::format("{}: of {}, normal finds {} and expert {}\n", label, count[0], count[1],
                             count[2]);
}

TEST_F(PrinceCorpus, TheOriginalsCanBeFinished) {
  int found = 0;
  for (const int slot : {1, 2, 3, 4, 5, 7, 9, 10, 11}) {
    const bool completable =
        can_finish(load(fmt::format("original/res20{:02}.bin", slot)), Tier::expert, prince_game());
    std::cout << fmt::format("level {}: {}\n", slot, completable);
    found += completable ? 1 : 0;
  }
  EXPECT_GE(found, 8);
}

}  // namespace
}  // namespace levelwright::test
