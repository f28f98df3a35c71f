# Critter Quest. A tile is 16 pixels.
version: 1
extends: platformer

player:
  width: 1.125
  height: 2
  crouch_height: 1
  jump_height: 7.8
  jump_distance: 9.4
  run_up: {length: 4.7, distance: 18.75}
  spring_height: 22.6
  bounce: {off: foe, height: 3.83}

entities:
  flyer: {size: [2, 2]}

# Eagles fly to and fro between marks, at least this far.
hazards: [{name: flyer, zone: {patrols: true}}]

exit: {falls: true}

map:
  write: native
  read:
    - {name: Spawn Point, is: start}
    - {name: Exit, is: exit}
    - {name: Gem, is: coin}
    - {name: OpossumEnemy, is: enemy}
    - {name: FrogEnemy, is: brute}
    - {name: EagleEnemy, is: flyer}
    - {name: FrogSpringboard, is: spring}
    - {layer: Collision, property: {collide_dmg: true}, is: spikes}
    - {layer: Collision, property: {collide_top_only: true}, is: platform}
    - {layer: [Collision, HiddenCollision], property: {collides: true}, is: solid}

without: [add_detour]
