#pragma once

namespace levelwright {

/// From here on, Ctrl-C and its like end the process only when no `InterruptGuard` is alive, and a file that
/// grows past the user's limit is an error like a full disk. For a program's `main`; the library leaves
/// signals alone.
void take_care_of_interrupts();

/// What an interrupt writes to standard error before it ends the process: a string literal, or null.
void set_parting_words(const char* words);

/// While one is alive, an interrupt waits, so that drafts of files can be removed.
class InterruptGuard {
 public:
  InterruptGuard();
  InterruptGuard(const InterruptGuard&) = delete;
  InterruptGuard& operator=(const InterruptGuard&) = delete;
  ~InterruptGuard();

  static void throw_if_interrupted();
};

}  // namespace levelwright
