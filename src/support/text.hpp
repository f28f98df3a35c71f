#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "support/error.hpp"

namespace levelwright {

/// A text file as UTF-8 with "\n" line ends, and the line end that it came with.
struct Text {
  std::string content;
  std::string line_end = "\n";
  bool is_legacy = false;  // it was read in a code page
};

/// Reads UTF-8, UTF-16 and UTF-32, with or without a byte-order mark. Throws on binary data.
Text decode_text(std::string_view bytes, const std::string& file);

/// Like `decode_text`, and takes what is not UTF-8 for Windows-1252, in which spreadsheets and old editors
/// save.
Text decode_legacy(std::string_view bytes, const std::string& file);

/// Like `decode_text`, and also reads any code page that the XML declaration names.
Text decode_xml(std::string_view bytes, const std::string& file);

bool is_utf8(std::string_view text);

/// Throws if a file that is read line by line has more than `most_bytes`, or more than a million lines.
void require_small_text(std::string_view bytes, std::size_t most_bytes, const std::string& file);
/// The first letter of a text file that is no blank, without decoding it; 0 if there is none near its start.
char first_letter(std::string_view bytes);

/// Where the byte at `offset` stands in `content`.
Place place_at(std::string_view content, std::size_t offset, const std::string& file);

std::vector<std::string_view> split(std::string_view text, char separator);
std::string_view trim_end(std::string_view text);
std::string_view trim(std::string_view text);
std::string lower_case(std::string_view text);

/// For comparing names: lower case in every alphabet.
std::string fold_case(std::string_view text);
/// FNV-1a: the same everywhere, and in every release.
std::uint64_t hash_of(std::string_view text);

/// An ASCII letter, and then only those, digits and "_".
bool is_identifier(std::string_view text);

/// The finite number that is the whole of `text`, whatever the locale.
std::optional<double> parse_number(std::string_view text);
std::optional<int> parse_integer(std::string_view text);

/// Replaces control characters and bytes that are not UTF-8, so that the text can be shown.
std::string printable(std::string_view text);
std::string escape_xml(std::string_view text);

/// Gives text whose lines end in "\n" the line ends that its file had.
std::string with_line_ends(std::string_view text, std::string_view line_end);

/// The text as one word of a shell command.
std::string shell_word(std::string_view text);

/// The text as one value of a YAML file.
std::string yaml_value(const std::string& text);
/// `extension` is in lower case, with its dot.
bool has_extension(std::string_view path, std::string_view extension);

/// "1 edit", "2 edits".
std::string counted(std::size_t count, std::string_view noun);

}  // namespace levelwright
