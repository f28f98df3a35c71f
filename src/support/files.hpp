#pragma once

#include <filesystem>
#include <string>
#include <string_view>

namespace levelwright {

/// The bytes of a file; "-" is standard input.
std::string read_file(const std::filesystem::path& path);

/// A file that is written beside its destination and takes its place only on `commit`, so that the old
/// one stays whole whatever happens before. "-" is standard output.
class PendingFile {
 public:
  PendingFile(const std::filesystem::path& path, std::string bytes);
  PendingFile(const PendingFile&) = delete;
  PendingFile& operator=(const PendingFile&) = delete;
  ~PendingFile();

  void commit();

 private:
  std::string shown_path_;
  std::filesystem::path destination_;
  std::filesystem::path draft_;  // empty for a stream or device, which cannot be replaced
  std::string bytes_;
};

/// Writes the file whole or not at all.
void write_file(const std::filesystem::path& path, std::string bytes);

}  // namespace levelwright
