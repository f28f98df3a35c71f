#include "formats/xrick/tables.hpp"

#include <fmt/format.h>
#include <zlib.h>

#include "support/bytes.hpp"
#include "support/text.hpp"

namespace levelwright::xrick {
namespace {

struct Layout {
  const char* name;
  std::size_t record_size;
  std::size_t field_size;
};

constexpr std::array kLayouts{Layout{"entdata.dat", 9, 1}, Layout{"sprseq.dat", 1, 1},
                              Layout{"mvstep.dat", 3, 1},  Layout{"maps.dat", 10, 2},
                              Layout{"submaps.dat", 8, 2}, Layout{"connect.dat", 4, 1},
                              Layout{"bnums.dat", 1, 1},   Layout{"blocks.dat", 16, 1},
                              Layout{"marks.dat", 5, 1},   Layout{"eflgc.dat", 1, 1}};
constexpr std::string_view kMagic = "RICK";
constexpr std::size_t kVersion = 3;
constexpr std::size_t kFirstId = 2;
constexpr std::size_t kHeaderSize = 10;
constexpr std::size_t kCrcSize = 4;

const Layout& layout_of(Tables::File file) {
  return kLayouts.at(static_cast<std::size_t>(file));
}

std::size_t crc_of(std::string_view bytes) {
  return crc32_z(0, reinterpret_cast<const Bytef*>(bytes.data()), bytes.size());
}

/// The size that a file's header promises.
std::size_t size_of(std::size_t file, std::string_view bytes) {
  const std::size_t count = bytes.size() < kHeaderSize ? 0 : from_little_endian(bytes.substr(8, 2));
  return kHeaderSize + count * kLayouts.at(file).record_size + kCrcSize;
}

}  // namespace

Tables::Tables(const Members& members, const std::string& folder, std::string where)
    : where_(std::move(where)) {
  for (std::size_t file = 0; file < kFiles; ++file) {
    const auto member = members.find(folder + kLayouts.at(file).name);
    if (member == members.end())
      fail(static_cast<File>(file), "is missing; copy it from the game's data.zip");
    read(file, member->second);
  }
}

Tables Tables::from_joined(std::string_view bytes, const std::string& where) {
  Members members;
  for (std::size_t file = 0; file < kFiles; ++file) {
    const std::size_t size = std::min(size_of(file, bytes), bytes.size());
    members[kLayouts.at(file).name] = bytes.substr(0, size);
    bytes.remove_prefix(size);
  }
  return {members, "", where};
}

void Tables::read(std::size_t file, std::string_view bytes) {
  const auto damaged = [&](std::string_view how) {
    fail(static_cast<File>(file), fmt::format("{}; take a fresh copy from the game's data.zip", how));
  };
  if (bytes.size() < kHeaderSize || !bytes.starts_with(kMagic) ||
      from_little_endian(bytes.substr(6, 2)) != kFirstId + file)
    damaged("does not start as this file of XRick's does");
  if (const std::size_t version = from_little_endian(bytes.substr(4, 2)); version != kVersion)
    damaged(fmt::format("has version {}, and XRick 2.0 reads {}", version, kVersion));
  if (bytes.size() != size_of(file, bytes))
    damaged(fmt::format("has {} bytes where its header promises {}", bytes.size(), size_of(file, bytes)));
  const std::string_view content = bytes.substr(0, bytes.size() - kCrcSize);
  if (crc_of(content) != from_little_endian(bytes.substr(content.size())))
    damaged("has a wrong CRC, so the game would refuse it");
  records_.at(file) = content.substr(kHeaderSize);
}

std::string Tables::file_bytes(std::size_t file) const {
  const std::string content =
      std::string(kMagic) + to_little_endian(kVersion, 2) + to_little_endian(kFirstId + file, 2) +
      to_little_endian(static_cast<std::size_t>(count(static_cast<File>(file))), 2) + records_.at(file);
  return content + to_little_endian(crc_of(content), kCrcSize);
}

Members Tables::files(const std::string& folder) const {
  Members members;
  for (std::size_t file = 0; file < kFiles; ++file)
    members[folder + kLayouts.at(file).name] = file_bytes(file);
  return members;
}

std::string Tables::joined() const {
  std::string bytes;
  for (std::size_t file = 0; file < kFiles; ++file) bytes += file_bytes(file);
  return bytes;
}

void Tables::fail(File file, std::string_view message) const {
  throw InputError({where_}, fmt::format("{} {}", layout_of(file).name, message));
}

int Tables::count(File file) const {
  return static_cast<int>(records_.at(static_cast<std::size_t>(file)).size() / layout_of(file).record_size);
}

std::string_view Tables::record(File file, int index) const {
  if (index < 0 || index >= count(file)) {
    fail(file, fmt::format("has {}, and another table asks for number {}; the files do not belong together",
                           counted(static_cast<std::size_t>(count(file)), "record"), index));
  }
  const std::size_t size = layout_of(file).record_size;
  return std::string_view(records_.at(static_cast<std::size_t>(file)))
      .substr(static_cast<std::size_t>(index) * size, size);
}

int Tables::get(File file, int index, int field) const {
  const std::size_t size = layout_of(file).field_size;
  return static_cast<int>(
      from_little_endian(record(file, index).substr(static_cast<std::size_t>(field) * size, size)));
}

void Tables::set(File file, int index, int field, int value) {
  const std::size_t size = layout_of(file).field_size;
  std::string changed(record(file, index));
  changed.replace(static_cast<std::size_t>(field) * size, size,
                  to_little_endian(static_cast<std::size_t>(value), size));
  replace(file, index, 1, changed);
}

void Tables::replace(File file, int index, int old_count, std::string_view records) {
  const std::size_t size = layout_of(file).record_size;
  records_.at(static_cast<std::size_t>(file))
      .replace(static_cast<std::size_t>(index) * size, static_cast<std::size_t>(old_count) * size, records);
  if (count(file) > UINT16_MAX) fail(file, "is full; start again from the game's own data.zip");
}

std::vector<Mark> Tables::marks(int submap) const {
  std::vector<Mark> marks;
  for (int index = get(File::submaps, submap, first_mark); get(File::marks, index) != kEnd; ++index) {
    const auto field = [&](int at) { return get(File::marks, index, at); };
    marks.push_back({field(0), field(1), field(2), field(3), field(4)});
  }
  return marks;
}

void Tables::set_marks(int submap, const std::vector<Mark>& marks) {
  const int first = get(File::submaps, submap, first_mark);
  const auto old_count = static_cast<int>(this->marks(submap).size());
  std::string records;
  for (const Mark& mark : marks) {
    for (const int field : {mark.band, mark.entity, mark.flags, mark.place, mark.trigger})
      records += static_cast<char>(field);
  }
  replace(File::marks, first, old_count, records);
  for (int other = 0; other < count(File::submaps); ++other) {
    const int own_first = get(File::submaps, other, first_mark);
    if (own_first > first)
      set(File::submaps, other, first_mark, own_first + static_cast<int>(marks.size()) - old_count);
  }
}

std::vector<Connector> Tables::connectors(int submap) const {
  std::vector<Connector> connectors;
  for (int index = get(File::submaps, submap, first_connector); get(File::connect, index) != kEnd; ++index) {
    const auto field = [&](int at) { return get(File::connect, index, at); };
    connectors.push_back({index, field(0) != 0, field(1), field(2), field(3)});
  }
  return connectors;
}

int Tables::map_of(int submap) const {
  int map = 0;
  // The last record is the ending, which is not played.
  while (map + 2 < count(File::maps) && get(File::maps, map + 1, first_submap) <= submap) ++map;
  return map;
}

}  // namespace levelwright::xrick
