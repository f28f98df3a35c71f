#include "game/yaml_source.hpp"

#include <algorithm>
#include <utility>

#include "support/text.hpp"

namespace levelwright {
namespace {

/// Stands in for "?", at which yaml-cpp ends any unquoted value in brackets. No UTF-8 text has this byte.
constexpr char kHiddenQuestionMark = '\xF8';

bool is_one_of(char sign, std::string_view signs) {
  return signs.find(sign) != std::string_view::npos;
}

bool continues_a_character(char byte) {
  return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80;
}

/// Makes spaces of blanks that nobody can see and that YAML does not take for blanks: tabs on empty lines,
/// before comments and after a dash, and the no-break spaces that pasted text has in its indentation and
/// after a colon.
std::string with_plain_blanks(std::string_view text) {
  constexpr std::string_view kNoBreak = "\u00A0";
  std::string plain;
  plain.reserve(text.size() + 1);
  for (std::string_view line : split(text, '\n')) {
    const std::size_t first = plain.size();
    for (std::size_t at = 0; (at = line.find(kNoBreak)) != std::string_view::npos;
         line.remove_prefix(at + kNoBreak.size())) {
      plain += line.substr(0, at);
      const bool is_between =
          plain.size() == first || std::string_view(" :-").find(plain.back()) != std::string_view::npos;
      plain += is_between ? " " : kNoBreak;
    }
    plain += line;
    const std::string_view drawn = trim(std::string_view(plain).substr(first));
    const auto begin = plain.begin() + static_cast<std::ptrdiff_t>(first);
    if (drawn.empty() || drawn[0] == '#') std::replace(begin, plain.end(), '\t', ' ');
    if (drawn.starts_with("-\t")) plain[plain.find('-', first) + 1] = ' ';
    plain += '\n';
  }
  plain.pop_back();
  return plain;
}

/// YAML 1.1 also ends a line at Unicode's separators of lines and paragraphs, which come with pasted text.
std::string with_plain_line_ends(std::string_view text) {
  std::string plain;
  for (std::size_t at = 0; (at = text.find("\xE2\x80")) != std::string_view::npos && at + 3 <= text.size();
       text.remove_prefix(at + 3)) {
    const std::string_view character = text.substr(at, 3);
    plain.append(text.substr(0, at))
        .append(character == "\u2028" || character == "\u2029" ? "\n" : character);
  }
  return plain.append(text);
}

/// Whether the "?" at `offset` starts a key, as in "? key".
bool starts_a_key(std::string_view text, std::size_t offset) {
  if (offset + 1 < text.size() && !is_one_of(text[offset + 1], " \t\n")) return false;
  const std::size_t before = text.substr(0, offset).find_last_not_of(" \t");
  return before == std::string_view::npos || is_one_of(text[before], "\n[{,") ||
         (before + 1 < offset && is_one_of(text[before], "-?:"));
}

/// In a line such as "- &name |", the column of the blank before the anchor or tag.
std::optional<std::size_t> blank_before_marked_block(std::string_view line) {
  const std::size_t mark = line.find_first_not_of(" -");
  if (mark == std::string_view::npos || mark == 0 || line[mark - 1] != ' ' || !is_one_of(line[mark], "&!"))
    return std::nullopt;
  std::size_t sign = mark;
  while (sign < line.size() && is_one_of(line[sign], "&!"))
    sign = line.find_first_not_of(" \t", line.find_first_of(" \t", sign));
  if (sign >= line.size() || !is_one_of(line[sign], "|>")) return std::nullopt;
  const std::size_t rest = line.find_first_not_of("+-123456789 \t", sign + 1);
  return rest == std::string_view::npos || line[rest] == '#' ? std::optional(mark - 1) : std::nullopt;
}

}  // namespace

YamlSource::YamlSource(std::string_view content, std::string file)
    : text_(with_plain_blanks(with_plain_line_ends(content))), file_(std::move(file)) {
  for (std::size_t end = 0; (end = text_.find('\n', end)) != std::string::npos;)
    line_starts_.push_back(++end);
}

std::size_t YamlSource::line_at(std::size_t offset) const {
  return static_cast<std::size_t>(std::upper_bound(line_starts_.begin(), line_starts_.end(), offset) -
                                  line_starts_.begin() - 1);
}

std::string_view YamlSource::line(std::size_t index) const {
  const std::size_t end = index + 1 < line_starts_.size() ? line_starts_[index + 1] - 1 : text_.size();
  return std::string_view(text_).substr(line_starts_[index], end - line_starts_[index]);
}

Place YamlSource::place_of(std::size_t offset) {
  offset = std::min(offset, text_.size());
  const std::size_t index = line_at(offset);
  if (line_at(known_offset_) != index) {
    known_offset_ = line_starts_[index];
    known_column_ = 1;
  }
  while (known_offset_ < offset) known_column_ += continues_a_character(text_[known_offset_++]) ? 0 : 1;
  while (known_offset_ > offset) known_column_ -= continues_a_character(text_[--known_offset_]) ? 0 : 1;
  return {file_, static_cast<int>(index) + 1, known_column_};
}

std::string YamlSource::for_parser() const {
  std::string text = text_;
  for (std::size_t offset = 0; (offset = text_.find('?', offset)) != std::string::npos; ++offset) {
    if (!starts_a_key(text_, offset)) text[offset] = kHiddenQuestionMark;
  }
  // yaml-cpp takes that anchor for the start of a key, and wants the block indented past it. After a tab it
  // does not.
  for (std::size_t index = 0; index < line_starts_.size(); ++index) {
    if (const std::optional<std::size_t> blank = blank_before_marked_block(line(index)))
      text[line_starts_[index] + *blank] = '\t';
  }
  // It would fold a last line that is only indentation into a ">" block, as a space.
  if (const std::size_t last = line_starts_.size() - 1;
      last > 0 && trim(line(last)).empty() && line(last).size() <= line(last - 1).find_first_not_of(' '))
    text.resize(line_starts_[last]);
  return text;
}

std::string YamlSource::from_parser(std::string_view value) {
  std::string text;
  int bytes_to_come = 0;  // of the current character
  for (const char byte : value) {
    if (byte == kHiddenQuestionMark) {
      text += '?';
      continue;
    }
    // yaml-cpp writes the escapes "\_" and "\N" as Latin-1.
    if (continues_a_character(byte) && bytes_to_come == 0) text += '\xC2';
    bytes_to_come = std::max(
        (continues_a_character(byte) ? bytes_to_come : std::countl_one(static_cast<unsigned char>(byte))) - 1,
        0);
    text += byte;
  }
  return text;
}

std::size_t YamlSource::after_anchor_and_tag(std::size_t offset) const {
  while (is_one_of(at(offset), "&!#")) {
    const std::size_t end = text_.find_first_of(at(offset) == '#' ? "\n" : " \t\n,]}", offset);
    offset = text_.find_first_not_of(" \t\n", end);
  }
  return offset;
}

bool YamlSource::is_open_quote(std::size_t offset) const {
  const char quote = at(offset);
  if (!is_one_of(quote, "\"'")) return false;
  for (++offset; offset < text_.size(); ++offset) {
    if (quote == '"' ? at(offset) == '\\' : at(offset) == quote && at(offset + 1) == quote) {
      ++offset;
    } else if (at(offset) == quote) {
      return false;
    }
  }
  return true;
}

std::string_view YamlSource::alias_at(std::size_t offset) const {
  const std::string_view rest = std::string_view(text_).substr(std::min(offset + 1, text_.size()));
  return rest.substr(0, rest.find_first_of(" \t\n,[]{}"));
}

int YamlSource::indent_below(std::size_t offset) const {
  const std::size_t below = line_at(offset) + 1;
  if (below == line_starts_.size()) return -1;
  return static_cast<int>(std::min(line(below).find_first_not_of(' '), line(below).size()));
}

bool YamlSource::is_level_with(std::size_t offset, std::size_t key) const {
  const std::size_t index = line_at(offset);
  if (index == line_at(key) || is_one_of(at(offset), "|>")) return false;
  const std::size_t indent = line(index).find_first_not_of(' ');
  return line_starts_[index] + indent == offset && indent <= line(line_at(key)).find_first_not_of(' ');
}

bool YamlSource::is_null_at(std::size_t offset) const {
  const std::string_view rest = std::string_view(text_).substr(std::min(offset, text_.size()), 5);
  const std::string word = lower_case(rest.substr(0, rest.find_first_of(" \t\n,]}")));
  return word == "~" || word == "null";
}

std::size_t YamlSource::after_dash_before(std::size_t offset) const {
  for (std::size_t index = line_at(offset) + 1; index-- > 0;) {
    std::string_view drawn = line(index).substr(0, offset - line_starts_[index]);
    drawn = drawn.substr(0, drawn.find('#'));
    if (const std::size_t dash = drawn.rfind('-'); dash != std::string_view::npos)
      return line_starts_[index] + dash + 1;
  }
  return offset;
}

std::optional<std::size_t> YamlSource::stray_directive(std::size_t from, std::size_t to) const {
  for (std::size_t index = line_at(from); index < line_starts_.size() && line_starts_[index] < to; ++index) {
    const std::string_view drawn = line(index);
    if (drawn.starts_with("...") || drawn.starts_with("%YAML ") || drawn.starts_with("%TAG ")) break;
    if (drawn.starts_with('%')) return line_starts_[index];
  }
  return std::nullopt;
}

}  // namespace levelwright
