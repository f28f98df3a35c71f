// Times the page in Chromium. The argument is the number of strokes.
import {readFileSync, writeFileSync} from 'node:fs';
import {join} from 'node:path';
import {Browser} from './browser.js';
import {example, scratch, startServer} from './server.js';

const STROKES = Number(process.argv[2] || 100);

function report(name, milliseconds) {
  const sorted = [...milliseconds].sort((first, second) => first - second);
  const at = share => sorted[Math.ceil(share * sorted.length) - 1].toFixed(1);
  console.log(`${name.padEnd(52)} median ${at(0.5)} ms, 95% within ${at(0.95)} ms, longest ${at(1)} ms`);
}

/** An example, repeated to the right and upwards. */
function tiled(name, width, height) {
  const rows = readFileSync(example(name), 'utf8')
    .split('\n')
    .filter(line => line !== '' && !line.includes(' '));
  const grid = Array.from({length: height}, (_, y) => {
    const row = rows[(y + rows.length * height - height) % rows.length].replace(/[@E]/g, '.');
    return [...row.repeat(Math.ceil(width / row.length)).slice(0, width)];
  });
  const lowestAir = x => grid.map(row => row[x]).lastIndexOf('.');
  grid[lowestAir(1)][1] = '@';
  grid[lowestAir(width - 4)][width - 4] = 'E';
  const path = join(scratch(), 'level.sketch');
  writeFileSync(path, `levelwright sketch 1\ngame platformer\n\n${grid.map(row => row.join('')).join('\n')}\n`);
  return path;
}

/** From the pointer's event until the new analysis is on the canvas. Reading a pixel forces the drawing. */
async function strokes({camera, canvas, draw, settled, state}, count) {
  const times = [];
  const {left, top} = canvas.getBoundingClientRect();
  for (let stroke = 0; stroke < count; ++stroke) {
    await new Promise(resolve => setTimeout(resolve, 40));
    const [x, y] = [6 + ((7 * Math.floor(stroke / 2)) % 60), state.level.rows.length - 11];
    const event = {
      clientX: left + (x + 0.5) * camera.pitch - camera.x,
      clientY: top + (y + 0.5) * camera.pitch - camera.y,
      button: 2 * (stroke % 2),
      bubbles: true,
    };
    const [old, start] = [state.view, performance.now()];
    for (const type of ['pointerdown', 'pointerup']) canvas.dispatchEvent(new PointerEvent(type, event));
    await settled();
    draw();
    canvas.getContext('2d').getImageData(0, 0, 1, 1);
    if (state.view !== old) times.push(performance.now() - start);
  }
  return times;
}

/** The time from each frame to the next, at 30 pixels a frame. */
async function panning({camera, moveTo, zoomBy}, pitch, count) {
  zoomBy((pitch + 0.5) / camera.pitch);
  moveTo(0, camera.y);
  const nextFrame = () => new Promise(requestAnimationFrame);
  for (let frame = 0; frame < 10; ++frame) await nextFrame();
  const times = [];
  for (let last = await nextFrame(); times.length < count;) {
    moveTo(camera.x + 30, camera.y + 4 * Math.cos(times.length / 20));
    const now = await nextFrame();
    times.push(now - last);
    last = now;
  }
  return times;
}

async function main() {
  const browser = new Browser();
  for (const [name, path] of [
    ['Mario, 200×16', example('meadow.txt')],
    ['platformer, 200×16', tiled('platformer/terraces.sketch', 200, 16)],
    ['platformer, 2,000×100', tiled('platformer/terraces.sketch', 2000, 100)],
  ]) {
    const server = await startServer([path]);
    const page = await browser.open(server.address);
    const isLarge = name.includes('2,000');
    report(`stroke to overlay, ${name}`, await page.run(strokes, isLarge ? Math.ceil(STROKES / 10) : STROKES));
    for (const pitch of isLarge ? [24, 11, 4] : [])
      report(`frame while panning, ${pitch} pixels a cell`, await page.run(panning, pitch, 2 * STROKES));
    if (page.errors.length > 0) throw new Error(page.errors.join('\n'));
    await page.close();
    await server.stop();
  }
  await browser.close();
}

main();
