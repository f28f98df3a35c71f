// "Check level" and "Enhance level" for Tiled 1.8 and later. docs/editors.md says how to install them.

(function () {
  "use strict";

  const OWN_LAYER = "Levelwright";
  const REMARKS_LAYER = "Levelwright check";
  const GAME_FILE = "levelwright.yaml";
  const BUILT_PROGRAM = FileInfo.joinPaths(FileInfo.path(__filename), "..", "..", "build", "levelwright");

  /** @type {string} */
  let lastTarget = "+50%";

  /**
   * A map never says which program to run, since it may come from anyone.
   * @param {Process} process
   * @returns {string}
   */
  function program(process) {
    return process.getEnv("LEVELWRIGHT") || (File.exists(BUILT_PROGRAM) ? BUILT_PROGRAM : "levelwright");
  }

  /**
   * The map's property "levelwright.rules", or else the nearest levelwright.yaml in its folder or above.
   * @param {TileMap} map
   * @returns {string[]}
   */
  function gameOptions(map) {
    const named = map.property("levelwright.rules");
    let folder = FileInfo.path(map.fileName);
    if (named) {
      const path = named.url ? decodeURIComponent(String(named.url).replace(/^file:\/\//, "")) : String(named);
      return ["--game", FileInfo.isAbsolutePath(path) ? path : FileInfo.joinPaths(folder, path)];
    }
    for (;;) {
      const path = FileInfo.joinPaths(folder, GAME_FILE);
      if (File.exists(path)) return ["--game", path];
      if (FileInfo.path(folder) === folder) return [];
      folder = FileInfo.path(folder);
    }
  }

  /**
   * Copies are made from maps in the same syntax.
   * @param {TileMap} map
   * @returns {boolean}
   */
  function isJson(map) {
    return /\.(tmj|json)$/i.test(map.fileName);
  }

  /**
   * Gives `work` a copy of the map as it is now, beside it so that its paths hold.
   * @template Result
   * @param {TileMap} map
   * @param {(path: string) => Result} work
   * @returns {Result}
   */
  function withCopy(map, work) {
    // A game file may know the map by its name.
    const stem = FileInfo.fileName(map.fileName).replace(/\.[^.]*$/, "");
    const name = `.levelwright-${Date.now()}-${stem}.${isJson(map) ? "tmj" : "tmx"}`;
    const path = FileInfo.joinPaths(FileInfo.path(map.fileName), name);
    try {
      tiled.mapFormat(isJson(map) ? "json" : "tmx").write(map, path);
      return work(path);
    } finally {
      if (File.exists(path)) File.remove(path);
    }
  }

  /**
   * @param {TileMap} map
   * @param {string} copy
   * @param {string[]} words
   * @returns {Report}
   */
  function run(map, copy, words) {
    const process = new Process();
    /** @param {string} text */
    const inOwnName = (text) => text.split(copy).join(FileInfo.fileName(map.fileName)).trim();
    try {
      process.exec(program(process), words.concat(copy, "--json", gameOptions(map)), false);
      const output = process.readStdOut();
      const messages = inOwnName(process.readStdErr());
      if (!output) {
        throw new Error(messages || "The program was not found. Put it on the PATH, or name it in LEVELWRIGHT.");
      }
      const report = /** @type {Report} */ (JSON.parse(output));
      if (report.error) throw new Error(inOwnName(report.error));
      if (messages) tiled.log(messages);
      return report;
    } finally {
      process.close();
    }
  }

  /**
   * @param {TileMap | Layer} parent
   * @returns {Layer[]}
   */
  function layersIn(parent) {
    /** @type {Layer[]} */
    let layers = [];
    for (let index = 0; index < parent.layerCount; ++index) {
      const layer = parent.layerAt(index);
      layers = layers.concat(layer.isGroupLayer ? layersIn(layer) : [layer]);
    }
    return layers;
  }

  /**
   * @param {TileMap} map
   * @param {string} name
   * @returns {Layer | undefined}
   */
  function objectLayer(map, name) {
    return layersIn(map).find((layer) => layer.isObjectLayer && layer.name === name);
  }

  /**
   * @param {TileMap} map
   * @param {string} name
   * @param {string} colour
   * @returns {Layer}
   */
  function addLayer(map, name, colour) {
    const layer = new ObjectGroup(name);
    layer.color = colour;
    map.addLayer(layer);
    return layer;
  }

  /**
   * @param {Report} report
   * @returns {Remark[]}
   */
  function remarksOn(report) {
    const remarks = (report.soft_locks || []).map((lock) => ({ text: "soft-lock: no way on from here", at: lock }));
    const stuck = report.stuck;
    if (!stuck) return remarks;
    remarks.push({ text: "stuck here", at: stuck });
    if (stuck.blocked_by) remarks.push({ text: "this stays shut", at: stuck.blocked_by });
    else if (stuck.next) remarks.push({ text: "out of reach", at: stuck.next });
    return remarks;
  }

  /**
   * Puts the report's remarks in place of the last ones.
   * @param {TileMap} map
   * @param {Report} report
   */
  function showRemarks(map, report) {
    const old = objectLayer(map, REMARKS_LAYER);
    if (old) (old.parentLayer || map).removeLayer(old);
    const remarks = remarksOn(report);
    if (remarks.length === 0) return;
    const layer = addLayer(map, REMARKS_LAYER, "#d92d20");
    for (const remark of remarks) {
      const object = new MapObject(remark.text);
      object.x = report.map.x + remark.at.x * report.map.cell_width;
      object.y = report.map.y + remark.at.y * report.map.cell_height;
      object.width = report.map.cell_width;
      object.height = report.map.cell_height;
      layer.addObject(object);
    }
  }

  /**
   * @param {Report} report
   * @returns {string}
   */
  function verdictOf(report) {
    const see = ` See the layer "${REMARKS_LAYER}".`;
    if (!report.completable) {
      if (report.needs_expert_moves) return `Only an expert could finish this level.${see}`;
      return `This level cannot be finished.${see}`;
    }
    const text = `This level can be finished. Its difficulty is ${report.difficulty.toFixed(1)}.`;
    return remarksOn(report).length === 0 ? text : `${text} The player can get trapped.${see}`;
  }

  /**
   * @param {TileMap} map
   * @returns {string}
   */
  function check(map) {
    const report = withCopy(map, (copy) => run(map, copy, ["analyze"]));
    if (objectLayer(map, REMARKS_LAYER) || remarksOn(report).length > 0) {
      map.macro("Check level", () => showRemarks(map, report));
    }
    return verdictOf(report);
  }

  /**
   * @param {TileMap} map
   * @returns {Map<number, MapObject>}
   */
  function objectsById(map) {
    const objects = new Map();
    for (const layer of layersIn(map)) {
      if (layer.isObjectLayer) layer.objects.forEach((object) => objects.set(object.id, object));
    }
    return objects;
  }

  /**
   * A tileset that is embedded belongs to one map.
   * @param {Tile} tile
   * @param {TileMap} from
   * @param {TileMap} to
   * @returns {Tile}
   */
  function sameTile(tile, from, to) {
    const tileset = to.tilesets[from.tilesets.indexOf(tile.tileset)];
    return tileset ? tileset.tile(tile.id) : tile;
  }

  /**
   * @param {Layer} layer
   * @param {Layer} edited
   * @param {(tile: Tile) => Tile} own
   */
  function takeTiles(layer, edited, own) {
    const edit = layer.edit();
    for (const area of [layer.region().boundingRect, edited.region().boundingRect]) {
      for (let y = area.y; y < area.y + area.height; ++y) {
        for (let x = area.x; x < area.x + area.width; ++x) {
          const tile = edited.tileAt(x, y);
          const flags = edited.flagsAt(x, y);
          if (layer.tileAt(x, y) !== (tile && own(tile)) || (tile && layer.flagsAt(x, y) !== flags)) {
            edit.setTile(x, y, tile && own(tile), flags);
          }
        }
      }
    }
    edit.apply();
  }

  /**
   * An object that comes with an id does not raise the map's counter, and a new one does.
   * @param {Layer} layer
   * @param {number} id
   */
  function reserveIdsUpTo(layer, id) {
    for (let last = 0; last < id; ) {
      const object = new MapObject("");
      layer.addObject(object);
      last = object.id;
      layer.removeObject(object);
    }
  }

  /**
   * @param {MapObject} object
   * @param {MapObject} edited
   * @param {Map<number, MapObject>} objects by id
   */
  function takeLinks(object, edited, objects) {
    const properties = edited.properties();
    for (const name of Object.keys(properties)) {
      const target = properties[name] && objects.get(properties[name].id);
      const old = object.property(name);
      if (target && (!old || old.id !== target.id)) object.setProperty(name, target);
    }
  }

  /**
   * New objects are moved over whole, so that they keep their shapes, templates and references.
   * @param {TileMap} map
   * @param {TileMap} edited
   */
  function takeOver(map, edited) {
    const layers = layersIn(map);
    const own = objectsById(map);
    const wanted = objectsById(edited);
    own.forEach((object, id) => {
      if (!wanted.has(id)) object.layer.removeObject(object);
    });
    let isReserved = false;
    const kept = Array.from(own.keys()).filter((id) => wanted.has(id));
    layersIn(edited).forEach((from, index) => {
      if (from.isTileLayer) takeTiles(layers[index], from, (tile) => sameTile(tile, edited, map));
      if (!from.isObjectLayer) return;
      for (const object of from.objects.filter((one) => !own.has(one.id))) {
        const layer = layers[index] || objectLayer(map, OWN_LAYER) || addLayer(map, OWN_LAYER, "#e8590c");
        const tile = object.tile && sameTile(object.tile, edited, map);
        if (!isReserved) reserveIdsUpTo(layer, Math.max(...Array.from(wanted.keys())));
        isReserved = true;
        from.removeObject(object);
        if (tile && tile !== object.tile) object.tile = tile;
        layer.addObject(object);
      }
    });
    const objects = objectsById(map);
    for (const id of kept) {
      takeLinks(/** @type {MapObject} */ (own.get(id)), /** @type {MapObject} */ (wanted.get(id)), objects);
    }
  }

  /**
   * @param {TileMap} map
   * @param {string} name
   * @returns {string} empty if it is not set; 0 is a value like any other
   */
  function setting(map, name) {
    const value = map.property(`levelwright.${name}`);
    return value === undefined || value === null ? "" : String(value);
  }

  /**
   * @param {TileMap} map
   * @returns {string}
   */
  function enhance(map) {
    const question = "Target difficulty, such as 40, +10 or +50%:";
    const target = setting(map, "target") || tiled.prompt(question, lastTarget, "Enhance level");
    if (!target) return "";
    lastTarget = target;
    const seed = setting(map, "seed") || String(Date.now() % 100000);
    return withCopy(map, (copy) => {
      const report = run(map, copy, ["enhance", `--target=${target}`, `--seed=${seed}`, "-o", copy]);
      if (!report.completable) {
        map.macro("Check level", () => showRemarks(map, report));
        return verdictOf(report);
      }
      const edited = tiled.mapFormat(isJson(map) ? "json" : "tmx").read(copy);
      if (report.edits.length > 0) map.macro("Enhance level", () => takeOver(map, edited));
      const text = `Difficulty ${report.before.toFixed(1)} is now ${report.after.toFixed(1)} (seed ${seed}).`;
      return report.reached ? text : `${text} That is as near to ${report.target.toFixed(1)} as the edits come.`;
    });
  }

  /**
   * @param {string} id
   * @param {string} text
   * @param {(map: TileMap) => string} command
   */
  function register(id, text, command) {
    tiled.registerAction(id, () => {
      const map = tiled.activeAsset;
      let message;
      try {
        if (!map || !map.isTileMap || !map.fileName) throw new Error("Open a map and save it once first.");
        message = command(map);
      } catch (error) {
        message = /** @type {Error} */ (error).message;
      }
      if (!message) return;
      tiled.log(message);
      if (!map || !map.property("levelwright.quiet")) tiled.alert(message, text);
    }).text = text;
  }

  register("LevelwrightCheck", "Check level", check);
  register("LevelwrightEnhance", "Enhance level", enhance);
  tiled.extendMenu("Map", [{ separator: true }, { action: "LevelwrightCheck" }, { action: "LevelwrightEnhance" }]);
})();
