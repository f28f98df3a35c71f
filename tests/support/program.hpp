#pragma once

#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <nlohmann/json.hpp>

#include "support/files.hpp"
#include "support/levels.hpp"
#include "support/text.hpp"

namespace levelwright::test {

struct Outcome {
  int status = -1;
  std::string out;
  std::string err;

  std::vector<nlohmann::json> json() const {
    std::vector<nlohmann::json> objects;
    for (const std::string_view line : split(trim_end(out), '\n'))
      objects.push_back(nlohmann::json::parse(line));
    return objects;
  }
};

/// Runs a program that is on the PATH, or is given by its path.
inline Outcome run_program(std::vector<std::string> words, const std::string& input = "") {
  const Scratch scratch;
  posix_spawn_file_actions_t files;
  posix_spawn_file_actions_init(&files);
  posix_spawn_file_actions_addopen(&files, STDIN_FILENO, scratch.write("in", input).c_str(), O_RDONLY, 0);
  posix_spawn_file_actions_addopen(&files, STDOUT_FILENO, scratch.write("out", "").c_str(), O_WRONLY, 0);
  posix_spawn_file_actions_addopen(&files, STDERR_FILENO, scratch.write("err", "").c_str(), O_WRONLY, 0);

  std::vector<char*> pointers;
  pointers.reserve(words.size() + 1);
  for (std::string& word : words) pointers.push_back(word.data());
  pointers.push_back(nullptr);
  pid_t child = 0;
  int status = -1;
  if (posix_spawnp(&child, pointers[0], &files, nullptr, pointers.data(), environ) == 0)
    waitpid(child, &status, 0);
  posix_spawn_file_actions_destroy(&files);
  return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, read_file(scratch.path("out")),
          read_file(scratch.path("err"))};
}

/// Runs the built program.
inline Outcome levelwright(std::vector<std::string> words, const std::string& input = "") {
  words.insert(words.begin(), LEVELWRIGHT_PROGRAM);
  return run_program(std::move(words), input);
}

inline bool has_tiled() {
  return run_program({"sh", "-c", "command -v tiled"}).status == 0;
}

/// Runs a shell script for Tiled, with no display and with settings of its own that keep it off the network.
inline Outcome with_tiled(const Scratch& home, const std::string& script) {
  std::filesystem::create_directories(home.path("mapeditor.org"));
  home.write("mapeditor.org/tiled.conf", "[Install]\nCheckForUpdates=false\nDisplayNews=false\n");
  return run_program({"env", "QT_QPA_PLATFORM=offscreen", "XDG_CONFIG_HOME=" + home.path(""),
                      "XDG_DATA_HOME=" + home.path(""), "XDG_RUNTIME_DIR=" + home.path(""),
                      std::string("LEVELWRIGHT=") + LEVELWRIGHT_PROGRAM, "sh", "-c",
                      "cd " + shell_word(home.path("")) + " || exit; " + script});
}

}  // namespace levelwright::test
