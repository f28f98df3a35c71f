#include "analysis/advice.hpp"
#include "cli/batch.hpp"
#include "cli/idle_lines.hpp"
#include "graph/passages.hpp"
#include "render/json.hpp"
#include "render/sentences.hpp"
#include "render/world_places.hpp"
#include "support/text.hpp"

namespace levelwright::cli {
namespace {

Status run_check(const Arguments& arguments) {
  Loader loader(arguments);
  const bool json = arguments.has("json");
  IdleLines idle;
  const Status status = run_batch(
      loader.inputs(arguments.operands), loader.batch_options(), [&](const Input& input, Report& report) {
        Loaded loaded = loader.load(input, report);
        idle.note(loaded);
        const Level* level = loaded.game != nullptr ? &loaded.level : nullptr;
        if (level != nullptr) loaded.graph = terrain_graph(*level, *loaded.game, loader.tier());
        Verdict verdict = level != nullptr ? judge(loaded.graph, *level, *loaded.game) : judge(loaded.graph);
        if (level != nullptr) {
          add_advice(verdict, loaded.graph, *level, *loaded.game, loader.tier());
          warn_of_idle_fixtures(loaded.graph, *level, report.warnings);
        }
        if (!verdict.lost_bonuses.empty())
          report.warnings.push_back(located({input.path}, describe_lost_bonuses(verdict.lost_bonuses)));
        report.results = json ? verdict_json(input.path, verdict, loaded.graph)
                              : describe_verdict(input.path, verdict, loaded.graph, level);
        if (!json) report.results += describe_places(verdict, loaded.graph, level);
        if (!verdict.soft_locks.empty()) {
          report.warnings.push_back(
              located({input.path}, counted(verdict.soft_locks.size(), "soft-lock") + ", the first at " +
                                        loaded.graph.name(verdict.soft_locks[0].entry)));
        }
        if (!verdict.completable || (arguments.has("strict") && !verdict.soft_locks.empty()))
          report.status = Status::cannot_be_finished;
      });
  print_warnings(idle.warnings());
  return status;
}

}  // namespace

Command check_command() {
  return {"check", "LEVEL... [OPTIONS]", "Tell whether levels can be finished, and find soft-locks",
          Loader::with_shared_options({{"strict", "", "fail on soft-locks too"},
                                       Loader::tiles_only_option(),
                                       Loader::world_option(),
                                       Shard::option(),
                                       {"json", "", "print one JSON object for each level"}}),
          run_check};
}

}  // namespace levelwright::cli
