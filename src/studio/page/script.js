// The editor in which a designer writes a generator, and the worker that runs it.
import {byId, control, make} from './dom.js';

const STORED_AS = 'levelwright:script:1';

const FIRST_SCRIPT = `// Each of these gets a slider.
const parameters = {
  width: {least: 30, most: 200, usual: 60},
  pits: {least: 0, most: 1, usual: 0.4, type: 'number'},
};

// Returns the rows, in the game's symbols. random() is
// seeded, and has between(a, b), chance(p) and pick(list).
function generate({width, pits}, random) {
  const rows = Array.from({length: 14}, () => Array(width).fill('.'));
  let top = 10;
  rows[top - 1][1] = '@';
  for (let x = 0; x < width; ) {
    const end = x + 12 > width ? width : x + random.between(4, 7);
    for (let y = top; y < rows.length; ++y) rows[y].fill('#', x, end);
    if (end === width) rows[top - 1][width - 2] = 'E';
    else if (x > 0 && random.chance(0.3)) rows[top - 1][x + 2] = 'e';
    x = end + (random.chance(pits) ? random.between(1, 3) : 0);
    top = Math.max(5, Math.min(top + random.between(-2, 2), 12));
  }
  return rows;
}
`;

/** @type {CodeMirror.Editor} */
let editor;
let stopRunning = () => {};
let clearFault = () => {};

export class Stopped extends Error {}

/** @param {ErrorEvent} event */
function showFault({message, filename, lineno}) {
  // A syntax error names no file, and a fault in what the script returns is found in ours.
  if (
    lineno < 1 ||
    lineno > editor.lineCount() ||
    (filename.endsWith('/worker.js') && !message.includes('SyntaxError'))
  )
    return;
  const handle = editor.addLineClass(lineno - 1, 'background', 'faulty-line');
  const widget = editor.addLineWidget(
    lineno - 1,
    make('div', {className: 'fault-note'}, message.replace(/^Uncaught /, ''))
  );
  clearFault = () => {
    editor.removeLineClass(handle, 'background', 'faulty-line');
    widget.clear();
    clearFault = () => {};
  };
}

/**
 * A run that is still going is stopped.
 * @param {Record<string, string>} set @param {number[]} seeds
 * @returns {Promise<{parameters: Parameter[], texts: string[]}>}
 */
export function runScript(set, seeds) {
  stopRunning();
  clearFault();
  const worker = new Worker('worker.js');
  control('stop-script').disabled = false;
  return new Promise((resolve, reject) => {
    const end = () => {
      worker.terminate();
      control('stop-script').disabled = true;
      stopRunning = () => {};
    };
    stopRunning = () => {
      end();
      reject(new Stopped('the script was stopped'));
    };
    worker.onmessage = ({data}) => {
      end();
      resolve(data);
    };
    worker.onerror = event => {
      event.preventDefault();
      end();
      if (event.message) showFault(event);
      reject(
        new Error(event.message ? event.message.replace(/^Uncaught (Error: )?/, '') : 'the server does not answer')
      );
    };
    worker.postMessage({code: editor.getValue(), set, seeds});
  });
}

export function refreshScript() {
  editor.refresh();
}

export function setUpScript() {
  editor = CodeMirror(byId('script-editor'), {
    value: localStorage.getItem(STORED_AS) || FIRST_SCRIPT,
    mode: 'javascript',
    lineNumbers: true,
    screenReaderLabel: "The generator's code",
    extraKeys: {
      Tab: 'indentMore',
      'Shift-Tab': 'indentLess',
      Esc: () => byId('run-script').focus(),
      'Ctrl-Enter': () => byId('run-script').click(),
    },
  });
  editor.on('changes', () => localStorage.setItem(STORED_AS, editor.getValue()));
  control('stop-script').onclick = () => stopRunning();
}
