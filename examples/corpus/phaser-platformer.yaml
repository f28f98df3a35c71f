# A platformer made with Phaser 3. A tile is 32 pixels.
version: 1
extends: platformer

player: {width: 0.6, height: 0.94, jump_height: 3.26, jump_distance: 5.73}

map:
  write: native
  start: [3, 14]
  read:
    - {layer: Goal, is: exit}
    - {layer: Coins, is: coin}
    - {layer: Enemies, is: enemy}
    - {layer: Spikes, is: spikes}
    - {layer: Tiles, property: {collides: true}, is: solid}

without: [add brute, add flyer, add_detour]
