#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include "bench/bench.hpp"
#include "support/text.hpp"

namespace levelwright::bench {

const Game& game_called(const std::string& name) {
  static std::map<std::string, Game> games;
  if (!games.contains(name)) games.emplace(name, load_game(name)).first->second.moves(Tier::normal);
  return games.at(name);
}

Level level_from(const Source& source, const Game& game) {
  Warnings warnings;
  return read_level(source, detect_format(source), game, warnings);
}

bool run_command(std::vector<std::string> words, int worst_status) {
  posix_spawn_file_actions_t files;
  posix_spawn_file_actions_init(&files);
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO})
    posix_spawn_file_actions_addopen(&files, stream, "/dev/null", O_RDWR, 0);
  std::vector<char*> pointers(words.size() + 1);
  std::transform(words.begin(), words.end(), pointers.begin(), [](std::string& word) { return word.data(); });
  pid_t child = 0;
  int status = -1;
  if (posix_spawnp(&child, pointers[0], &files, nullptr, pointers.data(), environ) == 0)
    waitpid(child, &status, 0);
  posix_spawn_file_actions_destroy(&files);
  return WIFEXITED(status) && WEXITSTATUS(status) <= worst_status;
}

double peak_megabytes(std::vector<std::string> arguments) {
  // By way of GNU time, since a child of ours would be charged with our memory.
  const std::string report = scratch_folder() / "memory";
  arguments.insert(arguments.begin(),
                   {"time", "--quiet", "--format=%M", "--output=" + report, LEVELWRIGHT_PROGRAM});
  return run_command(std::move(arguments), 3) ? parse_number(read_file(report)).value_or(0) / 1024 : 0;
}

const std::filesystem::path& scratch_folder() {
  static const std::filesystem::path kFolder =
      std::filesystem::temp_directory_path() / ("levelwright-bench-" + std::to_string(getpid()));
  std::filesystem::create_directories(kFolder);
  return kFolder;
}

}  // namespace levelwright::bench

/// Besides Google Benchmark's options, it takes --levels=FOLDER and --peer=COMMAND.
int main(int argc, char** argv) {
  benchmark::Initialize(&argc, argv);
  std::filesystem::path levels = LEVELWRIGHT_SOURCE_DIR "/../shared/corpus/mario/vglc";
  if (!std::filesystem::exists(levels)) levels = LEVELWRIGHT_SOURCE_DIR "/examples";
  std::string peer;
  const auto takes = [](std::string_view word, std::string_view option, auto& value) {
    if (word.starts_with(option)) value = word.substr(option.size());
    return word.starts_with(option);
  };
  argc = static_cast<int>(std::remove_if(argv + 1, argv + argc,
                                         [&](const char* word) {
                                           return takes(word, "--levels=", levels) ||
                                                  takes(word, "--peer=", peer);
                                         }) -
                          argv);
  if (benchmark::ReportUnrecognizedArguments(argc, argv)) return 2;
  levelwright::bench::register_corpus(levels, peer);
  levelwright::bench::register_learning(LEVELWRIGHT_SOURCE_DIR "/../shared/corpus/mario/vglc");
  benchmark::SetDefaultTimeUnit(benchmark::kMillisecond);
  benchmark::RunSpecifiedBenchmarks();
  std::filesystem::remove_all(levelwright::bench::scratch_folder());
  return 0;
}
