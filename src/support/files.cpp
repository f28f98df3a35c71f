#include "support/files.hpp"

#include <fmt/format.h>
#include <sys/stat.h>

#include <algorithm>
#include <array>
#include <deque>

#include "support/error.hpp"
#include "support/file_scope.hpp"
#include "support/interrupts.hpp"
#include "support/pending_file.hpp"

namespace levelwright {
namespace {

constexpr std::size_t kLargestFile = std::size_t{256} << 20U;

/// Such as a pipe: it cannot be replaced, only written to.
bool is_stream(const std::string& path) {
  std::error_code ignored;
  return path == "-" || std::filesystem::is_other(path, ignored);
}

/// Folders that are removed again unless something has come to be in them.
class MadeFolders {
 public:
  MadeFolders() = default;
  MadeFolders(const MadeFolders&) = delete;
  MadeFolders& operator=(const MadeFolders&) = delete;
  ~MadeFolders() {
    std::error_code not_empty;
    std::for_each(made_.rbegin(), made_.rend(),
                  [&](const std::filesystem::path& folder) { std::filesystem::remove(folder, not_empty); });
  }

  void make(const std::filesystem::path& folder) {
    std::error_code ignored;
    if (!folder.has_relative_path() || std::filesystem::exists(folder, ignored)) return;
    make(folder.parent_path());
    if (std::filesystem::create_directory(folder, ignored)) made_.push_back(folder);
  }

 private:
  std::vector<std::filesystem::path> made_;
};

void replace_files(const std::vector<NewFile>& files) {
  const InterruptGuard guard;
  MadeFolders folders;
  std::deque<PendingFile> pending;
  for (const NewFile& file : files) {
    if (is_stream(file.path)) continue;
    if (file.makes_folders) folders.make(std::filesystem::path(file.path).parent_path());
    pending.emplace_back(file.path, file.bytes);
    InterruptGuard::throw_if_interrupted();
  }
  PendingFile::commit(pending);
}

std::string read_from_disk(const std::filesystem::path& path) {
  const File opened(path == "-" ? nullptr : std::fopen(path.c_str(), "rb"));
  std::FILE* file = path == "-" ? stdin : opened.get();
  struct stat about {};
  const auto size = static_cast<std::size_t>(
      file != nullptr && fstat(fileno(file), &about) == 0 && S_ISREG(about.st_mode) ? about.st_size : 0);
  std::string bytes;
  if (size <= kLargestFile) bytes.reserve(size);
  std::array<char, 16384> block{};
  while (file != nullptr && std::feof(file) == 0 && std::ferror(file) == 0) {
    const std::size_t count = std::fread(block.data(), 1, block.size(), file);
    if (std::max(size, bytes.size() + count) > kLargestFile)
      throw InputError({path}, "is larger than 256 MiB, the most that is read; check the path");
    bytes.append(block.data(), count);
  }
  if (file == nullptr || std::ferror(file) != 0)
    throw InputError({path}, fmt::format("cannot be read: {}; check the path", last_error()));
  return bytes;
}

}  // namespace

std::string read_file(const std::filesystem::path& path) {
  if (FileScope* scope = FileScope::sealed()) {
    const FileSet::value_type* file = scope->find(path);
    if (file == nullptr)
      throw InputError({path}, "is not among the files that were opened; open it with them");
    scope->note(file->first, file->second);
    return file->second;
  }
  std::string bytes = read_from_disk(path);
  if (FileScope* scope = FileScope::current()) scope->note(path, bytes);
  return bytes;
}

bool is_plain_file(const std::filesystem::path& path) {
  std::error_code ignored;
  const FileScope* scope = FileScope::sealed();
  return scope != nullptr ? scope->find(path) != nullptr : std::filesystem::is_regular_file(path, ignored);
}

bool is_there(const std::filesystem::path& path) {
  std::error_code ignored;
  return FileScope::sealed() != nullptr ? is_plain_file(path) : std::filesystem::exists(path, ignored);
}

std::vector<std::filesystem::path> plain_files_in(const std::filesystem::path& folder) {
  if (const FileScope* scope = FileScope::sealed()) return scope->files_in(folder);
  std::vector<std::filesystem::path> paths;
  std::error_code ignored;
  for (const std::filesystem::directory_entry& entry : std::filesystem::directory_iterator(folder, ignored)) {
    if (entry.is_regular_file(ignored)) paths.push_back(entry.path());
  }
  return paths;
}

std::filesystem::path whole_path(const std::filesystem::path& path) {
  return std::filesystem::absolute(path).lexically_normal();
}

std::vector<std::filesystem::path> plain_files_below(const std::filesystem::path& folder, std::size_t most) {
  namespace fs = std::filesystem;
  if (const FileScope* scope = FileScope::sealed()) return scope->files_below(folder);
  std::vector<fs::path> paths;
  std::error_code error;
  for (fs::recursive_directory_iterator entry(folder, fs::directory_options::skip_permission_denied, error);
       !error && entry != fs::end(entry) && most > 0; entry.increment(error), --most) {
    std::error_code ignored;
    if (entry->path().filename().string().starts_with('.')) entry.disable_recursion_pending();
    if (entry->is_regular_file(ignored)) paths.push_back(entry->path().lexically_normal());
  }
  return paths;
}

void write_files(const std::vector<NewFile>& files) {
  replace_files(files);
  for (const NewFile& file : files) {
    if (!is_stream(file.path)) continue;
    const File device(file.path == "-" ? nullptr : std::fopen(file.path.c_str(), "wb"));
    if (!put_bytes(file.path == "-" ? stdout : device.get(), file.bytes))
      throw cannot_write(file.path, last_error());
  }
}

void write_file(const std::filesystem::path& path, std::string_view bytes) {
  write_files({{path, bytes}});
}

}  // namespace levelwright
