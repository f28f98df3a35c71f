// What the server sends, and what the page keeps. docs/studio-routes.md explains the keys.

interface Cell { x: number; y: number }
interface Area extends Cell { width: number; height: number }
interface Entity extends Cell { symbol: string; facing: number }
interface Item extends Cell { symbol: string }
interface Wire { from: Cell; to: Cell }
interface Mark extends Area { kind: string }
interface Mover { path: Cell[]; width: number; course: 'to_and_fro' | 'round' | 'once'; seconds: number }
interface Teleporter { entrance: Area; arrival: Cell; by_choice: boolean }
/** `lent` if the game file gives it, and not the level's. */
interface Vouched extends Wire { lent?: boolean }
interface Fixtures { movers: Mover[]; teleporters: Teleporter[]; vouched: Vouched[]; slopes: (Cell & { rise: number })[] }
interface Level {
  rows: string[]; entities: Entity[]; wires: Wire[]; marks: Mark[]; flags: string[]; slot: number | null;
  /** Those that share a cell with terrain. A level that an earlier release stored has no such list. */
  items?: Item[];
  /** Likewise. */
  fixtures?: Fixtures;
}

type Files = Record<string, string>;
interface GameSpec { name: string; files: Files }
interface Traits {
  solid?: boolean; floor?: boolean; deadly?: boolean; ladder?: boolean; spring?: boolean; bonus?: boolean;
  switch?: boolean; gate?: boolean; wired?: boolean; timed?: boolean; shuts?: boolean; ajar?: boolean;
  spiny?: boolean; cycle?: number; key?: number; lock?: number; slope?: boolean; rise?: number; foothold?: boolean;
  wanted?: boolean;
  /** Places among the physics' `things`, */
  things?: number[];
  /** and among its `flights`. */
  wall_for?: number[]; bounces?: number[]; refills?: number[];
}
interface Thing {
  name: string; symbols: string; sort: 'tile' | 'entity' | 'start' | 'exit'; stands_on: string; width: number;
  height: number; shape: number; colour: string | null; art: string; top_art: string; traits: Traits;
}
interface Need { counter: number; least: number; most: number }
interface Phase { ticks: number; lift: number[]; fall: number | null; top_fall: number; slowest: number; fastest: number }
interface FlightRule {
  name: string; from_ground: boolean; from_air: boolean; from_wall: boolean; from_ladder: boolean; from_spring: boolean;
  from_enemy: boolean; uses_it_up: boolean; any_wall: boolean; same_wall: boolean; run_up: number; times: number;
  charge: string; restores: boolean; breaks_fall: boolean; can_be_cut: boolean; needs: Need[]; phases: Phase[];
  spent_by_jump: boolean; needs_speed: boolean; gives_speed: boolean;
}
interface ThingRule {
  name: string; when: 'touched' | 'used' | 'left' | 'struck' | 'passed'; needs: Need[];
  gains: { counter: number; amount: number }[]; from_side: boolean; from_above: boolean; from_below: boolean;
}
interface Physics {
  tick: number; width: number; height: number; columns: number; speed: number; lift: number; spring: number;
  gravity: number; top_fall: number; safe_fall: number; jumps_off_ladders: boolean; drops_through: boolean;
  tall_gates: boolean; open_ticks: number; exit_is_column: boolean; outside: (Traits | null)[];
  crouch_height: number; auto_run: boolean; cut_lift: number; any_exit_counts: boolean; wraps: boolean[];
  flights: FlightRule[]; counters: { name: string; start: number; most: number }[]; things: ThingRule[];
  keys: { counter: number | null; flag: string; slot: number }[]; exit_needs: Need[]; deadly_inset: number;
}
interface Game {
  name: string; title: string; file: string; files: Files; things: Thing[]; plant_art: string; filler: string;
  room: { width: number; height: number } | null; has_locks: boolean; edit_kinds: string[]; formats: string[];
  physics: Physics | null; warnings: string[];
}

interface Move { from: Cell; to: Cell; rule: string; cost: number; seconds: number; curve: number[] }
interface Way { curve: number[]; class: number; rules: string[]; cost: number; two_way: boolean; faint: boolean }
interface Hazard extends Cell {
  name: string; cost: number; walks: boolean; cycle: number; is_plant: boolean; zone: { x: number; rows: number[][] };
}
interface SoftLock { entry: Cell; cells: number[]; words: string }
interface View {
  summary: string; completable: boolean; difficulty: number | null; length: number | null; start: Cell; exit: Cell;
  flow_target: number | null; chart: string | null; rooms: (Area & { number: number })[]; warnings: string[]; route: Move[]; hazards: Hazard[];
  floors: number[][]; junctions: number[][]; ways: Way[]; soft_locks: SoftLock[];
  stuck: { at: Cell; next: Cell | null } | null; rests_on: Wire[];
}
interface Advice { remedies: { words: string; setting: string }[]; lost_bonuses: Cell[] }

interface Change extends Cell { tile: string; entity: string | null; facing: number; item?: string | null }
interface Edit extends Cell {
  rule: string; kind: string; change: number; wire: Wire | null; cells: Change[]; pinned?: boolean;
}
interface Variant {
  before: number; after: number; target: number; reached: boolean; shortfall: string; flags: string[]; edits: Edit[];
  players: { difficulty: number; target: number; route: Move[] }[];
}

interface Format { name: string; title: string; extension: string; has_slots: boolean; goes_into_a_file: boolean }
interface Catalogue {
  general_game: string;
  games: string[]; examples: string[]; formats: Format[]; profiles: string[]; curves: string[]; moves: string;
  classes: { name: string; words: string; colour: string }[];
}
interface Original {
  id: string; path: string; pick: string | null; picks: string[]; format: string; game: GameSpec; files: Files;
  has_art: boolean;
}
interface Home { path: string; revision: string }
interface Opened {
  name: string; game: GameSpec; level: Level; original: Original | null; warnings: string[]; start?: string;
  home?: Home;
}
interface Parameter {
  name: string; about: string; type: string; least: number; most: number; usual: number | string | boolean;
  choices: string[]; stays_put?: boolean;
}
interface Download { name: string; bytes: string; warnings?: string[]; instructions?: string }

/** One step of the undo history. It is never changed in place. */
interface Work { level: Level; edits: Edit[]; variants: Variant[]; variant: number }
interface Doc {
  version: number; id: string; name: string; game: GameSpec; original: Original | null; home: Home | null; work: Work;
  /** YAML as it was typed, while it has a fault. */
  typed: Files | null;
  unsaved: boolean; changed: number;
}
/** The attempts at one version of a level. */
interface Played { version: number; id: string; name: string; game: GameSpec; level: Level; wins: number; deaths: Cell[] }

interface Keys {
  left?: boolean; right?: boolean; up?: boolean; down?: boolean; jump?: boolean; use?: boolean;
  /** Which of the keys for the game's own moves, from 1. */
  move?: number;
}
/** `way` is where forwards is: 1 or -1. `key` is the one that began it. */
interface Flight { rule: FlightRule; phase: number; age: number; way: number; key: 'jump' | number | null }
/** One without a zone does no harm. */
interface Enemy { entity: Entity; thing: Thing; zone: Hazard['zone'] | null; walks: boolean; isDead: boolean }
/** In cells, of its top left corner: now, and a tick ago. */
interface Platform { place: Cell; before: Cell; width: number }
/** What the physics asks of a level. */
interface Ground {
  physics: Physics; platforms: Platform[]; heads: { enemy: Enemy; box: Box }[];
  at(x: number, y: number): Traits; wallAt(x: number, y: number): Traits | null; has(needs: Need[]): boolean;
}
/** In pixels, of which a cell has 16. `x` is the middle of the body. */
interface Figure {
  x: number; feet: number; fall: number; stance: 'ground' | 'air' | 'ladder'; top: number; dead: boolean;
  /** The spring that has just thrown it. */
  spring: Cell | null;
  facing: number; crouches: boolean; flight: Flight | null; rides: Platform | null;
  /** How far it has run without a halt; below 0 to the left. */
  run: number;
  /** Since it last came to rest: the charges that it has used, and the side of the wall that it must not use again. */
  spent: string[]; lastWall: number;
  /** Enemies that it has used up, until the match takes them away. */
  trodden: Enemy[];
  /** Of the last tick, which tell a new press from a key that is still held. */
  keys: Keys;
}
interface Box { left: number; top: number; right: number; bottom: number }
