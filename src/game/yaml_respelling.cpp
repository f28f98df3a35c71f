#include "game/yaml_respelling.hpp"

#include <algorithm>
#include <bit>
#include <cctype>
#include <map>
#include <tuple>
#include <utility>

namespace levelwright {
namespace {

/// Stands in for "?", at which yaml-cpp ends any unquoted value in brackets. No UTF-8 text has this byte.
constexpr char kHiddenQuestionMark = '\xF8';

/// Past these, the file is refused for its depth or its size whatever its spelling.
constexpr std::size_t kMostOpenBrackets = 100;
constexpr std::size_t kMostAdditions = 200'000;

/// Steps from token to token, so that nothing within a value or a comment is taken for syntax. It passes over
/// faults, which are yaml-cpp's to report.
class Respeller {
 public:
  explicit Respeller(std::string_view original) : original_(original), text_(original) {}

  RespeltYaml run() {
    for (skip_blanks(); at_ < original_.size(); skip_blanks()) {
      if (brackets_.size() > kMostOpenBrackets || additions_.size() > kMostAdditions) break;
      while (brackets_.empty() && indents_.back() > column()) indents_.pop_back();
      step();
    }
    // yaml-cpp would fold a last line that is only indentation into a ">" block, as a space.
    if (ends_in_indentation_) text_.resize(original_.rfind('\n') + 1);
    RespeltYaml respelt{{}, {}, stray_directive_};
    std::size_t copied = 0;
    for (const auto& [offset, added] : additions_) {
      respelt.text.append(text_, copied, offset - copied);
      copied = offset;
      for (const char sign : added) {
        respelt.insertions.push_back(respelt.text.size());
        respelt.text += sign;
      }
    }
    respelt.text.append(text_, copied);
    return respelt;
  }

 private:
  struct Bracket {
    bool is_map = false;
    bool awaits_entry = true;
    std::optional<std::size_t> bare_key = {};  // the start of the entry, while it has no "?" or ":"
  };

  char peek(std::size_t ahead = 0) const {
    return at_ + ahead < original_.size() ? original_[at_ + ahead] : '\n';
  }
  bool sees(std::string_view signs, std::size_t ahead = 0) const {
    return signs.find(peek(ahead)) != std::string_view::npos;
  }
  bool sees_blank(std::size_t ahead = 0) const { return sees(" \t\n", ahead); }
  bool sees_document_mark() const {
    const std::string_view mark = original_.substr(at_, 3);
    return column() == 0 && (mark == "---" || mark == "...") && sees_blank(3);
  }
  int column() const { return static_cast<int>(at_ - line_); }

  void advance() {
    if (at_ == original_.size()) return;
    if (original_[at_++] != '\n') return;
    line_ = at_;
    key_.reset();
  }
  void skip_line() { at_ = std::min(original_.find('\n', at_), original_.size()); }
  void skip_word(std::string_view signs) {
    while (std::isalnum(static_cast<unsigned char>(peek())) != 0 || sees(signs)) ++at_;
  }
  void skip_blanks() {
    for (; at_ < original_.size() && (sees_blank() || peek() == '#'); advance()) {
      if (peek() == '#') skip_line();
    }
  }

  void step() {
    const bool in_brackets = !brackets_.empty();
    if (column() == 0 && peek() == '%') return skip_directive();
    if (sees_document_mark()) {
      is_first_document_ = is_first_document_ && !has_content_;
      indents_.resize(1);
      at_ += 3;
      return;
    }
    has_content_ = true;
    if (sees(",]}")) return end_entry();
    if ((sees("-?:") && sees_blank(1)) || (in_brackets && sees("?:"))) return skip_indicator();
    if (in_brackets && std::exchange(brackets_.back().awaits_entry, false)) brackets_.back().bare_key = at_;
    if (!in_brackets && !key_ && line_of_key_ != line_) key_ = at_;
    if (sees("[{")) {
      brackets_.push_back({peek() == '{'});
      ++at_;
    } else if (sees("*&")) {
      const std::size_t name = ++at_;
      skip_word("_-");
      // yaml-cpp would take these for more of the name.
      if (at_ > name && sees(":?%")) additions_[at_] = " ";
    } else if (peek() == '!') {
      skip_tag();
    } else {
      skip_scalar();
    }
  }

  void skip_directive() {
    const std::string_view rest = original_.substr(at_);
    if (is_first_document_ && !stray_directive_ && !rest.starts_with("%YAML ") && !rest.starts_with("%TAG "))
      stray_directive_ = at_;
    skip_line();
  }

  void end_entry() {
    if (!brackets_.empty()) {
      Bracket& open = brackets_.back();
      // yaml-cpp forgets a key that has no value once its line ends.
      if (open.is_map && open.bare_key && *open.bare_key < line_) additions_[*open.bare_key] = "? ";
      open = {open.is_map};
      if (peek() != ',') brackets_.pop_back();
    }
    ++at_;
  }

  /// A "-", "?" or ":".
  void skip_indicator() {
    awaits_value_ = true;
    if (brackets_.empty()) {
      const bool ends_a_key = peek() == ':' && key_;
      const int indent = static_cast<int>((ends_a_key ? *key_ : at_) - line_);
      if (indent > indents_.back()) indents_.push_back(indent);
      if (ends_a_key) line_of_key_ = line_;
      key_.reset();
    } else {
      brackets_.back() = {brackets_.back().is_map, false};
      if (!sees_blank(1)) additions_[at_ + 1] = " ";
    }
    ++at_;
  }

  /// No tag means anything here, and yaml-cpp is strict about their names.
  void skip_tag() {
    const std::size_t name = ++at_;
    if (peek() == '<') {
      while (!sees_blank()) ++at_;
      return;
    }
    skip_word("_-;/?:@&=+$.%!~*'()");
    text_.replace(name, at_ - name, at_ - name, 't');
  }

  void skip_scalar() {
    const std::size_t line = line_;
    const std::size_t start = key_.value_or(at_);  // of its anchor or tag
    const bool is_marked = start != at_ && start != line_;
    const bool is_block = brackets_.empty() && sees("|>");
    if (is_block) {
      skip_block();
    } else if (sees("\"'")) {
      skip_quoted();
    } else {
      skip_plain();
    }
    awaits_value_ = false;
    // yaml-cpp takes an anchor or a tag for the start of a key, and wants the next lines indented past it.
    // After a tab it does not.
    if (is_marked && (is_block || line_ != line) && original_[start - 1] == ' ') text_[start - 1] = '\t';
  }

  void skip_quoted() {
    const char quote = peek();
    for (advance(); at_ < original_.size() && (peek() != quote || (quote == '\'' && peek(1) == quote));
         advance()) {
      if (peek() == (quote == '"' ? '\\' : quote)) advance();
    }
    advance();
  }

  void skip_block() {
    // yaml-cpp wants the header indented past its key or dash.
    if (awaits_value_ && column() == indents_.back()) additions_[at_] = " ";
    const int least = std::max(indents_.back(), 0) + 1;
    int indent = 0;  // not known yet
    for (++at_; sees("+-123456789"); ++at_) indent = sees("+-") ? indent : least - 1 + (peek() - '0');
    for (skip_line(); at_ < original_.size(); skip_line()) {
      advance();
      while (peek() == ' ') ++at_;
      ends_in_indentation_ = at_ == original_.size() && column() <= indent;
      if (peek() == '\n') continue;
      if (indent == 0) indent = std::max(column(), least);
      if (column() < indent) return;
    }
  }

  void skip_plain() {
    const bool in_brackets = !brackets_.empty();
    const auto ends_here = [&] { return (peek() == ':' && sees_blank(1)) || (in_brackets && sees(",[]{}")); };
    while (true) {
      do {
        if (peek() == '?') text_[at_] = kHiddenQuestionMark;
        ++at_;
      } while (!sees_blank() && !ends_here());
      const auto end = std::tuple(at_, line_, key_);
      while (at_ < original_.size() && sees_blank()) advance();
      if (at_ == original_.size() || peek() == '#' || ends_here() || sees_document_mark() ||
          (!in_brackets && column() <= indents_.back())) {
        std::tie(at_, line_, key_) = end;
        return;
      }
    }
  }

  std::string_view original_;
  std::string text_;                                   // with the bytes that are overwritten
  std::map<std::size_t, std::string_view> additions_;  // by the offset that they go before
  std::size_t at_ = 0;
  std::size_t line_ = 0;                    // the offset of its start
  std::optional<std::size_t> key_;          // where a key may have begun, in this line and outside brackets
  std::optional<std::size_t> line_of_key_;  // the latest that has one
  std::vector<int> indents_{-1};            // of the open lists and maps outside brackets
  std::vector<Bracket> brackets_;
  bool awaits_value_ = false;
  bool has_content_ = false;
  bool is_first_document_ = true;
  bool ends_in_indentation_ = false;
  std::optional<std::size_t> stray_directive_;
};

}  // namespace

std::size_t RespeltYaml::offset_in_original(std::size_t offset) const {
  return offset - static_cast<std::size_t>(std::lower_bound(insertions.begin(), insertions.end(), offset) -
                                           insertions.begin());
}

RespeltYaml respell_yaml(std::string_view original) {
  return Respeller(original).run();
}

std::string restore_yaml_value(std::string_view value) {
  std::string text;
  int bytes_to_come = 0;  // of the current character
  for (const char byte : value) {
    if (byte == kHiddenQuestionMark) {
      text += '?';
      continue;
    }
    const int leading_ones = std::countl_one(static_cast<unsigned char>(byte));
    // yaml-cpp writes the escapes "\_" and "\N" as Latin-1.
    if (leading_ones == 1 && bytes_to_come == 0) text += '\xC2';
    bytes_to_come = std::max((leading_ones == 1 ? bytes_to_come : leading_ones) - 1, 0);
    text += byte;
  }
  return text;
}

}  // namespace levelwright
