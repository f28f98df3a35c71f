# Small Mario in the Mario AI Framework. docs/rules.md explains every key.
version: 1
name: mario
title: Mario (Mario AI Framework, VGLC, Infinite Mario)
tick: 0.03  # seconds

tiles:
  air:          {symbols: "- "}
  ground:       {symbols: "X", shape: ground, colour: "#b08a63"}
  block:        {symbols: "#", shape: block, colour: "#a39383"}
  spent_block:  {symbols: "D", shape: block, colour: "#8d7b6a"}
  brick:        {symbols: "S", shape: brick, colour: "#c47f58"}
  filled_brick: {symbols: "CU", shape: brick, colour: "#d0954f"}
  life_brick:   {symbols: "L", shape: brick, colour: "#d0954f"}
  prize_block:  {symbols: "!Q@?", shape: prize, colour: "#e8b93c"}
  hidden_block: {symbols: "21", shape: hidden, colour: "#a08a50"}
  platform:     {symbols: "%", shape: platform, colour: "#8a9a5b"}
  backdrop:     {symbols: "|", shape: backdrop, colour: "#e0e2d0"}
  coin:         {symbols: "o", shape: coin, colour: "#f2c230"}
  pipe:         {symbols: "t", shape: pipe, colour: "#9db5a6"}
  plant_pipe:   {symbols: "T", shape: plant, colour: "#9db5a6"}
  pipe_piece:   {symbols: "<>[]", shape: pipe, colour: "#9db5a6"}
  cannon_stack: {symbols: "*", shape: cannon, colour: "#4a4f57"}
  cannon:       {symbols: "B", shape: cannon, colour: "#4a4f57"}
  cannon_base:  {symbols: "b", shape: block, colour: "#6b717a"}
  abyss:        {}  # below the last row

entities:
  start:               {symbols: "M", shape: start, colour: "#1f6feb"}
  flag:                {symbols: "F", shape: flag, colour: "#1a9850"}
  goomba:              {symbols: "gE", shape: walker, colour: "#8c4a2f"}
  green_koopa:         {symbols: "k", shape: shelled, colour: "#2e8b3d"}
  red_koopa:           {symbols: "r", shape: shelled, colour: "#cf3b32"}
  spiky:               {symbols: "y", shape: spiny, colour: "#c2410c"}
  winged_goomba:       {symbols: "G", shape: walker, colour: "#8c4a2f", wings: true}
  winged_green_koopa:  {symbols: "K", shape: shelled, colour: "#2e8b3d", wings: true}
  winged_red_koopa:    {symbols: "R", shape: shelled, colour: "#cf3b32", wings: true}
  winged_spiky:        {symbols: "Y", shape: spiny, colour: "#c2410c", wings: true}

path_marks: "x"  # the VGLC and MarioGPT draw a route with it

classes:
  open: [air, hidden_block, platform, backdrop, coin]
  solid: not open and not abyss
  floor: solid or platform
  clear: [air, backdrop, coin]  # stops nothing, whichever way he goes
  empty: air and not entity
  enemy: entity and not start and not flag

collision:
  open: open
  floor: floor
  stops_rise: hidden_block
  deadly: abyss

outside:
  left: block
  right: repeat
  top: [repeat, air]  # the engine makes a wall that reaches row 0 one tile taller
  bottom: abyss

key:
  ".": clear
  "#": solid
  "=": floor

standing:
  - pattern: |
      A
      =
    key: {A: open}

start:
  entity: start
  default:
    column: first
    # The engine's search for a floor overlooks these solid tiles.
    above: floor and not cannon_stack and not cannon_base and not life_brick

exit:
  entity: flag
  default:
    column: last
    above: floor and not cannon_stack and not cannon_base and not life_brick
  whole_column: true
  clears_above: 11  # the flagpole
  spares_rows: 1

# In pixels and ticks, with the run key held.
motion:
  tile: 16
  body: {width: 8, height: 12}
  push: 1.2
  keep: 0.89
  lift: [13.3, 13.3, 11.4, 9.5, 7.6, 5.7, 3.8, 1.9]
  gravity: 3
  fall_keep: 0.85
  depth: 13

# What a generator that learns from levels must not leave in pieces.
structures:
  - name: pipe
    parts:
      "<": {right: ">", below: "["}
      ">": {left: "<", below: "]"}
      "[": {right: "]", above: "<[", below: "[", on: floor and not pipe_piece}
      "]": {left: "[", above: ">]", below: "]", on: floor and not pipe_piece}
      "tT": {wide: 2, below: "tT", on: floor}
  - name: cannon
    parts:
      "b": {above: "Bb"}

pace: {rate: 5, memory: 3}  # as in the easier half of the original levels

junctions: {span: 5, nook: 2}

placement:
  start_clearance: 5
  start_untouched: 3
  exit_untouched: 0
  landing_clearance: 2
  blind_drop: 5
  spacing: 3
  crowd_limit: 5
  crowd_span: 16  # one screen
  bonuses: coin
  bonus_spacing: 15
  section: 16

rules:
  - common/walking.yaml
  - common/surfaces.yaml
  - mario/moves.yaml
  - mario/expert-moves.yaml
  - mario/merges.yaml
  - mario/costs.yaml
  - mario/edits.yaml
  - mario/repairs.yaml
