# Downward, made for Ludum Dare 48. A tile is 10 pixels.
version: 1
extends: platformer

player: {width: 0.9, height: 1, jump_height: 4.9, min_jump_height: 1.9, jump_distance: 6.8}

map:
  write: native
  read:
    - {class: End, is: exit}
    - {class: Start, is: start}
    - {class: Ghost, is: flyer}
    - {layer: Collision, value: Spikes, is: spikes}
    - {layer: Collision, value: [Wall, Bridge], is: solid}

without: [add enemy, add brute, add_bonus, add_detour]
