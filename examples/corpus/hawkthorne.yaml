# Journey to the Center of Hawkthorne. A tile is 24 pixels.
version: 1
extends: platformer

player: {width: 0.58, height: 1.71, crouch_height: 0.83, jump_height: 4.27, min_jump_height: 1.93, jump_distance: 5.7,
         run_up: {length: 4, distance: 7.6}, spring_height: 11.5}
tiles: {boulder: {shape: brick, colour: "#8d7b68"}}
classes: {wall: solid or boulder}
locks: {breakable: boulder}

map:
  write: native
  read:
    - {class: door, property: {level: $map}, is: teleporter, to: to, by_choice: true}
    - {class: door, name: main, is: start}
    - {class: door, name: [next, exit, valley, gayisland, mines, seabluff, seabluff-to-castle, black-cavenrs-3, cave, sandbarrier], is: exit}
    - {class: door, property: {level: [gay-island-3, valley-sandpits-2, village-forest-mines-3]}, is: exit}
    - {class: movingplatform, property: {singleuse: true}, is: mover, path: line, anchor: centre, seconds: 4/speed, course: once}
    - {class: movingplatform, property: {start: 1}, is: mover, path: line, anchor: centre, curve: true, seconds: 4/speed, reversed: true}
    - {class: movingplatform, is: mover, path: line, anchor: centre, curve: true, seconds: 4/speed}
    - {class: enemy, property: {enemytype: bat}, is: flyer}
    - {class: enemy, property: {enemytype: cat}, is: brute}
    - {class: enemy, is: enemy}
    - {class: material, is: coin}
    - {class: breakable_block, is: boulder}
    - {layer: collision, tile: [1, 3..4, 7..9, 13..16], is: solid, slope: right}
    - {layer: collision, tile: [2, 5..6, 10..12, 17..20], is: solid, slope: left}
    - {layer: collision, tile: [0..25, 78..129], is: solid}
    - {class: climbable, is: ladder}
    - {layer: collision, tile: 26..77, is: platform}
    - {class: bouncer, is: spring}
    - {class: killing_floor, is: spikes}
    - {class: liquid, property: {death: true}, is: spikes}

moves: [{name: jump off a ladder, tier: normal, cost: 0.3}, {name: drop through a platform, tier: normal}]

# The game has no switches, and no spikes that are objects.
without: [add_detour, add_trap]
