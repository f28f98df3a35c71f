#include "formats/packing.hpp"

#define ZLIB_CONST
#include <zlib.h>
#include <zstd.h>
#include <zstd_errors.h>

#include <stdexcept>

namespace levelwright {
namespace {

constexpr std::string_view kDigits = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789+/";
// Added to zlib's window bits.
constexpr int kWriteGzip = 16;
constexpr int kReadEither = 32;

z_stream stream_between(std::string_view from, std::string& to) {
  z_stream stream{};
  stream.next_in = reinterpret_cast<const Bytef*>(from.data());
  stream.avail_in = static_cast<uInt>(from.size());
  stream.next_out = reinterpret_cast<Bytef*>(to.data());
  stream.avail_out = static_cast<uInt>(to.size());
  return stream;
}

}  // namespace

std::string to_base64(std::string_view bytes) {
  std::string text;
  for (std::size_t at = 0; at < bytes.size(); at += 3) {
    std::size_t group = 0;
    for (std::size_t byte = at; byte < at + 3; ++byte)
      group = group << 8U | (byte < bytes.size() ? static_cast<unsigned char>(bytes[byte]) : 0U);
    for (std::size_t digit = 0; digit < 4; ++digit)
      text += at + digit <= bytes.size() ? kDigits[group >> (18 - 6 * digit) & 63U] : '=';
  }
  return text;
}

std::optional<std::string> from_base64(std::string_view text) {
  std::string bytes;
  std::size_t group = 0;
  unsigned bits = 0;
  for (const char letter : text) {
    if (std::string_view("= \t\r\n").find(letter) != std::string_view::npos) continue;
    const std::size_t digit = kDigits.find(letter);
    if (digit == std::string_view::npos) return std::nullopt;
    group = group << 6U | digit;
    bits += 6;
    if (bits >= 8) bytes += static_cast<char>(group >> (bits -= 8) & 0xFFU);
  }
  return bytes;
}

std::string compress(std::string_view bytes, Compression compression) {
  constexpr std::size_t kRoomForHeaders = 64;
  constexpr int kUsualMemory = 8;
  if (compression == Compression::none) return std::string(bytes);
  std::string packed(ZSTD_compressBound(bytes.size()) + kRoomForHeaders, '\0');
  if (compression == Compression::zstd) {
    packed.resize(
        ZSTD_compress(packed.data(), packed.size(), bytes.data(), bytes.size(), ZSTD_CLEVEL_DEFAULT));
    return packed;
  }
  z_stream stream = stream_between(bytes, packed);
  deflateInit2(&stream, Z_DEFAULT_COMPRESSION, Z_DEFLATED,
               MAX_WBITS + (compression == Compression::gzip ? kWriteGzip : 0), kUsualMemory,
               Z_DEFAULT_STRATEGY);
  const int status = deflate(&stream, Z_FINISH);
  deflateEnd(&stream);
  if (status != Z_STREAM_END) throw std::runtime_error("the tiles could not be compressed");
  packed.resize(stream.total_out);
  return packed;
}

Unpacked decompress(std::string_view bytes, Compression compression, std::size_t most) {
  using Fault = Unpacked::Fault;
  if (compression == Compression::none)
    return {std::string(bytes), bytes.size() > most ? Fault::too_long : Fault::none};
  // One byte more tells data that goes on from data that is cut short.
  std::string unpacked(most + 1, '\0');
  std::size_t size = 0;
  bool is_whole = false;
  if (compression == Compression::zstd) {
    size = ZSTD_decompress(unpacked.data(), unpacked.size(), bytes.data(), bytes.size());
    is_whole = ZSTD_isError(size) == 0;
    if (!is_whole) size = ZSTD_getErrorCode(size) == ZSTD_error_dstSize_tooSmall ? unpacked.size() : 0;
  } else {
    z_stream stream = stream_between(bytes, unpacked);
    inflateInit2(&stream, MAX_WBITS + kReadEither);
    is_whole = inflate(&stream, Z_FINISH) == Z_STREAM_END;
    inflateEnd(&stream);
    size = stream.total_out;
  }
  unpacked.resize(size);
  return {std::move(unpacked), size > most ? Fault::too_long : is_whole ? Fault::none : Fault::damaged};
}

}  // namespace levelwright
