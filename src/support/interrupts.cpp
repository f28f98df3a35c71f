#include "support/interrupts.hpp"

#include <unistd.h>

#include <array>
#include <atomic>
#include <csignal>
#include <cstring>
#include <tuple>

#include "support/error.hpp"

namespace levelwright {
namespace {

std::atomic<int> live_guards{0};
std::atomic<int> waiting_signal{0};

std::atomic<const char*> parting_words{nullptr};

std::atomic<int> gentle_stops{0};
std::atomic<bool> stop_requested{false};
std::array<std::atomic<int>, 1024> child_groups{};  // as many as there can be jobs

void replace_child_group(int old, int id) {
  for (std::atomic<int>& slot : child_groups) {
    if (int expected = old; slot.compare_exchange_strong(expected, id)) return;
  }
}

void end_by(int number) {
  for (const int id : child_groups) {
    if (id != 0) kill(-id, SIGKILL);
  }
  if (const char* words = parting_words) std::ignore = write(STDERR_FILENO, words, std::strlen(words));
  static_cast<void>(std::signal(number, SIG_DFL));
  kill(getpid(), number);
}

void on_interrupt(int number) {
  if (number == SIGINT && gentle_stops > 0 && !stop_requested.exchange(true)) return;
  waiting_signal = number;
  if (live_guards == 0) end_by(number);
}

void release_guard() {
  if (--live_guards == 0 && waiting_signal != 0) end_by(waiting_signal);
}

}  // namespace

void take_care_of_interrupts() {
  static_cast<void>(std::signal(SIGXFSZ, SIG_IGN));
  for (const int number : {SIGINT, SIGTERM, SIGHUP, SIGPIPE}) {
    // One that is ignored, as under nohup, stays so.
    if (std::signal(number, SIG_IGN) != SIG_IGN) static_cast<void>(std::signal(number, on_interrupt));
  }
}

void set_parting_words(const char* words) {
  parting_words = words;
}

GentleStop::GentleStop() {
  ++gentle_stops;
}

GentleStop::~GentleStop() {
  if (--gentle_stops == 0 && stop_requested) end_by(SIGINT);
}

bool is_stop_requested() {
  return stop_requested;
}

ChildGroup::ChildGroup(int id) : id_(id) {
  replace_child_group(0, id);
}

ChildGroup::~ChildGroup() {
  kill(-id_, SIGKILL);
  replace_child_group(id_, 0);
}

InterruptGuard::InterruptGuard() {
  ++live_guards;
  if (waiting_signal == 0) return;
  release_guard();
  throw_if_interrupted();
}

InterruptGuard::~InterruptGuard() {
  release_guard();
}

void InterruptGuard::throw_if_interrupted() {
  if (waiting_signal != 0) throw InputError("interrupted; the old files are as they were");
}

}  // namespace levelwright
