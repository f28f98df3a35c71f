# What --repair may do. Of repairs that change equally few tiles, the weightier is tried first.
version: 1

key:
  "A": empty
  "-": empty
  "o": open

edits:
  - {name: extend ledge, kind: shorten_gap, effect: repair, weight: 3, mirror: true, pattern: "o o\n# A", put: {A: solid}}
  - {name: add step, kind: add_foothold, effect: repair, weight: 2, pattern: "o\nA\n#", put: {A: solid}}
  - {name: add platform, kind: add_foothold, effect: repair, weight: 1.5, pattern: "o\nA\no", put: {A: platform}}
  - {name: cover spikes, kind: add_foothold, effect: repair, weight: 2, at: spikes, put: {A: solid}}
  - {name: clear spikes, kind: remove_obstacle, effect: repair, weight: 3, pattern: "A\n=", key: {A: spikes}, put: {A: air}}
  - {name: add ladder, kind: add_ladder, effect: repair, weight: 2, pattern: "-\nA\nf", key: {f: floor or ladder},
     repeat: {row: 1, times: 1..11}, put: {A: ladder, "-": ladder}}

  # As high as the body, and as deep as the wall.
  - name: dig
    kind: dig
    effect: repair
    weight: 2
    mirror: true
    pattern: |
      ? # #
      o A #
    key: &wall {A: wall}
    repeat: [{row: 1, times: 0..2}, {column: 3, times: 0..3}]
    put: {A: air, "#": air}
  - {name: dig down, kind: dig, effect: repair, pattern: "o ?\nA #\n# #", key: *wall,
     repeat: [{row: 3, times: 0..2}, {column: 2, times: 0..1}], put: {A: air, "#": air}}
  - {name: raise ceiling, kind: dig, effect: repair, pattern: "#\nA\no", key: *wall, repeat: {row: 1, times: 0..2}, put: {A: air, "#": air}}
  - {name: remove gate, kind: remove_obstacle, effect: repair, weight: 0.1, pattern: "g\nA\nn",
     key: {A: gate or door, g: gate or door, n: not gate and not door}, repeat: {row: 1, times: 0..5}, put: {A: air, g: air}}
