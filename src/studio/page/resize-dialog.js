// Adding and removing columns and rows at each side.
import {fit} from './camera.js';
import {byId, control, dialog} from './dom.js';
import {areaOf, resized} from './level.js';
import {commit, on, state} from './store.js';

// As the library's limits.
const LONGEST_SIDE = 100000;
const MOST_CELLS = 4000000;
const SIDES = ['left', 'right', 'top', 'bottom'];

/** @returns {Area} in the level's present cells */
function wantedFrame() {
  const [left, right, top, bottom] = SIDES.map(side => Math.trunc(Number(control(`add-${side}`).value)));
  const {width, height} = areaOf(state.level);
  return {x: -left, y: -top, width: width + left + right, height: height + top + bottom};
}

function showSize() {
  const {width, height} = wantedFrame();
  const fits = Math.min(width, height) >= 2 && Math.max(width, height) <= LONGEST_SIDE && width * height <= MOST_CELLS;
  byId('new-size').textContent =
    `${width} × ${height}${fits ? '' : ': a level has from 2 to 100,000 cells a side, and at most 4 million'}`;
  control('apply-size').disabled = !fits;
}

export function setUpResizeDialog() {
  on(['work'], () => (byId('size').textContent = `${areaOf(state.level).width} × ${areaOf(state.level).height}`));
  control('resize').onclick = () => {
    const {width, height} = state.game.room || {width: 1, height: 1};
    SIDES.forEach((side, at) =>
      Object.assign(control(`add-${side}`), {value: '0', step: String(at < 2 ? width : height)})
    );
    showSize();
    byId('resize-warning').hidden = !state.doc.original || !state.doc.original.has_art;
    dialog('resize-dialog').showModal();
  };
  byId('resize-form').oninput = showSize;
  byId('resize-form').onsubmit = event => {
    event.preventDefault();
    commit({level: resized(state.level, wantedFrame(), state.game.filler), edits: [], variants: []});
    dialog('resize-dialog').close();
    fit(11, undefined, 2);
  };
}
