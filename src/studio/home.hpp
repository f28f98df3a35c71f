#pragma once

#include "studio/server.hpp"
#include "studio/shelf.hpp"

namespace levelwright::studio {

/// The level and game that the user named: the only files on disk that the studio writes. It also reads
/// what they refer to, and the maps beside the level. Safe to use from several threads.
class Home {
 public:
  explicit Home(Opening opening) : opening_(std::move(opening)) {}

  /// The document that the page starts with, as the disk has it now. Without a level it is an example.
  Json open(Shelf& shelf);
  /// Writes the level and the game's edited files back, unless they have changed on disk.
  Json save(const Field& request, Shelf& shelf);
  Tier tier() const { return opening_.tier; }

 private:
  struct OnDisk {
    FileSet level;
    FileSet game_files;
    GameSpec game;

    std::string revision() const { return fingerprint(level, fingerprint(game_files)); }
  };

  OnDisk read() const;
  std::string place() const;

  Opening opening_;
  std::mutex mutex_;
};

}  // namespace levelwright::studio
