// The keyboard, while the level is edited.
import {camera, canvas, fit, moveTo, zoomBy} from './camera.js';
import {byId, control, dialog, isTyping} from './dom.js';
import {on, redo, state, steps, undo} from './store.js';
import {cancelTool, pointer} from './tools.js';

/** @param {string} id */
const click = id => () => byId(id).click();
/** @param {number} across @param {number} down */
const scroll = (across, down) => () =>
  moveTo(camera.x + (across * canvas.width) / 8, camera.y + (down * canvas.height) / 8);

/** @type {Record<string, () => void>} */
const PLAIN = {
  b: click('tool-brush'),
  r: click('tool-rectangle'),
  f: click('tool-fill'),
  e: click('tool-eraser'),
  w: click('tool-link'),
  u: click('tool-vouch'),
  l: click('tool-lock'),
  n: click('tool-no-enemies'),
  y: click('tool-you-decide'),
  v: click('tool-inspect'),
  p: click('play'),
  '?': click('help'),
  escape: cancelTool,
  '+': click('zoom-in'),
  '=': click('zoom-in'),
  '-': click('zoom-out'),
  0: click('fit'),
  arrowleft: scroll(-1, 0),
  arrowright: scroll(1, 0),
  arrowup: scroll(0, -1),
  arrowdown: scroll(0, 1),
};

/**
 * With Ctrl or Cmd. These work in a field too.
 * @type {Record<string, () => void>}
 */
const ANYWHERE = {
  o: click('open'),
  e: click('export'),
  enter: click('enhance'),
  s: () => byId(state.doc.home ? 'save' : 'export').click(),
};

/** @param {KeyboardEvent} event @returns {(() => void) | undefined} */
function actionFor(event) {
  const key = event.key.toLowerCase();
  if (state.playing || event.altKey || event.defaultPrevented || document.querySelector('dialog[open]'))
    return undefined;
  if (event.ctrlKey || event.metaKey) {
    const history = key === 'y' || (key === 'z' && event.shiftKey) ? redo : key === 'z' ? undo : undefined;
    return isTyping(event) || pointer.drag ? ANYWHERE[key] : history || ANYWHERE[key];
  }
  if (isTyping(event)) return undefined;
  const thing = /^[1-9]$/.test(key) && byId('things').querySelectorAll('button')[Number(key) - 1];
  if (thing) return () => thing.click();
  // On a button that the keyboard has reached, the space bar presses it.
  const pans = key === ' ' && (canvas.matches(':hover') || event.target === canvas);
  return pans ? () => setPanning(true) : PLAIN[key];
}

/** @param {boolean} pans */
function setPanning(pans) {
  pointer.pans = pans;
  if (pans) canvas.focus();
  canvas.classList.toggle('panning', pans);
}

export function setUpShortcuts() {
  addEventListener('keydown', event => {
    const action = actionFor(event);
    if (!action) return;
    event.preventDefault();
    action();
  });
  addEventListener('keyup', event => event.key === ' ' && setPanning(false));
  addEventListener('blur', () => setPanning(false));
  control('undo').onclick = undo;
  control('redo').onclick = redo;
  control('zoom-in').onclick = () => zoomBy(1.5);
  control('zoom-out').onclick = () => zoomBy(1 / 1.5);
  control('fit').onclick = () => fit();
  control('help').onclick = () => dialog('help-dialog').showModal();
  on(['work'], () => {
    control('undo').disabled = steps.past.length === 0;
    control('redo').disabled = steps.future.length === 0;
  });
}
