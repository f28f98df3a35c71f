#include "support/files.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <array>
#include <atomic>
#include <cerrno>
#include <cstdio>
#include <memory>

#include "support/error.hpp"

namespace levelwright {
namespace {

namespace fs = std::filesystem;

constexpr std::size_t kLargestFile = std::size_t{256} << 20U;

struct CloseFile {
  void operator()(std::FILE* file) const { static_cast<void>(std::fclose(file)); }
};
using File = std::unique_ptr<std::FILE, CloseFile>;

std::string last_error() {
  return std::generic_category().message(errno);
}

bool put(std::FILE* file, std::string_view bytes) {
  return file != nullptr && std::fwrite(bytes.data(), 1, bytes.size(), file) == bytes.size() &&
         std::fflush(file) == 0;
}

InputError cannot_write(const std::string& path, std::string_view why) {
  return {{path},
          fmt::format("cannot be written: {}; check the folder, its permissions and its free space", why)};
}

}  // namespace

std::string read_file(const fs::path& path) {
  const File opened(path == "-" ? nullptr : std::fopen(path.c_str(), "rb"));
  std::FILE* file = path == "-" ? stdin : opened.get();
  std::string bytes;
  std::array<char, 16384> block{};
  while (file != nullptr && std::feof(file) == 0 && std::ferror(file) == 0) {
    bytes.append(block.data(), std::fread(block.data(), 1, block.size(), file));
    if (bytes.size() > kLargestFile)
      throw InputError({path}, "is larger than 256 MiB, the most that is read");
  }
  if (file == nullptr || std::ferror(file) != 0) {
    throw InputError({path}, fmt::format("cannot be read: {}; check the path", last_error()));
  }
  return bytes;
}

PendingFile::PendingFile(const fs::path& path, std::string bytes)
    : shown_path_(path), destination_(path), bytes_(std::move(bytes)) {
  std::error_code ignored;
  const fs::file_status old = fs::status(path, ignored);
  if (path == "-" || fs::is_other(old)) return;
  if (fs::is_directory(old)) throw InputError({path}, "is a folder; name a file");
  if (fs::exists(old)) {
    if (access(path.c_str(), W_OK) != 0) throw cannot_write(shown_path_, last_error());
    destination_ = fs::canonical(path);  // write through a symbolic link, not over it
  }

  static std::atomic<unsigned> drafts{0};
  const fs::path draft =
      destination_.parent_path() / fmt::format(".levelwright-{}-{}.tmp", getpid(), drafts++);
  const File file(std::fopen(draft.c_str(), "wbx"));
  if (!put(file.get(), bytes_) || fsync(fileno(file.get())) != 0) {
    const std::string why = last_error();
    if (file) fs::remove(draft, ignored);
    throw cannot_write(shown_path_, why);
  }
  if (fs::exists(old)) fs::permissions(draft, old.permissions(), ignored);
  draft_ = draft;
}

PendingFile::~PendingFile() {
  std::error_code ignored;
  if (!draft_.empty()) fs::remove(draft_, ignored);
}

void PendingFile::commit() {
  if (draft_.empty()) {
    const File device(destination_ == "-" ? nullptr : std::fopen(destination_.c_str(), "wb"));
    if (!put(destination_ == "-" ? stdout : device.get(), bytes_))
      throw cannot_write(shown_path_, last_error());
    return;
  }
  std::error_code error;
  fs::rename(draft_, destination_, error);
  if (error) throw cannot_write(shown_path_, error.message());
  draft_.clear();
}

void write_file(const fs::path& path, std::string bytes) {
  PendingFile(path, std::move(bytes)).commit();
}

}  // namespace levelwright
