// The tools, and the game's tiles and entities.
import {canvas} from './camera.js';
import {byId, control, make, press, words} from './dom.js';
import {thingOf} from './level.js';
import {iconOf} from './sprites.js';
import {announce, on, state} from './store.js';
import {cancelTool} from './tools.js';

/** @param {string} tool */
function chooseTool(tool) {
  state.tool = tool;
  cancelTool();
  announce('tool');
}

/** @param {Thing} thing */
function buttonFor(thing) {
  const choose = () => {
    state.symbol = thing.symbols[0];
    chooseTool(['rectangle', 'fill'].includes(state.tool) ? state.tool : 'brush');
  };
  return make(
    'button',
    {value: thing.symbols[0], title: `${words(thing.name)}  (${thing.symbols[0]})`, onclick: choose},
    make('img', {src: iconOf(thing), alt: ''}),
    make('span', {}, words(thing.name))
  );
}

function showPalette() {
  const {things, has_locks: hasLocks, title} = state.game;
  byId('tiles').replaceChildren(...things.filter(thing => thing.sort === 'tile').map(buttonFor));
  byId('entities').replaceChildren(...things.filter(thing => thing.sort !== 'tile').map(buttonFor));
  Object.assign(byId('game-name'), {textContent: state.game.name, title});
  control('tool-link').disabled = !hasLocks;
  // No other format's writer stores a new one.
  control('tool-vouch').disabled = state.doc.original !== null && state.doc.original.format !== 'sketch';
  if (!things.some(thing => thing.symbols[0] === state.symbol)) state.symbol = (things[1] || things[0]).symbols[0];
  chooseTool(control(`tool-${state.tool}`).disabled ? 'brush' : state.tool);
}

function showChoice() {
  const chosen = thingOf(state.game, state.symbol).symbols[0];
  for (const button of byId('things').querySelectorAll('button')) press(button, button.value === chosen);
  for (const button of byId('tools').querySelectorAll('button')) press(button, button.value === state.tool);
  byId('hint').textContent = byId(`tool-${state.tool}`).dataset.hint || '';
  canvas.dataset.tool = state.tool;
}

export function setUpPalette() {
  for (const button of byId('tools').querySelectorAll('button')) button.onclick = () => chooseTool(button.value);
  on(['document'], () => (state.symbol = ''));
  on(['game'], showPalette);
  on(['tool'], showChoice);
}
