#pragma once

#include <optional>
#include <string>
#include <vector>

#include "render/scene.hpp"

// The curves that show moves, in pixels. `pitch` is the size of a cell.

namespace levelwright {

struct Pixel {
  double x = 0;
  double y = 0;
};

struct Stroke {
  struct Piece {
    Pixel end;
    std::optional<Pixel> bend = {};  // the control point of a quadratic curve
  };

  Pixel start;
  std::vector<Piece> pieces = {};
};

/// An edge of the compressed graph, and the one back if there is one.
struct DrawnWay {
  Path vertices;
  Cost cost = 0;
  Role role = Role::mandatory;  // of the least travelled vertex on it
  bool is_two_way = false;
  bool is_faint = false;  // two shorter ones do what it does
  Stroke stroke = {};
};

/// The strokes of one scene. `cells` says where each vertex is drawn.
struct Strokes {
  const Scene& scene;
  const PerVertex<Cell>& cells;
  int pitch;

  Pixel centre_of(Cell cell) const { return {(cell.column + 0.5) * pitch, (cell.row + 0.5) * pitch}; }
  /// Over a level, the graph sits on the floor, clear of whatever stands in the cell.
  Pixel point_of(VertexId vertex) const;
  std::vector<DrawnWay> ways() const;
  /// How the body goes. It has no pieces if a link leads to a room that is drawn elsewhere.
  Stroke flight(const Edge& edge) const;
  /// A smooth line through these cells.
  Stroke along(const std::vector<Cell>& path) const;
};

/// An arch, which `lift` raises further.
Stroke::Piece arch(Pixel from, Pixel to, double lift);

/// SVG path data for the pieces, from wherever the pen is.
std::string svg_pieces(const std::vector<Stroke::Piece>& pieces);
std::string svg_path(const Stroke& stroke);

}  // namespace levelwright
