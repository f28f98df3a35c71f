# Sienna. The player never stops, and turns only by a jump off a wall.
version: 1
extends: platformer

# In pixels and sixtieths of a second, since the steady rise and the slow fall make no parabola.
tick: 0.016667
motion:
  body: {width: 11, height: 17}
  push: 2.5
  lift: [3.333, 3.333, 3.333, 3.333, 3.333, 3.333, 3.333, 3.333, 3.333, 3.333]
  gravity: 0.2778
  top_fall: 3.333
  spring_height: 7.8
  auto_run: true
  min_jump_height: 1.25
  wall_jump: true

# Spikes begin 3 pixels into their tile, and lava half way down.
collision: {deadly_inset: 0.1875}

exit: {default: {column: last, above: floor}, whole_column: true}
map:
  write: native
  read:
    - {class: start, is: start}
    - {class: [dog, mole, snake], is: enemy}
    - {class: bee, is: flyer}
    - {layer: obj, tile: 24, is: coin}
    - {layer: obj, tile: 16..19, is: spring}
    - {layer: obj, tile: 0..1, is: spikes}
    - {layer: fg, tile: [128..131, 136, 152], is: spikes}
    - {layer: fg, tile: 0..127, is: solid}

without: [add brute, add_detour]
