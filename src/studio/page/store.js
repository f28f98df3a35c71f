// What the page knows, and who is told when it changes.
import {withEdits} from './level.js';

const MOST_UNDO_STEPS = 500;

/** The first four are set before any part of the page runs. */
export const state = {
  catalogue: /** @type {Catalogue} */ ({}),
  doc: /** @type {Doc} */ ({}),
  game: /** @type {Game} */ ({}),
  /** With the suggestions made. */
  level: /** @type {Level} */ ({}),
  /** The latest analysis, and the level that it is of. */
  view: /** @type {View | null} */ (null),
  viewed: /** @type {Level | null} */ (null),
  /** Why there is none. */
  problem: '',
  /** It comes a while after the view. */
  advice: /** @type {Advice | null} */ (null),
  moves: 'normal',
  profile: '',
  tool: 'brush',
  symbol: '',
  layers: {classes: true, graph: true, route: true, faults: true, zones: false, pacing: true},
  /** While the level is played, it cannot be edited. */
  playing: false,
};

/**
 * `document`: another is open. `game`: its rules have changed. `work`: the level or the suggestions have.
 * `stored`: anything that is kept over a reload has. `settings`: what the level is judged by has.
 * @typedef {'document' | 'game' | 'work' | 'variants' | 'stored' | 'settings' | 'view' | 'layers' | 'tool'
 *   | 'playing'} Topic
 */
const topics = new EventTarget();

/** @param {Topic[]} names @param {() => unknown} listener */
export function on(names, listener) {
  for (const name of names) topics.addEventListener(name, listener);
}

/** @param {...Topic} names */
export function announce(...names) {
  for (const name of names) topics.dispatchEvent(new Event(name));
}

/** @type {{past: Work[], future: Work[]}} */
export const steps = {past: [], future: []};

/** @param {Partial<Doc>} changes */
export function changeDoc(changes) {
  state.doc = {...state.doc, unsaved: true, changed: Date.now(), ...changes};
  announce('stored');
}

/** @param {Work} work */
function show(work) {
  changeDoc({work});
  state.level = withEdits(work.level, work.edits);
  announce('work');
}

/**
 * @param {Partial<Work>} changes
 * @param {boolean} joinsLast whether it is undone with the one before, as in a stroke
 */
export function commit(changes, joinsLast = false) {
  if (!joinsLast) steps.past = [...steps.past.slice(1 - MOST_UNDO_STEPS), state.doc.work];
  steps.future = [];
  show({...state.doc.work, ...changes});
}

/**
 * Adds to what is known, which is no step of the user's.
 * @param {Partial<Work>} changes
 */
export function amend(changes) {
  changeDoc({work: {...state.doc.work, ...changes}, unsaved: state.doc.unsaved});
  announce('variants');
}

/**
 * Changes the work and every step of its history alike.
 * @param {(work: Work) => Work} change
 */
export function replaceWork(change) {
  Object.assign(steps, {past: steps.past.map(change), future: steps.future.map(change)});
  show(change(state.doc.work));
}

/** @param {Work[]} from @param {Work[]} to */
function travel(from, to) {
  const work = state.playing ? undefined : from.pop();
  if (!work) return;
  to.push(state.doc.work);
  show(work);
}

export const undo = () => travel(steps.past, steps.future);
export const redo = () => travel(steps.future, steps.past);

/** @param {Doc} doc @param {Game} game */
export function openDoc(doc, game) {
  Object.assign(state, {
    doc,
    game,
    level: withEdits(doc.work.level, doc.work.edits),
    view: null,
    viewed: null,
    problem: '',
  });
  Object.assign(steps, {past: [], future: []});
  announce('document', 'game', 'work', 'view', 'stored');
}

/** @param {Game} game */
export function useRules(game) {
  state.game = game;
  announce('game');
}

/** The variant on show, as long as it is just as it was suggested. */
export function untouchedVariant() {
  const {variants, variant, edits} = state.doc.work;
  const shown = variants[variant];
  return shown && shown.edits.every(edit => edits.some(own => own.cells === edit.cells)) ? shown : null;
}
