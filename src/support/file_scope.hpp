#pragma once

#include <filesystem>
#include <map>
#include <string>
#include <vector>

namespace levelwright {

/// Files in memory, by their paths.
using FileSet = std::map<std::string, std::string>;

/// While one is alive, it notes the files that this thread reads, and may stand in for the disk. Maps and
/// game files name other files, so this is what keeps text from a stranger away from the user's own.
class FileScope {
 public:
  /// Reads come from the disk.
  FileScope();
  /// There are no files but these, which must outlive the scope.
  explicit FileScope(const FileSet& only);
  FileScope(const FileScope&) = delete;
  FileScope& operator=(const FileScope&) = delete;
  ~FileScope();

  /// This thread's innermost one, or null.
  static FileScope* current();
  /// The same, if it stands in for the disk.
  static FileScope* sealed();

  const FileSet& files_read() const { return read_; }
  void note(const std::filesystem::path& path, const std::string& bytes);

  bool holds(const std::filesystem::path& path) const;
  /// The file at that path, or else one of that name with no folder, as a browser hands them over; or null.
  const FileSet::value_type* find(const std::filesystem::path& path) const;
  std::vector<std::filesystem::path> files_in(const std::filesystem::path& folder) const;
  std::vector<std::filesystem::path> files_below(const std::filesystem::path& folder) const;

 private:
  const FileSet* only_ = nullptr;
  FileScope* outer_;
  FileSet read_;
};

}  // namespace levelwright
