#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

/// Levelwright's stable interface. Later releases add to it, at the ends of structs, and take nothing away.
/// Games and levels are values. Whatever is const may be used from several threads at once.
namespace levelwright::v1 {

/// Bad input. The message names the file, the place and the remedy.
class Error : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// Thrown by `enhance` when its caller has asked it to stop.
class Cancelled : public Error {
 public:
  Cancelled() : Error("the run was cancelled") {}
};

/// Such as "0.1.0".
std::string_view version();

/// Counted from 0; `y` grows downwards.
struct Cell {
  int x = 0;
  int y = 0;

  friend bool operator==(Cell, Cell) = default;
};

enum class Moves : std::uint8_t { normal, expert };

/// A game's compiled rules. Loading takes milliseconds, so keep it; copies share the rules.
class Game {
 public:
  /// A built-in game by its name, or any game by the path of its file.
  static Game load(const std::string& name_or_path);

  const std::string& name() const;

 private:
  friend struct Access;
  struct Data;
  Game() = default;

  std::shared_ptr<const Data> data_;
};

struct ReadOptions {
  std::string name = "level";            // for messages; its extension helps to tell the format
  std::optional<std::string> pick = {};  // the level to take from a file of several
  bool may_lack_endpoints = false;       // for a level that is to be repaired
};

/// A level of one game, with all that its file held.
class Level {
 public:
  /// From bytes in any format that Levelwright reads, such as rows of text.
  static Level parse(std::string_view bytes, const Game& game, const ReadOptions& options = {});
  /// `options.name` is not used.
  static Level open(const std::string& path, const Game& game, const ReadOptions& options = {});

  int width() const;
  int height() const;
  /// The symbol of the entity in a cell, or else of its tile.
  char at(Cell cell) const;
  /// As typing the symbol into a sketch does: it takes the place of the tile, any entity and any wire there.
  void set(Cell cell, char symbol);
  /// Keeps `enhance` from changing a rectangle; both corners are part of it.
  void lock(Cell first, Cell last);
  /// Of reading it, or of the `enhance` that made it.
  const std::vector<std::string>& warnings() const;

  /// In the format that it was read from, or the one named. Throws if that takes several files.
  std::string bytes(const std::string& format = "") const;
  /// Writes it whole or not at all, by default in the format of the path's extension. Returns warnings of
  /// what that format cannot hold.
  std::vector<std::string> save(const std::string& path, const std::string& format = "") const;

 private:
  friend struct Access;
  struct Data;
  Level() = default;

  std::shared_ptr<Data> data_;  // shared between copies until one is changed
};

struct Verdict {
  bool completable = false;
  bool needs_expert_moves = false;  // it is not completable, but would be with them
  std::vector<Cell> soft_locks;     // where each is entered
  std::optional<Cell> stuck;        // the place nearest the exit, if that cannot be reached
};

Verdict check(const Level& level, Moves moves = Moves::normal);

struct Position {
  Cell cell;
  std::string_view
      kind;  // its class, such as "mandatory" or "dead_end"; the text lasts as long as the program
};

struct Analysis {
  Verdict verdict;
  std::optional<double> difficulty;  // of the easiest route, if there is one
  double length = 0;                 // seconds
  std::vector<Cell> route;
  std::vector<Position> positions;  // every place to stand
};

Analysis analyze(const Level& level, Moves moves = Moves::normal);
/// All that is known of the level, as `levelwright analyze --json` prints it.
std::string analyze_to_json(const Level& level, Moves moves = Moves::normal);

/// As the options of `levelwright enhance`.
struct EnhanceOptions {
  std::string target = {};  // "80", "+20", "-20" or "+50%"; empty to leave the difficulty as it comes
  std::uint64_t seed = 1;
  Moves moves = Moves::normal;
  bool repair = false;
  bool bonuses = true;
  std::string curve = {};  // "flat", "ramp", "waves", numbers such as "1,3,2", or a file; empty for none
  double tolerance = 2;    // percent of the target within which it counts as reached; 0 to 100
  /// Called often, on the calling thread, with the step under way and how much of that is done, from 0 to 1.
  /// Returning false cancels the run.
  std::function<bool(std::string_view step, double done)> on_progress = {};
};

struct Edit {
  std::string kind;  // such as "add_enemy"
  Cell cell;
  double change = 0;  // in difficulty
};

struct Enhanced {
  Level level;
  double before = 0;
  double after = 0;
  double target = 0;
  bool reached = false;  // if not, `level` is the nearest that was found
  std::vector<Edit> edits;
  std::vector<std::string> hindrances =
      {};  // if it is not reached: what stood in the way, and what would help
};

/// Uses only edits that the level's own format can hold. Nothing for a level that cannot be finished.
std::optional<Enhanced> enhance(const Level& level, const EnhanceOptions& options);

}  // namespace levelwright::v1
