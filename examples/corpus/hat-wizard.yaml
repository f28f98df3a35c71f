# The Hat Chooses the Wizard. A tile is 8 pixels.
version: 1
extends: platformer

player: {width: 0.75, height: 1.75, jump_height: 1.8, jump_distance: 2.7}

# The hat is thrown, and the wizard flies to it, twice between two landings. He can set off before it has gone all the way,
# and keeps an eighth of his speed.
moves:
  - {name: hat across, kind: jump, flight: {from: &anywhere [ground, air], times: 2, charge: hat, phases: {across: 5.6}}}
  - {name: hat up, kind: jump, flight: {from: *anywhere, times: 2, charge: hat, phases: [{up: 5.6}, {jump: 1}]}}
  - {name: hat up and across, kind: jump, flight: {from: *anywhere, times: 2, charge: hat, phases: [{across: 4, up: 4}, {jump: 0.5}]}}
  - {name: hat down and across, kind: jump, flight: {from: air, times: 2, charge: hat, phases: {across: 5, down: 6.6}}}
  - {name: hat a little across, kind: jump, flight: {from: *anywhere, times: 2, charge: hat, phases: {across: 3}}}
  - {name: hat a little up, kind: jump, flight: {from: *anywhere, times: 2, charge: hat, phases: {up: 3}}}

map:
  write: native
  read:
    - {class: Player Start, is: start}
    - {class: Win, is: exit}
    - {class: Slime Spawn, is: enemy}
    - {class: Snail Spawn, is: brute}
    - {class: Kill, is: spikes}
    - {class: Collision, is: solid}

without: [add flyer, add_bonus, add_detour]
