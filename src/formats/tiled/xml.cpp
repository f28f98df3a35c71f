#include "formats/tiled/xml.hpp"

#include <fmt/format.h>

#include <map>
#include <pugixml.hpp>

#include "support/text.hpp"

namespace levelwright::tiled {
namespace {

using Json = nlohmann::json;

const std::map<std::string_view, std::string_view>& layer_types() {
  static const std::map<std::string_view, std::string_view> kTypes{{"layer", "tilelayer"},
                                                                   {"objectgroup", "objectgroup"},
                                                                   {"imagelayer", "imagelayer"},
                                                                   {"group", "group"}};
  return kTypes;
}

Json points_of(const Json& element) {
  Json points = Json::array();
  const std::string text = text_of(element.value("points", Json()));
  for (const std::string_view pair : split(text, ' ')) {
    if (pair.empty()) continue;
    points.push_back({{Document::kOffsetKey, element.at(Document::kOffsetKey)},
                      {"x", split(pair, ',').front()},
                      {"y", split(pair, ',').back()}});
  }
  return points;
}

void append(Json& parent, const std::string& list, Json item) {
  if (!parent[list].is_array()) parent[list] = Json::array();
  parent[list].push_back(std::move(item));
}

Json to_json(const pugi::xml_node& element, const Document& document, int depth) {
  const auto offset = static_cast<std::size_t>(element.offset_debug() - 1);
  if (depth > Document::kDeepest)
    throw InputError(
        place_at(document.text(), offset, document.file()),
        fmt::format("this is nested too deeply; a map has at most {} levels of nesting", Document::kDeepest));
  const std::string_view own_name = element.name();
  const bool holds_tiles = own_name == "data" || own_name == "chunk";
  Json object{{Document::kOffsetKey, offset}};
  for (const pugi::xml_attribute& attribute : element.attributes())
    object[attribute.name()] = attribute.value();
  if (!element.text().empty()) object[holds_tiles ? "data" : "value"] = element.text().get();
  std::string gids;
  for (const pugi::xml_node& child : element.children()) {
    if (child.type() != pugi::node_element) continue;
    const std::string name = child.name();
    if (holds_tiles && name == "tile") {
      gids.append(gids.empty() ? "" : ",").append(child.attribute("gid").as_string("0"));
      continue;
    }
    Json value = to_json(child, document, depth + 1);
    if (layer_types().contains(name) && own_name != "tile") {
      value["type"] = layer_types().at(name);
      append(object, "layers", std::move(value));
    } else if (name == "polygon" || name == "polyline") {
      object[name] = points_of(value);
    } else if (name == "wangsets") {
      object[name] = std::move(value[name]);
    } else if (name == "properties") {
      object[name] = std::move(value["items"]);
    } else if (own_name != "template" && (name == "tileset" || name == "tile" || name == "object" ||
                                          name == "chunk" || name == "property" || name == "item" ||
                                          name == "wangset" || name == "wangtile" || name == "objecttype")) {
      append(object, name == "property" ? "items" : name + "s", std::move(value));
    } else {
      object[name] = std::move(value);
    }
  }
  if (!gids.empty()) object["data"] = std::move(gids);
  return object;
}

std::string indented(const std::string& lines) {
  return "\n " + with_line_ends(lines, "\n ");
}

std::string scalar(const OrderedJson& value) {
  return escape_xml(value.is_string()    ? value.get<std::string>()
                    : value.is_boolean() ? (value.get<bool>() ? "1" : "0")
                                         : value.dump());
}

std::string csv_of(const OrderedJson& layer) {
  const auto width = layer.at("width").get<std::size_t>();
  std::string text;
  std::size_t count = 0;
  for (const OrderedJson& gid : layer.at("data")) {
    text += fmt::format("{}{}{}", count == 0 ? "" : ",", count % width == 0 ? "\n" : "", gid.dump());
    ++count;
  }
  return "<data encoding=\"csv\">" + text + "\n</data>";
}

std::string child_elements(const std::string& key, const OrderedJson& list) {
  std::string text;
  for (const OrderedJson& item : list) {
    const std::string element = key == "properties"              ? "property"
                                : key != "layers"                ? key.substr(0, key.size() - 1)
                                : item.at("type") == "tilelayer" ? "layer"
                                                                 : "objectgroup";
    text += indented(to_xml(element, item));
  }
  return key == "properties" ? indented("<properties>" + text + "\n</properties>") : text;
}

}  // namespace

Json read_xml(const Document& document) {
  pugi::xml_document parsed;
  const std::string& text = document.text();
  if (const pugi::xml_parse_result result =
          parsed.load_buffer(text.data(), text.size(), pugi::parse_default, pugi::encoding_utf8);
      !result) {
    throw InputError(
        place_at(text, std::min(static_cast<std::size_t>(result.offset), text.size()), document.file()),
        fmt::format("this is not valid XML ({}); the file may be cut short, so save it again from Tiled",
                    result.description()));
  }
  Json root = to_json(parsed.document_element(), document, 0);
  root["type"] = parsed.document_element().name();
  return root;
}

std::string to_xml(std::string_view element, const OrderedJson& value) {
  const bool says_its_type = element == "map" || element == "layer" || element == "objectgroup";
  std::string attributes;
  std::string content;
  for (const auto& [key, inner] : value.items()) {
    if (key == "data") {
      content += indented(csv_of(value));
    } else if (key == "image") {
      content += indented(to_xml(
          "image",
          {{"source", inner}, {"width", value.at("imagewidth")}, {"height", value.at("imageheight")}}));
    } else if (key == "polyline") {
      std::string points;
      for (const OrderedJson& point : inner)
        points +=
            fmt::format("{}{},{}", points.empty() ? "" : " ", point.at("x").dump(), point.at("y").dump());
      content += indented(fmt::format("<polyline points=\"{}\"/>", points));
    } else if (inner.is_array()) {
      content += child_elements(key, inner);
    } else if (element == "property" && inner.is_boolean()) {
      attributes += fmt::format(" {}=\"{}\"", key, inner.dump());
    } else if (!key.starts_with("image") && !(says_its_type && key == "type")) {
      attributes += fmt::format(" {}=\"{}\"", key, scalar(inner));
    }
  }
  return content.empty() ? fmt::format("<{}{}/>", element, attributes)
                         : fmt::format("<{0}{1}>{2}\n</{0}>", element, attributes, content);
}

}  // namespace levelwright::tiled
