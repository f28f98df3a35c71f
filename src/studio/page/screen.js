// Keeps the canvas up to date. What stands still is drawn in chunks that are kept, so that panning only copies them.
import {camera, canvas, fit, keepFitted} from './camera.js';
import {CELL, areaOf, thingOf} from './level.js';
import {paintFixtures} from './paint-fixtures.js';
import {paintEntities, paintTiles, pixelsOf} from './paint-level.js';
import {paintAnalysis, paintNotes} from './paint-overlay.js';
import {Sprites, contextOf} from './sprites.js';
import {on, state} from './store.js';

/** @typedef {(brush: import('./paint-level.js').Brush) => void} Painter */

const CHUNK = 384; // pixels
const SPARE_CHUNKS = 24;
const PATIENCE_MILLISECONDS = 30;
const BACKDROP = '#414a5a';

/** @type {Map<string, HTMLCanvasElement>} the one used longest ago first */
const chunks = new Map();
/** @type {HTMLCanvasElement[]} */
const unused = [];
let chunkPitch = 0;
let isDue = false;
let repaintTimer = 0;
/** @type {Sprites} */
let sprites;

/** @type {Painter} */
function paintEditor(brush) {
  paintTiles(brush, state.level, true);
  if (state.view) paintAnalysis(brush, state.view);
  paintFixtures(brush, state.level, state.view ? state.view.rests_on : []);
  paintEntities(brush, state.level, state.view);
  paintNotes(brush, state.view);
}

/** What stands still, and what is drawn over it in each frame. */
export const painters = {still: paintEditor, moving: /** @type {Set<Painter>} */ (new Set())};

/** @param {HTMLCanvasElement} target @param {number} x @param {number} y its corner, from the level's */
function brushFor(target, x, y) {
  const {pitch} = camera;
  const context = contextOf(target);
  context.setTransform(pitch / CELL, 0, 0, pitch / CELL, -x, -y);
  const area = {
    x: Math.floor(x / pitch),
    y: Math.floor(y / pitch),
    width: Math.ceil(target.width / pitch) + 1,
    height: Math.ceil(target.height / pitch) + 1,
  };
  return {context, sprites, game: state.game, pitch, area};
}

/** @param {number} x @param {number} y */
function chunkAt(x, y) {
  const key = `${x},${y}`;
  let chunk = chunks.get(key);
  if (!chunk) {
    chunk = unused.pop() || Object.assign(document.createElement('canvas'), {width: CHUNK, height: CHUNK});
    const brush = brushFor(chunk, x, y);
    brush.context.fillStyle = BACKDROP;
    brush.context.fillRect(...pixelsOf(brush.area));
    painters.still(brush);
  }
  chunks.delete(key);
  chunks.set(key, chunk);
  return chunk;
}

function dropChunks() {
  unused.push(...chunks.values());
  chunks.clear();
}

/** Draws now, and not in the next frame. */
export function draw() {
  isDue = false;
  if (chunkPitch !== camera.pitch) dropChunks();
  chunkPitch = camera.pitch;
  const context = contextOf(canvas);
  context.resetTransform();
  let inSight = 0;
  for (let y = Math.floor(camera.y / CHUNK) * CHUNK; y < camera.y + canvas.height; y += CHUNK) {
    for (let x = Math.floor(camera.x / CHUNK) * CHUNK; x < camera.x + canvas.width; x += CHUNK, ++inSight)
      context.drawImage(chunkAt(x, y), x - camera.x, y - camera.y);
  }
  for (const [key, chunk] of chunks) {
    if (chunks.size <= inSight + SPARE_CHUNKS) break;
    chunks.delete(key);
    unused.push(chunk);
  }
  const brush = brushFor(canvas, camera.x, camera.y);
  for (const paint of painters.moving) paint(brush);
}

/** For a change in what moves. */
export function redraw() {
  if (!isDue) requestAnimationFrame(() => isDue && draw());
  isDue = true;
}

/** For a change in what stands still. */
export function repaint() {
  clearTimeout(repaintTimer);
  repaintTimer = 0;
  dropChunks();
  redraw();
}

/** @param {Painter | null} still null for the editor's own */
export function showInstead(still) {
  painters.still = still || paintEditor;
  repaint();
}

export function resize() {
  const {width, height} = canvas.getBoundingClientRect();
  const [across, down] = [width, height].map(points => Math.max(1, Math.round(points * devicePixelRatio)));
  if (canvas.width !== across || canvas.height !== down) Object.assign(canvas, {width: across, height: down});
}

export function setUpScreen() {
  camera.onMove = redraw;
  on(['game'], () => {
    sprites = new Sprites(state.game);
    sprites.loaded.then(repaint);
  });
  on(['view', 'layers'], repaint);
  // The analysis is mostly there in a moment, and painting twice would hold it up.
  on(['work'], () => (repaintTimer = repaintTimer || setTimeout(repaint, PATIENCE_MILLISECONDS)));
  on(['document'], () => {
    resize();
    const start = state.level.entities.find(entity => thingOf(state.game, entity.symbol).sort === 'start');
    fit(
      11,
      start || {x: 0, y: areaOf(state.level).height},
      state.level.rows.length > areaOf(state.level).width ? 1 : 2
    );
  });
  new ResizeObserver(() => {
    resize();
    keepFitted();
    if (sprites) draw();
  }).observe(canvas);
}
