#include "cli/batch.hpp"

#include <fmt/format.h>
#include <oneapi/tbb/global_control.h>
#include <oneapi/tbb/parallel_for.h>
#include <oneapi/tbb/parallel_pipeline.h>
#include <oneapi/tbb/task_arena.h>
#include <unistd.h>

#include <atomic>
#include <utility>

#include "cli/progress.hpp"
#include "render/json.hpp"
#include "render/world_places.hpp"
#include "support/pending_file.hpp"
#include "support/text.hpp"

namespace levelwright::cli {
namespace {

Status graver(Status first, Status second) {
  constexpr std::array kGravity{0, 2, 3, 1};
  return kGravity.at(static_cast<std::size_t>(first)) >= kGravity.at(static_cast<std::size_t>(second))
             ? first
             : second;
}

struct Outcome {
  Report report;
  std::string error;
};

Outcome attempt(const Input& input, bool json, const Work& work) {
  Outcome outcome;
  try {
    if (!input.fault.empty()) throw InputError({input.path}, input.fault);
    work(input, outcome.report);
    return outcome;
  } catch (const InputError& error) {
    outcome.error = error.what();
  } catch (const std::bad_alloc&) {
    outcome.error =
        located({input.path}, "there is not enough memory for it; lower --jobs, or split the level");
  } catch (const std::exception& error) {
    outcome.error = located({input.path}, fmt::format("could not be worked on ({})", error.what()));
  }
  outcome.report.results = json ? error_json(input.path, outcome.error) : "";
  outcome.report.status = Status::bad_input;
  return outcome;
}

void say_which_level(const Input& input, bool json, Outcome& outcome) {
  Report& report = outcome.report;
  if (json)
    report.results = with_maps(with_whereabouts(report.results, input.pick, report.frame), report.maps);
  if (!input.pick) return;
  const std::string label = fmt::format("[level {}] ", printable(*input.pick));
  if (!json && !report.results.empty() && !report.names_its_pick) report.results.insert(0, label);
  if (!outcome.error.empty()) outcome.error.insert(0, label);
  for (std::string& warning : report.warnings) warning.insert(0, label);
}

/// Marks a task's start and end. oneTBB orders tasks inside its own library, where ThreadSanitizer cannot
/// see.
class Handover {
 public:
  Handover() { pass_the_baton(); }
  Handover(const Handover&) = delete;
  Handover& operator=(const Handover&) = delete;
  ~Handover() { pass_the_baton(); }

 private:
  static void pass_the_baton() {
    static std::atomic<unsigned> baton{0};
    ++baton;
  }
};

class Batch {
 public:
  Batch(const InputList& inputs, const BatchOptions& options, const Work& work)
      : inputs_(inputs),
        options_(options),
        work_(work),
        size_((inputs.size() + options.shard.count - 1 - options.shard.first) / options.shard.count),
        progress_(size_) {}

  Status run() {
    if (options_.jobs > 1 && size_ > 1) {
      in_threads([&] { stream(); });
    } else {
      for (std::size_t file = 0; file < size_ && !is_output_lost_; ++file) print(work_on(file));
    }
    progress_.hide();
    if (is_output_lost_) print_message("error", "standard output cannot be written; check its free space");
    return status_;
  }

 private:
  template <typename Run>
  void in_threads(Run run) {
    if (is_threaded_) return run();
    constexpr std::size_t kStackBytes = std::size_t{8} << 20U;  // as the main thread has
    const tbb::global_control threads(tbb::global_control::max_allowed_parallelism, options_.jobs);
    const tbb::global_control stacks(tbb::global_control::thread_stack_size, kStackBytes);
    is_threaded_ = true;
    tbb::task_arena(static_cast<int>(options_.jobs)).execute(run);
    is_threaded_ = false;
  }

  /// Only so many files are under way or waiting for their turn, so memory does not grow with the batch.
  void stream() {
    std::vector<std::vector<Outcome>> waiting(std::size_t{16} * options_.jobs);
    std::size_t next = 0;
    const auto take = [&](tbb::flow_control& control) {
      const Handover handover;
      if (next == size_ || is_output_lost_) control.stop();
      return next < size_ ? next++ : next;
    };
    const auto work = [&](std::size_t file) {
      const Handover handover;
      waiting[file % waiting.size()] = work_on(file);
      return file;
    };
    const auto show = [&](std::size_t file) {
      const Handover handover;
      print(std::exchange(waiting[file % waiting.size()], {}));
    };
    const Handover handover;
    tbb::parallel_pipeline(waiting.size(),
                           tbb::make_filter<void, std::size_t>(tbb::filter_mode::serial_in_order, take) &
                               tbb::make_filter<std::size_t, std::size_t>(tbb::filter_mode::parallel, work) &
                               tbb::make_filter<std::size_t, void>(tbb::filter_mode::serial_in_order, show));
  }

  std::vector<Outcome> work_on(std::size_t file) {
    const Input input = inputs_[options_.shard.first + file * options_.shard.count];
    const std::vector<Input> levels =
        options_.splits_files && input.fault.empty() ? levels_of(input) : std::vector{input};
    std::vector<Outcome> outcomes(levels.size());
    const auto work = [&](std::size_t level) {
      const Handover handover;
      outcomes[level] = attempt(levels[level], options_.json, work_);
      say_which_level(levels[level], options_.json, outcomes[level]);
    };
    if (options_.jobs > 1 && levels.size() > 1) {
      const Handover handover;
      in_threads([&] { tbb::parallel_for(std::size_t{0}, levels.size(), work); });
    } else {
      for (std::size_t level = 0; level < levels.size(); ++level) work(level);
    }
    return outcomes;
  }

  void print(const std::vector<Outcome>& outcomes) {
    std::FILE* stream = options_.results_to_stderr ? stderr : stdout;
    for (const auto& [report, error] : outcomes) {
      if (!report.warnings.empty() || !error.empty() || shares_terminal_) progress_.hide();
      print_warnings(report.warnings);
      if (!error.empty()) print_message("error", error);
      if (report.in_turn) report.in_turn();
      if (!put_bytes(stream, report.results)) is_output_lost_ = true;
      status_ = graver(status_, is_output_lost_ ? Status::bad_input : report.status);
    }
    progress_.advance();
  }

  const InputList& inputs_;
  const BatchOptions& options_;
  const Work& work_;
  std::size_t size_;  // files in this shard
  Progress progress_;
  // What reads from a pipe may well print to the same terminal.
  bool shares_terminal_ = options_.results_to_stderr || lseek(STDOUT_FILENO, 0, SEEK_CUR) < 0;
  bool is_threaded_ = false;
  std::atomic<bool> is_output_lost_ = false;

  Status status_ = Status::done;
};

}  // namespace

Shard Shard::from(const Arguments& arguments) {
  const std::string text = arguments.text("shard").value_or("1/1");
  const std::vector<std::string_view> numbers = split(text, '/');
  const int index = parse_integer(numbers.front()).value_or(0);
  const int count = parse_integer(numbers.back()).value_or(0);
  if (numbers.size() != 2 || index < 1 || index > count)
    throw InputError(fmt::format("--shard {}: write I/N with I from 1 to N, as in 3/8", text));
  return {static_cast<std::size_t>(index - 1), static_cast<std::size_t>(count)};
}

Status run_batch(const InputList& inputs, const BatchOptions& options, const Work& work) {
  return Batch(inputs, options, work).run();
}

}  // namespace levelwright::cli

#ifdef __SANITIZE_THREAD__
/// Accesses by oneTBB itself and by glibc's time zones, whose locks the sanitizer cannot see either.
extern "C" const char* __tsan_default_suppressions() {
  return "called_from_lib:libtbb.so.12\nrace_top:/oneapi/tbb/\nrace_top:/bits/atomic_base.h\n"
         "race:tbb::detail::d1::fold_tree\nrace:tzset_internal\n";
}
#endif
