#pragma once

#include <cstdint>
#include <optional>
#include <string>

// Base64 and compression, as maps use them for their tiles.

namespace levelwright {

std::string to_base64(std::string_view bytes);
/// Blanks are skipped. Nothing if the text is not base64.
std::optional<std::string> from_base64(std::string_view text);

enum class Compression : std::uint8_t { none, zlib, gzip, zstd };

struct Unpacked {
  enum class Fault : std::uint8_t { none, damaged, too_long };

  std::string bytes;
  Fault fault = Fault::none;
};

std::string compress(std::string_view bytes, Compression compression);
/// Never takes more room than `most` bytes. Like Tiled, it reads gzip that is labelled zlib, and the reverse.
Unpacked decompress(std::string_view bytes, Compression compression, std::size_t most);

}  // namespace levelwright
