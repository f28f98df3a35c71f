version: 1
extends: platformer

player: {width: 0.75, height: 1.5, jump_height: 2.5, jump_distance: 6}

map:
  read:
    - {class: Hero, is: start}
    - {class: Portal, is: exit}
    - {class: Slime, is: enemy}
    - {layer: Vines, is: ladder}
    - {layer: Thorns, is: spikes}
    - {layer: Ground, is: solid}

without: [add brute]
