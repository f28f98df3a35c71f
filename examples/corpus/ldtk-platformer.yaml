# LDtk's sample "Typical 2D platformer", for its first level. No game goes with it, so the numbers are our own.
version: 1
extends: platformer

player: {width: 0.75, height: 1.5, jump_height: 3, jump_distance: 4}

map:
  write: native
  exit: [52, 9]  # the level has none; this is the way out to the right
  read:
    - {class: Player, is: start}
    - {class: Mob, is: enemy}
    - {class: Chest, is: coin}
    - {layer: Collisions, value: ladder, is: ladder}
    - {layer: Collisions, value: [dirt, stone], is: solid}
