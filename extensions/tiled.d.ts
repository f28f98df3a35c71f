// The parts of Tiled's scripting API that the extension uses, and of Levelwright's JSON.

interface Position { x: number; y: number }
interface Rectangle extends Position { width: number; height: number }
interface Remark { text: string; at: Position }

interface Report {
  error?: string;
  completable: boolean;
  needs_expert_moves: boolean;
  soft_locks?: Position[];
  stuck?: (Position & { next: Position | null; blocked_by: Position | null }) | null;
  map: Position & { cell_width: number; cell_height: number };
  difficulty: number;
  before: number;
  after: number;
  target: number;
  reached: boolean;
  edits: unknown[];
}

interface HasProperties {
  property(name: string): any;
  properties(): Record<string, any>;
  setProperty(name: string, value: unknown): void;
}

interface HasLayers {
  layerCount: number;
  layerAt(index: number): Layer;
  removeLayer(layer: Layer): void;
}

interface Tile { id: number; tileset: Tileset }
interface Tileset { tile(id: number): Tile }

interface MapObject extends HasProperties, Rectangle {
  id: number;
  tile: Tile | null;
  layer: Layer;
}

interface Layer extends HasLayers {
  name: string;
  color: string;
  isGroupLayer: boolean;
  isObjectLayer: boolean;
  isTileLayer: boolean;
  parentLayer: Layer | null;
  objects: MapObject[];
  addObject(object: MapObject): void;
  removeObject(object: MapObject): void;
  region(): { boundingRect: Rectangle };
  tileAt(x: number, y: number): Tile | null;
  flagsAt(x: number, y: number): number;
  edit(): { setTile(x: number, y: number, tile: Tile | null, flags: number): void; apply(): void };
}

interface TileMap extends HasProperties, HasLayers {
  fileName: string;
  isTileMap: boolean;
  tilesets: Tileset[];
  addLayer(layer: Layer): void;
  macro(label: string, work: () => void): void;
}

declare class Process {
  getEnv(name: string): string;
  exec(program: string, words: string[], throwOnError: boolean): number;
  readStdOut(): string;
  readStdErr(): string;
  close(): void;
}

declare const MapObject: new (name: string) => MapObject;
declare const ObjectGroup: new (name: string) => Layer;
declare const __filename: string;
declare const File: { exists(path: string): boolean; remove(path: string): void };
declare const FileInfo: {
  path(file: string): string;
  fileName(file: string): string;
  isAbsolutePath(path: string): boolean;
  joinPaths(...parts: string[]): string;
};
declare const tiled: {
  activeAsset: TileMap | null;
  mapFormat(name: string): { read(path: string): TileMap; write(map: TileMap, path: string): void };
  registerAction(id: string, run: () => void): { text: string };
  extendMenu(menu: string, items: object[]): void;
  prompt(label: string, text: string, title: string): string;
  alert(text: string, title: string): void;
  log(text: string): void;
};
