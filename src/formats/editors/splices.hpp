#pragma once

#include <map>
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

struct NewItem {
  std::string text;
  std::size_t before = SIZE_MAX;  // the index of the item that it goes in front of; past the last for the end
  bool is_verbatim = false;       // else its lines are indented to fit
};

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

  /// Where the value or element that starts there ends.
  std::size_t end_of(std::size_t offset) const;
  /// Where the items under `key` are: that list in JSON, and the element itself in XML. Throws if there is
  /// none.
  std::size_t list_of(const Node& node, const char* key) const;

  void replace(Span span, std::string text) { pending_.push_back({span, std::move(text)}); }
  /// Sets a member or an attribute, and adds it if it is missing.
  void set(std::size_t object, std::string_view key, const nlohmann::json& value);
  /// Sets some of the whole numbers in a span, by their index.
  void set_numbers(Span span, const std::map<std::size_t, std::uint32_t>& numbers);
  /// Takes items out of a JSON list or an XML element, and adds others.
  void edit_list(std::size_t container, const std::set<std::size_t>& removed,
                 const std::vector<NewItem>& added);

  std::string result() const { return result_within({0, text_.size()}); }
  std::string result_for(const Node& node) const {
    return result_within({node.offset(), end_of(node.offset())});
  }

 private:
  struct Splice {
    Span span;
    std::string text;
  };

  std::string result_within(Span span) const;
  std::size_t end_of_tag(std::size_t offset) const;
  std::string indent_at(std::size_t offset) const;

  const Document& document_;
  std::string_view text_;
  std::vector<Splice> pending_;
};

}  // namespace levelwright
