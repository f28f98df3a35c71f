# A game of ladders and ropes, with no jump at all. docs/add-your-game.md goes through it.
version: 1
name: ropes
title: Ladders and ropes
tick: 0.1

tiles:
  air:    {symbols: "."}
  brick:  {symbols: "#", shape: brick, colour: "#c4704f"}
  stone:  {symbols: "=", shape: block, colour: "#8d939e"}
  ladder: {symbols: "H", shape: ladder, colour: "#8a6a3f"}
  rope:   {symbols: "~", shape: rope, colour: "#8a6a3f"}
  gold:   {symbols: "$", shape: coin, colour: "#f2b705"}
  lever:  {symbols: "/", shape: lever, colour: "#d9480f"}
  grate:  {symbols: "G", shape: bars, colour: "#2b3340"}
entities:
  runner: {symbols: "@", shape: start, colour: "#1f6feb"}
  hatch:  {symbols: "E", shape: flag, colour: "#1a9850"}
  monk:   {symbols: "m", shape: guard, colour: "#b5482f"}
  abbot:  {symbols: "a", shape: guard, colour: "#7a2a8c"}
classes:
  wall: brick or stone
  open: not wall
  clear: open and not ladder and not rope
  empty: air and not entity

collision: {open: open, floor: wall or ladder}
outside: {left: stone, right: stone, top: stone, bottom: stone}
key: {".": clear, "#": wall, "_": wall or ladder, "-": empty}

standing:
  - {pattern: "A\n_", key: {A: open}}
  - {pattern: A, key: {A: ladder or rope}}
start: {entity: runner}
exit: {entity: hatch}
locks: {shut_gates: grate, lasting_switches: lever, exit_can_lock: false}
placement: {bonuses: gold}

rules: [common/surfaces.yaml]
costs: {run: {}, climb: {base: 0.1}, fall: {base: 0.4}, dig: {base: 2}}

moves:
  - {name: run, kind: run, pattern: A B}
  - {name: climb up, kind: climb, mirror: false, pattern: "B\nA", key: {A: ladder}}
  - {name: climb down, kind: climb, mirror: false, pattern: "A\nB"}

  # A fall ends on the first floor or rope.
  - name: run off an edge
    kind: fall
    pattern: |
      A .
      ? .
      ? B
    key: {B: open and not ladder}
    repeat: {row: 2, times: any}
    matches: |
      @.
      #.
      #E
      ##

  - name: let go
    kind: fall
    mirror: false
    pattern: |
      A
      .
      B
    key: {A: rope or ladder, B: open and not ladder}
    repeat: {row: 2, times: any}

  # The brick grows back, so the level stays as it was.
  - name: dig through a floor
    kind: dig
    time: 12
    pattern: |
      A .
      _ b
      ? .
      ? B
    key: {b: brick, B: open and not ladder}
    repeat: {row: 3, times: any}
    matches: |
      @.
      ##
      .E
      ==
    rejects: |
      @.
      ==
      .E
      ==

merges:
  - {name: ladder, into: surface, mirror: false, pattern: "A\nB"}

hazards:
  - {name: monk, at: monk, cost: 3, confined: 1, zone: {walks: 4, leaves_ledges: false}}
  - {name: abbot, at: abbot, cost: 4.7, confined: 1, zone: {walks: 6, leaves_ledges: false}}

edits:
  # On bricks, so that the runner can dig a hole for him.
  - name: add monk
    kind: add_guard
    effect: harder
    weight: 3
    pattern: &bricks |
      - A -
      b b b
    key: &on_bricks {A: empty, b: brick}
    put: {A: monk}
  - {name: add abbot, kind: add_guard, effect: harder, pattern: *bricks, key: *on_bricks, put: {A: abbot}}
  - {name: remove guard, kind: remove_guard, effect: easier, at: monk or abbot, put: {A: nothing}}
  - {name: add gold, kind: add_bonus, effect: bonus, where: [dead_end, optional], pattern: "A\n#", key: {A: empty}, put: {A: gold}}
  - {name: lever, kind: add_detour, effect: switch, pattern: "A\n#", key: {A: empty}, put: {A: lever}}
  - name: grate
    kind: add_detour
    effect: gate
    pattern: |
      - A -
      # # #
    key: {A: empty}
    put: {A: grate}

  # What --repair may do.
  - {name: add ladder, kind: add_ladder, effect: repair, pattern: "-\nA\n_", key: {A: empty}, repeat: {row: 1, times: 0..8}, put: {A: ladder, "-": ladder}}
  - {name: add ladder through a floor, kind: add_ladder, effect: repair, pattern: "b\n-\nA\n_", key: {A: empty, b: brick}, repeat: {row: 2, times: 0..8}, put: {A: ladder, "-": ladder, b: ladder}}
  - {name: add rope, kind: add_rope, effect: repair, pattern: "A -", key: {A: empty}, repeat: {column: 2, times: 0..8}, put: {A: rope, "-": rope}}
