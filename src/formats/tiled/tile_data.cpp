#include "formats/tiled/tile_data.hpp"

#include <fmt/format.h>

#include <charconv>
#include <nlohmann/json.hpp>

#include "formats/packing.hpp"
#include "support/bytes.hpp"
#include "support/text.hpp"

namespace levelwright::tiled {
namespace {

constexpr std::size_t kGidBytes = 4;

std::optional<Compression> compression_of(const Chunk& chunk) {
  constexpr std::array<std::string_view, 4> kNames{"", "zlib", "gzip", "zstd"};
  const auto* const found = std::find(kNames.begin(), kNames.end(), chunk.compression);
  return found != kNames.end() ? std::optional(static_cast<Compression>(found - kNames.begin()))
                               : std::nullopt;
}

std::size_t count_of(const Chunk& chunk) {
  return static_cast<std::size_t>(chunk.kinds.width()) * static_cast<std::size_t>(chunk.kinds.height());
}

std::size_t index_in(const Chunk& chunk, Cell cell) {
  return static_cast<std::size_t>(cell.row) * static_cast<std::size_t>(chunk.kinds.width()) +
         static_cast<std::size_t>(cell.column);
}

/// The runs of digits in a text.
std::vector<Span> numbers_in(std::string_view text, Span within) {
  constexpr std::string_view kDigits = "0123456789";
  std::vector<Span> numbers;
  for (std::size_t at = text.find_first_of(kDigits, within.first); at < within.end;
       at = text.find_first_of(kDigits, numbers.back().end))
    numbers.push_back({at, text.find_first_not_of(kDigits, at)});
  return numbers;
}

}  // namespace

std::vector<std::uint32_t> read_gids(const Node& holder, const Chunk& chunk, const std::string& layer) {
  const auto fail = [&](std::string_view what) {
    holder.fail(fmt::format("the tiles of the layer \"{}\" {}; save the map again from Tiled", layer, what));
  };
  const std::string size = fmt::format("{} by {}", chunk.kinds.width(), chunk.kinds.height());
  std::vector<std::uint32_t> gids;
  const auto add = [&](std::string_view word) {
    const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), gids.emplace_back());
    if (error != std::errc{} || end != word.data() + word.size())
      fail(fmt::format("include \"{}\", which is no gid", word.substr(0, 20)));
  };
  const std::string text = holder.text("data");
  if (const nlohmann::json* list = holder.raw("data"); list != nullptr && list->is_array()) {
    for (const nlohmann::json& gid : *list) add(text_of(gid));
  } else if (chunk.encoding == "base64") {
    const std::optional<Compression> compression = compression_of(chunk);
    const std::optional<std::string> packed = from_base64(text);
    if (!compression)
      fail(fmt::format("are compressed with \"{}\", and only zlib, gzip and zstd are known",
                       chunk.compression));
    if (!packed) fail("are not base64");
    const Unpacked unpacked = decompress(packed.value(), compression.value(), count_of(chunk) * kGidBytes);
    if (unpacked.fault == Unpacked::Fault::too_long) fail(fmt::format("inflate past its size of {}", size));
    if (unpacked.fault == Unpacked::Fault::damaged)
      fail(fmt::format("are damaged, or are not {} data", chunk.compression));
    for (std::string_view rest = unpacked.bytes; rest.size() >= kGidBytes; rest.remove_prefix(kGidBytes))
      gids.push_back(static_cast<std::uint32_t>(from_little_endian(rest.substr(0, kGidBytes))));
  } else if (!trim(text).empty()) {
    if (chunk.encoding != "csv")
      fail(fmt::format("are encoded as \"{}\", and only csv and base64 are known", chunk.encoding));
    for (const std::string_view word : split(text, ',')) add(trim(word));
  }
  if (gids.size() != count_of(chunk)) fail(fmt::format("number {}, and its size is {}", gids.size(), size));
  return gids;
}

void erase_tiles(const Chunk& chunk, const std::vector<Cell>& cells, const Document& document,
                 Splices& splices) {
  const std::string_view text = document.text();
  Span data =
      document.is_xml() ? splices.content_of(chunk.offset) : splices.value_of(chunk.offset, "data").value();
  if (chunk.encoding != "base64" || text[data.first] == '[') {
    const bool are_elements = document.is_xml() && chunk.encoding.empty();
    const std::vector<Span> tiles = are_elements ? splices.items_of(chunk.offset) : numbers_in(text, data);
    for (const Cell cell : cells)
      splices.replace(tiles.at(index_in(chunk, cell)), are_elements ? "<tile gid=\"0\"/>" : "0");
    return;
  }
  data = {text.find_first_not_of(kBlanks, data.first), text.find_last_not_of(kBlanks, data.end - 1) + 1};
  const std::string_view written = text.substr(data.first, data.end - data.first);
  const std::string base64 =
      document.is_xml() ? std::string(written) : text_of(nlohmann::json::parse(written));
  const Compression compression = compression_of(chunk).value();
  std::string bytes = decompress(from_base64(base64).value(), compression, count_of(chunk) * kGidBytes).bytes;
  for (const Cell cell : cells) bytes.replace(index_in(chunk, cell) * kGidBytes, kGidBytes, kGidBytes, '\0');
  splices.replace(data, fmt::format(fmt::runtime(document.is_xml() ? "{}" : "\"{}\""),
                                    to_base64(compress(bytes, compression))));
}

}  // namespace levelwright::tiled
