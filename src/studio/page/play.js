// Play mode: the level is played if the page has its physics, and otherwise its easiest route is shown.
import {settled} from './analysis.js';
import {camera, canvas, fit, moveTo, reveal} from './camera.js';
import {pointOn} from './curves.js';
import {byId, control, counted, reporting} from './dom.js';
import {showExportDialog} from './export-dialog.js';
import {Keyboard, describeKeys} from './keyboard.js';
import {CELL, keyOf, thingOf} from './level.js';
import {Match} from './match.js';
import {paintFixtures} from './paint-fixtures.js';
import {endpointOf, paintEntities, paintThing, paintTiles} from './paint-level.js';
import {figureBetween, paintBackdrop, paintMatch} from './paint-match.js';
import {INK, paintCurves, paintWires} from './paint-overlay.js';
import {recordAttempt} from './plays.js';
import {draw, painters, resize, showInstead} from './screen.js';
import {Stage} from './stage.js';
import {announce, on, state} from './store.js';

/** After a pause, as in a hidden tab, the game does not race to catch up. */
const LONGEST_FRAME = 0.1;
const LEAST_PITCH = 24;

/**
 * @typedef {object} Show
 * @property {import('./screen.js').Painter} still
 * @property {import('./screen.js').Painter} moving
 * @property {(seconds: number) => void} advance
 * @property {() => void} restart
 * @property {Keyboard} [keyboard]
 */

/** @type {Show | null} */
let show = null;
let editorCamera = {...camera};

/** @param {string} text */
function setResult(text) {
  byId('result').hidden = text === '';
  byId('result-text').textContent = text;
}

/**
 * Both players stay in sight, if need be by zooming out.
 * @param {Cell[]} cells
 */
function follow(cells) {
  const [first, last] = [cells[0], cells[cells.length - 1]];
  const room =
    0.8 * Math.min(canvas.width / (Math.abs(first.x - last.x) + 1), canvas.height / (Math.abs(first.y - last.y) + 1));
  const middle = {x: (first.x + last.x) / 2, y: (first.y + last.y) / 2};
  if (room < camera.pitch) fit((0.85 * room) / devicePixelRatio, middle);
  else if (cells.length > 1) fit(camera.pitch / devicePixelRatio, middle);
  else reveal(middle);
}

/**
 * What the players carry, and what the exit still waits for.
 * @param {Stage} stage
 */
function holdings({locks, physics}) {
  const missing = new Set(locks.wanted.map(keyOf).filter(key => !locks.used.has(key))).size;
  // The first counter is life, which a death in play takes no heed of.
  const held = physics.counters.flatMap(({name}, at) =>
    at > 0 && locks.counts[at] > 0 ? [`${name} ${locks.counts[at]}`] : []
  );
  return missing > 0 ? [...held, `${missing} to collect`] : held;
}

/** @param {Level} level @param {Game} game @param {View} view @param {number} count @returns {Show} */
function playing(level, game, view, count) {
  const keyboard = new Keyboard(count);
  let match = new Match(new Stage(level, game, view), count);
  const {tick, columns} = match.stage.physics;
  let owed = 0;
  let deaths = 0;
  const restart = () => {
    match = new Match(new Stage(level, game, view), count);
    setResult('');
  };
  const advanceOneTick = () => {
    const known = match.deaths.length;
    match.advance(keyboard.take(match));
    deaths += match.deaths.length - known;
    // The costs are those of one player.
    if (count === 1 && (match.isWon || match.deaths.length > known)) recordAttempt(level, match.deaths[0]);
    if (match.isWon)
      setResult(`${count === 1 ? 'Finished' : 'Both finished'} in ${(match.stage.tick * tick).toFixed(1)} s`);
    if (match.isLost) restart();
  };
  return {
    keyboard,
    restart,
    still: brush => paintBackdrop(brush, level),
    moving: brush => paintMatch(brush, match, match.isWon ? 1 : owed / tick),
    advance(seconds) {
      for (owed += seconds; owed >= tick; owed -= tick) if (!match.isWon) advanceOneTick();
      const figures = match.players.map(player => figureBetween(player, match.isWon ? 1 : owed / tick));
      follow(figures.map(({x, feet}) => ({x: x / CELL - columns / 2, y: feet / CELL - 1})));
      const {stage} = match;
      byId('score').textContent = [
        `${(stage.tick * tick).toFixed(1)} s`,
        counted(stage.locks.coins, 'coin'),
        ...holdings(stage),
        counted(deaths, 'death'),
      ].join(' · ');
    },
  };
}

/** @param {Level} level @param {Game} game @param {View} view @returns {Show} */
function touring(level, game, view) {
  const others = {...level, entities: level.entities.filter(entity => thingOf(game, entity.symbol).sort !== 'start')};
  let [index, into] = [0, 0];
  const place = () => {
    const move = view.route[index];
    const {x, y} = pointOn(move.curve, move.seconds > 0 ? Math.min(into / move.seconds, 1) : 1);
    return {x: x / CELL - 0.5, y: y / CELL - 0.5};
  };
  return {
    restart() {
      [index, into] = [0, 0];
      setResult('');
    },
    still(brush) {
      paintTiles(brush, level, false);
      paintCurves(
        brush,
        view.route.map(move => move.curve),
        `${INK}40`,
        1.4,
        [2, 4]
      );
      paintWires(brush, level.wires);
      paintFixtures(brush, level, []);
      paintEntities(brush, others, {...view, start: {x: -Infinity, y: 0}});
    },
    moving: brush => paintThing(brush, endpointOf(game, 'start'), place()),
    advance(seconds) {
      for (into += seconds; index + 1 < view.route.length && into >= view.route[index].seconds; ++index)
        into -= view.route[index].seconds;
      if (into > view.route[index].seconds) setResult('That is the easiest route. To play it, export it to the game.');
      byId('score').textContent = view.route[index].rule;
      follow([place()]);
    },
  };
}

function stop() {
  if (!show) return;
  painters.moving.delete(show.moving);
  show = null;
  state.playing = false;
  showInstead(null);
  camera.pitch = editorCamera.pitch;
  announce('playing');
  moveTo(editorCamera.x, editorCamera.y);
}

/** @param {number} count of players */
async function start(count) {
  await settled();
  const {level, game, view} = state;
  if (!view || (!game.physics && view.route.length === 0))
    throw new Error(view ? 'there is no route to show; repair the level first' : state.problem);
  if (show) return;
  editorCamera = {...camera};
  const own = (show = game.physics ? playing(level, game, view, count) : touring(level, game, view));
  state.playing = true;
  byId('play-keys').textContent = game.physics
    ? describeKeys(new Stage(level, game, view), count)
    : 'The easiest route';
  byId('result-export').hidden = game.physics !== null;
  own.restart();
  announce('playing');
  painters.moving.add(own.moving);
  showInstead(own.still);
  fit(LEAST_PITCH / endpointOf(game, 'start').width, view.start, 1.5);
  canvas.focus();
  let last = 0;
  const frame = (/** @type {number} */ now) => {
    if (show !== own) return;
    own.advance(last === 0 ? 0 : Math.min((now - last) / 1000, LONGEST_FRAME));
    last = now;
    draw();
    requestAnimationFrame(frame);
  };
  requestAnimationFrame(frame);
}

/** @param {KeyboardEvent} event */
function noteKey(event) {
  if (!show || (event.type === 'keydown' && (event.ctrlKey || event.metaKey || event.altKey))) return;
  if (show.keyboard) show.keyboard.note(event);
  if (event.type !== 'keydown' || event.repeat || event.defaultPrevented) return;
  if (event.key.toLowerCase() === 'r') show.restart();
  if (['escape', 'p'].includes(event.key.toLowerCase())) {
    event.preventDefault();
    stop();
  }
}

export function setUpPlay() {
  on(['document'], stop);
  on(['game'], () => {
    byId('play-label').textContent = state.game.physics ? 'Play' : 'Watch the route';
    byId('play-two').hidden = !state.game.physics;
  });
  on(['playing'], () => {
    document.body.classList.toggle('playing', state.playing);
    resize();
    setResult('');
  });
  control('play').onclick = reporting(() => start(1));
  control('play-two').onclick = reporting(() => start(2));
  control('stop').onclick = control('result-stop').onclick = stop;
  control('again').onclick = control('result-again').onclick = () => show && show.restart();
  control('result-export').onclick = () => {
    stop();
    showExportDialog();
  };
  addEventListener('keydown', noteKey, true);
  addEventListener('keyup', noteKey, true);
  addEventListener('blur', () => show && show.keyboard && show.keyboard.held.clear());
}
