#include "cli/batch.hpp"
#include "cli/loader.hpp"
#include "render/json.hpp"
#include "render/sentences.hpp"
#include "render/world_places.hpp"

namespace levelwright::cli {
namespace {

Status run_analyze(const Arguments& arguments) {
  Loader loader(arguments);
  const bool json = arguments.has("json");
  return run_batch(
      loader.inputs(arguments.operands), loader.batch_options(), [&](const Input& input, Report& report) {
        Scene scene = loader.scene_of(loader.load(input, report));
        scene.advise(loader.tier());
        report.results = json ? analysis_json(scene)
                              : describe_analysis(scene, arguments.has("full")) + describe_maps(scene);
      });
}

}  // namespace

Command analyze_command() {
  return {"analyze", "LEVEL... [OPTIONS]", "Report difficulty, length, classes and dead ends",
          Loader::with_shared_options(
              {{"full", "", "list every position, the easiest route and the segment tree"},
               Loader::profile_option(),
               Loader::tiles_only_option(),
               Loader::world_option(),
               Shard::option(),
               {"json", "", "print one JSON object for each level"}}),
          run_analyze};
}

}  // namespace levelwright::cli
