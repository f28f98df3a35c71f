// Says what is under the pointer: a move with its rule and cost, or else a cell.
import {ask} from './api.js';
import {camera, canvas, cellOf, pointOf} from './camera.js';
import {nearest} from './curves.js';
import {byId, make, sentence, words} from './dom.js';
import {CELL, areaOf, contains, homeOf, isSame, symbolAt, thingOf} from './level.js';
import {paintCurves, routesOf} from './paint-overlay.js';
import {painters, redraw} from './screen.js';
import {on, state} from './store.js';
import {pointer} from './tools.js';

/** @type {number[] | null} */
let lit = null;
/**
 * All moves from the cell that was clicked with the inspect tool.
 * @type {Move[]}
 */
let fan = [];

/** @param {Cell} point @returns {{curve: number[], lines: string[]} | null} */
function moveAt(point) {
  const {view, layers} = state;
  if (!view) return null;
  const reach = (5 * devicePixelRatio * CELL) / camera.pitch;
  const move = nearest(fan, point, reach) || nearest(layers.route ? routesOf(view).flat() : [], point, reach);
  if (move)
    return {curve: move.curve, lines: [move.rule, `cost ${move.cost.toFixed(2)} · ${move.seconds.toFixed(2)} s`]};
  const way = nearest(layers.graph ? view.ways : [], point, reach);
  return (
    way && {
      curve: way.curve,
      lines: [
        way.rules.join(', '),
        `cost ${way.cost.toFixed(2)} · ${state.catalogue.classes[way.class].words}${way.two_way ? '' : ' · one way'}`,
      ],
    }
  );
}

/** @param {number[]} cells columns and rows in turn @param {Cell} cell */
function lists(cells, cell) {
  return cells.some((x, at) => x === cell.x && at % 2 === 0 && cells[at + 1] === cell.y);
}

/** @param {Cell} cell */
function notesOn(cell) {
  const {view, layers} = state;
  const edit = state.doc.work.edits.find(own => own.cells.some(changed => isSame(changed, cell)));
  const lines = edit ? [`Suggested: ${edit.rule}`] : [];
  if (!view) return lines;
  if (layers.faults && view.stuck && isSame(view.stuck.at, cell)) lines.push(view.summary);
  for (const lock of view.soft_locks)
    if (layers.faults && isSame(lock.entry, cell)) lines.push('Soft-lock', sentence(lock.words));
  for (const hazard of view.hazards)
    if (isSame(hazard, cell)) lines.push(`${hazard.name}: cost ${hazard.cost.toFixed(2)}`);
  return lines;
}

/** @param {Cell} cell */
function describe(cell) {
  const {level, view, game, catalogue} = state;
  if (!contains(areaOf(level), cell)) return '';
  const role = view && catalogue.classes[view.floors.findIndex(cells => lists(cells, cell))];
  return [
    `${cell.x}, ${cell.y}`,
    words(thingOf(game, symbolAt(level, cell)).name),
    ...(role ? [role.words] : []),
    ...level.marks.filter(mark => contains(mark, cell)).map(mark => mark.kind),
  ].join(' · ');
}

function hide() {
  lit = null;
  byId('tip').hidden = true;
  redraw();
}

/** @param {MouseEvent} event */
function show(event) {
  if (pointer.drag || state.playing) return hide();
  byId('where').textContent = describe(cellOf(event));
  const notes = notesOn(homeOf(state.level, state.game, cellOf(event)));
  const move = notes.length > 0 ? null : moveAt(pointOf(event));
  const [title, ...rest] = move ? move.lines : notes;
  if (title === undefined) return hide();
  lit = move && move.curve;
  const tip = byId('tip');
  tip.replaceChildren(make('strong', {}, title), ...rest.map(line => make('div', {}, line)));
  tip.hidden = false;
  tip.style.left = `${Math.min(event.clientX + 14, innerWidth - tip.offsetWidth - 8)}px`;
  tip.style.top = `${event.clientY + 18}px`;
}

export function setUpHover() {
  painters.moving.add(brush => {
    paintCurves(
      brush,
      fan.map(move => move.curve),
      '#7c3aed',
      1.3
    );
    if (lit) paintCurves(brush, [lit], '#f59e0b', 3.2);
  });
  canvas.addEventListener('pointermove', show);
  canvas.addEventListener('pointerleave', hide);
  on(['document'], () => (byId('where').textContent = ''));
  canvas.addEventListener('wheel', hide, {passive: true});
  on(['work', 'game', 'settings', 'tool', 'playing'], () => {
    fan = [];
    hide();
  });
  canvas.addEventListener('click', async event => {
    const {level, view} = state;
    const from = cellOf(event);
    if (state.tool !== 'inspect' || state.playing || !view || !contains(areaOf(level), from)) return;
    const {moves} = await ask('moves', {from}).catch(() => ({moves: []}));
    if (state.level === level) fan = moves;
    redraw();
  });
}
