#include "support/pending_file.hpp"

#include <fmt/format.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <chrono>

namespace levelwright {
namespace {

namespace fs = std::filesystem;

fs::path spare_name_beside(const fs::path& path) {
  static std::atomic<unsigned> count{0};
  // The clock keeps apart processes of one number, on machines that share the folder.
  static const auto kStarted = std::chrono::system_clock::now().time_since_epoch().count();
  return path.parent_path() / fmt::format(".levelwright-{}-{:x}-{}.tmp", getpid(), kStarted, count++);
}

/// The file that a symbolic link leads to, be it there or not.
fs::path behind_links(fs::path path) {
  constexpr int kMostLinks = 40;
  std::error_code ignored;
  for (int links = 0; links < kMostLinks && fs::is_symlink(path, ignored); ++links)
    path = path.parent_path() / fs::read_symlink(path, ignored);
  return path;
}

}  // namespace

std::string last_error() {
  return std::generic_category().message(errno);
}

bool put_bytes(std::FILE* file, std::string_view bytes) {
  return file != nullptr &&
         (bytes.empty() || std::fwrite(bytes.data(), 1, bytes.size(), file) == bytes.size()) &&
         std::fflush(file) == 0;
}

InputError cannot_write(const std::string& path, std::string_view why) {
  return {{path},
          fmt::format("cannot be written: {}; check the folder, its permissions and its free space", why)};
}

PendingFile::PendingFile(const fs::path& path, std::string_view bytes)
    : shown_path_(path), destination_(behind_links(path)), draft_(spare_name_beside(destination_)) {
  std::error_code ignored;
  const fs::file_status old = fs::status(path, ignored);
  replaces_ = fs::exists(old);
  if (fs::is_directory(old)) throw InputError({path}, "is a folder; name a file");
  if (replaces_ && access(path.c_str(), W_OK) != 0) throw cannot_write(shown_path_, last_error());

  File file(std::fopen(draft_.c_str(), "wbx"));
  if (!file) throw cannot_write(shown_path_, last_error());
  if (replaces_) fs::permissions(draft_, old.permissions(), ignored);
  // Waiting for the disk is slow, and is for the sake of the old file.
  if (!put_bytes(file.get(), bytes) || (replaces_ && fsync(fileno(file.get())) != 0) ||
      std::fclose(file.release()) != 0) {
    const std::string why = last_error();
    fs::remove(draft_, ignored);
    throw cannot_write(shown_path_, why);
  }
}

PendingFile::~PendingFile() {
  if (!draft_.empty()) unlink(draft_.c_str());
  if (!backup_.empty()) unlink(backup_.c_str());
}

void PendingFile::keep_the_old() {
  if (!replaces_) return;
  backup_ = spare_name_beside(destination_);
  std::error_code error;
  fs::create_hard_link(destination_, backup_, error);
  if (error) fs::copy_file(destination_, backup_, error);
  if (error) throw cannot_write(shown_path_, error.message());
}

void PendingFile::put_back_the_old() const {
  static_cast<void>(replaces_ ? std::rename(backup_.c_str(), destination_.c_str())
                              : unlink(destination_.c_str()));
}

bool PendingFile::is_in_place() const {
  return access(draft_.c_str(), F_OK) != 0;
}

/// Returns 0 or an `errno`. It makes only calls that are safe after a fork.
int PendingFile::rename_all(const std::deque<PendingFile>& files) {
  for (const PendingFile& file : files) {
    if (std::rename(file.draft_.c_str(), file.destination_.c_str()) == 0) continue;
    const int why = errno;
    for (const PendingFile& earlier : files) {
      if (&earlier == &file) break;
      earlier.put_back_the_old();
    }
    return why;
  }
  return 0;
}

/// No call renames several files at once, and a kill between two would leave a mixture. So a child in a
/// session of its own does it: that outlives this process, and this process clears up if the child is killed.
int PendingFile::rename_all_unkillably(const std::deque<PendingFile>& files) {
  const pid_t child = fork();
  if (child < 0) return rename_all(files);
  if (child == 0) {
    setsid();
    const int why = rename_all(files);
    for (const PendingFile& file : files) unlink(file.backup_.c_str());
    _exit(why);
  }
  int status = -1;
  while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
  }
  if (WIFEXITED(status)) return WEXITSTATUS(status);
  if (files.back().is_in_place()) return 0;
  for (const PendingFile& file : files) {
    if (file.is_in_place()) file.put_back_the_old();
  }
  return EINTR;
}

void PendingFile::commit(std::deque<PendingFile>& files) {
  if (files.size() > 1)
    std::for_each(files.begin(), files.end(), [](PendingFile& file) { file.keep_the_old(); });
  if (const int why = files.size() > 1 ? rename_all_unkillably(files) : rename_all(files); why != 0) {
    const auto failed = std::find_if(files.begin(), files.end() - 1,
                                     [](const PendingFile& file) { return !file.is_in_place(); });
    throw cannot_write(failed->shown_path_, std::generic_category().message(why));
  }
  for (PendingFile& file : files) file.draft_.clear();
}

}  // namespace levelwright
