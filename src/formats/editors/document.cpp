#include "formats/editors/document.hpp"

#include <fmt/format.h>

#include <charconv>
#include <nlohmann/json.hpp>

#include "formats/editors/splices.hpp"
#include "support/text.hpp"

namespace levelwright {
namespace {

using Json = nlohmann::json;

/// Where a list of cells ends that starts at `at`, or `at` if something else starts there.
std::size_t end_of_cells(const std::string& text, std::size_t at) {
  if (text[at] != '[' || at == 0) return at;
  const std::string_view before =
      std::string_view(text).substr(0, text.find_last_not_of(": \t\r\n", at - 1) + 1);
  if (!before.ends_with("\"data\"") && !before.ends_with("\"intGridCsv\"")) return at;
  const auto end = std::find_if(
      text.begin() + static_cast<std::ptrdiff_t>(at) + 1, text.end(),
      [](char letter) { return (letter < '0' || letter > '9') && letter != ',' && letter > ' '; });
  return *end == ']' ? static_cast<std::size_t>(end - text.begin()) : at;
}

/// The parser reports no positions, so each object is given its own as a member before it is parsed.
/// Lists of cells are left empty: parsed, they would take eight times the room.
std::string with_offsets(const std::string& text, const std::string& file) {
  std::string marked;
  int depth = 0;
  for (std::size_t at = 0; at < text.size();) {
    const char letter = text[at];
    const std::size_t end = letter == '"' ? end_of_json(text, at) : at + 1;
    marked.append(text, at, end - at);
    depth += letter == '{' || letter == '[' ? 1 : letter == '}' || letter == ']' ? -1 : 0;
    if (depth > Document::kDeepest)
      throw InputError(place_at(text, at, file),
                       fmt::format("this is nested too deeply; a map has at most {} levels of nesting",
                                   Document::kDeepest));
    if (letter == '{') {
      const bool is_empty = text[text.find_first_not_of(kBlanks, end)] == '}';
      marked += fmt::format("\"{}\":{}{}", Document::kOffsetKey, at, is_empty ? "" : ",");
    }
    at = std::max(end, end_of_cells(text, at));
  }
  return marked;
}

/// Notes the first fault, and builds nothing.
struct JsonChecker : nlohmann::detail::json_sax_acceptor<Json> {
  bool parse_error(std::size_t position, const std::string& /*token*/, const Json::exception& /*error*/) {
    fault = position;
    return false;
  }

  std::size_t fault = 0;
};

Json read_json(const std::string& text, const std::string& file) {
  if (JsonChecker checker; !Json::sax_parse(text, &checker)) {
    throw InputError(
        place_at(text, std::min(checker.fault, text.size()), file),
        "this is not valid JSON, or not in UTF-8; mend it here, or save it again from the editor");
  }
  Json root = Json::parse(with_offsets(text, file));
  if (!root.is_object()) throw InputError({file, 1, 1}, "expected a JSON object, which starts with {");
  return root;
}

/// Other encodings become UTF-8, which an XML declaration then has to say.
std::string as_utf8(std::string_view bytes, const Text& decoded) {
  const bool is_wide = bytes.find('\0') != std::string_view::npos;
  if (!is_wide && !decoded.is_legacy) return std::string(bytes);
  std::string text = with_line_ends(decoded.content, decoded.line_end);
  if (!text.starts_with("<?xml")) return text;
  return text.replace(0, text.find("?>"), R"(<?xml version="1.0" encoding="UTF-8")");
}

void collect(const Json& value, const Document& document, std::vector<Node>& nodes) {
  if (value.is_object()) nodes.emplace_back(value, document);
  if (!value.is_structured()) return;
  for (const Json& inner : value) collect(inner, document, nodes);
}

}  // namespace

Document::Document(std::string file, std::string_view bytes, XmlReader read_xml) : file_(std::move(file)) {
  {
    const Text decoded = decode_xml(bytes, file_);
    if (trim(decoded.content).empty())
      throw InputError({file_}, "the file is empty; save it again from the editor");
    text_ = as_utf8(bytes, decoded);
    line_end_ = decoded.line_end;
    is_xml_ = read_xml != nullptr && trim(decoded.content).starts_with('<');
  }
  if (text_ != bytes) other_bytes_ = bytes;
  root_ = std::make_unique<Json>(is_xml_ ? read_xml(*this) : read_json(text_, file_));
}

std::string Document::bytes_for(std::string text) const {
  if (!other_bytes_.empty() && text == text_) return other_bytes_;
  return text;
}

Document::~Document() = default;

std::string text_of(const Json& value) {
  if (value.is_string()) return value.get<std::string>();
  return value.is_number() || value.is_boolean() ? value.dump() : "";
}

std::size_t Node::offset() const {
  const Json* offset = raw(Document::kOffsetKey);
  if (offset == nullptr || !offset->is_number_unsigned() ||
      offset->get<std::size_t>() >= document_->text().size())
    throw InputError({document_->file()}, "a key \"@\" is no part of a map; remove it");
  return offset->get<std::size_t>();
}

Place Node::place() const {
  return place_at(document_->text(), offset(), document_->file());
}

const Json* Node::raw(const char* key) const {
  const auto found = value_->find(key);
  return found != value_->end() && !found->is_null() ? &*found : nullptr;
}

std::string Node::text(const char* key) const {
  const Json* value = raw(key);
  return value != nullptr ? text_of(*value) : "";
}

double Node::number(const char* key, double fallback) const {
  constexpr double kLargest = 1e12;
  if (!has(key)) return fallback;
  const std::optional<double> value = parse_number(text(key));
  if (!value || std::abs(*value) > kLargest)
    fail(fmt::format("\"{}\" should be a number, and is \"{}\"; correct it", key, text(key)));
  return *value;
}

int Node::integer(const char* key, int least, int most) const {
  if (!has(key)) fail(fmt::format("\"{}\" is missing here; save the file again from the editor", key));
  const double value = number(key, 0);
  if (value < least || value > most)
    fail(fmt::format("\"{}\" is {}; it can be from {} to {}", key, text(key), least, most));
  return static_cast<int>(value);
}

std::optional<Node> Node::child(const char* key) const {
  const Json* value = raw(key);
  return value != nullptr && value->is_object() ? std::optional(Node(*value, *document_)) : std::nullopt;
}

std::vector<Node> Node::children(const char* key) const {
  std::vector<Node> nodes;
  const Json* list = raw(key);
  if (list == nullptr || !list->is_array()) return nodes;
  for (const Json& item : *list) {
    if (item.is_object()) nodes.emplace_back(item, *document_);
  }
  return nodes;
}

std::vector<std::string> Node::keys() const {
  std::vector<std::string> keys;
  for (const auto& entry : value_->items()) {
    if (entry.key() != Document::kOffsetKey) keys.push_back(entry.key());
  }
  return keys;
}

std::vector<std::string> Node::texts(const char* key) const {
  std::vector<std::string> texts;
  const Json* list = raw(key);
  if (list == nullptr || !list->is_array()) return texts;
  for (const Json& item : *list) texts.push_back(text_of(item));
  return texts;
}

std::optional<std::vector<std::uint32_t>> Node::cells(const char* key) const {
  const Json* list = raw(key);
  if (list == nullptr || !list->is_array()) return std::nullopt;
  const Span span = Splices(*document_).value_of(offset(), key).value();
  const char* const end = document_->text().data() + span.end - 1;
  std::vector<std::uint32_t> numbers;
  for (const char* at = document_->text().data() + span.first + 1; at != end;) {
    if (*at == ',' || *at <= ' ') {
      ++at;
      continue;
    }
    const auto [next, error] = std::from_chars(at, end, numbers.emplace_back());
    if (error != std::errc{}) return std::nullopt;
    at = next;
  }
  return numbers;
}

std::string_view Node::written() const {
  return std::string_view(document_->text())
      .substr(offset(), Splices(*document_).end_of(offset()) - offset());
}

std::vector<Node> Node::descendants() const {
  std::vector<Node> nodes;
  collect(*value_, *document_, nodes);
  return nodes;
}

}  // namespace levelwright
