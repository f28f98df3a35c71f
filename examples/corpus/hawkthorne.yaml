# Journey to the Center of Hawkthorne, for maps/forest.tmx. The player's numbers are estimates.
version: 1
extends: platformer

player: {width: 0.75, height: 1.85, jump_height: 4.4, jump_distance: 7}

map:
  write: native
  read:
    - {class: door, name: main, is: start}
    - {class: door, name: next, is: exit}
    - {class: enemy, property: {enemytype: bat}, is: flyer}
    - {class: enemy, property: {enemytype: acorn}, is: enemy}
    - {class: enemy, property: {enemytype: cat}, is: brute}
    - {class: enemy, is: enemy}
    - {class: material, name: leaf, is: coin}
    - {class: material, is: coin}
    - {class: killing_floor, is: spikes}
    - {layer: collision, tile: [0..25, 78..129], is: solid}
    - {class: climbable, is: ladder}
    - {layer: collision, tile: 26..77, is: platform}

# The player can crawl through a gap one tile high.
standing: {pattern: "A\n=", key: {A: open}}

moves:
  - {name: jump off a ladder, tier: normal, cost: 0.3}
  - {name: drop through a platform, tier: normal}
  - name: crawl off a ledge
    kind: fall
    pattern: |
      A .
      ? .
      ? B
    key: {".": clear}
    repeat: {row: 2, times: any}

# The game has no switches, and no spikes that are objects.
without: [add_detour, add_trap]
