# A game for the fuzzer's maps, with one rule of each kind.
version: 1
extends: platformer

map:
  exit: [5, 0]
  read:
    - {class: Hero, is: start}
    - {class: Mob, property: {big: true}, is: brute}
    - {class: Mob, is: enemy}
    - {name: thorns, is: spikes}
    - {value: rock, is: solid}
    - {layer: Grid, value: 2, is: platform}
    - {layer: Vines, tile: [0..3], is: ladder}
    - {layer: Ground, is: solid}
