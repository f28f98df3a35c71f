// Draws the analysis, and the designer's marks, over a level.
import {arch, meets, pointOn, trace} from './curves.js';
import {CELL, areaAround, areaCovered, cellsIn, clipped, thingOf} from './level.js';
import {LEAST_PITCH_FOR_ART, grown, pixelsOf} from './paint-level.js';
import {state, untouchedVariant} from './store.js';

/** @typedef {import('./paint-level.js').Brush} Brush */

export const INK = '#14181f';
export const ALARM = '#d5301e';
export const WIRE = '#c77d00';
export const SUGGESTED = '#e6007e';
export const PLAYER_COLOURS = ['#7c3aed', INK];
const PINNED = '#5b3fd1';
/** @type {Record<string, string>} */
const MARK_COLOURS = {lock: '#44506a', 'no-enemies': '#1a9850', 'you-decide': '#b7791f', pin: PINNED};

/**
 * As the tools call them.
 * @type {Record<string, string>}
 */
const MARK_NAMES = {lock: 'lock', 'no-enemies': 'safe', 'you-decide': 'free', pin: 'pin'};

/** @param {Cell} cell */
export function centreOf(cell) {
  return {x: (cell.x + 0.5) * CELL, y: (cell.y + 0.5) * CELL};
}

/**
 * Lines grow with the level, but less.
 * @param {Brush} brush
 * @param {number} width
 */
function weighted({pitch}, width) {
  return width * Math.sqrt((CELL * devicePixelRatio) / pitch);
}

/**
 * @param {Brush} brush
 * @param {number[][]} curves
 * @param {string} colour
 * @param {number} width
 * @param {number[]} dashes
 */
export function paintCurves(brush, curves, colour, width, dashes = []) {
  const {context} = brush;
  const [left, top, across, down] = pixelsOf(grown(brush.area, 1));
  const box = {left, top, right: left + across, bottom: top + down};
  Object.assign(context, {strokeStyle: colour, lineWidth: weighted(brush, width), lineCap: 'round', lineJoin: 'round'});
  context.setLineDash(dashes);
  context.beginPath();
  for (const curve of curves) if (meets(curve, box)) trace(context, curve);
  context.stroke();
  context.setLineDash([]);
}

/**
 * @param {Brush} brush
 * @param {number[]} cells columns and rows in turn
 * @param {(x: number, y: number) => void} paint
 */
function forEachInSight({area}, cells, paint) {
  for (let at = 0; at < cells.length; at += 2) {
    const x = cells[at];
    const y = cells[at + 1];
    if (x >= area.x - 1 && x <= area.x + area.width && y >= area.y - 2 && y <= area.y + area.height)
      paint(x * CELL, y * CELL);
  }
}

/** @param {Brush} brush @param {Cell} at @param {number} radius @param {string} colour */
function paintDot(brush, at, radius, colour) {
  const {context} = brush;
  Object.assign(context, {fillStyle: colour, strokeStyle: '#fff', lineWidth: weighted(brush, 1)});
  context.beginPath();
  context.arc(at.x, at.y, weighted(brush, radius), 0, 2 * Math.PI);
  context.fill();
  context.stroke();
}

/** @param {Brush} brush @param {Cell} at @param {string} text @param {string} colour @param {number} size */
function paintText(brush, at, text, colour, size) {
  Object.assign(brush.context, {
    fillStyle: colour,
    font: `bold ${weighted(brush, size)}px sans-serif`,
    textAlign: 'center',
    textBaseline: 'middle',
  });
  brush.context.fillText(text, at.x, at.y);
}

/**
 * A chevron halfway along.
 * @param {number[]} curve
 */
function arrowOf(curve) {
  const [tip, behind] = [pointOn(curve, 0.6), pointOn(curve, 0.59)];
  const angle = Math.atan2(behind.y - tip.y, behind.x - tip.x);
  const [first, last] = [-0.5, 0.5].map(turn => [
    tip.x + 4 * Math.cos(angle + turn),
    tip.y + 4 * Math.sin(angle + turn),
  ]);
  return [...first, ...first, tip.x, tip.y, ...last, ...last];
}

/** @param {Brush} brush @param {View} view */
function paintGraph(brush, view) {
  const [left, top, across, down] = pixelsOf(grown(brush.area, 1));
  const box = {left, top, right: left + across, bottom: top + down};
  const inSight = view.ways.filter(way => meets(way.curve, box));
  state.catalogue.classes.forEach(({colour}, index) => {
    const ways = inSight.filter(way => way.class === index);
    const bold = ways.filter(way => !way.faint);
    paintCurves(
      brush,
      ways.filter(way => way.faint).map(way => way.curve),
      `${colour}26`,
      0.9
    );
    paintCurves(
      brush,
      bold.flatMap(way => (way.two_way ? [way.curve] : [way.curve, arrowOf(way.curve)])),
      `${colour}b0`,
      1
    );
  });
  state.catalogue.classes.forEach(({colour}, index) =>
    forEachInSight(brush, view.junctions[index], (x, y) => paintDot(brush, {x: x + CELL / 2, y: y + CELL}, 3.6, colour))
  );
}

/**
 * The easiest route, or each co-op player's.
 * @param {View} view
 */
export function routesOf(view) {
  const variant = untouchedVariant();
  return variant && variant.players.length > 0 ? variant.players.map(player => player.route) : [view.route];
}

/** @param {number} x @param {number} y */
function hasFloor(x, y) {
  const {level, game} = state;
  return [y + 1, y].some(row => thingOf(game, (level.rows[row] || '')[x]).traits.floor);
}

/**
 * What lies behind the entities.
 * @param {Brush} brush
 * @param {View} view
 */
export function paintAnalysis(brush, view) {
  const {context, pitch} = brush;
  const {layers} = state;
  context.fillStyle = `${ALARM}22`;
  for (const {zone} of layers.zones ? view.hazards : []) {
    zone.rows.forEach(([top, bottom], at) =>
      context.fillRect((zone.x + at) * CELL, top * CELL, CELL, (bottom - top + 1) * CELL)
    );
  }
  context.fillStyle = `${ALARM}40`;
  for (const lock of layers.faults ? view.soft_locks : [])
    forEachInSight(brush, lock.cells, (x, y) => context.fillRect(x, y, CELL, CELL));
  const stripe = weighted(brush, 3.6);
  (layers.classes ? view.floors : []).forEach((cells, index) => {
    context.fillStyle = state.catalogue.classes[index].colour;
    forEachInSight(brush, cells, (x, y) => {
      // Where there is no floor, as on a ladder, a dash hides less.
      const inset = hasFloor(x / CELL, y / CELL) ? 0 : CELL / 3;
      context.fillRect(x + inset, y + CELL - stripe / 2, CELL - 2 * inset, stripe);
    });
  });
  if (layers.graph && pitch >= LEAST_PITCH_FOR_ART) paintGraph(brush, view);
  const routes = layers.route ? routesOf(view) : [];
  routes.forEach((route, player) => {
    // Apart, so that both show where they run together.
    const shift = routes.length > 1 && player === 0 ? 3 : 0;
    context.translate(0, -shift);
    paintCurves(
      brush,
      route.map(move => move.curve),
      routes.length > 1 ? PLAYER_COLOURS[player] : INK,
      1.9
    );
    context.translate(0, shift);
  });
}

/** @param {Brush} brush @param {Area} area @param {string} colour @param {number[]} dashes */
export function paintFrame(brush, area, colour, dashes = []) {
  if (!clipped(area, grown(brush.area, 1))) return;
  const {context} = brush;
  Object.assign(context, {strokeStyle: colour, lineWidth: weighted(brush, 1), lineCap: 'butt'});
  context.setLineDash(dashes);
  context.strokeRect(...pixelsOf(area));
  context.setLineDash([]);
}

/**
 * A detour's switch and gate each have their own.
 * @param {Edit} edit
 */
export function areasOf(edit) {
  const {wire, cells} = edit;
  const atGate = cells.filter(
    cell => wire && cell.x === wire.to.x && Math.max(Math.abs(cell.x - wire.from.x), Math.abs(cell.y - wire.from.y)) > 1
  );
  return [[edit, ...cells.filter(cell => !atGate.includes(cell))], atGate]
    .filter(some => some.length > 0)
    .map(some =>
      areaAround(
        some.flatMap(cell =>
          'entity' in cell && cell.entity ? cellsIn(areaCovered(state.game, cell.entity, cell)) : [cell]
        )
      )
    );
}

/** @param {Brush} brush @param {Edit} edit @param {number} width */
export function paintRing(brush, edit, width) {
  const {context} = brush;
  Object.assign(context, {strokeStyle: edit.pinned ? PINNED : SUGGESTED, lineWidth: weighted(brush, width)});
  for (const area of areasOf(edit)) {
    context.beginPath();
    /** @type {any} */ (context).roundRect(...pixelsOf(grown(area, 0.2)), 7);
    context.stroke();
  }
}

/** @param {Brush} brush @param {Wire[]} wires */
export function paintWires(brush, wires) {
  paintCurves(
    brush,
    wires.map(({from, to}) => arch(centreOf(from), centreOf(to))),
    WIRE,
    1.2,
    [3, 3]
  );
}

/**
 * What lies over the entities.
 * @param {Brush} brush
 * @param {View | null} view
 */
export function paintNotes(brush, view) {
  const {context} = brush;
  for (const mark of state.level.marks) {
    context.fillStyle = `${MARK_COLOURS[mark.kind]}2a`;
    context.fillRect(...pixelsOf(mark));
    paintFrame(brush, mark, '#fff');
    paintFrame(brush, mark, MARK_COLOURS[mark.kind], [4, 3]);
    const middle = {x: (mark.x + mark.width / 2) * CELL, y: (mark.y + 0.5) * CELL};
    if (mark.width > 1) paintText(brush, middle, MARK_NAMES[mark.kind], MARK_COLOURS[mark.kind], 9);
  }
  paintWires(brush, state.level.wires);
  for (const edit of state.doc.work.edits) paintRing(brush, edit, 1.6);
  if (!view) return;
  for (const room of view.rooms) {
    paintFrame(brush, room, '#5d667688', [1, 2]);
    paintText(brush, {x: room.x * CELL + 5, y: room.y * CELL + 5}, String(room.number), '#5d6676', 8);
  }
  if (!state.layers.faults) return;
  const {stuck} = view;
  if (stuck && stuck.next) paintCurves(brush, [arch(centreOf(stuck.at), centreOf(stuck.next))], ALARM, 2, [5, 5]);
  for (const cell of stuck ? [stuck.at] : view.soft_locks.map(lock => lock.entry)) {
    paintDot(brush, centreOf(cell), 8, ALARM);
    paintText(brush, centreOf(cell), stuck ? '×' : '!', '#fff', 12);
  }
}
