#include "formats/archive.hpp"

#include <fmt/format.h>
#include <zip.h>

#include <cstdlib>
#include <cstring>
#include <filesystem>
#include <memory>

#include "support/text.hpp"

namespace levelwright {
namespace {

constexpr std::size_t kMostBytes = std::size_t{256} << 20U;

using ZipSource = std::unique_ptr<zip_source_t, decltype(&zip_source_free)>;
using Zip = std::unique_ptr<zip_t, decltype(&zip_discard)>;

/// On a copy of its own, since libzip 1.7 frees the buffer that it was lent once the archive has changed.
zip_source_t* source_of(const std::string& bytes) {
  if (bytes.empty())
    return zip_source_buffer_create(nullptr, 0, 0, nullptr);  // it would never free an empty one
  void* copy = std::malloc(bytes.size() + 1);
  if (copy == nullptr) throw std::bad_alloc();
  return zip_source_buffer_create(std::memcpy(copy, bytes.data(), bytes.size() + 1), bytes.size(), 1,
                                  nullptr);
}

/// An archive in memory.
struct Opened {
  Opened(const std::string& bytes, const std::string& file)
      : memory(source_of(bytes), zip_source_free),
        zip(zip_open_from_source(memory.get(), bytes.empty() ? ZIP_TRUNCATE : 0, nullptr), zip_discard) {
    if (!zip) throw InputError({file}, "this is not a zip archive, or it is cut short; pack it again");
    zip_source_keep(memory.get());
  }

  ZipSource memory;
  Zip zip;
};

bool stays_inside(const std::filesystem::path& path) {
  return path.is_relative() && std::find(path.begin(), path.end(), "..") == path.end();
}

void require(bool worked) {
  if (!worked) throw std::runtime_error("the zip archive could not be put together");
}

void require_small_once_unpacked(const Opened& archive, const std::string& file) {
  std::size_t room = kMostBytes;
  for (zip_uint64_t index = 0; static_cast<zip_int64_t>(index) < zip_get_num_entries(archive.zip.get(), 0);
       ++index) {
    zip_stat_t about{};
    if (zip_stat_index(archive.zip.get(), index, 0, &about) != 0)
      throw InputError({file}, "this zip archive is damaged; pack it again");
    if (about.size > room)
      throw InputError(
          {file},
          fmt::format("{} takes the archive past 256 MiB once unpacked, the most that is read", about.name));
    room -= about.size;
  }
}

}  // namespace

bool is_zip(const Source& source) {
  return source.bytes.starts_with("PK\x03\x04") || has_extension(source.file, ".zip");
}

Members read_zip(const Source& source) {
  const Opened archive(source.bytes, source.file);
  Members members;
  require_small_once_unpacked(archive, source.file);
  for (zip_uint64_t index = 0; static_cast<zip_int64_t>(index) < zip_get_num_entries(archive.zip.get(), 0);
       ++index) {
    zip_stat_t about{};
    require(zip_stat_index(archive.zip.get(), index, 0, &about) == 0);
    const std::string name = about.name;
    const auto fail = [&](std::string_view why) {
      return InputError({source.file}, fmt::format("{} {}", name, why));
    };
    if (name.ends_with('/')) continue;
    if (!stays_inside(name)) throw fail("points outside the archive; pack it again without that");
    // Reading past the end is what makes the library check the CRC.
    std::string bytes(about.size + 1, '\0');
    const std::unique_ptr<zip_file_t, decltype(&zip_fclose)> file(
        zip_fopen_index(archive.zip.get(), index, 0), zip_fclose);
    if (!file || zip_fread(file.get(), bytes.data(), bytes.size()) != static_cast<zip_int64_t>(about.size) ||
        zip_fread(file.get(), &bytes.back(), 1) != 0)
      throw fail("is damaged or encrypted; pack it again");
    bytes.pop_back();
    members[name] = std::move(bytes);
  }
  return members;
}

std::string zip_with(const std::string& old, const Members& members) {
  constexpr zip_uint16_t kFirstDosDay = 0x21;
  if (members.empty()) return old;
  Opened archive(old, "the archive");
  for (const auto& [name, bytes] : members) {
    zip_source_t* content = zip_source_buffer(archive.zip.get(), bytes.data(), bytes.size(), 0);
    const zip_int64_t index = zip_file_add(archive.zip.get(), name.c_str(), content, ZIP_FL_OVERWRITE);
    if (index < 0) zip_source_free(content);
    require(index >= 0 && zip_file_set_dostime(archive.zip.get(), static_cast<zip_uint64_t>(index), 0,
                                               kFirstDosDay, 0) == 0);
  }
  require(zip_close(archive.zip.get()) == 0);
  static_cast<void>(archive.zip.release());

  zip_stat_t about{};
  require(zip_source_stat(archive.memory.get(), &about) == 0 && zip_source_open(archive.memory.get()) == 0);
  std::string bytes(about.size, '\0');
  const zip_int64_t count = zip_source_read(archive.memory.get(), bytes.data(), bytes.size());
  zip_source_close(archive.memory.get());
  require(count == static_cast<zip_int64_t>(bytes.size()));
  return bytes;
}

}  // namespace levelwright
