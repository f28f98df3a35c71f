# Speeed. A tile is one of its units.
version: 1
extends: platformer

player:
  width: 0.5
  height: 0.5
  jump_height: 3.87
  min_jump_height: 2.4
  jump_distance: 7.1
  run_up: {length: 2, distance: 8.7}
  spring_height: 18
  wall_jump: {same_wall: true, push: 0.2, walls: solid}

tiles: {ice: {shape: block, colour: "#9fd3e6"}}
classes: {wall: solid or ice}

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
