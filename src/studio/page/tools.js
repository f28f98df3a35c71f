// What the pointer does on the canvas.
import {camera, canvas, cellOf, moveTo, pointOf, spotOf, zoomBy} from './camera.js';
import {arch} from './curves.js';
import {toast} from './dom.js';
import {
  areaAround,
  areaOf,
  cellsAlong,
  cellsIn,
  clipped,
  contains,
  entityAt,
  fixturesOf,
  homeOf,
  isSame,
  keyOf,
  painted,
  patchAround,
  symbolAt,
  thingOf,
  traitsAt,
  withEdits,
  withFixtures,
  withWireToggled,
} from './level.js';
import {VOUCHED} from './paint-fixtures.js';
import {paintThing, pixelsOf} from './paint-level.js';
import {WIRE, centreOf, paintCurves, paintFrame} from './paint-overlay.js';
import {painters, redraw} from './screen.js';
import {announce, commit, state} from './store.js';

const ACCENT = '#2563eb';
const MARKS = ['lock', 'no-enemies', 'you-decide'];

/** @typedef {{move?: (event: MouseEvent) => void, end?: (event: MouseEvent) => void}} Drag */

export const pointer = {
  cell: /** @type {Cell | null} */ (null),
  point: {x: 0, y: 0},
  drag: /** @type {Drag | null} */ (null),
  /** While the space bar is held. */
  pans: false,
};
/** @type {Area | null} */
let outline = null;
/** @type {Cell | null} */
let linkedFrom = null;

/**
 * Changes the designer's own level. A suggestion that the change touches has been decided on, so it is kept first.
 * @param {Cell[]} cells @param {(level: Level) => Level} change @param {boolean} joinsLast
 * @returns {boolean} whether anything has changed
 */
function editCells(cells, change, joinsLast = false) {
  const {level, edits} = state.doc.work;
  const keys = new Set(cells.map(keyOf));
  const touched = edits.filter(edit =>
    [...edit.cells, ...(edit.wire ? [edit.wire.from, edit.wire.to] : [])].some(cell => keys.has(keyOf(cell)))
  );
  const before = withEdits(level, touched);
  const after = change(before);
  if (after === before) return false;
  commit({level: after, edits: edits.filter(edit => !touched.includes(edit)), variants: []}, joinsLast);
  return true;
}

/** @param {Cell[]} cells @param {string} symbol @param {boolean} joinsLast */
function paint(cells, symbol, joinsLast = false) {
  const {sort} = thingOf(state.game, symbol);
  // There is one start and one exit, so the old one is touched too.
  const old = ['start', 'exit'].includes(sort) ? state.level.entities.filter(entity => entity.symbol === symbol) : [];
  return editCells([...cells, ...old], level => painted(level, state.game, cells, symbol), joinsLast);
}

/** @param {Cell} first @param {string} symbol @param {Cell} last where the pointer is @returns {Drag} */
function stroke(first, symbol, last) {
  let hasChanged = paint([first], symbol);
  return {
    move(event) {
      const cell = cellOf(event);
      if (!isSame(cell, last)) hasChanged = paint(cellsAlong(last, cell), symbol, hasChanged) || hasChanged;
      last = cell;
    },
  };
}

/** @param {Cell} corner @param {(area: Area) => void} use @returns {Drag} */
function box(corner, use) {
  const stretch = (/** @type {Cell} */ cell) => (outline = clipped(areaAround([corner, cell]), areaOf(state.level)));
  stretch(corner);
  return {move: event => stretch(cellOf(event)), end: () => outline && use(outline)};
}

/** @param {string} kind @param {Area} area @param {boolean} erases */
function mark(kind, area, erases) {
  const {level} = state.doc.work;
  const others = level.marks.filter(old => old.kind !== kind || !clipped(old, area));
  const isClickOnOne = area.width * area.height === 1 && others.length < level.marks.length;
  if (erases && others.length === level.marks.length) return;
  commit({level: {...level, marks: erases || isClickOnOne ? others : [...level.marks, {kind, ...area}]}, variants: []});
}

/**
 * Either end may come first.
 * @param {Cell} cell
 */
function link(cell) {
  const traits = (/** @type {Cell} */ at) =>
    contains(areaOf(state.level), at) ? traitsAt(state.level, state.game, at) : {};
  const ends = linkedFrom ? [linkedFrom, cell] : [];
  const endWith = (/** @type {keyof Traits} */ trait) => ends.find(end => trait in traits(end));
  const [from, to] = endWith('switch') ? [endWith('switch'), endWith('wired')] : [endWith('key'), endWith('lock')];
  linkedFrom = !(from && to) && ['switch', 'wired', 'key', 'lock'].some(trait => trait in traits(cell)) ? cell : null;
  if (from && to) editCells([from, to], level => withWireToggled(level, {from, to}));
  else if (!linkedFrom) toast('Click a switch and then the gate that it opens, or a key and its door.');
}

/**
 * Drawing a way again takes it away.
 * @param {Cell} to
 */
function vouch(to) {
  const from = linkedFrom;
  const isInside = contains(areaOf(state.level), to);
  linkedFrom = !from && isInside ? to : null;
  if (!from || !isInside || isSame(from, to)) return;
  if (unvouch(way => isSame(way.from, from) && isSame(way.to, to))) return;
  const {level} = state.doc.work;
  commit({level: withFixtures(level, {vouched: [...fixturesOf(level).vouched, {from, to}]}), variants: []});
}

/** @param {(way: Vouched) => boolean} isMeant @returns {boolean} whether there was such a way */
function unvouch(isMeant) {
  const {level} = state.doc.work;
  const {vouched} = fixturesOf(level);
  const kept = vouched.filter(way => way.lent || !isMeant(way));
  if (kept.length < vouched.length) commit({level: withFixtures(level, {vouched: kept}), variants: []});
  else if (vouched.some(isMeant)) toast('The game file vouches for this way, so it can only be taken out there.');
  return vouched.some(isMeant);
}

/** @param {Cell} cell */
function unlink(cell) {
  const isFree = (/** @type {Wire} */ wire) => !isSame(wire.from, cell) && !isSame(wire.to, cell);
  editCells([cell], level => (level.wires.every(isFree) ? level : {...level, wires: level.wires.filter(isFree)}));
}

/** @param {MouseEvent} first @returns {Drag} */
function pan(first) {
  const grip = {x: camera.x + spotOf(first).x, y: camera.y + spotOf(first).y};
  return {move: event => moveTo(grip.x - spotOf(event).x, grip.y - spotOf(event).y)};
}

/** @param {Cell} cell */
function pick(cell) {
  if (!contains(areaOf(state.level), cell)) return;
  state.symbol = symbolAt(state.level, cell);
  announce('tool');
}

/** @param {Cell} origin @param {string} symbol */
function fill(origin, symbol) {
  if (!contains(areaOf(state.level), origin)) return;
  const occupied = new Set(state.level.entities.map(keyOf));
  const isPatch = thingOf(state.game, symbol).sort === 'tile' && !entityAt(state.level, origin);
  paint(isPatch ? patchAround(state.level, origin).filter(cell => !occupied.has(keyOf(cell))) : [origin], symbol);
}

/** @param {MouseEvent} event @returns {Drag | void} */
function begin(event) {
  const cell = cellOf(event);
  const home = homeOf(state.level, state.game, cell);
  const {tool} = state;
  const erases = event.button === 2 || tool === 'eraser';
  const symbol = erases ? state.game.things[0].symbols[0] : state.symbol;
  if (event.button === 1 || pointer.pans || tool === 'inspect' || state.playing) return pan(event);
  if (event.altKey) return pick(home);
  if (MARKS.includes(tool)) return box(cell, area => mark(tool, area, erases));
  if (tool === 'rectangle') return box(cell, area => paint(cellsIn(area), symbol));
  if (tool === 'fill') return fill(cell, symbol);
  if (tool === 'vouch' && erases) return void unvouch(({from, to}) => isSame(from, cell) || isSame(to, cell));
  if (tool === 'vouch') {
    vouch(cell);
    return {end: last => isSame(cellOf(last), cell) || vouch(cellOf(last))};
  }
  if (tool !== 'link') return stroke(erases ? home : cell, symbol, cell);
  if (erases) return unlink(home);
  link(home);
  return {end: last => isSame(cellOf(last), cell) || link(homeOf(state.level, state.game, cellOf(last)))};
}

export function cancelTool() {
  outline = linkedFrom = pointer.drag = null;
  redraw();
}

/** @param {import('./paint-level.js').Brush} brush */
function paintPreview(brush) {
  const {context} = brush;
  const {cell} = pointer;
  const colour = state.tool === 'vouch' ? VOUCHED : WIRE;
  if (linkedFrom) paintCurves(brush, [arch(centreOf(linkedFrom), pointer.point)], colour, 1.6, [3, 3]);
  if (outline) {
    context.fillStyle = `${ACCENT}30`;
    context.fillRect(...pixelsOf(outline));
    paintFrame(brush, outline, ACCENT);
  } else if (cell && !state.playing && contains(areaOf(state.level), cell)) {
    context.globalAlpha = 0.5;
    if (['brush', 'rectangle', 'fill'].includes(state.tool)) paintThing(brush, thingOf(state.game, state.symbol), cell);
    context.globalAlpha = 1;
    paintFrame(brush, {...cell, width: 1, height: 1}, ACCENT);
  }
}

export function setUpTools() {
  painters.moving.add(paintPreview);
  canvas.oncontextmenu = event => event.preventDefault();
  canvas.addEventListener('pointerdown', event => {
    canvas.focus();
    if (event.isTrusted) canvas.setPointerCapture(event.pointerId);
    pointer.drag = begin(event) || null;
    redraw();
  });
  canvas.addEventListener('pointermove', event => {
    Object.assign(pointer, {cell: cellOf(event), point: pointOf(event)});
    if (pointer.drag && pointer.drag.move) pointer.drag.move(event);
    redraw();
  });
  canvas.addEventListener('pointerup', event => {
    if (pointer.drag && pointer.drag.end) pointer.drag.end(event);
    outline = pointer.drag = null;
    redraw();
  });
  canvas.addEventListener('pointercancel', cancelTool);
  canvas.addEventListener('pointerleave', () => {
    pointer.cell = null;
    redraw();
  });
  canvas.addEventListener(
    'wheel',
    event => {
      event.preventDefault();
      const unit = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 32;
      if (event.ctrlKey || event.metaKey)
        return zoomBy(Math.exp(-Math.max(-30, Math.min(event.deltaY * unit, 30)) / 120), spotOf(event));
      // A level that is in sight from top to bottom can only be scrolled along.
      const sideways = event.shiftKey || state.level.rows.length * camera.pitch <= canvas.height;
      const [across, down] = sideways ? [event.deltaX + event.deltaY, 0] : [event.deltaX, event.deltaY];
      moveTo(camera.x + across * unit * devicePixelRatio, camera.y + down * unit * devicePixelRatio);
    },
    {passive: false}
  );
}
