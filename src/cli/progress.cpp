#include "cli/progress.hpp"

#include <fmt/format.h>
#include <sys/ioctl.h>
#include <unistd.h>

#include <algorithm>
#include <cstdlib>

#include "support/interrupts.hpp"

namespace levelwright::cli {
namespace {

constexpr const char* kClearLine = "\r\x1B[K";
constexpr std::chrono::milliseconds kRedrawTime{100};

bool can_draw_a_bar() {
  const char* terminal = std::getenv("TERM");
  return isatty(STDERR_FILENO) != 0 && (terminal == nullptr || std::string_view(terminal) != "dumb");
}

/// A line that wraps cannot be cleared, so in a narrow window only what follows the first `optional` bytes
/// stays.
void draw_line(std::string line, std::size_t optional) {
  if (winsize size{};
      ioctl(STDERR_FILENO, TIOCGWINSZ, &size) == 0 && size.ws_col > 0 && line.size() >= size.ws_col)
    line = line.substr(optional, size.ws_col - 1U);
  set_parting_words(kClearLine);
  static_cast<void>(std::fputs((kClearLine + line).c_str(), stderr));
}

void clear_line() {
  static_cast<void>(std::fputs(kClearLine, stderr));
  set_parting_words(nullptr);
}

std::string time_left(long seconds) {
  if (seconds < 100) return fmt::format(", {} s left", seconds);
  return seconds < 6000 ? fmt::format(", {} min left", seconds / 60)
                        : fmt::format(", {} h {} min left", seconds / 3600, seconds / 60 % 60);
}

}  // namespace

Progress::Progress(std::size_t total, const char* unit)
    : total_(total), unit_(unit), is_wanted_(total > 1 && can_draw_a_bar()) {
  draw();
}

void Progress::hide() {
  if (is_shown_) clear_line();
  is_shown_ = false;
}

void Progress::advance() {
  ++done_;
  if (!is_shown_ || done_ == total_ || Clock::now() - drawn_ > kRedrawTime) draw();
}

void Progress::draw() {
  constexpr std::size_t kBarWidth = 30;
  if (!is_wanted_) return;
  drawn_ = Clock::now();
  const std::chrono::duration<double> spent = drawn_ - started_;
  std::string line = fmt::format("[{:-<{}}] {}/{} {}", std::string(done_ * kBarWidth / total_, '#'),
                                 kBarWidth, done_, total_, unit_);
  if (done_ > 0 && spent.count() >= 1)
    line += time_left(1 + static_cast<long>(spent.count() * static_cast<double>(total_ - done_) /
                                            static_cast<double>(done_)));
  draw_line(line, kBarWidth + 3);
  is_shown_ = true;
}

StepProgress::StepProgress() : is_wanted_(can_draw_a_bar()), next_(started_ + 5 * kRedrawTime) {}

StepProgress::~StepProgress() {
  if (is_shown_) clear_line();
}

void StepProgress::show(std::string_view step, double done) {
  if (!is_wanted_ || Clock::now() < next_) return;
  next_ = Clock::now() + kRedrawTime;
  const std::chrono::duration<double> spent = Clock::now() - started_;
  draw_line(fmt::format("{:.0f} s: {}, {:.0f}%", spent.count(), step, 100 * done), 0);
  is_shown_ = true;
}

}  // namespace levelwright::cli
