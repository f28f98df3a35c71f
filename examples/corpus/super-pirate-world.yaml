# Super Pirate World. A tile is 64 pixels.
version: 1
extends: platformer

player:
  width: 0.53
  height: 0.94
  jump_height: 4.87
  jump_distance: 4.33
  wall_jump: {same_wall: true, push: 1.25}

map:
  write: native
  read:
    - {name: player, is: start}
    - {name: flag, is: exit}
    - {name: tooth, is: enemy}
    - {name: shell, is: brute}
    - {name: [silver, gold, diamond], is: coin}
    - {name: helicopter, is: mover, track: true, width: 1, height: 0.31, speed: speed}
    - {name: boat, is: mover, track: true, width: 2.44, height: 0.69, speed: speed}
    - {layer: Terrain, is: solid}
    - {name: [barrel, crate], is: solid}
    - {name: floor_spike, is: spikes}
    - {layer: Platforms, is: platform}
    - {name: [palm_small, palm_large], is: platform}

moves: [{name: drop through a platform, tier: normal}]

without: [add flyer, add_detour]
