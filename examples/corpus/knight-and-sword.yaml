# Knight and Sword. A tile is 32 pixels.
version: 1
extends: platformer

player:
  width: 0.78
  height: 1.69
  jump_height: 4.34
  jump_distance: 4.66
  stands_on: enemy  # once it is frozen

entities:
  enemy: {size: [1, 2]}

# A skeleton walks until it meets a wall.
hazards: [{name: enemy, zone: {walks: 12, patrols: true}}]

map:
  write: native
  wire_by: name
  read:
    - {class: player, name: player, is: start}
    - {class: end, is: exit}
    - {class: skeleton, name: skeleton, is: enemy}
    - {class: bat, name: bat, is: flyer}
    - {class: healthvial, name: healthvial, is: coin}
    - {class: door, is: gate}
    - {class: sensor, is: switch}
    - {layer: ground, is: solid}
    - {layer: spikes, is: spikes}

without: [add brute]
