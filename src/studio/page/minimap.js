// The whole level in small, while it does not all fit on the canvas. A click or a drag goes there.
import {camera, canvas, moveTo} from './camera.js';
import {byId} from './dom.js';
import {areaOf, thingOf} from './level.js';
import {SKY} from './paint-level.js';
import {painters} from './screen.js';
import {contextOf} from './sprites.js';
import {on, state} from './store.js';

// In points.
const WIDEST = 240;
const TALLEST = 120;
const NARROWEST = 18;

const map = /** @type {HTMLCanvasElement} */ (byId('minimap-tiles'));
let isStale = true;

function paintMap() {
  const {level, game} = state;
  const {width, height} = areaOf(level);
  const scale = Math.min(WIDEST / width, TALLEST / height);
  const [across, down] = [width, height].map(cells => Math.max(NARROWEST, Math.round(cells * scale)));
  Object.assign(map, {width: Math.min(width, across), height: Math.min(height, down)});
  Object.assign(map.style, {width: `${across}px`, height: `${down}px`});
  const context = contextOf(map);
  for (let y = 0; y < map.height; ++y) {
    const row = level.rows[Math.floor((y * height) / map.height)];
    const colourAt = (/** @type {number} */ x) => thingOf(game, row[Math.floor((x * width) / map.width)]).colour || SKY;
    for (let x = 0, end = 0; x < map.width; x = end) {
      while (end < map.width && colourAt(end) === colourAt(x)) ++end;
      context.fillStyle = colourAt(x);
      context.fillRect(x, y, end - x, 1);
    }
  }
  isStale = false;
}

function showWindow() {
  const {width, height} = areaOf(state.level);
  const [across, down] = [width * camera.pitch, height * camera.pitch];
  const gaps = [
    camera.y / down,
    1 - (camera.x + canvas.width) / across,
    1 - (camera.y + canvas.height) / down,
    camera.x / across,
  ];
  const isNeeded = !state.playing && gaps.some(gap => gap > 0);
  byId('minimap').hidden = !isNeeded;
  if (!isNeeded) return;
  if (isStale) paintMap();
  byId('minimap-window').style.inset = gaps.map(gap => `${100 * Math.max(gap, 0)}%`).join(' ');
}

/** @param {PointerEvent} event */
function goTo(event) {
  if (event.buttons !== 1) return;
  map.setPointerCapture(event.pointerId);
  const {width, height} = areaOf(state.level);
  const box = map.getBoundingClientRect();
  /** @param {number} old @param {number} share @param {number} size @param {number} screen */
  const place = (old, share, size, screen) =>
    size <= screen ? old : Math.max(0, Math.min(share * size - screen / 2, size - screen));
  moveTo(
    place(camera.x, (event.clientX - box.left) / box.width, width * camera.pitch, canvas.width),
    place(camera.y, (event.clientY - box.top) / box.height, height * camera.pitch, canvas.height)
  );
}

export function setUpMinimap() {
  on(['work', 'game'], () => (isStale = true));
  painters.moving.add(showWindow);
  map.onpointerdown = map.onpointermove = goTo;
}
