#include "formats/graphml.hpp"

#include <fmt/format.h>

#include <map>
#include <pugixml.hpp>

#include "support/text.hpp"

namespace levelwright {
namespace {

constexpr int kGraphVersion = 1;
constexpr double kLargestValue = 1e9;
constexpr double kLargestSum = 1e12;

/// The element's name without a namespace prefix.
std::string_view local_name(const pugi::xml_node& element) {
  const std::string_view name = element.name();
  return name.substr(name.find(':') + 1);
}

std::vector<pugi::xml_node> children_named(const pugi::xml_node& parent, std::string_view name) {
  std::vector<pugi::xml_node> found;
  for (const pugi::xml_node& child : parent.children()) {
    if (local_name(child) == name) found.push_back(child);
  }
  return found;
}

class GraphReader {
 public:
  explicit GraphReader(const Source& source)
      : file_(source.file), text_(decode_xml(source.bytes, source.file).content) {}

  MovementGraph read() {
    const pugi::xml_node graph = parse();
    for (const pugi::xml_node& node : children_named(graph, "node")) read_node(node);
    if (!start_ || !exit_) {
      fail(graph, fmt::format("the graph has no {0}; give one node <data key=\"role\">{0}</data>",
                              start_ ? "exit" : "start"));
    }
    const bool directed = std::string_view(graph.attribute("edgedefault").value()) != "undirected";
    for (const pugi::xml_node& edge : children_named(graph, "edge")) read_edge(edge, directed);
    if (result_.cells.size() != result_.names.size()) result_.cells.clear();
    result_.graph = Graph(result_.names.size(), std::move(edges_), *start_, *exit_);
    return std::move(result_);
  }

 private:
  struct Key {
    std::string domain;
    std::string name;
    pugi::xml_node fallback;
  };

  [[noreturn]] void fail(const pugi::xml_node& where, std::string_view message) const {
    throw InputError(
        place_at(text_, static_cast<std::size_t>(std::max<std::ptrdiff_t>(where.offset_debug() - 1, 0)),
                 file_),
        message);
  }

  pugi::xml_node parse() {
    const pugi::xml_parse_result parsed =
        document_.load_buffer(text_.data(), text_.size(), pugi::parse_default, pugi::encoding_utf8);
    if (!parsed) {
      throw InputError(place_at(text_, static_cast<std::size_t>(parsed.offset), file_),
                       fmt::format("this is not valid XML ({}); mend it, or export the graph again",
                                   parsed.description()));
    }
    const pugi::xml_node root = document_.document_element();
    const std::vector<pugi::xml_node> graphs = children_named(root, "graph");
    if (local_name(root) != "graphml" || graphs.empty())
      fail(root, "expected <graphml> with a <graph> in it; other XML is not read");
    if (graphs.size() > 1) fail(graphs[1], "a second graph; keep one in each file");
    for (const pugi::xml_node& key : children_named(root, "key")) {
      const std::vector<pugi::xml_node> defaults = children_named(key, "default");
      const char* id = key.attribute("id").value();
      keys_[id] = {key.attribute("for").as_string("all"),
                   lower_case(key.attribute("attr.name").as_string(id)),
                   defaults.empty() ? pugi::xml_node() : defaults[0]};
    }
    if (number(graphs[0], "levelwright_version", 0).value_or(kGraphVersion) > kGraphVersion) {
      fail(graphs[0], "a newer Levelwright wrote this graph; upgrade to read it");
    }
    for (const pugi::xml_node& edge : children_named(graphs[0], "hyperedge"))
      fail(edge, "hyperedges are not read; use edges");
    return graphs[0];
  }

  /// The element that holds one of `owner`'s values, or an empty one.
  pugi::xml_node value(const pugi::xml_node& owner, std::string_view name) const {
    for (const pugi::xml_node& data : children_named(owner, "data")) {
      const std::string_view id = data.attribute("key").value();
      const auto key = keys_.find(id);
      if ((key == keys_.end() ? id : key->second.name) == name && !trim(data.text().get()).empty())
        return data;
    }
    for (const auto& [id, key] : keys_) {
      if (key.name == name && (key.domain == "all" || key.domain == local_name(owner)) &&
          !trim(key.fallback.text().get()).empty())
        return key.fallback;
    }
    return {};
  }

  std::optional<double> number(const pugi::xml_node& owner, std::string_view name, double least) const {
    const pugi::xml_node data = value(owner, name);
    if (!data) return std::nullopt;
    const std::optional<double> parsed = parse_number(data.text().get());
    if (!parsed || *parsed < least || *parsed > kLargestValue) {
      fail(data, fmt::format("\"{}\" is no {}; write a number from {} to {}, with a point for decimals",
                             trim(data.text().get()), name, least, kLargestValue));
    }
    return parsed;
  }

  void read_role(const pugi::xml_node& node, VertexId vertex) {
    const pugi::xml_node data = value(node, "role");
    const std::string roles = lower_case(trim(data.text().get()));
    for (const std::string_view role : split(roles, ' ')) {
      if (role != "start" && role != "exit") continue;
      std::optional<VertexId>& holder = role == "start" ? start_ : exit_;
      if (holder)
        fail(data, fmt::format("a second {}, after \"{}\"; keep one", role, result_.names[*holder]));
      holder = vertex;
    }
  }

  void read_node(const pugi::xml_node& node) {
    const std::string id = node.attribute("id").value();
    const VertexId vertex = vertex_at(result_.names.size());
    if (id.empty()) fail(node, "this node has no id; give it one");
    if (printable(id) != id) fail(node, "this id is not UTF-8 text; save the file as UTF-8");
    if (!vertex_named_.emplace(id, vertex).second)
      fail(node, fmt::format("a second node \"{}\"; give each its own id", id));
    if (!children_named(node, "graph").empty()) fail(node, "graphs within nodes are not read; ungroup them");
    result_.names.push_back(id);
    read_role(node, vertex);
    // Editors keep drawing positions under the same names, and those are no cells.
    const std::optional<int> column = parse_integer(value(node, "x").text().get());
    const std::optional<int> row = parse_integer(value(node, "y").text().get());
    const std::optional<Cell> cell =
        column && row ? Cell{*column, *row} : (id.starts_with('C') ? parse_cell(id) : std::nullopt);
    if (cell && Area{{0, 0}, {kLongestSide, kLongestSide}}.contains(*cell)) result_.cells.push_back(*cell);
  }

  void read_edge(const pugi::xml_node& element, bool directed_by_default) {
    const auto end = [&](const char* attribute) {
      const auto found = vertex_named_.find(std::string_view(element.attribute(attribute).value()));
      if (found == vertex_named_.end()) {
        fail(element, fmt::format("this edge's {} \"{}\" is no node; add the node or correct the id",
                                  attribute, element.attribute(attribute).value()));
      }
      return found->second;
    };
    // Other graph tools call it the weight.
    const double cost = number(element, value(element, "cost") ? "cost" : "weight", 0).value_or(1);
    const double time = number(element, "time", 0).value_or(1);
    if ((sum_ += cost + time) > kLargestSum)
      fail(element, fmt::format("costs and times add up to more than {}; scale them down", kLargestSum));
    const Edge edge{end("source"), end("target"), to_amount(cost), to_amount(time)};
    edges_.push_back(edge);
    if (!element.attribute("directed").as_bool(directed_by_default))
      edges_.push_back({edge.to, edge.from, edge.cost, edge.time});
  }

  const std::string& file_;
  std::string text_;
  pugi::xml_document document_;
  std::map<std::string, Key, std::less<>> keys_;
  std::map<std::string, VertexId, std::less<>> vertex_named_;
  std::optional<VertexId> start_;
  std::optional<VertexId> exit_;
  std::vector<Edge> edges_;
  double sum_ = 0;
  MovementGraph result_;
};

}  // namespace

bool is_graphml(const Source& source) {
  if (first_letter(source.bytes) != '<') return false;
  const std::string text = decode_text(source.bytes, source.file).content;
  const std::string_view opening = trim(text);
  return opening.starts_with("<?xml") || opening.starts_with("<graphml") ||
         (opening.starts_with("<!") && opening.find("<graphml") != std::string_view::npos);
}

MovementGraph read_graphml(const Source& source) {
  return GraphReader(source).read();
}

std::string write_graphml(const ClassedGraph& classed) {
  const MovementGraph& movement = classed.movement;
  const Graph& graph = movement.graph;
  std::string xml = fmt::format(R"(<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
  <key id="levelwright_version" for="graph" attr.name="levelwright_version" attr.type="int"/>
  <key id="role" for="node" attr.name="role" attr.type="string"/>
  <key id="class" for="node" attr.name="class" attr.type="string"/>
  <key id="x" for="node" attr.name="x" attr.type="int"/>
  <key id="y" for="node" attr.name="y" attr.type="int"/>
  <key id="cost" for="edge" attr.name="cost" attr.type="double"/>
  <key id="time" for="edge" attr.name="time" attr.type="double"/>
  <graph edgedefault="directed">
    <data key="levelwright_version">{}</data>
)",
                                kGraphVersion);
  const auto data = [&](std::string_view key, const auto& value) {
    xml += fmt::format(R"(<data key="{}">{}</data>)", key, value);
  };
  for (const VertexId vertex : graph.vertices()) {
    xml += fmt::format(R"(    <node id="{}">)", escape_xml(movement.name(vertex)));
    if (vertex == graph.start() || vertex == graph.exit()) {
      data("role", graph.start() == graph.exit() ? "start exit" : vertex == graph.start() ? "start" : "exit");
    }
    data("class", name_of(classed.roles[vertex]));
    if (!movement.cells.empty()) {
      data("x", movement.cells[vertex].column);
      data("y", movement.cells[vertex].row);
    }
    xml += "</node>\n";
  }
  for (const Edge& edge : graph.edges()) {
    xml += fmt::format(R"(    <edge source="{}" target="{}">)", escape_xml(movement.name(edge.from)),
                       escape_xml(movement.name(edge.to)));
    data("cost", to_number(edge.cost));
    data("time", to_number(edge.time));
    xml += "</edge>\n";
  }
  return xml + "  </graph>\n</graphml>\n";
}

}  // namespace levelwright
