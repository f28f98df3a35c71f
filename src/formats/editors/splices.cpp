#include "formats/editors/splices.hpp"

#include <fmt/format.h>

#include <nlohmann/json.hpp>

#include "support/text.hpp"

namespace levelwright {
namespace {

/// Just past the next `mark`, or the end.
std::size_t after(std::string_view text, std::string_view mark, std::size_t from) {
  const std::size_t found = text.find(mark, from);
  return found == std::string_view::npos ? text.size() : found + mark.size();
}

std::size_t skip(std::string_view text, std::string_view letters, std::size_t from) {
  return std::min(text.find_first_not_of(letters, from), text.size());
}

bool starts_an_element(std::string_view tag) {
  return tag.size() > 1 && tag[1] != '!' && tag[1] != '?' && tag[1] != '/';
}

}  // namespace

std::size_t end_of_json(std::string_view text, std::size_t offset) {
  if (text[offset] == '"') {
    for (++offset; text[offset] != '"';) offset += text[offset] == '\\' ? 2U : 1U;
    return offset + 1;
  }
  if (text[offset] != '{' && text[offset] != '[')
    return std::min(text.find_first_of(",]} \t\r\n", offset), text.size());
  for (int depth = 0;;) {
    while (text[offset] != '"' && text[offset] != '{' && text[offset] != '}' && text[offset] != '[' &&
           text[offset] != ']')
      ++offset;
    const char letter = text[offset];
    offset = letter == '"' ? end_of_json(text, offset) : offset + 1;
    depth += letter == '"' ? 0 : letter == '{' || letter == '[' ? 1 : -1;
    if (depth == 0) return offset;
  }
}

std::size_t Splices::end_of_tag(std::size_t offset) const {
  const std::string_view rest = text_.substr(offset);
  if (rest.starts_with("<!--")) return after(text_, "-->", offset);
  if (rest.starts_with("<![CDATA[")) return after(text_, "]]>", offset);
  if (rest.starts_with("<?")) return after(text_, "?>", offset);
  while (offset < text_.size() && text_[offset] != '>') {
    const bool is_quote = text_[offset] == '"' || text_[offset] == '\'';
    offset = is_quote ? after(text_, text_.substr(offset, 1), offset + 1) : offset + 1;
  }
  return offset + 1;
}

std::size_t Splices::end_of(std::size_t offset) const {
  if (!document_.is_xml()) return end_of_json(text_, offset);
  const Span content = content_of(offset);
  return text_[content.first - 2] == '/' ? content.end : end_of_tag(content.end);
}

Span Splices::content_of(std::size_t element) const {
  const std::size_t first = end_of_tag(element);
  if (text_[first - 2] == '/') return {first, first};
  std::size_t at = text_.find('<', first);
  while (text_[at + 1] != '/')
    at = text_.find('<', starts_an_element(text_.substr(at)) ? end_of(at) : end_of_tag(at));
  return {first, at};
}

std::vector<Span> Splices::items_of(std::size_t container) const {
  std::vector<Span> items;
  if (document_.is_xml()) {
    const Span content = content_of(container);
    for (std::size_t at = text_.find('<', content.first); at < content.end;) {
      const bool is_element = starts_an_element(text_.substr(at));
      const std::size_t end = is_element ? end_of(at) : end_of_tag(at);
      if (is_element) items.push_back({at, end});
      at = text_.find('<', end);
    }
    return items;
  }
  // An object gives its keys and values in turn.
  constexpr std::string_view kBetween = ",: \t\r\n";
  for (std::size_t at = skip(text_, kBetween, container + 1); text_[at] != ']' && text_[at] != '}';
       at = skip(text_, kBetween, items.back().end))
    items.push_back({at, end_of(at)});
  return items;
}

std::optional<Span> Splices::value_of(std::size_t object, std::string_view key) const {
  if (!document_.is_xml()) {
    const std::vector<Span> items = items_of(object);
    for (std::size_t at = items.size(); at >= 2; at -= 2) {
      const Span name = items[at - 2];
      if (nlohmann::json::parse(text_.substr(name.first, name.end - name.first)) == key) return items[at - 1];
    }
    return std::nullopt;
  }
  const std::size_t end = end_of_tag(object);
  for (std::size_t at = text_.find_first_of(kBlanks, object); text_.find('=', at) < end;) {
    at = skip(text_, kBlanks, at);
    const std::string_view name = text_.substr(at, text_.find_first_of("= \t\r\n", at) - at);
    const std::size_t quote = text_.find_first_of("\"'", at);
    at = after(text_, text_.substr(quote, 1), quote + 1);
    if (name == key) return Span{quote + 1, at - 1};
  }
  return std::nullopt;
}

void Splices::set(std::size_t object, std::string_view key, const nlohmann::json& value) {
  const bool is_xml = document_.is_xml();
  const std::string written =
      is_xml ? fmt::to_string(fmt::join(split(escape_xml(text_of(value)), '\''), "&apos;"))
             : value.dump(-1, ' ', false, nlohmann::json::error_handler_t::replace);
  if (const std::optional<Span> old = value_of(object, key)) return replace(*old, written);
  const std::size_t at = is_xml ? text_.find_last_not_of("/>", end_of_tag(object) - 1) + 1 : object + 1;
  replace({at, at},
          is_xml ? fmt::format(" {}=\"{}\"", key, written) : fmt::format("\"{}\":{},", key, written));
}

void Splices::set_numbers(Span span, const std::map<std::size_t, std::uint32_t>& numbers) {
  constexpr std::string_view kDigits = "0123456789";
  Span number{span.first, span.first};
  for (std::size_t passed = 0; const auto& [index, value] : numbers) {
    for (; passed <= index && number.end < span.end; ++passed) {
      while (number.end < span.end && kDigits.find(text_[number.end]) == std::string_view::npos)
        number.end = text_.substr(number.end).starts_with("<!--") ? end_of_tag(number.end) : number.end + 1;
      number = {number.end, skip(text_, kDigits, number.end)};
    }
    replace(number, std::to_string(value));
  }
}

std::string Splices::indent_at(std::size_t offset) const {
  const std::size_t line = text_.rfind('\n', offset) + 1;
  return std::string(text_.substr(line, skip(text_, " \t", line) - line));
}

std::size_t Splices::list_of(const Node& node, const char* key) const {
  if (document_.is_xml()) return node.offset();
  if (node.raw(key) == nullptr || !node.raw(key)->is_array())
    node.fail(fmt::format("this has no list \"{}\"; save the file again from its editor", key));
  return value_of(node.offset(), key).value().first;
}

void Splices::edit_list(std::size_t container, const std::set<std::size_t>& removed,
                        const std::vector<NewItem>& added) {
  if (removed.empty() && added.empty()) return;
  const bool is_xml = document_.is_xml();
  const std::vector<Span> items = items_of(container);
  const std::size_t content = is_xml ? end_of_tag(container) : container + 1;
  const bool is_one_line = text_.find('\n') >= text_.find_last_not_of(kBlanks);
  const std::string outer = is_one_line ? "" : document_.line_end() + indent_at(container);
  const std::string inner = is_one_line     ? ""
                            : items.empty() ? outer + (outer.ends_with('\t') ? "\t" : " ")
                                            : document_.line_end() + indent_at(items[0].first);
  std::map<std::size_t, std::vector<std::string>> texts;  // by the index of the item that they go before
  for (const NewItem& item : added) {
    std::string text = item.text;
    std::erase(text, '\r');
    texts[std::min(item.before, items.size())].push_back(
        with_line_ends(text, item.is_verbatim ? document_.line_end() : inner));
  }
  const std::string separator = (is_xml ? "" : ",") + inner;
  const auto joined = [&](std::size_t at) { return fmt::to_string(fmt::join(texts[at], separator)); };
  if (is_xml && text_[content - 2] == '/') {
    const std::string_view name =
        text_.substr(container + 1, text_.find_first_of("/ \t\r\n", container) - container - 1);
    return replace({content - 2, content}, fmt::format(">{}{}{}</{}>", inner, joined(0), outer, name));
  }
  if (items.empty()) return replace({content, skip(text_, kBlanks, content)}, inner + joined(0) + outer);

  // An item goes with the blanks and the comma before it; those at the head of a JSON list, with what
  // follows.
  bool any_before = is_xml;
  for (std::size_t at = 0; at < items.size(); ++at) {
    const Span item = items[at];
    const std::string text = texts.contains(at) ? joined(at) : "";
    if (!removed.contains(item.first)) {
      if (!text.empty()) replace({item.first, item.first}, text + separator);
      any_before = true;
    } else if (!text.empty()) {
      replace(item, text);
      any_before = true;
    } else if (any_before) {
      replace({std::max(content, text_.find_last_not_of(", \t\r\n", item.first - 1) + 1), item.end}, "");
    } else {
      replace({item.first, at + 1 < items.size() ? items[at + 1].first : item.end}, "");
    }
  }
  if (texts.contains(items.size()))
    replace({items.back().end, items.back().end}, (any_before ? separator : "") + joined(items.size()));
}

std::string Splices::result_within(Span span) const {
  std::vector<Splice> splices = pending_;
  std::stable_sort(splices.begin(), splices.end(), [](const Splice& first, const Splice& second) {
    return std::tie(first.span.first, first.span.end) < std::tie(second.span.first, second.span.end);
  });
  std::string text;
  std::size_t copied = span.first;
  for (const Splice& splice : splices) {
    // A change within something that was removed has nothing left to change.
    if (splice.span.first < copied || splice.span.end > span.end) continue;
    text.append(text_.substr(copied, splice.span.first - copied)).append(splice.text);
    copied = splice.span.end;
  }
  return text.append(text_.substr(copied, span.end - copied));
}

}  // namespace levelwright
