// Which part of the level the canvas shows.
import {byId} from './dom.js';
import {CELL, areaOf} from './level.js';
import {state} from './store.js';

const LARGEST_PITCH = 96;
const LEAST_PITCH = 1 / 16;

export const canvas = /** @type {HTMLCanvasElement} */ (byId('canvas'));

/** In the screen's own pixels: the size of a cell, and where the canvas's corner lies from the level's. */
export const camera = {pitch: 24, x: 0, y: 0, onMove: () => {}};

/**
 * Repeats the last `fit`, unless the camera has moved since.
 * @type {(() => void) | null}
 */
let refit = null;

/** For when the canvas has another size. */
export function keepFitted() {
  if (refit) refit();
}

/**
 * Some of the level always stays in sight.
 * @param {number} x
 * @param {number} y
 */
export function moveTo(x, y) {
  const {width, height} = areaOf(state.level);
  const within = (/** @type {number} */ at, /** @type {number} */ cells, /** @type {number} */ screen) =>
    Math.round(Math.max(-0.9 * screen, Math.min(at, cells * camera.pitch - 0.1 * screen)));
  Object.assign(camera, {x: within(x, width, canvas.width), y: within(y, height, canvas.height)});
  refit = null;
  camera.onMove();
}

/**
 * Whole pixels keep the tiles free of seams.
 * @param {number} pitch
 */
function snapped(pitch) {
  return pitch >= 1
    ? Math.min(Math.floor(pitch), Math.floor(LARGEST_PITCH * devicePixelRatio))
    : Math.max(pitch, LEAST_PITCH);
}

/** @param {MouseEvent} event @returns {Cell} on the canvas, in the screen's pixels */
export function spotOf(event) {
  const {left, top} = canvas.getBoundingClientRect();
  return {x: (event.clientX - left) * devicePixelRatio, y: (event.clientY - top) * devicePixelRatio};
}

/** @param {MouseEvent} event @returns {Cell} in the level's pixels */
export function pointOf(event) {
  const {x, y} = spotOf(event);
  return {x: ((x + camera.x) / camera.pitch) * CELL, y: ((y + camera.y) / camera.pitch) * CELL};
}

/** @param {MouseEvent} event @returns {Cell} */
export function cellOf(event) {
  const {x, y} = pointOf(event);
  return {x: Math.floor(x / CELL), y: Math.floor(y / CELL)};
}

let wantedPitch = 0;

/** @param {number} factor @param {Cell} spot what stays where it is */
export function zoomBy(factor, spot = {x: canvas.width / 2, y: canvas.height / 2}) {
  const old = camera.pitch;
  // Small turns of the wheel add up.
  wantedPitch = (snapped(wantedPitch) === old ? wantedPitch : old) * factor;
  wantedPitch = Math.max(LEAST_PITCH, Math.min(wantedPitch, LARGEST_PITCH * devicePixelRatio));
  camera.pitch = snapped(wantedPitch);
  moveTo(((camera.x + spot.x) * camera.pitch) / old - spot.x, ((camera.y + spot.y) * camera.pitch) / old - spot.y);
}

/**
 * Shows the whole level, or if that would make cells smaller than `least` points, the part around `focus`.
 * @param {number} least @param {Cell} focus
 * @param {number} growth how many times `least` they may then be
 */
export function fit(least = 0, focus = {x: 0, y: 0}, growth = 1) {
  const {width, height} = areaOf(state.level);
  const margin = 12 * devicePixelRatio;
  const whole = Math.min(
    (canvas.width - 2 * margin) / width,
    (canvas.height - 2 * margin) / height,
    56 * devicePixelRatio
  );
  // A long or tall level fills the canvas the other way.
  const across = 0.8 * Math.max(canvas.width / width, canvas.height / height);
  const smallest = least * devicePixelRatio;
  camera.pitch = snapped(whole >= smallest ? whole : Math.max(smallest, Math.min(across, growth * smallest)));
  const place = (/** @type {number} */ cells, /** @type {number} */ at, /** @type {number} */ screen) => {
    const spare = cells * camera.pitch - screen;
    return spare <= 0 ? spare / 2 : Math.max(-margin, Math.min((at + 0.5) * camera.pitch - screen / 2, spare + margin));
  };
  moveTo(place(width, focus.x, canvas.width), place(height, focus.y, canvas.height));
  refit = () => fit(least, focus, growth);
}

/**
 * Scrolls as little as brings a cell well into sight.
 * @param {Cell} cell
 */
export function reveal(cell) {
  const {width, height} = areaOf(state.level);
  const place = (
    /** @type {number} */ old,
    /** @type {number} */ at,
    /** @type {number} */ cells,
    /** @type {number} */ screen
  ) => {
    const [spot, end] = [(at + 0.5) * camera.pitch, cells * camera.pitch];
    return Math.max(Math.min(old, Math.max(spot - 0.35 * screen, 0)), Math.min(spot + 0.35 * screen, end) - screen);
  };
  moveTo(place(camera.x, cell.x, width, canvas.width), place(camera.y, cell.y, height, canvas.height));
}
