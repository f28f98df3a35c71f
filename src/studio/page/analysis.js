// Has the level analysed after each change, and shows the verdict and the pacing.
import {Offline, ask} from './api.js';
import {reveal} from './camera.js';
import {byId, control, make, press, sentence, svgAddress} from './dom.js';
import {announce, on, state, untouchedVariant} from './store.js';

const RETRY_MILLISECONDS = 1500;

/** @type {Record<string, string>} */
const MEANINGS = {
  mandatory: 'On every way from the start to the exit',
  optional: 'On some of those ways',
  dead_end: 'On none of them, and the end of a side way',
  path_to_dead_end: 'On a side way, from which the player can come back',
  vain: 'The player can get here, and then never finish',
  unreachable: 'The player cannot get here',
};

let isStale = false;
/** @type {Promise<void> | null} */
let running = null;

/** One request at a time, and always for the newest level, so that a quick stroke never queues up. */
async function catchUp() {
  // Changes come in bursts.
  await Promise.resolve();
  while (isStale) {
    isStale = false;
    const {level, doc} = state;
    const chartWidth = Math.max(640, byId('pacing').clientWidth - 24);
    let outcome;
    try {
      outcome = {view: await ask('view', {profile: state.profile || null, chart_width: chartWidth}), problem: ''};
    } catch (error) {
      if (error instanceof Offline) {
        analyse();
        await new Promise(resolve => setTimeout(resolve, RETRY_MILLISECONDS));
        continue;
      }
      outcome = {view: null, problem: sentence(/** @type {Error} */ (error).message)};
    }
    if (state.doc.id !== doc.id) continue;
    Object.assign(state, outcome, {viewed: level});
    announce('view');
  }
  running = null;
}

function analyse() {
  isStale = true;
  running = running || catchUp();
}

/** Resolves once the analysis is that of the level as it is. */
export async function settled() {
  while (running) await running;
}

function showVerdict() {
  const {view, problem, viewed} = state;
  const hasFaults = view ? !view.completable || view.soft_locks.length > 0 : problem !== '';
  byId('verdict').className = !viewed ? '' : !view || !view.completable ? 'bad' : hasFaults ? 'risky' : 'good';
  byId('summary').textContent = view
    ? [view.summary, ...view.warnings.map(sentence)].join(' ')
    : problem || 'Analysing…';
  const {players} = untouchedVariant() || {players: []};
  byId('player-key').hidden = players.length === 0;
  if (view && players.length > 0) {
    const [easy, hard] = players.map(player => player.difficulty.toFixed(2));
    byId('summary').prepend(`Two players: ${easy} and ${hard}. One alone, going back and forth: `);
  }
  byId('summary').title = byId('summary').textContent || '';
  byId('repair').hidden = !hasFaults;
  byId('locate').hidden = !hasFaults || !view;
  const chart = /** @type {HTMLImageElement} */ (byId('chart'));
  if (view && view.chart) chart.src = svgAddress(view.chart);
  chart.hidden = !view || !view.chart;
  byId('no-chart').hidden = !chart.hidden || !viewed;
}

function showLayers() {
  for (const button of byId('layers').querySelectorAll('button')) {
    press(button, state.layers[/** @type {keyof typeof state.layers} */ (button.value)]);
  }
  byId('pacing').hidden = !state.layers.pacing;
}

export function setUpAnalysis() {
  on(['work', 'game', 'settings'], analyse);
  on(['view'], showVerdict);
  on(['layers'], showLayers);
  showLayers();
  for (const button of byId('layers').querySelectorAll('button')) {
    button.onclick = () => {
      const layer = /** @type {keyof typeof state.layers} */ (button.value);
      state.layers[layer] = !state.layers[layer];
      announce('layers');
    };
  }
  byId('legend').append(
    ...state.catalogue.classes.map(({name, words, colour}) => {
      const swatch = make('i');
      swatch.style.background = colour;
      return make('span', {title: MEANINGS[name]}, swatch, words);
    })
  );
  byId('locate').onclick = () =>
    state.view && reveal(state.view.stuck ? state.view.stuck.at : state.view.soft_locks[0].entry);
  control('moves').value = state.moves;
  control('moves').onchange = () => {
    state.moves = control('moves').value;
    announce('settings');
  };
  let width = byId('pacing').clientWidth;
  new ResizeObserver(() => {
    const now = byId('pacing').clientWidth;
    if (now !== width && now > 0 && state.viewed) analyse();
    width = now;
  }).observe(byId('pacing'));
}
