// Which level is open, and keeping it over a reload.
import {Problem, ask, call} from './api.js';
import {byId, clearToasts, control, counted, reporting, sentence, toast} from './dom.js';
import {upgraded} from './rereading.js';
import {VERSION, allOf, forget, keep} from './storage.js';
import {changeDoc, on, openDoc, state} from './store.js';

const SETTLE_MILLISECONDS = 120;

/** Names what the server was started with, so that each level comes back to its own draft. */
let startKey = '';

/** @param {Opened} opened @returns {Doc} */
function docOf({name, game, level, original, home}) {
  return {
    version: VERSION,
    id: crypto.randomUUID(),
    name,
    game,
    original,
    home: home || null,
    typed: null,
    work: {level, edits: [], variants: [], variant: 0},
    unsaved: false,
    changed: Date.now(),
  };
}

let releaseDraft = () => {};

/**
 * Two tabs must not write to one draft.
 * @param {string} id
 * @returns {Promise<boolean>} false if another tab has it
 */
function claimDraft(id) {
  return new Promise(resolve => {
    /** @type {any} */ (navigator).locks.request(id, {ifAvailable: true}, (/** @type {unknown} */ lock) => {
      resolve(lock !== null);
      if (!lock) return undefined;
      releaseDraft();
      return new Promise(release => (releaseDraft = () => release(undefined)));
    });
  });
}

/** @param {Doc} stored */
export async function resume(stored) {
  const game = await call('game', {game: stored.game});
  const {doc, differences} = await upgraded(stored, game);
  if (!(await claimDraft(doc.id))) {
    if (doc.unsaved) toast('This level is open in another tab, so this is a copy.');
    await resume({...doc, id: crypto.randomUUID()});
    return;
  }
  const old = state.doc;
  if (old.id) clearToasts();
  if (old.id && old.id !== doc.id) {
    await (old.unsaved ? keep('drafts', old) : forget('drafts', old.id)).catch(() => {});
    if (old.unsaved) toast(`Your work on ${old.name} is kept under Open.`);
  }
  openDoc(doc, game);
  if (differences > 0) {
    toast(
      `This draft differs in ${counted(differences, 'cell')} from its map as that is read now, and Save writes those ` +
        'as edits. If you made none, choose Open, and then Revert to the file.'
    );
  }
  // A tab keeps to its own level; a new one takes up the last.
  for (const storage of [sessionStorage, localStorage]) storage.setItem(startKey, doc.id);
}

/** @param {Opened} opened */
export async function begin(opened) {
  await resume(docOf(opened));
  const picks = opened.original ? opened.original.picks.length : 0;
  if (picks > 1) toast(`This file has ${picks} levels. The others are under Open.`);
  for (const warning of opened.warnings) toast(sentence(warning));
}

/** @param {Opened} opened what the server starts with */
export async function restoreOrBegin(opened) {
  startKey = `levelwright:${opened.start}`;
  const id = sessionStorage.getItem(startKey) || localStorage.getItem(startKey);
  /** @type {Doc | undefined} */
  const draft = (await allOf('drafts')).find(other => other.id === id);
  const isStale =
    draft &&
    !draft.unsaved &&
    opened.home &&
    (!draft.home || draft.home.revision !== opened.home.revision || !draft.work.level.fixtures);
  if (isStale) await forget('drafts', draft.id);
  if (!draft || isStale) return begin(opened);
  try {
    await resume(draft);
    if (draft.unsaved) toast('Your unsaved work is back.');
  } catch (error) {
    if (!(error instanceof Problem)) throw error;
    toast(`${draft.name} could not be restored, and is kept under Open: ${error.message}`, 'fault');
    await begin(opened);
  }
}

export async function saveToFile() {
  const {id, home, name, work, game} = state.doc;
  if (!home) return;
  const {revision, whole, warnings} = await ask('save', {home});
  if (state.doc.id !== id) return;
  const unsaved = !whole || state.doc.work !== work || state.doc.game !== game || state.doc.typed !== null;
  changeDoc({home: {...home, revision}, unsaved});
  toast(
    `Saved ${name}${work.edits.length > 0 ? `, with the ${counted(work.edits.length, 'suggestion')} on show` : ''}.`
  );
  for (const warning of warnings) toast(sentence(warning));
}

export function setUpDocuments() {
  let timer = 0;
  let isKept = true;
  const store = () => {
    clearTimeout(timer);
    const doc = state.doc;
    keep('drafts', doc).then(
      () => (isKept = doc === state.doc),
      () => toast('This browser does not let the page keep your work; export it before you leave.', 'fault')
    );
  };
  on(['stored'], () => {
    const {name, unsaved, home, original} = state.doc;
    isKept = false;
    clearTimeout(timer);
    timer = setTimeout(store, SETTLE_MILLISECONDS);
    byId('name').textContent = original && original.picks.length > 1 ? `${name}, ${original.pick}` : name;
    byId('unsaved').hidden = !unsaved;
    byId('save').hidden = !home;
    document.title = `${unsaved ? '• ' : ''}${name} – Levelwright`;
  });
  document.addEventListener('visibilitychange', () => isKept || store());
  addEventListener('beforeunload', event => {
    if (isKept) return;
    store();
    if (state.doc.unsaved) event.preventDefault();
  });
  control('save').onclick = reporting(saveToFile);
}
