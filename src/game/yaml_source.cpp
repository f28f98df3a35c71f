#include "game/yaml_source.hpp"

#include <algorithm>
#include <utility>

#include "support/text.hpp"

namespace levelwright {
namespace {

constexpr std::string_view kEndsOfName = " \t\n,[]{}:?%";  // of an anchor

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
  plain.reserve(text.size());
  for (const char byte : text) {
    plain += byte;
    if (!continues_a_character(byte)) continue;
    for (const std::string_view end : {"\u2028", "\u2029"}) {
      if (plain.ends_with(end)) plain.replace(plain.size() - end.size(), end.size(), "\n");
    }
  }
  return plain;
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

std::size_t YamlSource::after_anchor_and_tag(std::size_t offset) const {
  while (is_one_of(at(offset), "&!#")) {
    const std::size_t end = text_.find_first_of(at(offset) == '#'   ? "\n"
                                                : at(offset) == '&' ? kEndsOfName
                                                                    : " \t\n,]}",
                                                offset);
    offset = text_.find_first_not_of(" \t\n", end);
  }
  return offset;
}

bool YamlSource::has_tag_at(std::size_t offset) const {
  if (at(offset) == '&') offset = text_.find_first_not_of(" \t\n", text_.find_first_of(" \t\n", offset));
  return at(offset) == '!';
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
  return rest.substr(0, rest.find_first_of(kEndsOfName));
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

}  // namespace levelwright
