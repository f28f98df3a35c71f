#pragma once

#include <cstdio>
#include <deque>
#include <filesystem>
#include <memory>

#include "support/error.hpp"

namespace levelwright {

struct CloseFile {
  void operator()(std::FILE* file) const { static_cast<void>(std::fclose(file)); }
};
using File = std::unique_ptr<std::FILE, CloseFile>;

/// What `errno` says.
std::string last_error();
/// False on failure, or if there is no file.
bool put_bytes(std::FILE* file, std::string_view bytes);
InputError cannot_write(const std::string& path, std::string_view why);

/// A file that has been written beside its destination, and is removed unless it is committed.
class PendingFile {
 public:
  PendingFile(const std::filesystem::path& path, std::string_view bytes);
  PendingFile(const PendingFile&) = delete;
  PendingFile& operator=(const PendingFile&) = delete;
  ~PendingFile();

  /// Puts all in their places, or none.
  static void commit(std::deque<PendingFile>& files);

 private:
  void keep_the_old();
  void put_back_the_old() const;
  bool is_in_place() const;
  static int rename_all(const std::deque<PendingFile>& files);
  static int rename_all_unkillably(const std::deque<PendingFile>& files);

  std::string shown_path_;
  std::filesystem::path destination_;
  std::filesystem::path draft_;
  std::filesystem::path backup_;  // another name for the old file, while several are put in place
  bool replaces_ = false;
};

}  // namespace levelwright
