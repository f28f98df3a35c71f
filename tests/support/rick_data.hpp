#pragma once

#include <zlib.h>

#include "formats/archive.hpp"
#include "support/bytes.hpp"

namespace levelwright::test {

/// A data.zip of our own: one map of three submaps, each a corridor in rows 24 to 27. Its blocks are air,
/// rock, a ladder, a ladder's top and a one-way floor, and one is free.
inline std::string rick_archive() {
  const auto bytes = [](std::initializer_list<int> values, std::size_t size = 1) {
    std::string text;
    for (const int value : values) text += to_little_endian(static_cast<std::size_t>(value), size);
    return text;
  };
  Members members;
  const auto add = [&](const char* name, std::size_t id, std::size_t record_size,
                       const std::string& records) {
    const std::string content = "RICK" + bytes({3}, 2) + to_little_endian(id, 2) +
                                to_little_endian(records.size() / record_size, 2) + records;
    members[std::string("misc/") + name] =
        content +
        to_little_endian(crc32_z(0, reinterpret_cast<const Bytef*>(content.data()), content.size()), 4);
  };
  std::string entities;
  for (int number = 0; number < 74; ++number)
    entities += bytes({24, 21, number, 0, number, 0, number == 0x1A ? 16 : 4, 4, 0});
  add("entdata.dat", 2, 9, entities);
  add("sprseq.dat", 3, 1, bytes({255}));
  add("mvstep.dat", 4, 3, bytes({255, 0, 0}));
  add("maps.dat", 5, 10, bytes({12, 139, 8, 0, 0, 0, 0, 0, 0, 0}, 2));
  add("submaps.dat", 6, 8, bytes({0, 0, 0, 0, 0, 0, 2, 1, 0, 0, 5, 3}, 2));
  add("connect.dat", 7, 4, bytes({0,   24, 1, 24, 255, 0,  0, 0,  1, 24, 0,   24, 0,   24, 2, 24,
                                  255, 0,  0, 0,  1,   24, 1, 24, 0, 24, 255, 0,  255, 0,  0, 0}));
  add("bnums.dat", 8, 1, std::string(48, 1) + std::string(8, 0) + std::string(64, 1) + bytes({2, 3, 4}));
  // Tiles 0 to 5 are air, a ladder, lethal, a one-way floor, rock and a ladder's top.
  const std::string rung = bytes({0, 1, 1, 0});
  add("blocks.dat", 9, 16,
      std::string(16, 0) + std::string(16, 4) + rung + rung + rung + rung + bytes({3, 5, 5, 3}) + rung +
          rung + rung + std::string(4, 3) + std::string(12, 0) + std::string(16, 0));
  add("marks.dat", 10, 5,
      bytes({255, 0, 0, 0, 0, 24, 0x2A, 0x88, 81, 40, 255, 0, 0, 0, 0, 24, 0x12, 0, 81, 0, 255, 0, 0, 0, 0}));
  add("eflgc.dat", 11, 1, bytes({1, 0, 1, 0x02, 1, 0x04, 1, 0x18, 1, 0x48, 1, 0x80, 1, 0x68, 249, 0}));
  members["filelist.dat"] = "stands for the game's other files";
  return zip_with("", members);
}

}  // namespace levelwright::test
