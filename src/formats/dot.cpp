#include "formats/dot.hpp"

#include <fmt/format.h>

#include "support/text.hpp"

namespace levelwright {
namespace {

std::string dot_string(std::string_view text) {
  std::string result = "\"";
  for (const char letter : printable(text)) {
    if (letter == '"' || letter == '\\') result += '\\';
    result += letter;
  }
  return result + '"';
}

}  // namespace

std::string write_dot(const ClassedGraph& classed) {
  const MovementGraph& movement = classed.movement;
  const Graph& graph = movement.graph;
  std::string dot =
      "digraph level {\n  rankdir=LR;\n  node [shape=box, style=\"filled,rounded\", fontcolor=white, "
      "fontname=sans];\n";
  for (const VertexId vertex : graph.vertices()) {
    const Role role = classed.roles[vertex];
    dot += fmt::format("  {} [class={}, fillcolor=\"#{:06x}\"", dot_string(movement.name(vertex)),
                       name_of(role), colour_of(role));
    if (vertex == graph.start() || vertex == graph.exit()) {
      dot += fmt::format(", peripheries=2, xlabel={}", vertex == graph.start() ? "start" : "exit");
    }
    if (!movement.cells.empty())
      dot += fmt::format(", pos=\"{},{}!\"", movement.cells[vertex].column, -movement.cells[vertex].row);
    dot += "];\n";
  }
  for (const Edge& edge : graph.edges()) {
    dot += fmt::format("  {} -> {} [label=\"{}\"];\n", dot_string(movement.name(edge.from)),
                       dot_string(movement.name(edge.to)), to_number(edge.cost));
  }
  return dot + "}\n";
}

}  // namespace levelwright
