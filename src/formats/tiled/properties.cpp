#include "formats/tiled/properties.hpp"

#include <nlohmann/json.hpp>

#include "support/text.hpp"

namespace levelwright::tiled {
namespace {

/// JSON gives the members of a class no types, so without the project only a name can tell.
bool sounds_like_a_reference(const std::string& name) {
  const auto has_any = [text = lower_case(name.substr(name.rfind('.') + 1))](std::string_view words) {
    const std::vector<std::string_view> all = split(words, ' ');
    return std::any_of(all.begin(), all.end(),
                       [&](std::string_view word) { return text.find(word) != std::string::npos; });
  };
  return has_any(
             "target link door gate bars open ref object trigger switch lever button connect activate unlock "
             "control") &&
         !has_any("delay time speed count duration width height radius");
}

class PropertyReader {
 public:
  explicit PropertyReader(const CustomTypes& types) : types_(types) {}

  Properties take() { return std::move(found_); }

  void read_all(const Node& owner, const std::string& prefix) {
    for (const Node& property : owner.children("properties"))
      read_typed(property, prefix + property.text("name"));
    // As in JSON before Tiled 1.2.
    const std::optional<Node> by_name = owner.child("properties");
    const std::optional<Node> kinds = owner.child("propertytypes");
    for (const std::string& name : by_name ? by_name->keys() : std::vector<std::string>{})
      read({name, kinds && kinds->has(name.c_str()) ? kinds->text(name.c_str()) : "string", ""}, *by_name,
           name);
  }

  void read_defaults(const std::string& type, const std::string& prefix) {
    constexpr std::size_t kMostDefaults = 2000;
    // A class may hold itself, or many of one that does the same.
    if (std::find(open_types_.begin(), open_types_.end(), type) != open_types_.end() ||
        open_types_.size() > Document::kDeepest)
      return;
    open_types_.push_back(type);
    for (const Node& member : types_.members_of(type)) {
      if (++defaults_read_ > kMostDefaults) break;
      read({prefix + member.text("name"), member.text("type"), custom_type_of(member)}, member,
           member.has("default") ? "default" : "value");
    }
    open_types_.pop_back();
  }

 private:
  struct Field {
    std::string name;
    std::string type;  // empty for a string in XML, and for a member that is not known
    std::string custom_type;
    bool is_known = true;
  };

  static std::string custom_type_of(const Node& node) {
    return node.text(node.has("propertytype") ? "propertytype" : "propertyType");
  }

  void read_typed(const Node& node, const std::string& name) {
    read({name, node.text("type"), custom_type_of(node)}, node, "value");
  }

  void read(const Field& field, const Node& holder, const std::string& key, bool is_item = false) {
    if (!is_item && !named_.insert(field.name).second) forget(field.name);
    const nlohmann::json* raw = holder.raw(key.c_str());
    if (field.type == "class" || (raw != nullptr && raw->is_object()))
      return read_members(field, holder, key);
    if (field.type == "list" || (raw != nullptr && raw->is_array())) {
      for (const Node& item : holder.children(raw != nullptr && raw->is_array() ? key.c_str() : "items"))
        read({field.name, item.text("type"), custom_type_of(item)}, item, "value", true);
      return;
    }
    const std::string value = holder.text(key.c_str());
    found_.values.emplace_back(field.name, value);
    for (const std::string& name : types_.names_of(field.custom_type, value))
      found_.values.emplace_back(field.name, name);
    // An enum of flags.
    if ((!field.custom_type.empty() || !field.is_known) && value.find(',') != std::string::npos) {
      for (const std::string_view flag : split(value, ',')) found_.values.emplace_back(field.name, flag);
    }
    const bool is_default = !open_types_.empty();
    const bool is_guess =
        !field.is_known && raw != nullptr && raw->is_number_unsigned() && sounds_like_a_reference(field.name);
    if (field.type == "object" || is_guess)
      found_.links.push_back({field.name,
                              value == "0" || is_default ? "" : value,
                              is_default ? std::nullopt : std::optional(holder),
                              key,
                              {},
                              is_guess});
    if (field.type == "file" && !value.empty() && !is_default)
      found_.files.push_back({holder.offset(), key, value});
  }

  void read_members(const Field& field, const Node& holder, const std::string& key) {
    const std::string prefix = field.name + ".";
    read_defaults(field.custom_type, prefix);
    if (holder.document().is_xml()) return read_all(holder, prefix);
    const std::optional<Node> values = holder.child(key.c_str());
    const std::vector<Node> members = types_.members_of(field.custom_type);
    for (const std::string& name : values ? values->keys() : std::vector<std::string>{}) {
      const auto member = std::find_if(members.begin(), members.end(),
                                       [&](const Node& one) { return one.text("name") == name; });
      read(member != members.end() ? Field{prefix + name, member->text("type"), custom_type_of(*member)}
                                   : Field{prefix + name, "", "", false},
           *values, name);
    }
  }

  void forget(const std::string& name) {
    std::erase_if(found_.values, [&](const auto& value) { return value.first == name; });
    std::erase_if(found_.links, [&](const ObjectLink& link) { return link.field == name; });
  }

  const CustomTypes& types_;
  Properties found_;
  std::set<std::string> named_;
  std::vector<std::string> open_types_;  // whose defaults are being read
  std::size_t defaults_read_ = 0;
};

}  // namespace

Properties properties_of(const Node& node, const CustomTypes& types) {
  PropertyReader reader(types);
  reader.read_all(node, "");
  return reader.take();
}

Properties defaults_of(const std::string& type, const CustomTypes& types) {
  PropertyReader reader(types);
  reader.read_defaults(type, "");
  return reader.take();
}

void inherit(Notes& own, const Notes& inherited) {
  std::set<std::string> names;
  for (const auto& property : own) names.insert(property.first);
  std::copy_if(inherited.begin(), inherited.end(), std::back_inserter(own),
               [&](const auto& property) { return !names.contains(property.first); });
}

std::string class_of(const Node& node, const std::string& fallback) {
  const std::string type = node.text(node.text("type").empty() ? "class" : "type");
  return type.empty() ? fallback : type;
}

}  // namespace levelwright::tiled
