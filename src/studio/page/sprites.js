// The server's art for tiles and entities, as bitmaps of the size that they are shown in.
import {svgAddress} from './dom.js';
import {CELL} from './level.js';

/** Flags and wings reach this many cells beyond their own. */
export const OVERHANG = 1;

/** @param {string} art @param {string} viewBox */
function imageOf(art, viewBox) {
  const [, , width, height] = viewBox.split(' ');
  return svgAddress(
    `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="${viewBox}">${art}</svg>`
  );
}

/**
 * For a palette.
 * @param {Thing} thing
 */
export function iconOf(thing) {
  const side = CELL * Math.max(thing.width, thing.height);
  const reachesUp = thing.sort === 'exit' ? side * 0.95 : thing.sort === 'tile' ? 0 : side / 4;
  const size = side + reachesUp;
  return imageOf(thing.top_art, `${(CELL * thing.width - size) / 2} ${CELL - size} ${size} ${size}`);
}

export class Sprite {
  /** @param {string} art @param {number} width @param {number} height in cells @param {number} overhang likewise */
  constructor(art, width, height, overhang) {
    this.area = {x: -overhang, y: 1 - height - overhang, width: width + 2 * overhang, height: height + 2 * overhang};
    this.image = new Image();
    this.image.src = imageOf(
      art,
      Object.values(this.area)
        .map(cells => cells * CELL)
        .join(' ')
    );
    this.isLoaded = false;
    this.loaded = this.image.decode().then(() => (this.isLoaded = true));
    this.bitmap = document.createElement('canvas');
    this.pitch = 0;
  }

  /**
   * With the corner of its bottom left cell at x and y.
   * @param {CanvasRenderingContext2D} context in the level's pixels
   * @param {number} x @param {number} y @param {number} pitch the screen's pixels for one cell
   */
  draw(context, x, y, pitch) {
    if (!this.isLoaded) return;
    const {area, bitmap} = this;
    if (this.pitch !== pitch) {
      this.pitch = pitch;
      [bitmap.width, bitmap.height] = [Math.ceil(area.width * pitch), Math.ceil(area.height * pitch)];
      contextOf(bitmap).drawImage(this.image, 0, 0, bitmap.width, bitmap.height);
    }
    context.drawImage(bitmap, x + area.x * CELL, y + area.y * CELL, area.width * CELL, area.height * CELL);
  }
}

/** @param {HTMLCanvasElement} canvas */
export function contextOf(canvas) {
  return /** @type {CanvasRenderingContext2D} */ (canvas.getContext('2d'));
}

export class Sprites {
  /** @param {Game} game */
  constructor(game) {
    const spriteOf = (/** @type {Thing} */ thing, /** @type {string} */ art) =>
      new Sprite(art, thing.width, thing.height, thing.sort === 'tile' ? 0 : OVERHANG);
    this.things = new Map(
      game.things.map(thing => {
        const plain = spriteOf(thing, thing.art);
        return [thing, [plain, thing.top_art === thing.art ? plain : spriteOf(thing, thing.top_art)]];
      })
    );
    this.plant = new Sprite(game.plant_art, 2, 2, OVERHANG);
    this.loaded = Promise.all([this.plant, ...[...this.things.values()].flat()].map(sprite => sprite.loaded));
  }

  /** @param {Thing} thing @param {boolean} isTop whether no tile of its kind is above it */
  of(thing, isTop = false) {
    return (this.things.get(thing) || [this.plant, this.plant])[isTop ? 1 : 0];
  }
}
