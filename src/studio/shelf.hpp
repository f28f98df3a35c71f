#pragma once

#include <list>
#include <memory>
#include <mutex>

#include "formats/format.hpp"
#include "studio/field.hpp"
#include "support/file_scope.hpp"

namespace levelwright::studio {

/// A game as the page names it: by a built-in name or a path, with the files that are the user's own or
/// edited.
struct GameSpec {
  std::string name;
  FileSet files = {};

  static GameSpec from(const Field& field);
  Json json() const { return {{"name", name}, {"files", files}}; }
  friend bool operator==(const GameSpec&, const GameSpec&) = default;
};

struct ShelvedGame {
  GameSpec spec;
  Game game;
  FileSet all_files;  // that it is made of
};

/// The file that a level was opened from. It holds what the page does not, such as rooms and art.
struct Original {
  std::string id;
  std::string path;
  FileSet files;
  const Format* format = nullptr;
  Level level;
};

/// The page has to send the files again, as after a restart.
struct UnknownOriginal : InputError {
  UnknownOriginal() : InputError("the level's file is not open; open it again") {}
};

/// The same for the same files, and all but surely different for others.
std::string fingerprint(const FileSet& files, const std::string& more = "");

/// The games and files that were used last, so that a stroke costs only its analysis. Safe to use from
/// several threads.
class Shelf {
 public:
  std::shared_ptr<const ShelvedGame> game(const GameSpec& spec);
  std::shared_ptr<const Original> original(const std::string& id);
  void keep(std::shared_ptr<const Original> original);

 private:
  template <typename Item>
  using Recent = std::list<std::shared_ptr<const Item>>;

  template <typename Item, typename Matches>
  std::shared_ptr<const Item> take(Recent<Item>& items, Matches matches);
  template <typename Item>
  void put(Recent<Item>& items, std::shared_ptr<const Item> item);

  std::mutex mutex_;
  Recent<ShelvedGame> games_;
  Recent<Original> originals_;
};

}  // namespace levelwright::studio
