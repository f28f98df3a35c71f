# Rick Dangerous, as XRick plays it. A level is one submap. docs/rick.md has more.
version: 1
name: rick
title: Rick Dangerous (XRick)
tick: 0.04  # seconds

tiles:
  empty:      {symbols: "."}
  solid:      {symbols: "#", shape: ground, colour: "#b3a58f"}
  one_way:    {symbols: "-", shape: platform, colour: "#8a6a3f"}
  ladder:     {symbols: "H", shape: ladder, colour: "#b98a4b"}
  ladder_top: {symbols: "T", shape: ladder, colour: "#6e4f26"}
  lethal:     {symbols: "^", shape: spikes, colour: "#c23b32"}
  super_pad:  {symbols: "S", shape: brick, colour: "#46b5a0"}
  border:     {}  # past the sides

# An entity is marked by its bottom left cell.
entities:
  rick:       {symbols: "@", shape: start, colour: "#1f6feb", size: [2, 3]}
  exit:       {symbols: "E", shape: flag, colour: "#1a9850", size: [2, 2]}
  patrol:     {symbols: "p", shape: guard, colour: "#c9772b", size: [3, 3]}
  chaser:     {symbols: "c", shape: guard, colour: "#b5482f", size: [3, 3]}
  roamer:     {symbols: "r", shape: guard, colour: "#7a2a8c", size: [3, 3]}
  dart_right: {symbols: ">", shape: dart, colour: "#c23b32"}
  dart_left:  {symbols: "<", shape: dart, colour: "#c23b32"}
  treasure:   {symbols: "$", shape: chest, colour: "#f2b705", size: [3, 3]}
  bombs:      {symbols: "b", shape: chest, colour: "#c9553f", size: [3, 3]}
  bullets:    {symbols: "a", shape: chest, colour: "#7d8ca3", size: [3, 3]}
  wall:       {symbols: "W", shape: bars, colour: "#2b3340", size: [4, 2]}
  trigger:    {symbols: "+", shape: zone, colour: "#d98300", size: [2, 3]}
  # The game's other scripted things. They are kept or removed, but never added.
  trap:       {symbols: "x", shape: spiny, colour: "#c23b32", size: [3, 2]}
  block:      {symbols: "B", shape: brick, colour: "#8d8577", size: [3, 2]}
  other:      {symbols: "o", shape: hidden, colour: "#9aa3b0"}

classes:
  hard: [solid, super_pad, border]
  open: not hard and not lethal
  wadeable: open and not one_way  # a one-way floor is a wall at the height of the feet
  air: empty or ladder
  deadly: lethal
  floor: [hard, one_way, ladder_top]
  guard: [patrol, chaser, roamer]
  dart: dart_left or dart_right
  obstacle: wall or block
  item_or_trap: [dart, treasure, bombs, bullets, trap, other]

collision: {open: open, floor: floor, stops_feet: one_way, deadly: lethal}
outside: {left: border, right: border, top: solid, bottom: solid}

motion:
  tile: 8
  body: {width: 16, height: 20}
  push: 2
  lift: 5.5
  gravity: 0.5
  top_fall: 8
  spring_height: 8.5
  depth: 16

key:
  "#": hard
  "=": floor
  "%": solid and not entity

standing:
  - {name: upright, pattern: A, key: {A: {body: open, feet: wadeable, on: floor}}}
  # With a ladder behind him, "up" climbs it.
  - {name: free, pattern: A, key: {A: {stance: upright, body: not ladder}}}
  - {name: on_pad, pattern: A, key: {A: {stance: free, on: super_pad}}}
  - name: low
    pattern: |
      o o
      A ?
    key: {A: {feet: wadeable, on: floor}, o: open}
  - {name: climbing, pattern: A, key: {A: {body: open, touches: ladder}}}
  - {name: climbing, pattern: A, key: {A: {body: open, foot: ladder_top}}}
  - {name: gripping, pattern: A, key: {A: {body: open, feet: ladder}}}
  - {name: past_top, pattern: A, key: {A: {body: open and not ladder, feet: air, on: ladder}}}
  - name: at_side
    pattern: A o
    mirror: true
    key: {A: {stance: climbing}, o: {body: open and not ladder}}
  # The game lets him down a ladder only in the middle of a block.
  - {name: over_ladder, pattern: A, key: {A: {stance: upright, on: ladder_top}}, columns: {every: 4, first: 1}}

start: {entity: rick}
exit: {entity: exit}

locks: {shut_gates: wall, lasting_switches: trigger, exit_can_lock: false}

bands:
  rows: 8
  limits:
    - {of: obstacle, most: 1, span: 6}
    - {of: guard, most: 3, span: 5}
    - {of: item_or_trap, most: 5, span: 5}
  followers: {of: chaser or roamer, span: 2}
  wires_within: true
  # The game forgets at 20 rows above and 26 below, counted to the head. A jump gains 4.
  gates_stay_open: {above: 13, below: 27}

junctions: {span: 6, nook: 3}

pace: {rate: 2.2, memory: 4}  # as in the original submaps

placement:
  start_clearance: 6
  start_untouched: 4
  exit_untouched: 3
  landing_clearance: 3
  blind_drop: 10
  spacing: 6
  crowd_limit: 3
  crowd_span: 12
  bonuses: treasure
  bonus_spacing: 24
  section: 24
  block: 4  # the game has a table of them, with room for only three more

rules:
  - common/surfaces.yaml
  - rick/moves.yaml
  - rick/expert-moves.yaml
  - rick/merges.yaml
  - rick/costs.yaml
  - rick/edits.yaml
  - common/terrain.yaml
  - rick/repairs.yaml
