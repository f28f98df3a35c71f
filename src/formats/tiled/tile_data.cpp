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

std::string packed_gids(const std::string& bytes, const Chunk& chunk, const Document& document) {
  const std::string text = to_base64(compress(bytes, compression_of(chunk).value_or(Compression::none)));
  return document.is_xml() ? text : '"' + text + '"';
}

std::string tile_element(std::uint32_t gid) {
  return fmt::format("<tile gid=\"{}\"/>", gid);
}

/// `gids` go by their index.
void set_in_chunk(const Chunk& chunk, const std::map<std::size_t, std::uint32_t>& gids,
                  const Document& document, Splices& splices) {
  const std::string_view text = document.text();
  Span data =
      document.is_xml() ? splices.content_of(chunk.offset) : splices.value_of(chunk.offset, "data").value();
  if (const std::vector<Span> tiles =
          document.is_xml() ? splices.items_of(chunk.offset) : std::vector<Span>{};
      !tiles.empty()) {
    for (const auto& [index, gid] : gids) splices.replace(tiles.at(index), tile_element(gid));
    return;
  }
  if (chunk.encoding != "base64" || text[data.first] == '[') return splices.set_numbers(data, gids);
  data = {text.find_first_not_of(kBlanks, data.first), text.find_last_not_of(kBlanks, data.end - 1) + 1};
  const std::string_view written = text.substr(data.first, data.end - data.first);
  const std::optional<std::string> packed =
      from_base64(document.is_xml() ? std::string(written) : text_of(nlohmann::json::parse(written)));
  if (!packed)
    throw InputError(place_at(text, data.first, document.file()),
                     "these tiles cannot be edited as they are written; save the map again from Tiled");
  std::string bytes = decompress(*packed, compression_of(chunk).value(), count_of(chunk) * kGidBytes).bytes;
  for (const auto& [index, gid] : gids)
    bytes.replace(index * kGidBytes, kGidBytes, to_little_endian(gid, kGidBytes));
  splices.replace(data, packed_gids(bytes, chunk, document));
}

/// The chunk has gids in place of kinds.
std::string text_of_chunk(const Chunk& chunk, const Document& document) {
  std::vector<std::string> words;
  std::string bytes;
  const bool are_elements = document.is_xml() && chunk.encoding.empty();
  for_each_cell(chunk.kinds.area(), [&](Cell cell) {
    words.push_back(are_elements ? tile_element(chunk.kinds[cell]) : std::to_string(chunk.kinds[cell]));
    bytes += to_little_endian(chunk.kinds[cell], kGidBytes);
  });
  const std::string listed = fmt::to_string(fmt::join(words, are_elements ? "" : ","));
  const std::string data = chunk.encoding == "base64" ? packed_gids(bytes, chunk, document)
                           : document.is_xml()        ? listed
                                                      : '[' + listed + ']';
  return fmt::format(
      fmt::runtime(document.is_xml() ? R"(<chunk x="{}" y="{}" width="{}" height="{}">{}</chunk>)"
                                     : R"({{"x":{}, "y":{}, "width":{}, "height":{}, "data":{}}})"),
      chunk.first.column, chunk.first.row, chunk.kinds.width(), chunk.kinds.height(), data);
}

/// As Tiled would cut it, unless that overlaps a chunk of another size.
Area new_chunk_around(Cell cell, const MapLayer& layer) {
  constexpr int kSide = 16;
  const Cell first{cell.column & -kSide, cell.row & -kSide};
  const Area usual{first, first + Offset{kSide - 1, kSide - 1}};
  const auto overlaps = [&](const Chunk& chunk) { return chunk.area().overlaps(usual); };
  return std::any_of(layer.chunks.begin(), layer.chunks.end(), overlaps) ? Area{cell, cell} : usual;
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
    if (list->empty()) gids = holder.cells("data").value_or(gids);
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
    if (chunk.encoding != "csv" && !chunk.encoding.empty())
      fail(fmt::format("are encoded as \"{}\", and only csv and base64 are known", chunk.encoding));
    for (std::size_t at = 0, comma = 0; comma != std::string::npos; at = comma + 1) {
      comma = text.find(',', at);
      add(trim(std::string_view(text).substr(at, comma - at)));
    }
  }
  if (gids.size() != count_of(chunk)) fail(fmt::format("number {}, and its size is {}", gids.size(), size));
  return gids;
}

void set_gids(const MapLayer& layer, const std::map<Cell, std::uint32_t>& gids, bool is_infinite,
              Splices& splices) {
  const Node data = data_of(layer.node.value());
  std::map<std::size_t, std::map<std::size_t, std::uint32_t>> by_chunk;
  std::map<Cell, Chunk> new_chunks;
  for (const auto& [cell, gid] : gids) {
    const auto old = std::find_if(layer.chunks.rbegin(), layer.chunks.rend(),
                                  [own = cell](const Chunk& chunk) { return chunk.area().contains(own); });
    if (old != layer.chunks.rend()) {
      by_chunk[static_cast<std::size_t>(layer.chunks.rend() - old - 1)]
              [index_in(*old, Cell{} + (cell - old->first))] = gid;
    } else if (is_infinite && gid != 0) {
      const Area area = new_chunk_around(cell, layer);
      const Chunk empty{
          area.first, {area.width(), area.height()}, 0, data.text("encoding"), data.text("compression")};
      new_chunks.try_emplace(area.first, empty).first->second.kinds[Cell{} + (cell - area.first)] = gid;
    }
  }
  for (const auto& [chunk, own] : by_chunk) set_in_chunk(layer.chunks[chunk], own, data.document(), splices);
  std::vector<NewItem> added;
  added.reserve(new_chunks.size());
  for (const auto& [first, chunk] : new_chunks) added.push_back({text_of_chunk(chunk, data.document())});
  if (!added.empty()) splices.edit_list(splices.list_of(data, "chunks"), {}, added);
}

}  // namespace levelwright::tiled
