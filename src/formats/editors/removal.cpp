#include "formats/editors/removal.hpp"

#include "formats/editors/raster.hpp"

namespace levelwright {

Removal::Removal(const Reading& reading, const Drawing& drawing, MapChanges& changes)
    : reading_(reading), drawing_(drawing), changes_(changes) {
  for (const std::vector<MapPart>* parts : {&reading.tiles, &reading.objects}) {
    for (const MapPart& part : *parts) {
      parts_.push_back(&part);
      for (const Cell cell : part.cells) by_cell_.emplace(cell, &part);
    }
  }
}

std::vector<const MapPart*> Removal::parts_at(Cell cell) const {
  std::vector<const MapPart*> parts;
  for (auto [at, end] = by_cell_.equal_range(cell); at != end; ++at) parts.push_back(at->second);
  return parts;
}

void Removal::clear(const MapPart& part, Cell cell) {
  cleared_[&part].insert(cell);
}

std::set<Cell> Removal::finish() {
  std::set<Cell> stuck;
  for (const MapPart* part : parts_) {
    const auto cleared = cleared_.find(part);
    if (cleared != cleared_.end() && !take_out(*part, cleared->second)) stuck.merge(cleared->second);
  }
  unlink_what_is_gone();
  return stuck;
}

bool Removal::take_out(const MapPart& part, const std::set<Cell>& cleared) {
  std::set<Cell> kept(part.cells.begin(), part.cells.end());
  std::erase_if(kept, [&](Cell cell) { return cleared.contains(cell); });
  // Such as the end of a gate that is drawn into the ceiling.
  const auto is_hidden = [&](Cell cell) {
    return reading_.level.tiles[cell] != part.symbol && reading_.level.item_at(cell) != part.symbol;
  };
  const bool goes_whole = std::all_of(kept.begin(), kept.end(), is_hidden);
  if (part.object == nullptr) {
    if (!goes_whole || !drawing_.layers[part.layer].can_be_painted()) return false;
    changes_.tiles.push_back({part.layer, part.tile, std::nullopt});
  } else if (goes_whole && !part.object->is_needed_elsewhere) {
    changes_.removed.insert(part.object);
  } else if (!kept.empty() && part.object->is_resizable) {
    cut(part, std::move(kept));
  } else {
    return false;
  }
  return true;
}

/// The object becomes the first of the rectangles that are left, and copies of it the others.
void Removal::cut(const MapPart& part, std::set<Cell> kept) {
  const Area whole = part.area();
  const Box drawn = box_of(part.object->outline);
  for (bool is_first = true; !kept.empty(); is_first = false) {
    Area piece{*kept.begin(), *kept.begin()};
    while (kept.contains(piece.last + Offset{0, 1})) ++piece.last.row;
    const auto has_column = [&](int column) {
      bool has_all = true;
      for_each_cell({{column, piece.first.row}, {column, piece.last.row}},
                    [&](Cell cell) { has_all = has_all && kept.contains(cell); });
      return has_all;
    };
    while (has_column(piece.last.column + 1)) ++piece.last.column;
    for_each_cell(piece, [&](Cell cell) { kept.erase(cell); });
    const Box cells = box_of(piece, changes_.frame);
    const Box box{piece.first.column == whole.first.column ? drawn.left : cells.left,
                  piece.first.row == whole.first.row ? drawn.top : cells.top,
                  piece.last.column == whole.last.column ? drawn.right : cells.right,
                  piece.last.row == whole.last.row ? drawn.bottom : cells.bottom};
    if (is_first) {
      alteration_of(*part.object).box = box;
    } else {
      changes_.additions.push_back({*part.object, box, part.layer, drawing_.layers[part.layer].shift});
    }
  }
}

void Removal::unlink_what_is_gone() {
  std::set<std::string> gone;
  for (const MapObject* object : changes_.removed) gone.insert(object->id);
  gone.erase("");
  for (const MapLayer& layer : drawing_.layers) {
    for (const MapObject& object : layer.objects) {
      for (const ObjectLink& link : object.links) {
        if (gone.contains(link.id) && !link.is_guess && !changes_.removed.contains(&object))
          std::erase(links_of(object, link.field), LinkEnd{link.id});
      }
    }
  }
}

Alteration& Removal::alteration_of(const MapObject& object) {
  std::vector<Alteration>& all = changes_.alterations;
  const auto found =
      std::find_if(all.begin(), all.end(), [&](const Alteration& one) { return one.object == &object; });
  return found != all.end() ? *found : all.emplace_back(Alteration{&object});
}

std::vector<LinkEnd>& Removal::links_of(const MapObject& object, const std::string& field) {
  const auto [entry, is_new] = alteration_of(object).links.try_emplace(field);
  for (const ObjectLink& link : object.links) {
    if (is_new && link.field == field && !link.id.empty()) entry->second.push_back({link.id});
  }
  return entry->second;
}

}  // namespace levelwright
