#include "enhance/enhance.hpp"

#include <fmt/format.h>

#include <set>

#include "cli/batch.hpp"
#include "cli/enhance_options.hpp"
#include "cli/loader.hpp"
#include "cli/map_outputs.hpp"
#include "cli/progress.hpp"
#include "complete/endpoints.hpp"
#include "finish/enhance_file.hpp"
#include "finish/enhance_world.hpp"
#include "finish/variants.hpp"
#include "render/contact_sheet.hpp"
#include "render/json.hpp"
#include "render/results.hpp"
#include "render/sentences.hpp"
#include "render/svg.hpp"
#include "render/world_places.hpp"
#include "support/files.hpp"
#include "support/text.hpp"

namespace levelwright::cli {
namespace {

namespace fs = std::filesystem;

/// An input that would be written to the same file as an earlier one.
std::optional<Input> first_clash(const InputList& inputs, const Format* format) {
  const auto name_of = [&](std::size_t index) {
    return format != nullptr ? inputs[index].short_name.replace_extension() : inputs[index].short_name;
  };
  std::vector<std::size_t> hashes;
  hashes.reserve(inputs.size());
  for (std::size_t index = 0; index < inputs.size(); ++index)
    hashes.push_back(fs::hash_value(name_of(index)));
  std::sort(hashes.begin(), hashes.end());
  std::set<fs::path> suspects;
  for (std::size_t index = 0; index < inputs.size(); ++index) {
    const auto [first, last] = std::equal_range(hashes.begin(), hashes.end(), fs::hash_value(name_of(index)));
    if (last - first > 1 && inputs[index].fault.empty() && !suspects.insert(name_of(index)).second)
      return inputs[index];
  }
  return std::nullopt;
}

/// Gives inputs that would be written to the same file the folders that tell them apart.
void make_names_distinct(InputList& inputs, const Format* format) {
  if (!first_clash(inputs, format)) return;
  inputs.name_from_common_folder();
  if (const std::optional<Input> clash = first_clash(inputs, format))
    throw InputError({clash->path},
                     "would be written to the same file as another level; name it only once, or rename one");
}

/// An output folder inside an input folder holds results, not more input.
void leave_out_earlier_results(InputList& inputs, const std::vector<std::string>& operands,
                               const fs::path& output) {
  const auto real_path = [](const fs::path& path) {
    std::error_code ignored;
    return fs::weakly_canonical(fs::absolute(path), ignored);
  };
  const auto lies_in_output = [&, folder = real_path(output)](const fs::path& path) {
    const fs::path within = real_path(path).lexically_relative(folder);
    return !within.empty() && *within.begin() != "..";
  };
  if (std::any_of(operands.begin(), operands.end(), lies_in_output)) return;
  inputs.remove_if([&](const Input& input) { return lies_in_output(input.path); });
}

class EnhanceRun {
 public:
  explicit EnhanceRun(const Arguments& arguments)
      : arguments_(arguments),
        loader_(arguments),
        inputs_(loader_.inputs(arguments.operands)),
        output_(arguments.required("output", "-o FILE, or a folder for several levels")),
        picture_(arguments.text("render")),
        json_(arguments.has("json")),
        variants_(arguments.whole_number("variants", 0, 1, 100)),
        options_(read_enhance_options(arguments, loader_.tier())),
        markings_(read_markings(arguments)),
        maps_(arguments) {
    loader_.keep_first_start();
    if (variants_ > 0 && output_ == "-")
      throw InputError("--variants writes several files; name one with -o, and they are numbered");
    if (const std::optional<std::string> name = arguments.text("format")) format_ = &format_named(*name);
    std::error_code ignored;
    const bool several = inputs_.size() > 1 || inputs_[0].path != arguments.operands[0];
    into_folder_ = several || (!writes_folders() && !output_is_one_level() &&
                               (output_.ends_with('/') || fs::is_directory(output_, ignored)));
    if (several && (output_ == "-" || fs::is_regular_file(output_, ignored)))
      throw InputError({output_}, "is no folder; for several levels, -o names one");
    if (several && picture_)
      throw InputError("--render draws one level; for several, use \"render NEW --before OLD\" on each");
    if (picture_) require_svg_path(*picture_);
    if (several) leave_out_earlier_results(inputs_, arguments.operands, output_);
    make_names_distinct(inputs_, format_);
    for (std::size_t at = 0; at < inputs_.size() && several && variants_ == 0; ++at)
      maps_.expect(inputs_[at].path, destination(inputs_[at]));
  }

  Status run() {
    BatchOptions options = loader_.batch_options();
    options.splits_files = false;
    options.results_to_stderr = output_ == "-" || picture_ == "-";
    const Status status =
        run_batch(inputs_, options, [&](const Input& input, Report& report) { work(input, report); });
    print_warnings(maps_.loose_ends());
    return status;
  }

 private:
  bool writes_folders() const { return format_ != nullptr && format_->extension == "/"; }

  /// Some formats are folders.
  bool output_is_one_level() const {
    return format_ == nullptr &&
           (format_of_folder(output_) != nullptr || format_of_folder(inputs_[0].path) != nullptr);
  }

  std::string destination(const Input& input) const {
    if (!into_folder_) return output_;
    fs::path path = fs::path(output_) / input.short_name;
    return format_ != nullptr ? path.replace_extension(writes_folders() ? "" : format_->extension) : path;
  }

  void work(const Input& input, Report& report) {
    Loaded loaded = loader_.load(input, report);
    if (loaded.game == nullptr)
      throw InputError({input.path}, "a graph has no tiles to edit; enhance the level that it came from");
    const Game& game = *loaded.game;
    maps_.adopt(loaded.level);
    const std::optional<Level> map =
        loaded.level.origin.world ? std::optional(map_to_enhance(loaded.level)) : std::nullopt;
    const Level& written = map ? *map : loaded.level;
    Input named = input;
    if (map) named.short_name.replace_filename(fs::path(map->origin.file).filename());
    const std::string path = destination(named);
    const Format& format = output_format(path, format_, *loaded.format, &game);
    for (const Marking& marking : markings_) {
      const Cell cell = marking.area.first;
      if (loaded.level.tiles.contains(cell)) {
        const Content content = game.legend.content(loaded.level.tiles[cell], loaded.level.entity_at(cell));
        if (marking.kind == Marking::Kind::pin && cell == marking.area.last &&
            !game.has_switch(loaded.level, cell) && !game.is_gate(content))
          throw InputError(
              {input.path},
              fmt::format("there is no switch or gate at {} to pin; name the cell of one", cell_name(cell)));
        loaded.level.markings.push_back(marking);
        continue;
      }
      report.warnings.push_back(
          located({input.path}, fmt::format("the {} at {} is outside the level",
                                            kMarkingNames.at(static_cast<std::size_t>(marking.kind)),
                                            cell_name(marking.area.first))));
    }

    if ((options_.length || options_.detours.value_or(0) > 0) && (!game.locks || !format.holds_wires)) {
      report.warnings.push_back(located(
          {input.path}, game.locks
                            ? "bare text cannot hold a detour's wire, so none is added; write a .sketch file"
                            : fmt::format("{} has no gates, so there can be no detours", game.name)));
    }
    EnhanceOptions options = options_;
    options.left_out = edits_left_out(arguments_, game);
    // Of several levels, the batch's bar tells.
    StepProgress progress;
    if (inputs_.size() == 1)
      options.on_progress = [&](std::string_view step, double done) { progress.show(step, done); };
    const auto path_of = [&](std::size_t variant) {
      return variants_ == 0 ? path : beside(path, fmt::format("-{}", variant + 1));
    };
    std::vector<EnhancedFile> results = enhance_variants(
        loaded.level, game, format, options, std::max<std::size_t>(variants_, 1), path_of, report.warnings);
    if (!results[0].enhanced) return refuse(input, results[0].base, game, report);

    Package package;
    std::vector<std::string> pictures;
    for (std::size_t variant = 0; variant < results.size(); ++variant) {
      const Enhanced& enhanced = results[variant].enhanced.value();
      const RecordedRun changes = MapOutputs::add_history(written, game, results[variant].package);
      add_files(results[variant].package, package);
      if (picture_ || variants_ > 0) pictures.push_back(picture_of(enhanced, game, path_of(variant)));
      report.results +=
          json_ ? enhancement_json(input.path, enhanced, path_of(variant), {options.profile, game.pace},
                                   variants_ > 0 ? variant + 1 : 0, written.origin.map ? &changes : nullptr)
                : describe_enhancement(variants_ > 0 ? path_of(variant) : input.path, enhanced) +
                      results[variant].package.instructions;
      if (!enhanced.reached) report.status = Status::target_missed;
    }
    if (!json_) report.results += describe_edited_map(loaded.level);
    warn_of_soft_locks(input, results[0].enhanced.value().soft_locks, report.warnings);
    if (into_folder_ && package.folder.empty()) package.folder = fs::path(path).parent_path();
    std::vector<NewFile> files = files_of(package);
    maps_.note_written(input.path);
    if (pictures.empty()) return write_files(files);
    const std::string picture =
        picture_.value_or(fs::path(beside(path, "-variants")).replace_extension(".svg"));
    if (variants_ > 0 && !json_) report.results += printable(fmt::format("Contact sheet: {}\n", picture));
    const std::string drawing = variants_ > 0 ? contact_sheet(pictures) : pictures[0];
    files.push_back({picture, drawing});
    write_files(files);
  }

  /// "out.txt" and "-2" give "out-2.txt".
  static std::string beside(const std::string& path, const std::string& ending) {
    const fs::path file = path.ends_with('/') ? fs::path(path).parent_path() : fs::path(path);
    return file.parent_path() / (file.stem().string() + ending + file.extension().string());
  }

  static void add_files(const Package& more, Package& package) {
    if (package.folder.empty()) package.folder = more.folder;
    package.files.insert(package.files.end(), more.files.begin(), more.files.end());
  }

  void refuse(const Input& input, Level level, const Game& game, Report& report) const {
    if (options_.repairs) place_endpoints(level, game);
    const MovementGraph graph = terrain_graph(level, game, options_.tier);
    const Verdict verdict = judge(graph, level, game);
    report.results =
        json_
            ? refused_enhancement_json(input.path, verdict, graph)
            : describe_verdict(input.path, verdict, graph, &level) + describe_places(verdict, graph, &level) +
                  (options_.repairs ? "No repair that the game's rules and the locks allow was found. "
                                    : "--repair may mend that. ") +
                  "Nothing is written.\n";
    report.status = Status::cannot_be_finished;
  }

  void warn_of_soft_locks(const Input& input, const std::vector<Cell>& locks, Warnings& warnings) const {
    if (locks.empty()) return;
    warnings.push_back(located(
        {input.path},
        fmt::format("the level keeps {} {}, the first at {}; \"check\" tells more",
                    counted(locks.size(), "soft-lock"),
                    options_.repairs ? "that no repair was found for" : "that it had", cell_name(locks[0]))));
  }

  std::string picture_of(const Enhanced& enhanced, const Game& game, const std::string& path) const {
    Level shown = enhanced.level;
    shown.origin.file = path;
    Scene scene(std::move(shown), game, options_.tier);
    scene.viewing = {options_.profile, enhanced.route_before, enhanced.part_targets, enhanced.coop};
    return render_svg(scene, rings_around(enhanced.edits));
  }

  const Arguments& arguments_;
  Loader loader_;
  InputList inputs_;
  std::string output_;
  std::optional<std::string> picture_;
  bool json_;
  std::size_t variants_;  // 0 if they are not asked for
  EnhanceOptions options_;
  std::vector<Marking> markings_;
  MapOutputs maps_;
  bool into_folder_ = false;
  const Format* format_ = nullptr;
};

Status run_enhance(const Arguments& arguments) {
  return EnhanceRun(arguments).run();
}

}  // namespace

Command enhance_command() {
  return {
      "enhance", "LEVEL... --target TARGET -o OUT [OPTIONS]",
      "Edit levels until they have a target difficulty",
      Loader::with_shared_options(
          {{"target", "TARGET", "a difficulty (80) or a change (+20, -20, +50%, -25%)"},
           {"tolerance", "PERCENT", "how near counts as reached (default: 2%; with --coop, 5%)"},
           {"output,o", "OUT", "the file to write; a folder for several levels"},
           {"repair", "",
            "place a missing start or exit, and mend what cannot be finished or traps the player"},
           {"variants", "N", "write N clearly different results, numbered, and a contact sheet"},
           {"mean", "N", "in place of --target: the difficulty of each segment"},
           {"curve", "CURVE", "spread the difficulty: flat, ramp, waves, numbers such as 1,3,2, or a file"},
           {"profile", "PLAYER", "keep this player in flow: novice, average, expert, or a file"},
           {"coop", "EASY,HARD", "split the level for two players, with these targets"},
           {"length", "SECONDS", "add detours to come near this length or change (+50%)"},
           {"detours", "N", "add this many detours, as far as there is room"},
           {"seed", "N", "another number gives other edits (default: 1)"},
           {"lock", "X,Y[:X,Y]", "leave this cell or area as it is; may be given often", true},
           {"no-enemies", "X,Y[:X,Y]", "add no hazard that reaches into this area", true},
           {"you-decide", "X,Y[:X,Y]", "make repairs here first", true},
           {"pin", "X,Y", "find a partner for this switch or gate", true},
           {"only", "KIND,...", "make only these kinds of edit, such as add_enemy", true},
           {"without", "KIND,...", "make none of these kinds of edit", true},
           {"no-bonuses", "", "add no bonuses"},
           {"render", "OUT.svg", "also draw the result, with the edits ringed"},
           {"format", "NAME", "the format to write (default: by OUT's extension)"},
           MapOutputs::option(),
           Loader::world_option(),
           Shard::option(),
           {"json", "", "print one JSON object for each level"}}),
      run_enhance};
}

}  // namespace levelwright::cli
