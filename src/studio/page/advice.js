// What the verdict rests on, and what would change it. That takes further searches, so it waits for a pause.
import {ask} from './api.js';
import {byId, counted, sentence} from './dom.js';
import {ALARM, paintFrame} from './paint-overlay.js';
import {painters, redraw} from './screen.js';
import {on, state} from './store.js';

const PAUSE_MILLISECONDS = 400;
const MOST_NAMED = 4;

let timer = 0;
let isAsking = false;

/** @param {Cell} cell */
const nameOf = ({x, y}) => `${x},${y}`;

/** @param {string[]} names */
function listed(names) {
  const more = names.length - MOST_NAMED;
  return names.slice(0, MOST_NAMED).join('; ') + (more > 0 ? `; and ${more} more` : '');
}

function showAdvice() {
  const {remedies, lost_bonuses: lost} = state.advice || {remedies: [], lost_bonuses: []};
  const ways = (state.view ? state.view.rests_on : []).map(({from, to}) => `from ${nameOf(from)} to ${nameOf(to)}`);
  const lines = [
    ...(ways.length > 0 ? [`The verdict rests on ${counted(ways.length, 'vouched way')}: ${listed(ways)}.`] : []),
    ...remedies.map(({words, setting}) => `${sentence(`${words} would reach the exit`)} Under player, ${setting}`),
    ...(lost.length > 0
      ? [`Out of reach: the ${lost.length > 1 ? 'bonuses' : 'bonus'} at ${listed(lost.map(nameOf))}.`]
      : []),
  ];
  Object.assign(byId('advice'), {textContent: lines.join('\n'), hidden: lines.length === 0});
  redraw();
}

/** One request at a time, so that the server stays free for the next stroke. */
function askForAdvice() {
  const {view, viewed, level} = state;
  if (!view || viewed !== level || isAsking) return;
  isAsking = true;
  const take = (/** @type {Advice | null} */ advice) => {
    isAsking = false;
    if (state.view !== view) return waitForAPause();
    state.advice = advice;
    showAdvice();
  };
  // The view reports whatever goes wrong.
  ask('advice').then(take, () => take(null));
}

function waitForAPause() {
  clearTimeout(timer);
  timer = setTimeout(askForAdvice, PAUSE_MILLISECONDS);
}

export function setUpAdvice() {
  on(['view'], () => {
    state.advice = null;
    showAdvice();
    waitForAPause();
  });
  painters.moving.add(brush => {
    if (!state.advice || !state.layers.faults || state.playing) return;
    for (const cell of state.advice.lost_bonuses) paintFrame(brush, {...cell, width: 1, height: 1}, ALARM, [3, 2]);
  });
}
