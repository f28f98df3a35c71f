# What --repair may do. Of repairs that change equally few tiles, the weightier is tried first.
version: 1

key:
  "f": footing
  "o": empty

edits:
  - {name: extend floor, kind: shorten_gap, effect: repair, weight: 3, mirror: true, pattern: f A, key: &gap {A: empty}, put: {A: floor}}
  - {name: add ledge, kind: add_foothold, effect: repair, at: empty, put: {A: floor}}
  - {name: add wide ledge, kind: add_foothold, effect: repair, pattern: A o, key: *gap, put: {A: floor, o: floor}}
  - {name: make floor firm, kind: add_foothold, effect: repair, weight: 2, at: loose_floor, put: {A: floor}}

  - {name: dig passage, kind: dig, effect: repair, weight: 2, mirror: true, pattern: "n A #", key: {A: wall, n: open},
     repeat: {column: 3, times: 0..3}, put: {A: floor, "#": floor}}
  - {name: dig alcove, kind: dig, effect: repair, at: wall, put: {A: floor}}
  - {name: open hole, kind: dig, effect: repair, at: plain or stuck_floor or wall, put: {A: empty}}

  - {name: clear the way, kind: remove_obstacle, effect: repair, weight: 0.5, put: {A: floor},
     at: [tapestry, tapestry_top, mirror, spikes, drop_button]}
  - {name: remove gate, kind: remove_obstacle, effect: repair, weight: 0.1, at: gate, put: {A: floor}}

  - {name: start on a floor, kind: place_start, effect: start, pattern: A _, key: {A: plain}}
  # The door is two tiles wide, and its button goes beside it. Its stairs must not lead past the last room.
  - {name: exit on a floor, kind: place_exit, effect: exit, pattern: _ A _ _, key: {A: plain}}
