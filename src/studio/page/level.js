// Edits of a level. None changes a level in place, so the undo history can share them.

/** Pixels, in the server's art and curves. */
export const CELL = 16;

/** @param {Cell} first @param {Cell} second */
export function isSame(first, second) {
  return first.x === second.x && first.y === second.y;
}

/** @param {Area} area @param {Cell} cell */
export function contains(area, cell) {
  return cell.x >= area.x && cell.x < area.x + area.width && cell.y >= area.y && cell.y < area.y + area.height;
}

/** @param {Level} level @returns {Area} */
export function areaOf(level) {
  return {x: 0, y: 0, width: level.rows[0].length, height: level.rows.length};
}

/** @param {Cell[]} cells @returns {Area} */
export function areaAround(cells) {
  const [xs, ys] = [cells.map(cell => cell.x), cells.map(cell => cell.y)];
  const [x, y] = [Math.min(...xs), Math.min(...ys)];
  return {x, y, width: Math.max(...xs) - x + 1, height: Math.max(...ys) - y + 1};
}

/** @param {Area} area */
export function cellsIn(area) {
  return Array.from({length: area.width * area.height}, (_, at) => ({
    x: area.x + (at % area.width),
    y: area.y + Math.floor(at / area.width),
  }));
}

/** @param {Cell} from @param {Cell} to */
export function cellsAlong(from, to) {
  const steps = Math.max(Math.abs(to.x - from.x), Math.abs(to.y - from.y), 1);
  return Array.from({length: steps + 1}, (_, step) => ({
    x: Math.round(from.x + ((to.x - from.x) * step) / steps),
    y: Math.round(from.y + ((to.y - from.y) * step) / steps),
  }));
}

/**
 * One number for a cell, for sets and maps.
 * @param {Cell} cell
 */
export function keyOf(cell) {
  return cell.y * 0x40000 + cell.x;
}

/** @type {WeakMap<Game, Map<string, Thing>>} */
const legends = new WeakMap();

/**
 * An unknown symbol counts as the first tile.
 * @param {Game} game
 * @param {string} symbol
 */
export function thingOf(game, symbol) {
  const legend =
    legends.get(game) || new Map(game.things.flatMap(thing => [...thing.symbols].map(own => [own, thing])));
  legends.set(game, legend);
  return legend.get(symbol) || game.things[0];
}

/** @param {Level} level @param {Cell} cell */
export function entityAt(level, cell) {
  return level.entities.find(entity => isSame(entity, cell));
}

/** @param {Game} game @param {string} symbol @param {Cell} cell its bottom left one @returns {Area} */
export function areaCovered(game, symbol, cell) {
  const {width, height} = thingOf(game, symbol);
  return {x: cell.x, y: cell.y + 1 - height, width, height};
}

/**
 * The cell that an entity drawn over this one is in, or else itself.
 * @param {Level} level
 * @param {Game} game
 * @param {Cell} cell
 * @returns {Cell}
 */
export function homeOf(level, game, cell) {
  const {x, y} =
    entityAt(level, cell) ||
    level.entities.find(entity => contains(areaCovered(game, entity.symbol, entity), cell)) ||
    cell;
  return {x, y};
}

/** @param {Level} level @param {Cell} cell @returns {string | null} */
export function itemAt(level, cell) {
  const item = (level.items || []).find(own => isSame(own, cell));
  return item ? item.symbol : null;
}

/**
 * The entity there, or else the tile.
 * @param {Level} level
 * @param {Cell} cell
 */
export function symbolAt(level, cell) {
  const entity = entityAt(level, cell);
  return entity ? entity.symbol : level.rows[cell.y][cell.x];
}

/** @param {Level} level @param {Game} game @param {Cell} cell @returns {Traits} */
export function traitsAt(level, game, cell) {
  const symbols = [itemAt(level, cell), level.rows[cell.y][cell.x], symbolAt(level, cell)];
  return Object.assign({}, ...symbols.map(symbol => (symbol ? thingOf(game, symbol).traits : {})));
}

/**
 * The cells that hang together with this one and hold the same tile.
 * @param {Level} level
 * @param {Cell} origin
 */
export function patchAround(level, origin) {
  const tile = level.rows[origin.y][origin.x];
  const cells = [origin];
  const seen = new Set([keyOf(origin)]);
  for (const {x, y} of cells) {
    for (const next of [
      {x: x - 1, y},
      {x: x + 1, y},
      {x, y: y - 1},
      {x, y: y + 1},
    ]) {
      if ((level.rows[next.y] || '')[next.x] !== tile || seen.has(keyOf(next))) continue;
      seen.add(keyOf(next));
      cells.push(next);
    }
  }
  return cells;
}

/** @param {Level} level @returns {Fixtures} */
export function fixturesOf(level) {
  return level.fixtures || {movers: [], teleporters: [], vouched: [], slopes: []};
}

/** @param {Level} level @param {Partial<Fixtures>} changes @returns {Level} */
export function withFixtures(level, changes) {
  return {...level, fixtures: {...fixturesOf(level), ...changes}};
}

/** @param {Level} level @param {Change[]} changes @returns {Level} */
export function withChanges(level, changes) {
  /** @type {Map<number, string[]>} */
  const rows = new Map();
  for (const {x, y, tile} of changes) {
    const row = rows.get(y) || [...level.rows[y]];
    row[x] = tile;
    rows.set(y, row);
  }
  const last = new Map(changes.map(change => [keyOf(change), change]));
  const added = [...last.values()].flatMap(({x, y, entity, facing}) =>
    entity ? [{symbol: entity, x, y, facing}] : []
  );
  const items = [...last.values()].flatMap(({x, y, item}) => (item ? [{symbol: item, x, y}] : []));
  // A slope goes with its tile.
  const slopes = fixturesOf(level).slopes.filter(({x, y}) => (rows.get(y) || level.rows[y])[x] === level.rows[y][x]);
  return {
    ...(level.fixtures ? withFixtures(level, {slopes}) : level),
    items: [...(level.items || []).filter(item => !last.has(keyOf(item))), ...items],
    rows: level.rows.map((row, y) => (rows.get(y) || [row]).join('')),
    entities: [...level.entities.filter(entity => !last.has(keyOf(entity))), ...added],
  };
}

/** @param {Level} level @param {Edit[]} edits @returns {Level} */
export function withEdits(level, edits) {
  if (edits.length === 0) return level;
  const wires = edits.flatMap(edit => (edit.wire ? [edit.wire] : []));
  // A pin asks for a partner, and is spent once it has one.
  const marks = level.marks.filter(
    mark => mark.kind !== 'pin' || !wires.some(wire => contains(mark, wire.from) || contains(mark, wire.to))
  );
  return {
    ...withChanges(
      level,
      edits.flatMap(edit => edit.cells)
    ),
    wires: [...level.wires, ...wires],
    marks,
  };
}

/**
 * A tile takes the place of all that is in a cell. An entity keeps a tile behind it that it can be in.
 * @param {Level} level @param {Game} game @param {Cell[]} cells @param {string} symbol
 * @returns {Level} the same one if nothing changes
 */
export function painted(level, game, cells, symbol) {
  const thing = thingOf(game, symbol);
  const isUnique = thing.sort === 'start' || thing.sort === 'exit';
  const blank = game.things[0].symbols[0];
  const entities = new Map(level.entities.map(entity => [keyOf(entity), entity.symbol]));
  const items = new Map((level.items || []).map(item => [keyOf(item), item.symbol]));
  const changes = cells
    .filter(cell => contains(areaOf(level), cell))
    .slice(isUnique ? -1 : 0)
    .map(({x, y}) => {
      const behind = level.rows[y][x];
      const {solid, deadly} = thingOf(game, behind).traits;
      const keepsTile = thing.stands_on === blank && !solid && !deadly;
      const item = (keepsTile && items.get(keyOf({x, y}))) || null;
      return thing.sort === 'tile'
        ? {x, y, tile: symbol, entity: null, facing: 0, item: null}
        : {x, y, tile: keepsTile ? behind : thing.stands_on, entity: symbol, facing: 0, item};
    })
    .filter(
      change =>
        change.tile !== level.rows[change.y][change.x] ||
        change.entity !== (entities.get(keyOf(change)) || null) ||
        change.item !== (items.get(keyOf(change)) || null)
    );
  if (changes.length === 0) return level;
  const others = level.entities.filter(entity => !isUnique || thingOf(game, entity.symbol) !== thing);
  const next = withChanges({...level, entities: others}, changes);
  const holds = (/** @type {Cell} */ cell, /** @type {keyof Traits} */ trait) =>
    !(trait in traitsAt(level, game, cell)) || trait in traitsAt(next, game, cell);
  return {
    ...next,
    wires: next.wires.filter(
      ({from, to}) => holds(from, 'switch') && holds(to, 'wired') && holds(from, 'key') && holds(to, 'lock')
    ),
    marks: next.marks.filter(mark => mark.kind !== 'pin' || (holds(mark, 'switch') && holds(mark, 'gate'))),
  };
}

/**
 * Links a switch to a gate or a key to a door, or takes that link away.
 * @param {Level} level
 * @param {Wire} wire
 * @returns {Level}
 */
export function withWireToggled(level, wire) {
  const others = level.wires.filter(({from, to}) => !isSame(from, wire.from) || !isSame(to, wire.to));
  return {...level, wires: others.length < level.wires.length ? others : [...others, wire]};
}

/**
 * The part of an area that lies in another, or null.
 * @template {Area} A
 * @param {A} area
 * @param {Area} frame
 */
export function clipped(area, frame) {
  const [x, y] = [Math.max(area.x, frame.x), Math.max(area.y, frame.y)];
  const width = Math.min(area.x + area.width, frame.x + frame.width) - x;
  const height = Math.min(area.y + area.height, frame.y + frame.height) - y;
  return width > 0 && height > 0 ? {...area, x, y, width, height} : null;
}

/** @param {Level} level @param {Area} frame the new extent, in the old cells @param {string} filler @returns {Level} */
export function resized(level, frame, filler) {
  /** @template {Cell} C @param {C} cell */
  const moved = cell => ({...cell, x: cell.x - frame.x, y: cell.y - frame.y});
  const rowAt = (/** @type {number} */ y) =>
    (filler.repeat(Math.max(0, -frame.x)) + (level.rows[y] || '').slice(Math.max(0, frame.x)))
      .padEnd(frame.width, filler)
      .slice(0, frame.width);
  const {movers, teleporters, vouched, slopes} = fixturesOf(level);
  const holds = (/** @type {Cell[]} */ ...cells) => cells.every(cell => contains(frame, cell));
  /** @template {Wire} W @param {W[]} ways */
  const movedWays = ways =>
    ways.filter(({from, to}) => holds(from, to)).map(way => ({...way, from: moved(way.from), to: moved(way.to)}));
  return {
    ...level,
    fixtures: {
      movers: movers
        .filter(({path, width}) => path.every(({x, y}) => holds({x, y}, {x: x + width - 1, y})))
        .map(mover => ({...mover, path: mover.path.map(moved)})),
      teleporters: teleporters.flatMap(own => {
        const entrance = clipped(own.entrance, frame);
        return entrance && holds(own.arrival) ? [{...own, entrance: moved(entrance), arrival: moved(own.arrival)}] : [];
      }),
      vouched: movedWays(vouched),
      slopes: slopes.filter(slope => holds(slope)).map(moved),
    },
    rows: Array.from({length: frame.height}, (_, y) => rowAt(frame.y + y)),
    items: (level.items || []).filter(item => contains(frame, item)).map(moved),
    entities: level.entities.filter(entity => contains(frame, entity)).map(moved),
    wires: movedWays(level.wires),
    marks: level.marks.flatMap(mark => clipped(mark, frame) || []).map(moved),
  };
}
