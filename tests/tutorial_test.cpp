#include "support/program.hpp"

namespace levelwright::test {
namespace {

struct Block {
  std::string language;
  std::string text;
};

std::vector<Block> blocks_in(const std::string& page) {
  std::vector<Block> blocks;
  bool inside = false;
  for (const std::string_view line : split(page, '\n')) {
    if (line.starts_with("```")) {
      if (!std::exchange(inside, !inside)) blocks.push_back({std::string(line.substr(3)), ""});
    } else if (inside) {
      blocks.back().text.append(line).append("\n");
    }
  }
  return blocks;
}

/// Runs the page's `sh` blocks in a copy of the examples. Each line of a `text` block must be in what the
/// commands before it printed, and each line of a `yaml` block in the file that its first line names.
void follow(const std::string& page) {
  const Scratch scratch;
  std::filesystem::copy(source_path("examples"), scratch.path("examples"),
                        std::filesystem::copy_options::recursive);
  std::filesystem::create_symlink(LEVELWRIGHT_PROGRAM, scratch.path("run"));
  std::string printed;
  int commands = 0;
  for (const auto& [language, text] : blocks_in(read_file(source_path(page)))) {
    if (language == "sh") {
      const Outcome outcome =
          run_program({"sh", "-c", "cd " + shell_word(scratch.path("")) + " && exec 2>&1\n" + text});
      printed = outcome.out;
      EXPECT_THAT(printed, Not(HasSubstr("error:"))) << text;
      ++commands;
      continue;
    }
    const std::vector<std::string_view> lines = split(trim_end(text), '\n');
    const std::string whole =
        language == "text" ? printed : read_file(scratch.path(std::string(lines[0].substr(2))));
    for (const std::string_view line : std::span(lines).subspan(language == "text" ? 0 : 1)) {
      for (const std::string_view part : split(line, '*'))
        EXPECT_THAT(whole, HasSubstr(std::string(trim(part))));
    }
  }
  EXPECT_GT(commands, 0);
}

TEST(Tutorial, AddYourGameDoesWhatItSays) {
  follow("docs/add-your-game.md");
}

}  // namespace
}  // namespace levelwright::test
