#include "formats/ldtk/records.hpp"

#include <cmath>

#include "support/text.hpp"

namespace levelwright::ldtk {
namespace {

/// `own`, and then the rest, which is written as JSON.
OrderedJson record(OrderedJson own, std::string_view rest) {
  own.update(OrderedJson::parse(rest));
  return own;
}

OrderedJson field_definition(const std::string& name, int uid, bool holds_references) {
  return record({{"identifier", name},
                 {"uid", uid},
                 {"__type", holds_references ? "Array<EntityRef>" : "String"},
                 {"type", holds_references ? "F_EntityRef" : "F_String"},
                 {"isArray", holds_references},
                 {"canBeNull", !holds_references},
                 {"editorDisplayMode", holds_references ? "RefLinkBetweenCenters" : "Hidden"}},
                R"({"doc": null, "arrayMinLength": null, "arrayMaxLength": null, "editorDisplayScale": 1,
      "editorDisplayPos": "Above", "editorLinkStyle": "CurvedArrow", "editorDisplayColor": null,
      "editorAlwaysShow": false, "editorShowInWorld": true, "editorCutLongValues": true, "editorTextSuffix": null,
      "editorTextPrefix": null, "useForSmartColor": false, "exportToToc": false, "searchable": false, "min": null,
      "max": null, "regex": null, "acceptFileTypes": null, "defaultOverride": null, "textLanguageMode": null,
      "symmetricalRef": false, "autoChainRef": false, "allowOutOfLevelRef": false, "allowedRefs": "Any",
      "allowedRefsEntityUid": null, "allowedRefTags": [], "tilesetUid": null})");
}

}  // namespace

OrderedJson layer_definition(const std::string& name, int uid, int grid) {
  return record(
      {{"__type", "Entities"}, {"identifier", name}, {"type", "Entities"}, {"uid", uid}, {"gridSize", grid}},
      R"({"doc": "What Levelwright has added.", "uiColor": "#E8590C", "guideGridWid": 0, "guideGridHei": 0,
      "displayOpacity": 1, "inactiveOpacity": 0.6, "hideInList": false, "hideFieldsWhenInactive": false,
      "canSelectWhenInactive": true, "renderInWorldView": true, "pxOffsetX": 0, "pxOffsetY": 0, "parallaxFactorX": 0,
      "parallaxFactorY": 0, "parallaxScaling": true, "requiredTags": [], "excludedTags": [],
      "autoTilesKilledByOtherLayerUid": null, "uiFilterTags": [], "useAsyncRender": false, "intGridValues": [],
      "intGridValuesGroups": [], "autoRuleGroups": [], "autoSourceLayerDefUid": null, "tilesetDefUid": null,
      "tilePivotX": 0, "tilePivotY": 0, "biomeFieldUid": null})");
}

OrderedJson entity_definition(const std::string& name, int uid, int width, int height,
                              const std::string& colour) {
  return record(
      {{"identifier", name}, {"uid", uid}, {"width", width}, {"height", height}, {"color", colour}},
      R"({"tags": [], "exportToToc": false, "allowOutOfBounds": false, "doc": null, "resizableX": true,
      "resizableY": true, "minWidth": null, "maxWidth": null, "minHeight": null, "maxHeight": null,
      "keepAspectRatio": false, "tileOpacity": 1, "fillOpacity": 0.6, "lineOpacity": 1, "hollow": false,
      "renderMode": "Rectangle", "showName": true, "tilesetId": null, "tileRenderMode": "FitInside", "tileRect": null,
      "uiTileRect": null, "nineSliceBorders": [], "maxCount": 0, "limitScope": "PerLevel",
      "limitBehavior": "MoveLastOne", "pivotX": 0.5, "pivotY": 1, "fieldDefs": []})");
}

OrderedJson reference_field(const std::string& name, int uid) {
  return field_definition(name, uid, true);
}

OrderedJson text_field(const std::string& name, int uid) {
  return field_definition(name, uid, false);
}

OrderedJson layer_instance(const OrderedJson& definition, const Node& level, const std::string& iid) {
  const auto cells = [&](const char* key) {
    return std::llround(std::ceil(level.number(key, 0) / definition.at("gridSize").get<double>()));
  };
  return record({{"__identifier", definition.at("identifier")},
                 {"__type", "Entities"},
                 {"__cWid", cells("pxWid")},
                 {"__cHei", cells("pxHei")},
                 {"__gridSize", definition.at("gridSize")},
                 {"iid", iid},
                 {"levelId", std::llround(level.number("uid", 0))},
                 {"layerDefUid", definition.at("uid")}},
                R"({"__opacity": 1, "__pxTotalOffsetX": 0, "__pxTotalOffsetY": 0, "__tilesetDefUid": null,
      "__tilesetRelPath": null, "pxOffsetX": 0, "pxOffsetY": 0, "visible": true, "optionalRules": [],
      "intGridCsv": [], "autoLayerTiles": [], "seed": 0, "overrideTilesetUid": null, "gridTiles": [],
      "entityInstances": []})");
}

std::string written(const OrderedJson& value) {
  const auto on_one_line = [](const OrderedJson& inner) {
    return inner.dump(-1, ' ', false, OrderedJson::error_handler_t::replace);
  };
  constexpr std::size_t kLongestLine = 120;
  if (std::string line = on_one_line(value); line.size() <= kLongestLine || !value.is_structured())
    return line;
  std::string text = value.is_object() ? "{" : "[";
  for (const auto& [key, inner] : value.items())
    text += (text.size() > 1 ? ",\n\t" : "\n\t") + (value.is_object() ? on_one_line(key) + ": " : "") +
            with_line_ends(written(inner), "\n\t");
  return text + (value.is_object() ? "\n}" : "\n]");
}

}  // namespace levelwright::ldtk
