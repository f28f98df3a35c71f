// Opening a file, an example, a new level or earlier work.
import {call} from './api.js';
import {begin, resume} from './documents.js';
import {base64Of, byId, control, dialog, fillSelect, make, reporting, sentence, toast} from './dom.js';
import {allOf, forget} from './storage.js';
import {state} from './store.js';

const CURRENT_GAME = '*';
const MOST_MEBIBYTES = 23; // what fits in a request as base64

/**
 * Closes the dialog if it works, and otherwise says why in it.
 * @param {() => Promise<unknown>} action
 */
function opening(action) {
  return () =>
    action().then(
      () => dialog('open-dialog').close(),
      error => {
        if (dialog('open-dialog').open) byId('open-fault').textContent = sentence(error.message);
        else toast(sentence(error.message), 'fault');
      }
    );
}

/** @param {File[]} chosen */
async function openFiles(chosen) {
  if (chosen.reduce((sum, file) => sum + file.size, 0) > MOST_MEBIBYTES * 2 ** 20)
    throw new Error(
      `the page opens at most ${MOST_MEBIBYTES} MiB at once; leave out images, or name the file to "levelwright studio"`
    );
  const files = Object.fromEntries(await Promise.all(chosen.map(async file => [file.name, await base64Of(file)])));
  const name = control('open-game').value;
  await begin(await call('open', {files, game: name === CURRENT_GAME ? state.doc.game : name ? {name} : null}));
}

/** @param {string} label @param {() => Promise<unknown>} action */
function choice(label, action) {
  return make('button', {type: 'button', onclick: opening(action)}, label);
}

/** The other levels of the open file, and the file as it is now. */
function choicesInFile() {
  const {original, home, game} = state.doc;
  if (!original) return [];
  const reopen = async (/** @type {string | null} */ pick) => {
    const now = home ? (await call('start')).document : null;
    const isAtHome = now && home && now.home && now.home.path === home.path;
    const source = isAtHome ? now.original : original;
    const opened = await call('open', {...source, pick, game: isAtHome && pick === original.pick ? now.game : game});
    await begin({...opened, home: isAtHome ? now.home : undefined});
  };
  return [
    choice('Revert to the file', () => reopen(original.pick)),
    ...original.picks.filter(pick => pick !== original.pick).map(pick => choice(pick, () => reopen(pick))),
  ];
}

async function listDrafts() {
  /** @type {Doc[]} */
  const drafts = (await allOf('drafts')).filter(draft => draft.unsaved && draft.id !== state.doc.id);
  const discard = (/** @type {Doc} */ draft) =>
    reporting(async () => {
      if (confirm(`Discard your work on ${draft.name}?`)) await forget('drafts', draft.id).then(listDrafts);
    });
  byId('drafts').replaceChildren(
    ...drafts
      .sort((first, second) => second.changed - first.changed)
      .map(draft =>
        make(
          'li',
          {},
          choice(draft.name, () => resume(draft)),
          make('span', {}, new Date(draft.changed).toLocaleString()),
          make('button', {type: 'button', className: 'quiet', onclick: discard(draft)}, 'Discard')
        )
      )
  );
  byId('drafts-section').hidden = drafts.length === 0;
}

export async function showOpenDialog() {
  const games = [...state.catalogue.games.map(name => ({name, files: {}}))];
  const own = Object.keys(state.doc.game.files).length > 0 ? [`${state.game.name}, as it is here`] : [];
  byId('new-levels').replaceChildren(
    ...games.map(game => choice(game.name, async () => begin(await call('new', {game})))),
    ...own.map(label => choice(label, async () => begin(await call('new', {game: state.doc.game}))))
  );
  fillSelect('open-game', [
    ['', 'as the file says'],
    ...games.map(({name}) => [name]),
    ...own.map(label => [CURRENT_GAME, label]),
  ]);
  byId('picks').replaceChildren(...choicesInFile());
  byId('picks-title').textContent = `In ${state.doc.name}`;
  byId('picks-section').hidden = !state.doc.original;
  byId('open-fault').textContent = '';
  await listDrafts();
  dialog('open-dialog').showModal();
}

export function setUpOpenDialog() {
  control('open').onclick = showOpenDialog;
  byId('examples').append(
    ...state.catalogue.examples.map(example =>
      choice(example.replace(/\.\w+$/, '').replace('/', ': '), async () => begin(await call('open', {example})))
    )
  );
  control('choose-files').onclick = () => control('open-files').click();
  control('open-files').onchange = () => {
    const chosen = [...(control('open-files').files || [])];
    control('open-files').value = '';
    if (chosen.length > 0) opening(() => openFiles(chosen))();
  };
  addEventListener('dragover', event => event.preventDefault());
  addEventListener('drop', event => {
    const dropped = event.dataTransfer ? [...event.dataTransfer.files] : [];
    if (dropped.length === 0 || event.defaultPrevented) return;
    event.preventDefault();
    opening(() => openFiles(dropped))();
  });
}
