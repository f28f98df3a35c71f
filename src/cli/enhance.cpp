#include "enhance/enhance.hpp"

#include <fmt/format.h>

#include <set>

#include "cli/batch.hpp"
#include "cli/loader.hpp"
#include "formats/enhance_file.hpp"
#include "render/json.hpp"
#include "render/sentences.hpp"
#include "render/svg.hpp"
#include "support/text.hpp"

namespace levelwright::cli {
namespace {

namespace fs = std::filesystem;

Area parse_area(const std::string& text) {
  const std::vector<std::string_view> corners = split(text, ':');
  const std::optional<Cell> first = parse_cell(corners.front());
  const std::optional<Cell> last = parse_cell(corners.back());
  if (!first || !last || corners.size() > 2)
    throw InputError(fmt::format(
        "--lock {}: write a cell as COLUMN,ROW or an area as two corners, such as 10,0:30,15", text));
  return Area{*first, *first}.with(*last);
}

/// Gives inputs that would be written to the same file the folders that tell them apart.
void make_names_distinct(std::vector<Input>& inputs, const Format* format) {
  const auto stem_of = [&](const Input& input) {
    return format != nullptr ? fs::path(input.short_name).replace_extension() : input.short_name;
  };
  const auto first_clash = [&] {
    std::set<fs::path> names;
    return std::find_if(inputs.begin(), inputs.end(),
                        [&](const Input& input) { return !names.insert(stem_of(input)).second; });
  };
  if (first_clash() == inputs.end()) return;
  const auto whole = [](const Input& input) { return fs::absolute(input.path).lexically_normal(); };
  fs::path common = whole(inputs[0]).parent_path();
  for (const Input& input : inputs) {
    while (*whole(input).lexically_relative(common).begin() == "..") common = common.parent_path();
  }
  for (Input& input : inputs) input.short_name = whole(input).lexically_relative(common);
  if (const auto clash = first_clash(); clash != inputs.end()) {
    throw InputError({clash->path},
                     "would be written to the same file as another level; name it only once, or rename one");
  }
}

/// An output folder inside an input folder holds results, not more input.
void leave_out_earlier_results(std::vector<Input>& inputs, const std::vector<std::string>& operands,
                               const fs::path& output) {
  const auto lies_in_output = [&](const fs::path& path) {
    return *fs::weakly_canonical(fs::absolute(path))
                .lexically_relative(fs::weakly_canonical(fs::absolute(output)))
                .begin() != "..";
  };
  if (std::any_of(operands.begin(), operands.end(), lies_in_output)) return;
  std::erase_if(inputs, [&](const Input& input) { return lies_in_output(input.path); });
}

/// The kinds of edit that --only and --without rule out.
std::set<std::string> kinds_left_out(const Arguments& arguments, const Game& game) {
  std::set<std::string> kinds;
  for (const EditRule& rule : game.edit_rules) kinds.insert(rule.kind);
  const auto named_by = [&](const std::string& option) {
    std::set<std::string> named;
    for (const std::string& list : arguments.texts(option)) {
      for (const std::string_view kind : split(list, ',')) {
        if (!kinds.contains(*named.emplace(kind).first))
          throw InputError(fmt::format("--{} {}: {} has no such kind of edit; {}", option, kind, game.name,
                                       suggest(kind, {kinds.begin(), kinds.end()})));
      }
    }
    return named;
  };
  std::set<std::string> left_out = named_by("without");
  const std::set<std::string> only = named_by("only");
  if (!only.empty())
    std::set_difference(kinds.begin(), kinds.end(), only.begin(), only.end(),
                        std::inserter(left_out, left_out.end()));
  return left_out;
}

class EnhanceRun {
 public:
  explicit EnhanceRun(const Arguments& arguments)
      : arguments_(arguments),
        loader_(arguments),
        inputs_(list_inputs(arguments.operands)),
        output_(arguments.required("output", "-o FILE, or a folder for several levels")),
        picture_(arguments.text("render")),
        json_(arguments.has("json")) {
    const bool needs_target =
        arguments.has("target") || (!arguments.has("length") && !arguments.has("detours"));
    options_ = {.target = needs_target ? Target::parse(arguments.required(
                                             "target", "--target 80, or a change such as --target +50%"))
                                       : Target{Target::Kind::whatever},
                .seed = arguments.whole_number("seed", 1, 0, UINT64_MAX),
                .tier = loader_.tier(),
                .bonuses = !arguments.has("no-bonuses")};
    if (const std::optional<std::string> length = arguments.text("length"))
      options_.length = Target::parse(*length);
    if (arguments.has("detours"))
      options_.detours = static_cast<int>(arguments.whole_number("detours", 0, 0, 1000));
    for (const std::string& area : arguments.texts("lock")) locked_.push_back(parse_area(area));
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
  }

  Status run() {
    return run_batch(inputs_, {loader_.jobs(), json_, output_ == "-" || picture_ == "-"},
                     [&](const Input& input, Report& report) { work(input, report); });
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
    const std::string path = destination(input);
    const Format& format = output_format(path, format_, *loaded.format, &game);
    for (const Area& area : locked_) {
      if (!loaded.level.tiles.contains(area.first))
        report.warnings.push_back(
            located({input.path}, fmt::format("the lock at {} is outside the level", cell_name(area.first))));
    }
    loaded.level.locked.insert(loaded.level.locked.end(), locked_.begin(), locked_.end());

    if ((options_.length || options_.detours.value_or(0) > 0) && (!game.locks || !format.holds_wires)) {
      report.warnings.push_back(located(
          {input.path}, game.locks
                            ? "bare text cannot hold a detour's wire, so none is added; write a .sketch file"
                            : fmt::format("{} has no gates, so there can be no detours", game.name)));
    }
    EnhanceOptions options = options_;
    options.left_out = kinds_left_out(arguments_, game);
    EnhancedFile result = enhance_file(loaded.level, game, format, options, report.warnings, path);
    if (!result.enhanced) {
      const MovementGraph graph = terrain_graph(result.base, game, options_.tier);
      const Verdict verdict = judge(graph, result.base, game);
      report.results =
          json_ ? refused_enhancement_json(input.path, verdict, graph)
                : describe_verdict(input.path, verdict, graph, &result.base) + "Nothing is written.\n";
      report.status = Status::cannot_be_finished;
      return;
    }
    if (const std::vector<Cell>& locks = result.enhanced->soft_locks; !locks.empty()) {
      report.warnings.push_back(located(
          {input.path}, fmt::format("the level keeps {} that it had, the first at {}; \"check\" tells more",
                                    counted(locks.size(), "soft-lock"), cell_name(locks[0]))));
    }
    write_outputs(path, result.package, *result.enhanced, game);
    report.results = json_ ? enhancement_json(input.path, *result.enhanced, path)
                           : describe_enhancement(input.path, *result.enhanced) + result.package.instructions;
    if (!result.enhanced->reached) report.status = Status::target_missed;
  }

  void write_outputs(const std::string& path, Package package, const Enhanced& enhanced,
                     const Game& game) const {
    if (into_folder_ && package.folder.empty()) package.folder = fs::path(path).parent_path();
    if (picture_) {
      Level shown = enhanced.level;
      shown.origin.file = path;
      package.files.emplace_back(
          *picture_, render_svg(Scene(std::move(shown), game, options_.tier), rings_around(enhanced.edits)));
    }
    write_package(package);
  }

  const Arguments& arguments_;
  Loader loader_;
  std::vector<Input> inputs_;
  std::string output_;
  std::optional<std::string> picture_;
  bool json_;
  bool into_folder_ = false;
  const Format* format_ = nullptr;
  EnhanceOptions options_;
  std::vector<Area> locked_;
};

Status run(const Arguments& arguments) {
  return EnhanceRun(arguments).run();
}

}  // namespace

Command enhance_command() {
  return {"enhance", "LEVEL... --target TARGET -o OUT [OPTIONS]",
          "Edit levels until they have a target difficulty",
          Loader::with_shared_options(
              {{"target", "TARGET", "a difficulty (80) or a change (+20, -20, +50%, -25%)"},
               {"output,o", "OUT", "the file to write; a folder for several levels"},
               {"length", "SECONDS", "add detours to come near this length or change (+50%)"},
               {"detours", "N", "add this many detours, as far as there is room"},
               {"seed", "N", "another number gives other edits (default: 1)"},
               {"lock", "X,Y[:X,Y]", "leave this cell or area as it is; may be given often", true},
               {"only", "KIND,...", "make only these kinds of edit, such as add_enemy", true},
               {"without", "KIND,...", "make none of these kinds of edit", true},
               {"no-bonuses", "", "add no bonuses"},
               {"render", "OUT.svg", "also draw the result, with the edits ringed"},
               {"format", "NAME", "the format to write (default: by OUT's extension)"},
               {"json", "", "print one JSON object for each level"}}),
          run};
}

}  // namespace levelwright::cli
