// The lab: a generator's sliders with a live sample, its range, and tuning.
import {call} from './api.js';
import {fit} from './camera.js';
import {begin} from './documents.js';
import {byId, control, counted, fillSelect, sentence, words} from './dom.js';
import {Stopped, refreshScript, runScript, setUpScript} from './script.js';
import {clearSliders, setSliders, showSliders, sliderValues} from './sliders.js';
import {state} from './store.js';

const SCRIPT = '*';
const AXES = ['x', 'y'];
const LEVELS_PLOTTED = 500;

/**
 * The levels that the plot's cells stand for.
 * @type {{seed: number, set?: Record<string, string>}[]}
 */
let examples = [];
let isSampleStale = false;
let isSampling = false;

const isScript = () => control('generator').value === SCRIPT;
const metrics = () => [...new Set(AXES.map(axis => control(`metric-${axis}`).value))];
const gameOfScript = () => ({name: control('lab-game').value, files: {}});

function chosen() {
  return {
    generator: control('generator').value,
    for_game: control('lab-game').value || null,
    enhance: control('then-enhance').checked,
  };
}

/** @param {string} text @param {string} kind */
function say(text, kind = '') {
  Object.assign(byId('lab-status'), {textContent: text, className: kind});
}

/**
 * Says what goes wrong, and holds a button down meanwhile.
 * @param {() => Promise<unknown>} action
 * @param {string} id
 */
function working(action, id = '') {
  const hold = (/** @type {boolean} */ held) => id && (control(id).disabled = held);
  return async () => {
    hold(true);
    await action().catch(error => say(sentence(error.message), error instanceof Stopped ? '' : 'fault'));
    hold(false);
  };
}

async function makeSample() {
  const seed = Number(control('seed').value);
  const request = {seed, metrics: metrics()};
  if (isScript()) {
    const {parameters, texts} = await runScript(sliderValues(), [seed]);
    // A slider that is being dragged must stay.
    if (byId('sliders').dataset.of !== JSON.stringify(parameters)) showSliders(parameters, false);
    byId('sliders').dataset.of = JSON.stringify(parameters);
    return call('generate', {...request, game: gameOfScript(), text: texts[0]});
  }
  return call('generate', {...request, ...chosen(), set: sliderValues()});
}

/** Into the editor, where it gets the whole analysis. One at a time, and always for the newest values. */
async function sample() {
  isSampleStale = true;
  if (isSampling) return;
  isSampling = true;
  while (isSampleStale) {
    isSampleStale = false;
    await working(async () => {
      const names = metrics();
      const made = await makeSample();
      await begin(made);
      fit();
      const shown = (/** @type {number | null} */ value) =>
        value === null ? 'none' : String(Number(value.toPrecision(3)));
      say(`This level: ${names.map((name, at) => `${words(name)} ${shown(made.measures[at])}`).join(', ')}`);
    })();
  }
  isSampling = false; // eslint-disable-line require-atomic-updates
}

async function seriesToPlot() {
  if (isScript()) {
    const {texts} = await runScript(
      sliderValues(),
      Array.from({length: LEVELS_PLOTTED}, (_, at) => at + 1)
    );
    return [{label: 'your generator', game: gameOfScript(), texts}];
  }
  const own = {...chosen(), count: LEVELS_PLOTTED, label: 'as set', set: sliderValues()};
  return control('wider').checked
    ? [{...own, label: 'the ticked parameters at random', set: sliderValues(true)}, own]
    : [own];
}

async function plot() {
  const answer = await call('range', {metrics: metrics(), series: await seriesToPlot()});
  examples = answer.examples;
  byId('plot').replaceChildren(new DOMParser().parseFromString(answer.svg, 'image/svg+xml').documentElement);
  say(
    answer.warnings.length > 0
      ? `Some levels failed, such as ${answer.warnings[0]}`
      : 'Click a cell to open a level from it.'
  );
  byId('plot').scrollIntoView({block: 'nearest'});
}

/** @param {MouseEvent} event */
function openExample({target}) {
  const example = target instanceof SVGElement && examples[Number(target.dataset.example)];
  if (!example) return;
  control('seed').value = String(example.seed);
  setSliders(example.set || {});
  sample();
}

async function tune() {
  const axes = AXES.filter(axis => control(`target-${axis}`).value.trim() !== '');
  if (axes.length === 0) throw new Error('give a target for one metric or both');
  const names = axes.map(axis => control(`metric-${axis}`).value);
  const {set, fitness, reached, means, evaluations} = await call('tune', {
    ...chosen(),
    set: sliderValues(true),
    metrics: names,
    targets: axes.map(axis => control(`target-${axis}`).value.trim()),
  });
  setSliders(set);
  await sample();
  const found = names
    .map((name, at) => `${words(name)} ${means[at] === null ? 'none' : means[at].toPrecision(3)}`)
    .join(', ');
  const ending = reached ? '' : ' That is the nearest found.';
  say(`Fitness ${fitness.toFixed(3)} after ${counted(evaluations, 'evaluation')}: on average, ${found}.${ending}`);
}

/** @param {boolean} isOther whether it is another generator, and not the same with other options */
async function describe(isOther) {
  const script = isScript();
  for (const element of byId('lab').querySelectorAll('[data-for]'))
    element.toggleAttribute('hidden', element.matches('[data-for=script]') !== script);
  byId('plot').replaceChildren();
  delete byId('sliders').dataset.of;
  if (isOther) {
    clearSliders();
    fillSelect('lab-game', script ? state.catalogue.games.map(name => [name]) : []);
    if (script) control('lab-game').value = state.catalogue.general_game;
  }
  control('lab-game').disabled = false;
  if (script) return refreshScript();
  const about = await call('lab', chosen());
  showSliders(about.parameters, true);
  fillSelect(
    'lab-game',
    (about.games.length > 0 ? about.games : [about.game]).map((/** @type {string} */ name) => [name])
  );
  control('lab-game').disabled = about.games.length === 0;
  if (isOther) AXES.forEach((axis, at) => (control(`metric-${axis}`).value = about.metrics[at]));
  say(sentence(about.title));
}

async function prepare() {
  const {generators, all_metrics: all} = await call('lab');
  fillSelect('generator', [...generators.map((/** @type {string} */ name) => [name]), [SCRIPT, 'your script']]);
  for (const axis of AXES)
    fillSelect(
      `metric-${axis}`,
      all.map((/** @type {{name: string}} */ {name}) => [name, words(name)])
    );
  await describe(true);
}

export function setUpLab() {
  setUpScript();
  const changing = (/** @type {boolean} */ isOther) => working(() => describe(isOther).then(sample));
  // Looking at the tab leaves the open level alone.
  byId('lab-tab').addEventListener(
    'click',
    working(async () => (control('generator').value === '' ? prepare() : refreshScript()))
  );
  control('generator').onchange = changing(true);
  control('then-enhance').onchange = changing(false);
  control('lab-game').onchange = () => {
    if (!isScript()) clearSliders();
    changing(false)();
  };
  byId('sliders').oninput = ({target}) =>
    target instanceof Element && target.matches('[type=checkbox]') ? undefined : sample();
  control('seed').onchange = control('run-script').onclick = sample;
  control('another').onclick = () => {
    control('seed').stepUp();
    sample();
  };
  control('plot-range').onclick = working(plot, 'plot-range');
  control('tune').onclick = working(tune, 'tune');
  byId('plot').onclick = openExample;
}
