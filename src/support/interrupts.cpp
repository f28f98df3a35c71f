#include "support/interrupts.hpp"

#include <unistd.h>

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

void end_by(int number) {
  if (const char* words = parting_words) std::ignore = write(STDERR_FILENO, words, std::strlen(words));
  static_cast<void>(std::signal(number, SIG_DFL));
  kill(getpid(), number);
}

void on_interrupt(int number) {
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
