# A game file for Levelwright. docs/add-your-game.md says how to go on from here.
version: 1
name: starter
extends: platformer

# Measure these in your game, in tiles of 16 by 16 pixels.
player:
  width: 0.75
  height: 0.9
  jump_height: 3    # what the feet gain
  jump_distance: 4  # what the body covers before it is back at the same height
  safe_fall: any    # or the most rows that it can drop

# Edits that would add things which the map does not seem to have. Take out those that your game knows.
without: [add brute, add flyer, add_trap, add_bonus, add_detour]

map:
  # Nothing looks like the exit. Say what it is under "read", or give its column and row:
  # exit: [0, 0]
  # What the map holds. The first line that fits counts, and whatever fits none is scenery. The meanings are
  # guessed from the names, so check them. They can be: solid, platform, ladder, spring, spikes, coin, key,
  # door, switch, gate, start, exit, enemy, brute, flyer, or nothing.
  read:
    - {class: Hero, is: start}                            # 1 object
    # - {class: Portal, is: ...}                          # 1 object
    - {class: Slime, is: enemy}                           # 1 object
    - {layer: Vines, is: ladder}                          # 20 tiles; tileset cave: 3
    # - {layer: Thorns, is: ...}                          # 6 tiles; tileset cave: 5
    - {layer: Ground, is: solid}                          # 491 tiles; tileset cave: 1
