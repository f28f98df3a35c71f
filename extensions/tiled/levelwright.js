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
   * Gives `work` a copy of the map as it is now, beside it so that its paths hold.
   * @template Result
   * @param {TileMap} map
   * @param {(path: string) => Result} work
   * @returns {Result}
   */
  function withCopy(map, work) {
    const path = FileInfo.joinPaths(FileInfo.path(map.fileName), `.levelwright-${Date.now()}.tmx`);
    try {
      tiled.mapFormat("tmx").write(map, path);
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
   * Levelwright only ever takes tiles out; what it adds is objects.
   * @param {Layer} layer
   * @param {Layer} edited
   */
  function eraseTiles(layer, edited) {
    const area = layer.region().boundingRect;
    const edit = layer.edit();
    for (let y = area.y; y < area.y + area.height; ++y) {
      for (let x = area.x; x < area.x + area.width; ++x) {
        if (!layer.cellAt(x, y).empty && edited.cellAt(x, y).empty) edit.setTile(x, y, null);
      }
    }
    edit.apply();
  }

  /**
   * @param {MapObject} original
   * @param {TileMap} from
   * @param {TileMap} to
   * @returns {MapObject}
   */
  function copyOf(original, from, to) {
    const object = new MapObject(original.name);
    const tile = original.tile;
    if (tile) object.tile = to.tilesets[from.tilesets.indexOf(tile.tileset)].tile(tile.id);
    if (original.className === undefined) object.type = original.type;
    else object.className = original.className;
    object.x = original.x;
    object.y = original.y;
    object.width = original.width;
    object.height = original.height;
    return object;
  }

  /**
   * @param {TileMap} map
   * @param {TileMap} edited
   */
  function takeOver(map, edited) {
    const editedLayers = layersIn(edited);
    layersIn(map).forEach((layer, index) => {
      if (layer.isTileLayer) eraseTiles(layer, editedLayers[index]);
    });
    const own = objectsById(map);
    const wanted = objectsById(edited);
    own.forEach((object, id) => {
      if (!wanted.has(id)) object.layer.removeObject(object);
    });
    const added = Array.from(wanted.values()).filter((object) => !own.has(object.id));
    if (added.length === 0) return;
    const layer = objectLayer(map, OWN_LAYER) || addLayer(map, OWN_LAYER, "#e8590c");
    const copies = added.map((original) => {
      const object = copyOf(original, edited, map);
      layer.addObject(object);
      own.set(original.id, object);
      return object;
    });
    // Tiled gives an object its id when it is added, so references can only be made now.
    added.forEach((original, index) => {
      const properties = original.properties();
      for (const name of Object.keys(properties)) {
        const value = properties[name];
        copies[index].setProperty(name, typeof value === "object" && own.has(value.id) ? own.get(value.id) : value);
      }
    });
  }

  /**
   * @param {TileMap} map
   * @returns {string}
   */
  function enhance(map) {
    const question = "Target difficulty, such as 40, +10 or +50%:";
    const target = String(map.property("levelwright.target") || tiled.prompt(question, lastTarget, "Enhance level"));
    if (!target) return "";
    lastTarget = target;
    const seed = String(map.property("levelwright.seed") || Date.now() % 100000);
    return withCopy(map, (copy) => {
      const report = run(map, copy, ["enhance", `--target=${target}`, `--seed=${seed}`, "-o", copy]);
      if (!report.completable) {
        map.macro("Check level", () => showRemarks(map, report));
        return verdictOf(report);
      }
      const edited = tiled.mapFormat("tmx").read(copy);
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
