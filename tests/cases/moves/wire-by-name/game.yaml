version: 1
extends: platformer
map:
  wire_by: name
  read:
    - {class: Hero, is: start}
    - {class: Goal, is: exit}
    - {class: Plate, is: switch}
    - {class: Bars, is: gate}
    - {layer: Ground, is: solid}
