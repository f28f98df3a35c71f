// The game's YAML, beside the level. While it has a fault, the level is judged by the last rules that had none.
import {Offline, Problem, call} from './api.js';
import {byId, control, download, fileName, fillSelect, make, reporting, sentence} from './dom.js';
import {reread} from './rereading.js';
import {changeDoc, on, state, useRules} from './store.js';

const PAUSE_MILLISECONDS = 250;
const BUILT_IN = '(built-in)/';

/** @type {CodeMirror.Editor} */
let editor;
/**
 * Each with its own cursor and undo history.
 * @type {Map<string, CodeMirror.Doc>}
 */
const buffers = new Map();
let timer = 0;
let clearFault = () => {};

/** @param {string} path */
function bufferOf(path) {
  const text = {...state.game.files, ...state.doc.game.files, ...state.doc.typed}[path];
  const buffer = buffers.get(path) || CodeMirror.Doc(text, 'yaml');
  buffers.set(path, buffer);
  return buffer;
}

/** @param {string} path */
function showFile(path) {
  control('rule-file').value = path;
  if (editor.getDoc() !== bufferOf(path)) editor.swapDoc(bufferOf(path));
}

function pathsOfGame() {
  const paths = Object.keys({...state.game.files, ...state.doc.typed});
  return [state.game.file, ...paths.filter(path => path !== state.game.file)];
}

function listFiles() {
  fillSelect(
    'rule-file',
    pathsOfGame().map(path => [path, path.startsWith(BUILT_IN) ? path.slice(BUILT_IN.length) : path])
  );
  showFile(control('rule-file').value);
}

/** @param {string} text @param {string} kind */
function say(text, kind) {
  Object.assign(byId('rule-status'), {textContent: text, className: kind, onclick: null});
  byId('rules-tab').classList.toggle('faulty', kind === 'fault');
}

/** @param {Error} error */
function showFault(error) {
  say(`${sentence(error.message.replace(BUILT_IN, ''))} Until it is mended, the last sound rules apply.`, 'fault');
  const {file = '', line = 0, column = 0} = error instanceof Problem ? error.details : {};
  const path = pathsOfGame().find(own => own === file) || pathsOfGame().find(own => own === fileName(file));
  if (!path || line < 1) return;
  // The published types leave a buffer's line classes out.
  const buffer = /** @type {CodeMirror.Doc & CodeMirror.Editor} */ (bufferOf(path));
  const at = {line: Math.min(line, buffer.lineCount()) - 1, ch: Math.max(0, column - 1)};
  const handle = buffer.addLineClass(at.line, 'background', 'faulty-line');
  const message = sentence(error.message.slice(error.message.indexOf(': ') + 2));
  const widget = buffer.addLineWidget(at.line, make('div', {className: 'fault-note'}, message));
  clearFault = () => {
    buffer.removeLineClass(handle, 'background', 'faulty-line');
    widget.clear();
    clearFault = () => {};
  };
  byId('rule-status').onclick = () => {
    showFile(path);
    editor.setCursor(at);
    editor.focus();
  };
}

function showHealth() {
  say(state.game.warnings.map(sentence).join(' ') || 'The rules are sound. Changes apply as you type.', '');
}

async function tryTyped() {
  const {
    id,
    typed,
    game: {name},
  } = state.doc;
  if (!typed) return;
  const isCurrent = () => state.doc.id === id && state.doc.typed === typed;
  try {
    const game = await call('game', {game: {name, files: typed}});
    const showMap = await reread({name, files: typed});
    if (!isCurrent()) return;
    clearFault();
    changeDoc({game: {name, files: typed}, typed: null});
    useRules({...game, warnings: [...new Set([...game.warnings, ...showMap()])]});
  } catch (error) {
    if (!isCurrent()) return;
    clearFault();
    if (error instanceof Offline) timer = setTimeout(tryTyped, 8 * PAUSE_MILLISECONDS);
    else showFault(/** @type {Error} */ (error));
  }
}

function noteTyping() {
  const {typed, game} = state.doc;
  changeDoc({typed: {...(typed || game.files), [control('rule-file').value]: editor.getValue()}});
  clearTimeout(timer);
  timer = setTimeout(tryTyped, PAUSE_MILLISECONDS);
}

/** An editor that was hidden has to measure itself again. */
export function refreshRules() {
  editor.refresh();
}

export function setUpRules() {
  editor = CodeMirror(byId('rule-editor'), {
    lineNumbers: true,
    lineWrapping: true,
    indentUnit: 2,
    screenReaderLabel: "The game's YAML",
    // YAML has no tabs. Escape lets the keyboard leave the editor.
    extraKeys: {
      Tab: own => own.execCommand('indentMore'),
      'Shift-Tab': 'indentLess',
      Esc: () => byId('rule-file').focus(),
    },
  });
  editor.on('changes', noteTyping);
  on(['document'], () => {
    clearFault();
    buffers.clear();
    control('rule-file').replaceChildren();
    tryTyped();
  });
  on(['game'], () => {
    listFiles();
    showHealth();
  });
  control('rule-file').onchange = () => showFile(control('rule-file').value);
  control('download-rules').onclick = reporting(async () =>
    download(await call('export-game', {game: state.doc.game}))
  );
}
