#include "support/text.hpp"

#include <fmt/format.h>
#include <iconv.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <climits>
#include <clocale>
#include <cmath>
#include <cwchar>
#include <cwctype>

namespace levelwright {
namespace {

using namespace std::string_view_literals;

struct Encoding {
  std::string_view mark;
  const char* name;
};

// UTF-32LE comes before UTF-16LE, whose mark is the start of its own.
constexpr std::array kMarkedEncodings{Encoding{"\xFF\xFE\0\0"sv, "UTF-32LE"},
                                      Encoding{"\0\0\xFE\xFF"sv, "UTF-32BE"},
                                      Encoding{"\xFF\xFE"sv, "UTF-16LE"}, Encoding{"\xFE\xFF"sv, "UTF-16BE"}};

std::string to_utf8(std::string input, const char* encoding, const std::string& file) {
  std::string output(input.size() * 3, '\0');
  char* from = input.data();
  char* to = output.data();
  std::size_t from_left = input.size();
  std::size_t to_left = output.size();
  iconv_t converter = iconv_open("UTF-8", encoding);
  if (reinterpret_cast<std::intptr_t>(converter) == -1)
    throw InputError({file, 1}, fmt::format("the encoding \"{}\" is not known; save the file as UTF-8",
                                            printable(encoding)));
  iconv(converter, &from, &from_left, &to, &to_left);
  iconv_close(converter);
  if (from_left != 0) {
    throw InputError(
        {file}, fmt::format("byte {}: the file starts as {} text but does not go on so; save it as UTF-8",
                            input.size() - from_left, encoding));
  }
  output.resize(output.size() - to_left);
  return output;
}

std::string as_utf8(std::string_view bytes, const std::string& file) {
  for (const Encoding& encoding : kMarkedEncodings) {
    if (bytes.starts_with(encoding.mark)) {
      return to_utf8(std::string(bytes.substr(encoding.mark.size())), encoding.name, file);
    }
  }
  // Our formats all begin in ASCII, which in unmarked UTF-16 makes every other byte zero.
  if (bytes.size() >= 4 && bytes.size() % 2 == 0) {
    const auto is_letter = [&](std::size_t at) { return bytes[at] >= '\t' && bytes[at] < '\x7F'; };
    if (is_letter(0) && bytes[1] == 0 && is_letter(2) && bytes[3] == 0)
      return to_utf8(std::string(bytes), "UTF-16LE", file);
    if (bytes[0] == 0 && is_letter(1) && bytes[2] == 0 && is_letter(3))
      return to_utf8(std::string(bytes), "UTF-16BE", file);
  }
  return std::string(bytes);
}

bool is_control(char letter) {
  return static_cast<unsigned char>(letter) < ' ' && letter != '\t' && letter != '\n';
}

bool has_controls(std::string_view text) {
  // In blocks and with no early exit, so that the compiler tests many bytes at once.
  constexpr std::size_t kBlock = 64;
  std::uint8_t found = 0;
  for (; text.size() >= kBlock; text.remove_prefix(kBlock)) {
    for (std::size_t at = 0; at < kBlock; ++at) {
      const auto byte = static_cast<std::uint8_t>(text[at]);
      found |= static_cast<std::uint8_t>(byte < '\t' ? 1 : 0) |
               static_cast<std::uint8_t>(static_cast<std::uint8_t>(byte - '\v') < ' ' - '\v' ? 1 : 0);
    }
  }
  return found != 0 || std::any_of(text.begin(), text.end(), is_control);
}

/// Of one that starts with a carriage return. "\r\r\n" is what converting CRLF to CRLF leaves behind.
std::size_t length_of_line_end(std::string_view text) {
  return text.starts_with("\r\r\n") ? 3 : text.starts_with("\r\n") ? 2 : 1;
}

/// The length of the well-formed UTF-8 character that starts `text`, or 0.
std::size_t character_length(std::string_view text) {
  const auto lead = static_cast<unsigned char>(text[0]);
  if (lead < 0x80) return 1;
  const std::size_t length = lead >= 0xF0 ? 4 : lead >= 0xE0 ? 3 : 2;
  if (lead < 0xC2 || lead > 0xF4 || length > text.size()) return 0;
  char32_t code = lead & (0x7FU >> length);
  for (std::size_t at = 1; at < length; ++at) {
    const auto next = static_cast<unsigned char>(text[at]);
    if ((next & 0xC0U) != 0x80) return 0;
    code = code << 6U | (next & 0x3FU);
  }
  constexpr std::array<char32_t, 5> kLeast{0, 0, 0xA0, 0x800, 0x10000};
  const bool reserved = (code >= 0xD800 && code <= 0xDFFF) || code == 0xFFFE || code == 0xFFFF;
  return code < kLeast[length] || code > 0x10FFFF || reserved ? 0 : length;
}

template <typename Number>
std::optional<Number> parse_whole(std::string_view text) {
  text = trim(text);
  if (text.starts_with('+') && !text.starts_with("+-")) text.remove_prefix(1);
  Number value{};
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc{} || end != text.data() + text.size()) return std::nullopt;
  return value;
}

}  // namespace

Text decode_text(std::string_view bytes, const std::string& file) {
  Text text{as_utf8(bytes, file)};
  std::string& content = text.content;
  std::size_t marks = 0;
  while (std::string_view(content).substr(marks).starts_with("\xEF\xBB\xBF")) marks += 3;
  content.erase(0, marks);
  if (content.ends_with('\x1A')) content.pop_back();  // the DOS end-of-file mark
  if (!has_controls(content)) return text;

  const std::string_view first_end =
      std::string_view(content).substr(std::min(content.find_first_of("\r\n"), content.size()));
  if (first_end.starts_with('\r')) text.line_end = length_of_line_end(first_end) > 1 ? "\r\n" : "\r";
  std::size_t kept = 0;
  for (std::size_t at = 0; at < content.size(); ++at) {
    if (content[at] == '\r') {
      at += length_of_line_end(std::string_view(content).substr(at)) - 1;
      content[kept++] = '\n';
    } else if (is_control(content[at])) {
      throw InputError(place_at(content, kept, file),
                       fmt::format("byte 0x{:02X} is not text; this is a binary or damaged file, in no "
                                   "format that Levelwright reads",
                                   static_cast<unsigned char>(content[at])));
    } else {
      content[kept++] = content[at];
    }
  }
  content.resize(kept);
  return text;
}

Text decode_xml(std::string_view bytes, const std::string& file) {
  Text text = decode_text(bytes, file);
  const std::string declaration =
      lower_case(bytes.substr(0, bytes.starts_with("<?xml") ? bytes.find("?>") : 0));
  const std::size_t first = declaration.find_first_of("\"'", declaration.find("encoding")) + 1;
  const std::string name =
      first == 0 ? "utf-8" : declaration.substr(first, declaration.find_first_of("\"'", first) - first);
  if (name.starts_with("utf") || name.ends_with("ascii")) return text;
  text.content = to_utf8(text.content, name.c_str(), file);
  text.content.replace(0, text.content.find("?>"), R"(<?xml version="1.0" encoding="UTF-8")");
  text.is_legacy = true;
  return text;
}

void require_small_text(std::string_view bytes, std::size_t most_bytes, const std::string& file) {
  constexpr std::ptrdiff_t kMostLines = 1'000'000;
  const auto has_too_many = [&](char line_end) {
    return std::ssize(bytes) > kMostLines && std::count(bytes.begin(), bytes.end(), line_end) > kMostLines;
  };
  if (bytes.size() <= most_bytes && !has_too_many('\n') && !has_too_many('\r')) return;
  throw InputError(
      {file},
      fmt::format("is too large: such a file has at most {} MiB and {} lines; check the path, or split it",
                  most_bytes >> 20U, kMostLines));
}

char first_letter(std::string_view bytes) {
  constexpr std::size_t kNear = std::size_t{1} << 20U;
  // Marks and the zeros of wide encodings are skipped with the blanks.
  const std::size_t at = bytes.substr(0, kNear).find_first_not_of(" \t\r\n\0\xEF\xBB\xBF\xFE\xFF"sv);
  return at != std::string_view::npos ? bytes[at] : '\0';
}

Place place_at(std::string_view content, std::size_t offset, const std::string& file) {
  const std::string_view before = content.substr(0, offset);
  const std::size_t line_start = before.rfind('\n') + 1;
  return {file, static_cast<int>(std::count(before.begin(), before.end(), '\n')) + 1,
          static_cast<int>(before.size() - line_start) + 1};
}

std::vector<std::string_view> split(std::string_view text, char separator) {
  std::vector<std::string_view> parts;
  for (std::size_t end = text.find(separator); end != std::string_view::npos; end = text.find(separator)) {
    parts.push_back(text.substr(0, end));
    text.remove_prefix(end + 1);
  }
  parts.push_back(text);
  return parts;
}

std::string_view trim_end(std::string_view text) {
  return text.substr(0, text.find_last_not_of(" \t\n") + 1);
}

std::string_view trim(std::string_view text) {
  text = trim_end(text);
  return text.substr(std::min(text.find_first_not_of(" \t\n"), text.size()));
}

std::string lower_case(std::string_view text) {
  std::string lowered(text);
  for (char& letter : lowered) {
    if (letter >= 'A' && letter <= 'Z') letter = static_cast<char>(letter - 'A' + 'a');
  }
  return lowered;
}

std::string fold_case(std::string_view text) {
  const auto is_ascii = [](unsigned char byte) { return byte < 0x80; };
  if (std::all_of(text.begin(), text.end(), is_ascii) || !is_utf8(text)) return lower_case(text);
  static const locale_t kUnicode =
      newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);  // NOLINT(misc-misplaced-const)
  if (kUnicode == nullptr) return lower_case(text);
  const locale_t outer = uselocale(kUnicode);
  std::string folded;
  std::mbstate_t state{};
  for (wchar_t letter = 0; !text.empty();) {
    const std::size_t length = std::mbrtowc(&letter, text.data(), text.size(), &state);
    if (length == 0 || length > text.size()) break;
    std::array<char, MB_LEN_MAX> bytes{};
    // By way of upper case, since a letter can have two lower ones, as sigma does.
    const auto lower = static_cast<wchar_t>(std::towlower(std::towupper(static_cast<std::wint_t>(letter))));
    folded.append(bytes.data(), std::wcrtomb(bytes.data(), lower, &state));
    text.remove_prefix(length);
  }
  uselocale(outer);
  return folded.append(text);
}

std::uint64_t hash_of(std::string_view text) {
  std::uint64_t hash = 0xCBF29CE484222325U;
  for (const char letter : text) hash = (hash ^ static_cast<unsigned char>(letter)) * 0x100000001B3U;
  return hash;
}

bool is_identifier(std::string_view text) {
  const std::string lower = lower_case(text);
  return !lower.empty() && lower[0] >= 'a' &&
         lower.find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789_") == std::string::npos;
}

std::optional<double> parse_number(std::string_view text) {
  const std::optional<double> value = parse_whole<double>(text);
  return value && std::isfinite(*value) ? value : std::nullopt;
}

std::optional<int> parse_integer(std::string_view text) {
  return parse_whole<int>(text);
}

Text decode_legacy(std::string_view bytes, const std::string& file) {
  Text text = decode_text(bytes, file);
  if (is_utf8(text.content)) return text;
  text.is_legacy = true;
  // These five mean nothing in Windows-1252, but do in the code pages that it stands in for.
  for (const char undefined : "\x81\x8D\x8F\x90\x9D"sv)
    std::replace(text.content.begin(), text.content.end(), undefined, '?');
  text.content = to_utf8(std::move(text.content), "CP1252", file);
  return text;
}

bool is_utf8(std::string_view text) {
  for (std::size_t length = 0; !text.empty(); text.remove_prefix(length)) {
    length = static_cast<unsigned char>(text[0]) < 0x80 ? 1 : character_length(text);
    if (length == 0) return false;
  }
  return true;
}

std::string printable(std::string_view text) {
  std::string shown;
  while (!text.empty()) {
    const std::size_t length = is_control(text[0]) ? 0 : character_length(text);
    shown += length == 0 ? "\uFFFD"sv : text.substr(0, length);
    text.remove_prefix(std::max<std::size_t>(length, 1));
  }
  return shown;
}

std::string escape_xml(std::string_view text) {
  std::string escaped;
  for (const char letter : printable(text)) {
    switch (letter) {
      case '&':
        escaped += "&amp;";
        break;
      case '<':
        escaped += "&lt;";
        break;
      case '>':
        escaped += "&gt;";
        break;
      case '"':
        escaped += "&quot;";
        break;
      default:
        escaped += letter;
    }
  }
  return escaped;
}

std::string with_line_ends(std::string_view text, std::string_view line_end) {
  return fmt::to_string(fmt::join(split(text, '\n'), line_end));
}

std::string shell_word(std::string_view text) {
  const auto is_plain = [](char letter) {
    return std::isalnum(static_cast<unsigned char>(letter)) != 0 || letter == '_' || letter == '-' ||
           letter == '.' || letter == '/';
  };
  if (!text.empty() && std::all_of(text.begin(), text.end(), is_plain)) return std::string(text);
  return fmt::format("'{}'", fmt::join(split(text, '\''), R"('\'')"));
}

std::string yaml_value(const std::string& text) {
  const auto is_plain = [](unsigned char letter) { return std::isalnum(letter) != 0 || letter == '_'; };
  if (!text.empty() && lower_case(text) != "null" && std::all_of(text.begin(), text.end(), is_plain))
    return text;
  std::string escaped = "\"";
  for (const char letter : printable(text))
    escaped += letter == '\n'                    ? "\\n"
               : letter == '\t'                  ? "\\t"
               : letter == '"' || letter == '\\' ? std::string{'\\', letter}
                                                 : std::string{letter};
  return escaped + "\"";
}

bool has_extension(std::string_view path, std::string_view extension) {
  return lower_case(path).ends_with(extension);
}

std::string counted(std::size_t count, std::string_view noun) {
  return fmt::format("{} {}{}", count, noun, count == 1 ? "" : "s");
}

}  // namespace levelwright
