#pragma once

#include <set>

#include "formats/editors/document.hpp"

namespace levelwright {

inline constexpr const char* kBlanks = " \t\r\n";

/// From a first byte up to, but not including, `end`.
struct Span {
  std::size_t first = 0;
  std::size_t end = 0;
};

/// Where the JSON value that starts at `offset` ends. The text must be valid.
std::size_t end_of_json(std::string_view text, std::size_t offset);

/// Changes to a document's text. Objects and elements are named by their offsets in the original, and all
/// that is not changed stays byte for byte.
class Splices {
 public:
  explicit Splices(const Document& document) : document_(document), text_(document.text()) {}

  /// The value of a JSON member, or of an XML attribute without its quotes.
  std::optional<Span> value_of(std::size_t object, std::string_view key) const;
  /// What is between an XML element's tags.
  Span content_of(std::size_t element) const;
  /// The items of a JSON list, or the elements within an XML element.
  std::vector<Span> items_of(std::size_t container) const;

  void replace(Span span, std::string text) { pending_.push_back({span, std::move(text)}); }
  /// Sets a member or an attribute, and adds it if it is missing.
  void set(std::size_t object, std::string_view key, const nlohmann::json& value);
  /// Takes items out of a JSON list or an XML element, and adds others. Their lines are indented to fit.
  void edit_list(std::size_t container, const std::set<std::size_t>& removed,
                 const std::vector<std::string>& added, bool at_front = false);

  std::string result() const;

 private:
  struct Splice {
    Span span;
    std::string text;
  };

  std::size_t end_of_tag(std::size_t offset) const;
  std::size_t end_of(std::size_t offset) const;
  std::string indent_at(std::size_t offset) const;
  void remove_items(const std::vector<Span>& items, const std::set<std::size_t>& removed,
                    std::size_t content);

  const Document& document_;
  std::string_view text_;
  std::vector<Splice> pending_;
};

}  // namespace levelwright
