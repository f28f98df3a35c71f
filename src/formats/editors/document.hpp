#pragma once

#include <cstdint>
#include <memory>
#include <nlohmann/json_fwd.hpp>
#include <optional>
#include <string>
#include <vector>

#include "support/error.hpp"

namespace levelwright {

class Document;

/// An object of a document. Values may be numbers or texts, since XML has only texts.
class Node {
 public:
  Node(const nlohmann::json& value, const Document& document) : value_(&value), document_(&document) {}

  /// Where it starts in the document's text.
  std::size_t offset() const;
  Place place() const;
  [[noreturn]] void fail(std::string_view message) const { throw InputError(place(), message); }
  const Document& document() const { return *document_; }

  /// Null counts as missing.
  bool has(const char* key) const { return raw(key) != nullptr; }
  const nlohmann::json* raw(const char* key) const;
  /// Empty if it is missing, a list or an object.
  std::string text(const char* key) const;
  double number(const char* key, double fallback) const;
  /// Throws if it is missing.
  int integer(const char* key, int least, int most) const;
  bool flag(const char* key) const { return text(key) == "true" || text(key) == "1"; }
  std::optional<Node> child(const char* key) const;
  /// The objects in a list.
  std::vector<Node> children(const char* key) const;
  std::vector<std::string> keys() const;
  /// The items of a list, as texts.
  std::vector<std::string> texts(const char* key) const;
  /// Of a JSON list of tiles or values, which is too long to be kept parsed. Nothing if it is no list of
  /// whole numbers that are not negative.
  std::optional<std::vector<std::uint32_t>> cells(const char* key) const;
  /// As it stands in the file.
  std::string_view written() const;
  /// It, and every object within it.
  std::vector<Node> descendants() const;

 private:
  const nlohmann::json* value_;
  const Document* document_;
};

/// An editor's file, parsed, and its text, so that changes can be spliced in and the rest left as it is.
class Document {
 public:
  /// Turns XML into objects that carry their offsets under `kOffsetKey`.
  using XmlReader = nlohmann::json (*)(const Document&);
  static constexpr const char* kOffsetKey = "@";
  static constexpr int kDeepest = 100;

  /// JSON, or XML if it starts so and there is a reader for that.
  Document(std::string file, std::string_view bytes, XmlReader read_xml = nullptr);
  Document(const Document&) = delete;
  Document& operator=(const Document&) = delete;
  ~Document();

  const std::string& file() const { return file_; }
  /// The file's own bytes if they are UTF-8.
  const std::string& text() const { return text_; }
  /// What to write for an edited text: if nothing has changed, the bytes as they were, in any encoding.
  std::string bytes_for(std::string text) const;
  const std::string& line_end() const { return line_end_; }
  bool is_xml() const { return is_xml_; }
  Node root() const { return {*root_, *this}; }

 private:
  std::string file_;
  std::string text_;
  std::string other_bytes_;  // if they are not `text_`
  std::string line_end_;
  bool is_xml_ = false;
  std::unique_ptr<nlohmann::json> root_;
};

/// A number, text or truth value as a text.
std::string text_of(const nlohmann::json& value);

}  // namespace levelwright
