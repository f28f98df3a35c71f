// A map is read by the game's rules. When those change it is read again, and the edits are made on the new reading.
import {call} from './api.js';
import {areaOf, cellsIn, keyOf, traitsAt, withChanges} from './level.js';
import {changeDoc, replaceWork, state} from './store.js';

/** @param {Level} level @returns {(cell: Cell) => Change} */
function cellReader(level) {
  const entities = new Map(level.entities.map(entity => [keyOf(entity), entity]));
  const items = new Map((level.items || []).map(item => [keyOf(item), item.symbol]));
  return ({x, y}) => {
    const {symbol = null, facing = 0} = entities.get(keyOf({x, y})) || {};
    return {x, y, tile: level.rows[y][x], entity: symbol, facing, item: items.get(keyOf({x, y})) || null};
  };
}

/** @param {Level} first @param {Level} second */
function haveOneSize(first, second) {
  return first.rows.length === second.rows.length && first.rows[0].length === second.rows[0].length;
}

/**
 * Of two levels of one size.
 * @param {Level} first @param {Level} second
 */
export function differingCells(first, second) {
  const [one, other] = [cellReader(first), cellReader(second)];
  const occupied = new Set([first, second].flatMap(level => [...level.entities, ...(level.items || [])].map(keyOf)));
  return cellsIn(areaOf(first)).filter(
    cell =>
      first.rows[cell.y][cell.x] !== second.rows[cell.y][cell.x] ||
      (occupied.has(keyOf(cell)) && JSON.stringify(one(cell)) !== JSON.stringify(other(cell)))
  );
}

/** @param {Wire | Mark} entry */
function textOf(entry) {
  return 'from' in entry
    ? [keyOf(entry.from), keyOf(entry.to)].join()
    : [entry.kind, keyOf(entry), entry.width, entry.height].join();
}

/**
 * @template {Wire | Mark} Entry
 * @param {Entry[]} seen @param {Entry[]} edited @param {Entry[]} fresh
 */
function carriedList(seen, edited, fresh) {
  const [old, now, read] = [seen, edited, fresh].map(list => new Set(list.map(textOf)));
  return [
    ...fresh.filter(entry => now.has(textOf(entry)) || !old.has(textOf(entry))),
    ...edited.filter(entry => !old.has(textOf(entry)) && !read.has(textOf(entry))),
  ];
}

/**
 * Makes in `fresh` the edits that led from `seen` to `edited`. All three have one size.
 * @param {Level} seen @param {Level} edited @param {Level} fresh
 * @returns {Level}
 */
function carriedOver(seen, edited, fresh) {
  const readers = [seen, edited, fresh].map(cellReader);
  const changes = differingCells(seen, edited).map(cell => {
    const [old, now, read] = readers.map(reader => reader(cell));
    const {entity, facing} = old.entity === now.entity && old.facing === now.facing ? read : now;
    const [{tile}, {item}] = [old.tile === now.tile ? read : now, old.item === now.item ? read : now];
    return {...cell, tile, item, entity, facing};
  });
  return {
    ...withChanges({...fresh, flags: edited.flags, slot: edited.slot}, changes),
    wires: carriedList(seen.wires, edited.wires, fresh.wires),
    marks: carriedList(seen.marks, edited.marks, fresh.marks),
  };
}

/**
 * Reads the open map by other rules.
 * @param {GameSpec} game
 * @returns {Promise<() => string[]>} shows that reading, and gives its warnings
 */
export async function reread(game) {
  const {original} = state.doc;
  if (!original || !original.has_art) return () => [];
  /** @type {Opened[]} */
  const [old, now] = await Promise.all([call('open', original), call('open', {...original, game})]);
  return () => {
    const [seen, fresh, {level, edits}] = [old.level, now.level, state.doc.work];
    // Edits cannot be carried into other cells, so the level stays as it is, and Save says why it cannot write it.
    if (!haveOneSize(seen, level)) return [];
    const fits = haveOneSize(seen, fresh);
    if (!fits && (edits.length > 0 || differingCells(seen, level).length > 0)) return [];
    changeDoc({original: now.original, unsaved: state.doc.unsaved});
    replaceWork(work => {
      if (!haveOneSize(seen, work.level)) return work;
      if (fits) return {...work, level: carriedOver(seen, work.level, fresh)};
      return {...work, level: fresh, edits: [], variants: []};
    });
    return now.warnings;
  };
}

/**
 * A draft gets from its map what an earlier release did not keep: fixtures, wires from keys, and the item or the
 * terrain of a cell that has both.
 * @param {Doc} doc
 * @param {Game} game
 * @returns {Promise<{doc: Doc, differences: number}>}
 */
export async function upgraded(doc, game) {
  const {level} = doc.work;
  if (!doc.original || !doc.original.has_art || level.fixtures) return {doc, differences: 0};
  /** @type {Level} */
  const fresh = (await call('open', doc.original)).level;
  if (!haveOneSize(level, fresh)) return {doc, differences: 0};
  const read = cellReader(level);
  const known = new Set(level.wires.map(textOf));
  const keyWires = fresh.wires.filter(
    wire =>
      !known.has(textOf(wire)) && 'key' in traitsAt(level, game, wire.from) && 'lock' in traitsAt(level, game, wire.to)
  );
  const changes = ((!level.items && fresh.items) || [])
    .filter(({x, y, symbol}) => [symbol, fresh.rows[y][x]].includes(level.rows[y][x]))
    .map(({x, y, symbol}) => ({...read({x, y}), tile: fresh.rows[y][x], item: symbol}));
  const wires = [...level.wires, ...keyWires];
  const work = {...doc.work, level: {...withChanges(level, changes), fixtures: fresh.fixtures, wires}};
  return {doc: {...doc, work}, differences: level.items ? 0 : differingCells(work.level, fresh).length};
}
