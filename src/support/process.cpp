#include "support/process.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <poll.h>
#include <spawn.h>
#include <sys/mman.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <chrono>
#include <csignal>
#include <cstring>
#include <utility>

#include "support/interrupts.hpp"
#include "support/text.hpp"

namespace levelwright {
namespace {

constexpr std::size_t kMostOutput = std::size_t{32} << 20U;

class Descriptor {
 public:
  explicit Descriptor(int number) : number_(number) {
    if (number < 0) throw std::system_error(errno, std::generic_category());
  }
  Descriptor(const Descriptor&) = delete;
  Descriptor& operator=(const Descriptor&) = delete;
  ~Descriptor() { release(); }

  int number() const { return number_; }
  void release() {
    if (number_ >= 0) close(std::exchange(number_, -1));
  }

 private:
  int number_;
};

/// What a program writes to one stream.
class Capture {
 public:
  Capture() : Capture(open_pipe()) {}

  /// False once there is nothing more to be had for now.
  bool take() {
    std::array<char, 16384> block{};
    const ssize_t count = near_end.number() < 0 ? -1 : read(near_end.number(), block.data(), block.size());
    if (count == 0) near_end.release();
    if (count > 0) bytes.append(block.data(), static_cast<std::size_t>(count));
    return count > 0 && bytes.size() <= kMostOutput;
  }

  Descriptor near_end;
  Descriptor far_end;
  std::string bytes;

 private:
  explicit Capture(std::array<int, 2> ends) : near_end(ends[0]), far_end(ends[1]) {
    fcntl(ends[0], F_SETFL, O_NONBLOCK);
  }
  static std::array<int, 2> open_pipe() {
    std::array ends{-1, -1};
    std::ignore = pipe2(ends.data(), O_CLOEXEC);
    return ends;
  }
};

/// In a process group of its own.
pid_t start(const Program& program, std::array<int, 3> streams) {
  posix_spawn_file_actions_t actions;
  posix_spawn_file_actions_init(&actions);
  for (std::size_t stream = 0; stream < streams.size(); ++stream)
    posix_spawn_file_actions_adddup2(&actions, streams.at(stream), static_cast<int>(stream));
  if (!program.folder.empty()) posix_spawn_file_actions_addchdir_np(&actions, program.folder.c_str());
  posix_spawnattr_t attributes;
  posix_spawnattr_init(&attributes);
  posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETPGROUP);
  std::vector<std::string> words = program.words;
  std::vector<char*> pointers(words.size() + 1);
  std::transform(words.begin(), words.end(), pointers.begin(), [](std::string& word) { return word.data(); });
  pid_t child = 0;
  const int error = posix_spawnp(&child, pointers[0], &actions, &attributes, pointers.data(), environ);
  posix_spawnattr_destroy(&attributes);
  posix_spawn_file_actions_destroy(&actions);
  if (error != 0)
    throw InputError(fmt::format("{} cannot be started: {}; check its name, and that it may be run", words[0],
                                 std::generic_category().message(error)));
  return child;
}

/// It is not reaped, so that its group's id stays ours.
bool has_ended(pid_t child) {
  siginfo_t about{};
  return waitid(P_PID, static_cast<id_t>(child), &about, WEXITED | WNOHANG | WNOWAIT) != 0 ||
         about.si_pid != 0;
}

/// Why it has to be stopped; empty if it has ended by itself.
std::string watch(pid_t child, double timeout, Capture& out, Capture& errors) {
  const auto deadline = std::chrono::steady_clock::now() + std::chrono::duration<double>(timeout);
  while (true) {
    const bool is_over = has_ended(child);
    for (Capture* capture : {&out, &errors}) {
      while (capture->take() && is_over) {
      }
      if (capture->bytes.size() > kMostOutput) return "printed more than 32 MiB";
    }
    if (is_over) return "";
    if (is_stop_requested()) return "was interrupted";
    if (std::chrono::steady_clock::now() > deadline)
      return fmt::format("did not end within its timeout of {} s", timeout);
    std::array<pollfd, 2> waits{{{out.near_end.number(), POLLIN, 0}, {errors.near_end.number(), POLLIN, 0}}};
    poll(waits.data(), waits.size(), out.near_end.number() < 0 ? 1 : 20);
  }
}

}  // namespace

std::string output_of(const Program& program, std::string_view input) {
  // A file, so that a program that does not read it cannot hold us up.
  const Descriptor in(memfd_create("input", MFD_CLOEXEC));
  if (pwrite(in.number(), input.data(), input.size(), 0) != std::ssize(input)) throw std::bad_alloc();
  Capture out;
  Capture errors;
  const pid_t child = start(program, {in.number(), out.far_end.number(), errors.far_end.number()});
  out.far_end.release();
  errors.far_end.release();
  std::string fault;
  {
    const ChildGroup group(child);
    fault = watch(child, program.timeout, out, errors);
  }
  int status = 0;
  waitpid(child, &status, 0);
  if (fault.empty() && WIFSIGNALED(status))
    fault =
        fmt::format("crashed ({})",
                    sigdescr_np(WTERMSIG(status)) != nullptr ? sigdescr_np(WTERMSIG(status)) : "by a signal");
  if (fault.empty() && WEXITSTATUS(status) != 0)
    fault = fmt::format("ended with status {}", WEXITSTATUS(status));
  if (fault.empty()) return std::move(out.bytes);
  const std::string_view said = trim(errors.bytes);
  throw InputError(fmt::format("{} {}{}{:.200}", program.words[0], fault, said.empty() ? "" : ", saying: ",
                               printable(said.substr(said.rfind('\n') + 1))));
}

}  // namespace levelwright
