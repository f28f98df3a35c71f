version: 1
extends: platformer
map:
  read:
    - {class: Player, is: start}
    - {class: Exit, is: exit}
    - {class: MovingPlatform, is: mover, travel: {x: dx, y: dy}}
    - {layer: Ground, is: solid}
