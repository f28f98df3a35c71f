# What --repair may do. Of repairs that change equally few tiles, the weightier is tried first.
version: 1

key:
  "-": empty or backdrop and not entity
  "X": solid and not pipe and not plant_pipe and not pipe_piece and not cannon and not cannon_stack and not cannon_base

edits:
  - {name: extend ledge, kind: shorten_gap, effect: repair, weight: 3, mirror: true, pattern: "? .\n# A", key: &here {A: empty or backdrop and not entity}, put: {A: ground}}
  - {name: add step block, kind: add_foothold, effect: repair, weight: 2, pattern: ".\nA\n=", key: *here, put: {A: ground}}
  - {name: add floating block, kind: add_foothold, effect: repair, pattern: ".\nA\n.", key: *here, put: {A: brick}}
  - {name: plug hole, kind: shorten_gap, effect: repair, pattern: ".\nA\n~", key: {A: empty, "~": abyss}, put: {A: ground}}
  - name: add floating ledge
    kind: add_foothold
    effect: repair
    pattern: |
      . .
      A -
    key: *here
    repeat: {column: 2, times: 1..2}
    put: {A: brick, "-": brick}

  - name: dig
    kind: dig
    effect: repair
    weight: 2
    mirror: true
    pattern: . A X
    key: &wall {A: ground or block or brick or spent_block or prize_block or filled_brick or life_brick or hidden_block}
    repeat: {column: 3, times: 0..5}
    put: {A: air, X: air}
  - {name: dig down, kind: dig, effect: repair, weight: 2, pattern: ".\nA\nX", key: *wall, repeat: {row: 3, times: 0..2}, put: {A: air, X: air}}
  - {name: raise ceiling, kind: dig, effect: repair, pattern: "X\nA\n.", key: *wall, repeat: {row: 1, times: 0..2}, put: {A: air, X: air}}
