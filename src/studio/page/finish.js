// Asks for edits: the target and its options, and the one-click repair.
import {ask} from './api.js';
import {byId, control, counted, fillSelect, make, reporting, sentence, toast, words} from './dom.js';
import {withEdits} from './level.js';
import {amend, announce, commit, on, state} from './store.js';
import {showVariant} from './suggestions.js';

/** Each run gives other edits, and the same runs in the same order give the same. */
let seed = 0;
let isBusy = false;

/** @param {object} request @returns {Promise<Variant[] | null>} null if the level has changed meanwhile */
async function suggest(request) {
  if (isBusy) return null;
  const {level} = state;
  const setBusy = (/** @type {boolean} */ busy) => {
    isBusy = control('enhance').disabled = control('repair').disabled = busy;
    document.body.classList.toggle('busy', busy);
  };
  setBusy(true);
  try {
    const {variants, warnings} = await ask('suggest', request);
    for (const warning of warnings) toast(sentence(warning));
    if (state.level === level) return variants;
    toast('The level has changed meanwhile; run it again.');
    return null;
  } finally {
    setBusy(false);
  }
}

/** @param {string} id */
function chosen(id) {
  return control(id).value.trim() || null;
}

export async function enhance() {
  const {level, edits} = state.doc.work;
  const pinned = edits.filter(edit => edit.pinned);
  const unwanted = [...byId('kinds').querySelectorAll('input')].filter(box => !box.checked);
  const isCoop = control('coop').checked;
  const request = {
    level: withEdits(level, pinned),
    counted_from: pinned.length > 0 ? level : null,
    pinned: pinned.flatMap(edit => edit.cells),
    ...(isCoop
      ? {coop: [control('easy').value, control('hard').value]}
      : {target: chosen('target') || 'flow', curve: chosen('curve')}),
    profile: chosen('profile'),
    without: unwanted.map(box => box.value),
    repair: true,
    seed: ++seed,
  };
  // The first is shown at once, since others that clearly differ can take many times as long.
  const first = await suggest(request);
  if (!first) return;
  showVariant(first, 0);
  if (chosen('count') !== '1') await addOtherVariants(first, {...request, variants: Number(chosen('count'))});
}

/** @param {Variant[]} first @param {{seed: number, variants: number}} request */
async function addOtherVariants(first, request) {
  byId('more-variants').hidden = false;
  try {
    const {variants} = await ask('suggest', request);
    if (state.doc.work.variants !== first) return;
    amend({variants: [...first, ...variants.slice(1)]});
    if (variants.length < request.variants)
      toast(`There is room for only ${counted(variants.length, 'variant')}; a higher target gives more.`);
  } finally {
    if (seed === request.seed) byId('more-variants').hidden = true;
  }
}

/** Mends the level as it is shown. The repairs come pinned, so that enhancing builds on them. */
async function repair() {
  const variants = await suggest({repair: true, pinned: state.doc.work.edits.flatMap(edit => edit.cells)});
  if (!variants) return;
  const {level, edits} = state.doc.work;
  const [{edits: repairs, flags}] = variants;
  if (repairs.length === 0)
    throw new Error('no repair was found that the rules and the locked cells allow; draw a way by hand');
  commit({
    level: {...level, flags},
    edits: [...edits, ...repairs.map(edit => ({...edit, pinned: true}))],
    variants: [],
  });
  toast(`Repaired with ${counted(repairs.length, 'edit')}.`);
}

function showOptions() {
  const {has_locks: hasLocks, edit_kinds: kinds} = state.game;
  control('coop').disabled = !hasLocks;
  if (!hasLocks) control('coop').checked = false;
  byId('coop-label').title = hasLocks
    ? 'Split the level into an easy and a hard route'
    : 'A split needs a game with gates';
  const isCoop = control('coop').checked;
  byId('solo-target').hidden = control('curve').disabled = isCoop;
  byId('coop-targets').hidden = !isCoop;
  const unwanted = [...byId('kinds').querySelectorAll('input')].filter(box => !box.checked).map(box => box.value);
  byId('kinds').replaceChildren(
    ...kinds.map(value =>
      make('label', {}, make('input', {type: 'checkbox', value, checked: !unwanted.includes(value)}), words(value))
    )
  );
}

export function setUpFinish() {
  fillSelect('curve', [['', 'any'], ...state.catalogue.curves.map(name => [name])]);
  fillSelect('profile', [['', 'any'], ...state.catalogue.profiles.map(name => [name])]);
  on(['game'], showOptions);
  on(['document'], () => Object.assign(control('target'), {value: '', placeholder: ''}));
  on(['view'], () => {
    // A run starts from the level without the last one's suggestions.
    if (state.doc.work.edits.some(edit => !edit.pinned) && control('target').placeholder) return;
    const flow = state.view && state.view.flow_target;
    control('target').placeholder = flow ? `about ${Math.round(flow)}, for flow` : '40, +20 or +50%';
  });
  control('coop').onchange = () => {
    // A split takes seconds, and has few places to be.
    if (control('coop').checked) control('count').value = '1';
    showOptions();
  };
  control('profile').onchange = () => {
    state.profile = control('profile').value;
    announce('settings');
  };
  byId('finish-form').onsubmit = event => {
    event.preventDefault();
    reporting(enhance)();
  };
  control('repair').onclick = reporting(repair);
}
