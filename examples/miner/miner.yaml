# A whole game in one file, to start your own from. docs/rules.md explains every key.
version: 1
name: miner
tick: 0.04

tiles:
  air:    {symbols: "."}
  rock:   {symbols: "#", shape: ground, colour: "#9a8f84"}
  spikes: {symbols: "^", shape: spikes, colour: "#c23b32"}
  lever:  {symbols: "/", shape: key, colour: "#d99a00"}
  door:   {symbols: "D", shape: ladder, colour: "#5b4632"}
  gem:    {symbols: "*", shape: coin, colour: "#38b6d8"}
entities:
  miner: {symbols: "P", shape: start, colour: "#1f6feb"}
  lift:  {symbols: "E", shape: flag, colour: "#1a9850"}
  rat:   {symbols: "r", shape: walker, colour: "#6b5b4e"}
  mole:  {symbols: "m", shape: spiny, colour: "#3d3a38"}
classes:
  open: not rock and not spikes
  empty: air and not entity

collision: {open: open, floor: rock, deadly: spikes}
outside: {left: rock, right: rock, top: rock, bottom: spikes}
key: {".": open, "#": rock, "-": empty}
standing:
  - pattern: |
      A
      #
    key: {A: open}
start: {entity: miner}
exit: {entity: lift}

motion:
  body: {width: 10, height: 14}      # pixels; a tile is 16
  jump: {height: 2.3, distance: 4}   # tiles

locks: {shut_gates: door, lasting_switches: lever}
placement: {bonuses: gem}

rules: [common/walking.yaml, common/surfaces.yaml]
costs:
  walk: {}
  fall: {base: 0.1}
  jump: {base: 0.5, strain: 2, over_pit: 2, strain_over_pit: 10}

moves:
  - name: jump
    kind: jump
    arc: {take_off: [0, 4], wait: [0, 4, 8], aim: [1..4, far], margin: 1, bumps: true}
    matches: |
      .....
      .....
      P..E.
      #^^##

hazards:
  - {name: rat, at: rat, cost: 2, confined: 1, zone: {walks: 3, above: 3, leaves_ledges: false}}
  - {name: mole, at: mole, cost: 3.5, confined: 1, zone: {walks: 2, above: 3, leaves_ledges: false}}

edits:
  - name: add rat
    kind: add_enemy
    effect: harder
    weight: 2
    pattern: &floor |
      . . .
      - A -
      # # #
    key: &here {A: empty}
    put: {A: rat}
  - {name: add mole, kind: add_enemy, effect: harder, pattern: *floor, key: *here, put: {A: mole}}
  - {name: remove enemy, kind: remove_enemy, effect: easier, at: rat or mole, put: {A: nothing}}
  - {name: add gem, kind: add_bonus, effect: bonus, where: [dead_end, optional], at: empty, put: {A: gem}}
  - {name: add rock, kind: add_foothold, effect: repair, at: empty or spikes, put: {A: rock}}
  - {name: dig, kind: dig, effect: repair, pattern: A x, key: {A: rock, x: rock}, repeat: {column: 2, times: 0..4}, put: {A: air, x: air}}
  - {name: lever, kind: add_detour, effect: switch, at: empty, put: {A: lever}}
  - name: door
    kind: add_detour
    effect: gate
    pattern: |
      ? # ?
      - A -
      # # #
    key: *here
    put: {A: door}
