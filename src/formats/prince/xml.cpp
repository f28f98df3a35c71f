#include <fmt/format.h>

#include <functional>
#include <map>
#include <pugixml.hpp>

#include "formats/prince/bytes.hpp"
#include "formats/prince/files.hpp"
#include "support/text.hpp"

namespace levelwright::prince {
namespace {

/// An attribute, and how it maps to the record.
struct Field {
  const char* name;
  int most;
  std::function<int(const Record&)> get;
  std::function<void(Record&, int)> set;
};

/// An element that holds fields: the `index`th of its name, in a room or outside them.
struct Element {
  const char* name;
  int room = 0;  // 0 if it is in none
  int index = 0;
  std::vector<Field> fields;
};

Field byte_field(const char* name, std::size_t offset) {
  return {name, 255, [=](const Record& record) { return record.at(offset); },
          [=](Record& record, int value) { record.set(offset, value); }};
}

/// Positions count from 1, and for a guard 0 means none.
Field location_field(std::size_t offset) {
  return {"location", 256,
          [=](const Record& record) {
            return record.at(offset) == kRoomCells || record.at(offset) == 255 ? 0 : record.at(offset) + 1;
          },
          [=](Record& record, int value) { record.set(offset, value == 0 ? kRoomCells : value - 1); }};
}

Field direction_field(std::size_t offset) {
  return {"direction", 2,
          [=](const Record& record) { return record.at(offset) == Record::kFacingLeft ? 2 : 1; },
          [=](Record& record, int value) { record.set(offset, value == 2 ? Record::kFacingLeft : 0); }};
}

template <typename Get, typename Set>
Field event_field(const char* name, int most, int number, Get get, Set set) {
  return {name, most, [=](const Record& record) { return get(record.event(number)); },
          [=](Record& record, int value) {
            DoorEvent event = record.event(number);
            set(event, value);
            record.set_event(number, event);
          }};
}

/// Every element that holds a part of the record, in the file's order.
std::vector<Element> all_elements() {
  std::vector<Element> elements;
  for (int room = 1; room <= kRooms; ++room) {
    for (int position = 0; position < kRoomCells; ++position) {
      elements.push_back({"tile",
                          room,
                          position,
                          {byte_field("element", Record::tile_at({room, position})),
                           byte_field("modifier", Record::modifier_at({room, position}))}});
    }
    const auto guard = [&](Record::Guard table) { return Record::guard_at(room, table); };
    elements.push_back(
        {"guard",
         room,
         0,
         {location_field(guard(Record::Guard::position)), direction_field(guard(Record::Guard::facing)),
          byte_field("skill", guard(Record::Guard::skill)),
          byte_field("colors", guard(Record::Guard::colour))}});
    elements.push_back(
        {"links",
         room,
         0,
         {byte_field("left", Record::link_at(room, 0)), byte_field("right", Record::link_at(room, 1)),
          byte_field("up", Record::link_at(room, 2)), byte_field("down", Record::link_at(room, 3))}});
  }
  for (int number = 0; number < kEvents; ++number) {
    elements.push_back(
        {"event",
         0,
         number,
         {event_field(
              "room", 31, number, [](const DoorEvent& event) { return event.target.room; },
              [](DoorEvent& event, int value) { event.target.room = value; }),
          event_field(
              "location", 32, number, [](const DoorEvent& event) { return event.target.position + 1; },
              [](DoorEvent& event, int value) { event.target.position = (value + 31) % 32; }),
          event_field(
              "next", 1, number, [](const DoorEvent& event) { return event.is_last ? 0 : 1; },
              [](DoorEvent& event, int value) { event.is_last = value == 0; })}});
  }
  elements.push_back({"prince",
                      0,
                      0,
                      {byte_field("room", Record::kStartAt), location_field(Record::kStartAt + 1),
                       direction_field(Record::kStartAt + 2)}});
  return elements;
}

/// A parsed file that knows where in its text each value stands.
class Document {
 public:
  Document(std::string text, const std::string& file) : text_(std::move(text)), buffer_(text_), file_(file) {
    const pugi::xml_parse_result parsed = document_.load_buffer_inplace(
        buffer_.data(), buffer_.size(), pugi::parse_default, pugi::encoding_utf8);
    if (!parsed) {
      throw InputError(place_at(text_, static_cast<std::size_t>(parsed.offset), file_),
                       fmt::format("this is not valid XML ({}); mend it, or export the level again",
                                   parsed.description()));
    }
  }

  const std::string& text() const { return text_; }
  pugi::xml_node level() const { return child(document_, "level", 0); }

  pugi::xml_node node_of(const Element& element) const {
    if (element.room != 0)
      return child(numbered(child(level(), "rooms", 0), "room", element.room), element.name, element.index);
    if (std::string_view(element.name) == "event")
      return numbered(child(level(), "events", 0), "event", element.index + 1);
    return child(level(), element.name, 0);
  }

  int value(const pugi::xml_node& node, const char* name, int most) const {
    const int number = parse_integer(node.attribute(name).value()).value_or(-1);
    if (number < 0 || number > most)
      fail(node,
           fmt::format("<{}> needs {}=\"N\", with a whole number from 0 to {}", node.name(), name, most));
    return number;
  }

  /// The offset and length of an attribute's value in the text.
  std::pair<std::size_t, std::size_t> span_of(const pugi::xml_node& node, const char* name) const {
    const auto offset = static_cast<std::size_t>(node.attribute(name).value() - buffer_.data());
    return {offset, text_.find(text_[offset - 1], offset) - offset};
  }

 private:
  [[noreturn]] void fail(const pugi::xml_node& where, const std::string& message) const {
    throw InputError(
        place_at(text_, static_cast<std::size_t>(std::max<std::ptrdiff_t>(where.offset_debug() - 1, 0)),
                 file_),
        message);
  }

  pugi::xml_node child(const pugi::xml_node& parent, const char* name, int index) const {
    pugi::xml_node found = parent.child(name);
    for (int skipped = 0; skipped < index; ++skipped) found = found.next_sibling(name);
    if (found.empty())
      fail(parent, fmt::format("<{}> number {} is missing here; export the level again", name, index + 1));
    return found;
  }

  pugi::xml_node numbered(const pugi::xml_node& parent, const char* name, int number) const {
    const pugi::xml_node found =
        parent.find_child_by_attribute(name, "number", std::to_string(number).c_str());
    return found.empty() ? child(parent, name, number - 1) : found;
  }

  std::string text_;
  std::string buffer_;  // parsed in place
  const std::string& file_;
  pugi::xml_document document_;
};

/// The old text, with just the values that have changed.
std::string patched(const Level& level, const Record& record, int slot) {
  const Document document(level.origin.bytes, level.origin.file);
  const Record old(level.origin.record);
  std::map<std::pair<std::size_t, std::size_t>, int, std::greater<>> changes;
  if (level.origin.slot && document.level().attribute("number").as_int(slot) != slot)
    changes[document.span_of(document.level(), "number")] = slot;
  for (const Element& element : all_elements()) {
    for (const Field& field : element.fields) {
      if (field.get(record) != field.get(old))
        changes[document.span_of(document.node_of(element), field.name)] = field.get(record);
    }
  }
  std::string text = document.text();
  for (const auto& [span, value] : changes) text.replace(span.first, span.second, std::to_string(value));
  return text;
}

/// apoplexy reads line by line, so the layout is its own.
std::string written_anew(const Level& level, const Record& record, int slot) {
  std::string text = fmt::format(
      "<?xml version=\"1.0\" encoding=\"UTF-8\" ?>\n<!-- PoP1 level, exported with Levelwright. -->\n<level "
      "number=\"{}\">\n\t<rooms>\n",
      slot);
  for (const Element& element : all_elements()) {
    const std::string_view name = element.name;
    if (name == "tile" && element.index == 0) text += fmt::format("\t\t<room number=\"{}\">\n", element.room);
    if (name == "event" && element.index == 0) text += "\t</rooms>\n\t<events>\n";
    text += name == "prince"  ? "\t</events>\n\t<prince"
            : name == "event" ? fmt::format("\t\t<event number=\"{}\"", element.index + 1)
                              : fmt::format("\t\t\t<{}", name);
    for (const Field& field : element.fields)
      text += fmt::format(" {}=\"{}\"", field.name, field.get(record));
    text += name == "links" ? " />\n\t\t</room>\n" : " />\n";
  }
  const Notes notes = notes_of(level);
  text += fmt::format("\t<userdata fields=\"{}\">\n", notes.size());
  for (auto [key, value] : notes) {
    std::replace(value.begin(), value.end(), '\n', ' ');
    text += fmt::format("\t\t<field key=\"{}\" value=\"{}\" />\n", escape_xml(key), escape_xml(value));
  }
  return text + "\t</userdata>\n</level>\n";
}

}  // namespace

bool is_xml(const Source& source) {
  if (first_letter(source.bytes) != '<') return false;
  const std::string text = decode_text(source.bytes, source.file).content;
  return trim(text).starts_with('<') && text.find("<level") != std::string::npos &&
         text.find("<graphml") == std::string::npos;
}

Level read_xml(const Source& source, const Game& /*game*/, Warnings& warnings) {
  Text text = decode_xml(source.bytes, source.file);
  const Document document(text.content, source.file);
  Record record;
  for (const Element& element : all_elements()) {
    const pugi::xml_node node = document.node_of(element);
    for (const Field& field : element.fields) field.set(record, document.value(node, field.name, field.most));
  }
  Level level =
      decode(record, source.file,
             slot_for(source, parse_integer(document.level().attribute("number").value())), warnings);
  for (const pugi::xml_node& field : document.level().child("userdata").children("field")) {
    level.origin.notes.emplace_back(field.attribute("key").value(), field.attribute("value").value());
  }
  level.origin.bytes = std::move(text.content);
  level.origin.line_end = text.line_end;
  return level;
}

std::string write_xml(const Level& level, const Game& /*game*/, Warnings& warnings) {
  const int slot = slot_of(level);
  const Record record = encode_for(level, slot, warnings);
  const std::string text =
      level.origin.format == "prince-xml" ? patched(level, record, slot) : written_anew(level, record, slot);
  return with_line_ends(text, level.origin.line_end);
}

}  // namespace levelwright::prince
