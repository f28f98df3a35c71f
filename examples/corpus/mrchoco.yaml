# Mr Choco. A tile is 32 pixels.
version: 1
extends: platformer

player: {width: 1, height: 1, jump_height: 3.4, jump_distance: 3.8}

map:
  write: native
  read:
    - {name: mrchoco, is: start}
    - {name: me.LevelEntity, is: exit}
    - {name: teeth, is: enemy}
    - {name: nut, is: coin}
    - {layer: collision, property: {type: platform}, is: platform}
    - {layer: collision, is: solid}

without: [add brute, add flyer, add_trap, add_detour]
