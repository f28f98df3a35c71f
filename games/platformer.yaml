# A general tile platformer. To make it yours, write a file that extends it and sets `player`;
# docs/add-your-game.md shows how.
version: 1
name: platformer
title: A general platformer, set by a few numbers
tick: 0.03  # seconds; a jump lasts 25 ticks

# All in tiles.
player:
  width: 0.75
  height: 0.9
  jump_height: 3     # what the feet gain
  jump_distance: 4   # what the body covers before it is back at the same height
  safe_fall: any     # or the most rows that it can drop
  # spring_height is twice jump_height unless it is given

tiles:
  air:      {symbols: "."}
  solid:    {symbols: "#", shape: ground, colour: "#a79a88"}
  platform: {symbols: "-", shape: platform, colour: "#8a6a3f"}  # can be jumped through from below
  ladder:   {symbols: "H", shape: ladder, colour: "#b98a4b"}
  spring:   {symbols: "S", shape: spring, colour: "#2fa58d"}
  spikes:   {symbols: "^", shape: spikes, colour: "#c23b32"}
  coin:     {symbols: "o", shape: coin, colour: "#f2b705"}
  key:      {symbols: "k", shape: key, colour: "#c99400"}       # opens every door
  door:     {symbols: "D", shape: locked, colour: "#9a6a2f"}
  switch:   {symbols: "+", shape: lever, colour: "#d9480f"}     # opens the gates that it is wired to
  gate:     {symbols: "G", shape: bars, colour: "#2b3340"}
  pit:      {}  # below the level

entities:
  start: {symbols: "@", shape: start, colour: "#1f6feb"}
  exit:  {symbols: "E", shape: flag, colour: "#1a9850"}
  enemy: {symbols: "e", shape: walker, colour: "#8c4a2f"}
  brute: {symbols: "b", shape: spiny, colour: "#7a2a8c"}
  flyer: {symbols: "f", shape: walker, colour: "#3f6ea5", wings: true}

classes:
  wall: solid
  deadly: spikes or pit
  open: not wall and not deadly
  floor: wall or platform
  clear: open and not floor
  empty: air and not entity
  foe: entity and not start and not exit

collision: {open: open, floor: floor, deadly: deadly}
outside: {left: solid, right: solid, top: air, bottom: pit}

key:
  "#": wall
  "=": floor
  "%": wall and not entity

standing:
  - {name: ground, pattern: A, key: {A: {body: open, on: floor}}}
  - {name: ground, pattern: A, key: {A: {body: open, feet: not ladder, on: ladder}}}
  - {name: climbing, pattern: A, key: {A: {body: open, foot: ladder}}}
  - {name: sprung, pattern: A, key: {A: {body: open, foot: spring}}}

start: {entity: start}
exit: {entity: exit, several: any}

locks:
  shut_gates: gate
  tall_gates: true
  lasting_switches: switch
  keys: {key: key, opens: door}
  exit_can_lock: false

pace: {rate: 1.5, memory: 3}

placement: {bonuses: coin}

rules:
  - common/surfaces.yaml
  - platformer/moves.yaml
  - platformer/costs.yaml
  - platformer/edits.yaml
  - common/terrain.yaml
  - platformer/repairs.yaml
