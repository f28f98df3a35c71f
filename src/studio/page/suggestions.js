// The list of suggested edits, each to keep, drop or pin, and the variants that they come from.
import {reveal} from './camera.js';
import {byId, control, counted, make, press} from './dom.js';
import {keyOf, withEdits} from './level.js';
import {paintRing} from './paint-overlay.js';
import {painters, redraw} from './screen.js';
import {commit, on, state, untouchedVariant} from './store.js';

/** More would make the page slow, and nobody goes through them one by one. */
const MOST_LISTED = 300;

/** @type {Edit | null} */
let lit = null;

/** @param {Edit[]} kept */
function keep(kept) {
  const {level, edits} = state.doc.work;
  // Edits of one cell build on each other, as two repairs may, so the earlier ones are kept too.
  const cells = new Set(kept.flatMap(edit => edit.cells.map(keyOf)));
  const all = edits
    .slice(0, edits.indexOf(kept[kept.length - 1]) + 1)
    .filter(edit => kept.includes(edit) || edit.cells.some(cell => cells.has(keyOf(cell))));
  commit({level: withEdits(level, all), edits: edits.filter(edit => !all.includes(edit)), variants: []});
}

/** @param {Edit} edit */
function togglePin(edit) {
  const edits = state.doc.work.edits.map(own => (own === edit ? {...own, pinned: !own.pinned} : own));
  commit({edits});
}

/** @param {Variant[]} variants @param {number} index */
export function showVariant(variants, index) {
  const {level, edits} = state.doc.work;
  const pinned = edits.filter(edit => edit.pinned);
  const taken = new Set(pinned.flatMap(edit => edit.cells.map(keyOf)));
  const isFree = (/** @type {Edit} */ edit) =>
    !pinned.some(own => own.cells === edit.cells) && !edit.cells.some(cell => taken.has(keyOf(cell)));
  commit({
    level: {...level, flags: variants[index].flags},
    edits: [...pinned, ...variants[index].edits.filter(isFree)],
    variants,
    variant: index,
  });
}

/** @param {Edit} edit */
function rowFor(edit) {
  const light = (/** @type {Edit | null} */ own) => () => {
    lit = own;
    redraw();
  };
  const change =
    Math.abs(edit.change) < 0.05 ? '' : `${edit.change > 0 ? '+' : '−'}${Math.abs(edit.change).toFixed(1)}`;
  const drop = () => commit({edits: state.doc.work.edits.filter(own => own !== edit)});
  return make(
    'li',
    {className: edit.pinned ? 'pinned' : '', onpointerenter: light(edit), onpointerleave: light(null)},
    make(
      'button',
      {className: 'what', title: `${edit.rule} at ${edit.x}, ${edit.y}`, onclick: () => reveal(edit)},
      edit.rule
    ),
    make('span', {className: 'change'}, change),
    make('button', {className: 'keep', title: 'Make it part of the level', onclick: () => keep([edit])}, 'Keep'),
    make('button', {className: 'drop', title: 'Take it out', onclick: drop}, 'Drop'),
    press(
      make('button', {className: 'pin', title: 'Hold it through further runs', onclick: () => togglePin(edit)}, 'Pin'),
      Boolean(edit.pinned)
    )
  );
}

/** @param {Variant} variant */
function outcomeOf({players, before, after, target, shortfall}) {
  const against = (/** @type {number} */ got, /** @type {number} */ wanted) =>
    `${got.toFixed(1)}, for a target of ${wanted.toFixed(1)}.`;
  if (players.length > 0)
    return players
      .map((player, at) => `${at === 0 ? 'Easy' : 'Hard'} route: ${against(player.difficulty, player.target)}`)
      .join(' ');
  return before === target && before === after
    ? ''
    : `From ${before.toFixed(1)} to ${against(after, target)} ${shortfall}`;
}

/** @type {Partial<Work>} */
let listed = {};

function showList() {
  const {edits, variants, variant: shown} = state.doc.work;
  const isSame =
    listed.edits &&
    listed.variants &&
    listed.variants.length === variants.length &&
    listed.variant === shown &&
    listed.edits.length === edits.length &&
    listed.edits.every((edit, at) => edit === edits[at]);
  if (isSame && variants.length === 0) return;
  listed = state.doc.work;
  lit = null;
  byId('variants').replaceChildren(
    ...(variants.length > 1 ? variants : []).map((variant, index) =>
      press(
        make(
          'button',
          {title: counted(variant.edits.length, 'edit'), onclick: () => showVariant(variants, index)},
          make('strong', {}, String.fromCharCode(65 + index)),
          make('span', {}, variant.after.toFixed(1))
        ),
        index === shown
      )
    )
  );
  const untouched = untouchedVariant();
  Object.assign(byId('outcome'), {
    textContent: untouched ? outcomeOf(untouched) : '',
    className: untouched && !untouched.reached ? 'missed' : '',
  });
  byId('edits').replaceChildren(
    ...edits.slice(0, MOST_LISTED).map(rowFor),
    ...(edits.length > MOST_LISTED ? [make('li', {}, `and ${edits.length - MOST_LISTED} more`)] : [])
  );
  byId('edit-count').textContent = counted(edits.length, 'suggestion');
  byId('edit-heading').hidden = edits.length === 0;
  byId('no-edits').hidden = edits.length > 0 || untouched !== null;
}

export function setUpSuggestions() {
  on(['work', 'variants'], showList);
  painters.moving.add(brush => lit && paintRing(brush, lit, 4));
  control('keep-all').onclick = () => keep(state.doc.work.edits);
  control('drop-all').onclick = () => commit({edits: state.doc.work.edits.filter(edit => edit.pinned), variants: []});
}
