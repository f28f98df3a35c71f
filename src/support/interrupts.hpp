#pragma once

namespace levelwright {

/// From here on, Ctrl-C and its like end the process only when no `InterruptGuard` is alive, and a file that
/// grows past the user's limit is an error like a full disk. For a program's `main`; the library leaves
/// signals alone.
void take_care_of_interrupts();

/// What an interrupt writes to standard error before it ends the process: a string literal, or null.
void set_parting_words(const char* words);

/// While one is alive, the first Ctrl-C only asks for a stop, so that a long run can keep what it has. The
/// process then ends by that signal with the last of them.
class GentleStop {
 public:
  GentleStop();
  GentleStop(const GentleStop&) = delete;
  GentleStop& operator=(const GentleStop&) = delete;
  ~GentleStop();
};

bool is_stop_requested();

/// A process group that we have started. It is killed with the object, or with us by an interrupt.
class ChildGroup {
 public:
  explicit ChildGroup(int id);
  ChildGroup(const ChildGroup&) = delete;
  ChildGroup& operator=(const ChildGroup&) = delete;
  ~ChildGroup();

 private:
  int id_;
};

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
