# Speeed. A tile is one of its units.
version: 1
extends: platformer

# Drag makes the jump lower and shorter than its speed and gravity alone would.
player: {width: 0.5, height: 0.5, jump_height: 3.87, min_jump_height: 2.4, jump_distance: 7.1, spring_height: 18,
         run_up: {length: 2, distance: 8.7}}

# Ice gives no jump back, so it is taken for no floor.
tiles: {ice: {shape: block, colour: "#9fd3e6"}}
classes: {wall: solid or ice, floor: solid or platform}

# The player has one jump, to make anywhere. A touch of the ground or of a wall gives it back.
moves:
  - {name: kept jump, kind: jump, flight: {from: air, spent_by_jump: true, refilled_by: solid, phases: {jump: full}}}

map:
  write: native
  read:
    - {class: Start, is: start}
    - {class: Finish, is: exit}
    - {class: Launchpad, property: {x: 0}, is: spring}
    - {class: Portal, is: teleporter, to: destination}
    - {layer: IntGrid, value: 1, is: solid}
    - {layer: IntGrid, value: 2, is: ice}

without: [add_enemy, add_trap, add_bonus, add_detour]
