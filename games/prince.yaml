# Prince of Persia 1, as SDLPoP plays it. A cell's floor is its own bottom edge. docs/prince.md has more.
version: 1
name: prince
title: Prince of Persia (SDLPoP, DOS)
tick: 0.083333  # seconds

tiles:
  empty:          {symbols: "."}
  wall:           {symbols: "#", shape: backdrop, colour: "#c5cbd6"}
  floor:          {symbols: "_", shape: slab, colour: "#5d6676"}
  debris:         {symbols: ",", shape: slab, colour: "#5d6676"}
  bones:          {symbols: "b", shape: slab, colour: "#5d6676"}
  stuck_button:   {symbols: "=", shape: slab, colour: "#5d6676"}
  stuck_floor:    {symbols: "%", shape: slab, colour: "#5d6676"}  # looks loose, and never falls
  balcony:        {symbols: "()", shape: slab, colour: "#5d6676"}
  pillar:         {symbols: "|IY", shape: pillar, colour: "#d9dee6"}
  lattice:        {symbols: "ivw{}", shape: backdrop, colour: "#e6eaf0"}  # and the top of a big pillar
  torch:          {symbols: "tT", shape: torch, colour: "#f08c1d"}
  loose_floor:    {symbols: "~", shape: loose, colour: "#b5763a"}
  spikes:         {symbols: "^", shape: spikes, colour: "#c23b32"}
  chomper:        {symbols: "x", shape: blades, colour: "#c23b32"}
  gate:           {symbols: "G", shape: gate, colour: "#2b3340"}
  open_gate:      {symbols: "g", shape: gate, colour: "#b9c0cc"}
  raise_button:   {symbols: "+", shape: button, colour: "#f2b705"}
  drop_button:    {symbols: "-", shape: button, colour: "#c23b32"}
  tapestry:       {symbols: "!", shape: curtain, colour: "#7c5cb0"}
  tapestry_top:   {symbols: ":", shape: curtain, colour: "#7c5cb0"}
  mirror:         {symbols: "m", shape: pillar, colour: "#7cc4e8"}
  door:           {symbols: "[]", shape: door, colour: "#c9b38a"}
  sword:          {symbols: "s", shape: key, colour: "#7d8ca3"}
  healing_potion: {symbols: "h", shape: potion, colour: "#e0384a"}
  life_potion:    {symbols: "H", shape: potion, colour: "#a0142c"}
  other_potion:   {symbols: "fupoe", shape: potion, colour: "#3b82c4"}
  abyss:          {}  # below a room with no link down

entities:
  prince:   {symbols: "@", shape: start, colour: "#1f6feb", on: floor}
  exit:     {symbols: "E", shape: flag, colour: "#1a9850", on: door}
  guard_0:  {symbols: "0", shape: guard, colour: "#c9772b", on: floor}
  guard_1:  {symbols: "1", shape: guard, colour: "#c9772b", on: floor}
  guard_2:  {symbols: "2", shape: guard, colour: "#b5482f", on: floor}
  guard_3:  {symbols: "3", shape: guard, colour: "#b5482f", on: floor}
  guard_4:  {symbols: "4", shape: guard, colour: "#b5482f", on: floor}
  guard_5:  {symbols: "5", shape: guard, colour: "#7a2a8c", on: floor}
  guard_6:  {symbols: "6", shape: guard, colour: "#b5482f", on: floor}
  guard_7:  {symbols: "7", shape: guard, colour: "#7a2a8c", on: floor}
  guard_8:  {symbols: "8", shape: guard, colour: "#c9772b", on: floor}
  guard_9:  {symbols: "9", shape: guard, colour: "#7a2a8c", on: floor}
  guard_10: {symbols: "A", shape: guard, colour: "#7a2a8c", on: floor}
  guard_11: {symbols: "B", shape: guard, colour: "#7a2a8c", on: floor}

classes:
  guard: entity and not prince and not exit
  open: not wall and not abyss
  hole: [empty, lattice, tapestry_top]
  footing: open and not hole
  trap: spikes or chomper
  safe: footing and not trap
  plain: floor and not entity
  potion: [healing_potion, life_potion, other_potion]

collision: {open: open, floor: footing, deadly: abyss, floor_in_cell: true, fatal_fall: 3}
outside: {left: wall, right: wall, top: wall, bottom: abyss}

key:
  "#": wall
  "_": plain

standing:
  - {pattern: A, key: {A: footing}}

start: {entity: prince}
exit: {entity: exit}

locks:
  shut_gates: gate
  open_gates: open_gate
  gates_at_right_edge: true
  right_barriers: tapestry or tapestry_top
  left_barriers: mirror
  timed_switches: raise_button
  shutting_switches: drop_button
  # A raised gate lets a runner through for 102 ticks at the least. An expert runs over the button while
  # the gate is still down, and ducks under it at the end.
  open_time: {normal: 100, expert: 190}
  gate_wait: {normal: 30, expert: 0}
  margin: 0.85
  keys: {key: sword, opens: guard, flag: unarmed, slot: 1}
  counters: {life: {start: 3}}
  things:
    loose floor:   {at: loose_floor, when: left}
    loose ceiling: {at: loose_floor, when: struck, from: below, time: 45}
    small potion:  {at: healing_potion, when: used, gives: {life: 1}, time: 36}
    large potion:  {at: life_potion, when: used, gives: {life: all}, time: 36}

rooms:
  width: 10
  height: 3
  most: 24
  exit_apart: true  # a door in the start room is the entrance
  limits:
    # Running into a guard kills, so he stands where he can be seen in time.
    - {of: guard, most: 1, margin: 2}
    # The game can move only 30 things at once.
    - {of: trap or gate or open_gate or potion, most: 12}

junctions: {span: 1, nook: 1}

pace: {rate: 0.7, memory: 10}  # as in the original levels

placement:
  start_clearance: 3
  start_untouched: 1
  exit_untouched: 2  # room for the door and its button
  landing_clearance: 1
  blind_drop: 1
  spacing: 3
  crowd_limit: 5
  crowd_span: 10
  bonuses: potion
  bonus_spacing: 20
  section: 12

rules:
  - common/surfaces.yaml
  - prince/moves.yaml
  - prince/expert-moves.yaml
  - prince/merges.yaml
  - prince/costs.yaml
  - prince/edits.yaml
  - prince/repairs.yaml
