#include <functional>

#include "bench/bench.hpp"
#include "finish/enhance_file.hpp"
#include "render/json.hpp"
#include "support/text.hpp"

// Each iteration goes through every level once, from its file to what the command prints or writes. The
// counter "level" is the mean time for one.

namespace levelwright::bench {
namespace {

using Paths = std::vector<std::string>;

Level corpus_level(const std::string& path) {
  return level_from(open_source(path), game_called("mario"));
}

bool check_one(const std::string& path) {
  const Level level = corpus_level(path);
  const MovementGraph graph = terrain_graph(level, game_called("mario"), Tier::normal);
  return !verdict_json(path, judge(graph, level, game_called("mario")), graph).empty();
}

bool analyze_one(const std::string& path) {
  return !analysis_json(Scene(corpus_level(path), game_called("mario"), Tier::normal)).empty();
}

bool enhance_one(const std::string& path) {
  const Level level = corpus_level(path);
  const std::string output = scratch_folder() / "enhanced.txt";
  std::filesystem::remove(output);
  Warnings warnings;
  write_files(files_of(enhance_file(level, game_called("mario"), format_named(level.origin.format),
                                    {.target = Target::parse("+50%")}, warnings, output)
                           .package));
  return true;
}

void go_through(benchmark::State& state, const Paths& paths,
                const std::function<bool(const std::string&)>& work) {
  game_called("mario").moves(Tier::expert);
  for ([[maybe_unused]] auto turn : state) {
    if (!std::all_of(paths.begin(), paths.end(), work)) return state.SkipWithError("the command failed");
  }
  state.counters["level"] = {static_cast<double>(paths.size()),
                             benchmark::Counter::kIsIterationInvariantRate | benchmark::Counter::kInvert};
}

std::vector<std::string> command_for(const std::string& peer, const std::string& path) {
  std::vector<std::string> words;
  for (const std::string_view word : split(peer, ' ')) {
    if (!word.empty()) words.emplace_back(word == "{}" ? path : word);
  }
  return words;
}

/// The program itself, start-up and all, on so many copies of the levels.
void run_the_program(benchmark::State& state, const Paths& paths, std::vector<std::string> words) {
  words.insert(words.begin(), LEVELWRIGHT_PROGRAM);
  const std::filesystem::path input = scratch_folder() / "copies";
  std::filesystem::remove_all(input);
  std::filesystem::create_directories(input);
  const std::size_t count = paths.size() * static_cast<std::size_t>(state.range(0));
  for (std::size_t at = 0; at < count; ++at)
    std::filesystem::copy_file(paths[at % paths.size()], input / (std::to_string(at) + ".txt"));
  words.insert(words.end(), {input, "--json", "--jobs", std::to_string(state.range(1))});
  for ([[maybe_unused]] auto turn : state) {
    std::filesystem::remove_all(scratch_folder() / "results");
    if (!run_command(words, 3)) return state.SkipWithError("the program failed");
  }
  state.counters["level"] = {static_cast<double>(count),
                             benchmark::Counter::kIsIterationInvariantRate | benchmark::Counter::kInvert};
}

}  // namespace

void register_corpus(const std::filesystem::path& folder, const std::string& peer) {
  Paths paths;
  std::error_code ignored;
  for (const auto& entry : std::filesystem::directory_iterator(folder, ignored)) {
    if (has_extension(entry.path().string(), ".txt")) paths.push_back(entry.path());
  }
  if (paths.empty()) return;
  std::sort(paths.begin(), paths.end());
  const auto add = [&](const char* name, const std::function<bool(const std::string&)>& work) {
    benchmark::RegisterBenchmark(name, go_through, paths, work)->UseRealTime();
  };
  if (!peer.empty())
    add("corpus/peer", [peer](const std::string& path) { return run_command(command_for(peer, path)); });
  add("corpus/check", check_one);
  add("corpus/analyze", analyze_one);
  add("corpus/enhance", enhance_one);

  const auto add_program = [&](const std::vector<std::string>& words, int copies) {
    benchmark::RegisterBenchmark(("program/" + words[0]).c_str(), run_the_program, paths, words)
        ->ArgNames({"copies", "jobs"})
        ->Args({copies, 1})
        ->Args({copies, 2})
        ->UseRealTime();
  };
  add_program({"check"}, 400);
  add_program({"analyze"}, 100);
  add_program({"enhance", "--target", "+50%", "-o", scratch_folder() / "results"}, 10);
}

}  // namespace levelwright::bench
