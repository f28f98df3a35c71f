// Downloading the level in any format that can hold it.
import {ask} from './api.js';
import {base64Of, byId, control, dialog, download, fillSelect, sentence} from './dom.js';
import {changeDoc, commit, state} from './store.js';

/** @type {Format} */
const PICTURE = {
  name: 'svg',
  title: 'a picture, with the analysis',
  extension: '.svg',
  has_slots: false,
  goes_into_a_file: false,
};

function formats() {
  const {original} = state.doc;
  const fits = (/** @type {Format} */ {name}) =>
    state.game.formats.includes(name) && (name !== 'ldtk' || (original !== null && original.format === name));
  return [...state.catalogue.formats.filter(fits), PICTURE];
}

function chosenFormat() {
  return formats().find(format => format.name === control('format').value) || PICTURE;
}

/** @param {string} text @param {string} kind */
function say(text, kind = '') {
  Object.assign(byId('export-note'), {textContent: text, className: kind});
}

function showFormat() {
  const {name, extension, has_slots: hasSlots, goes_into_a_file: goesIntoAFile} = chosenFormat();
  const {original} = state.doc;
  const stem = state.doc.name.replace(/\.[^.]*$/, '');
  control('export-name').value =
    original && original.format === name ? state.doc.name : stem + extension.replace('/', '');
  byId('slot-row').hidden = !hasSlots;
  byId('into-row').hidden = !goesIntoAFile;
  control('into').value = '';
  say(state.doc.work.edits.length > 0 ? 'The suggestions on show are included.' : '');
}

async function exportLevel() {
  const format = chosenFormat();
  const {level} = state.doc.work;
  const slot = control('slot').value === '' ? null : Number(control('slot').value);
  if (format.has_slots && slot !== level.slot) commit({level: {...level, slot}});
  const [into] = control('into').files || [];
  const {work, game} = state.doc;
  /** @type {Download} */
  const file = await ask('export', {
    format: format.name,
    file: control('export-name').value.trim(),
    into: into ? await base64Of(into) : null,
  });
  download(file);
  const notes = [...(file.warnings || []).map(sentence), ...(file.instructions ? [file.instructions] : [])];
  // Only a copy that holds everything makes the draft needless.
  const isWhole =
    format.name === 'sketch' && !state.doc.home && !state.doc.typed && Object.keys(game.files).length === 0;
  if (isWhole && state.doc.work === work) changeDoc({unsaved: false});
  if (notes.length > 0) say([`Exported ${file.name}.`, ...notes].join('\n'));
  else dialog('export-dialog').close();
}

export function showExportDialog() {
  const {original} = state.doc;
  fillSelect(
    'format',
    formats().map(({name, title}) => [name, `${name}: ${title}`])
  );
  control('format').value = original && state.game.formats.includes(original.format) ? original.format : 'sketch';
  control('slot').value = state.level.slot === null ? '' : String(state.level.slot);
  showFormat();
  dialog('export-dialog').showModal();
}

export function setUpExportDialog() {
  control('export').onclick = showExportDialog;
  control('format').onchange = showFormat;
  byId('export-form').onsubmit = event => {
    event.preventDefault();
    exportLevel().catch(error => say(sentence(error.message), 'fault'));
  };
}
