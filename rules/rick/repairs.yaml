# What --repair may do. Each repair makes a whole block of 4 by 4 into one that the game's table has.
version: 1

key:
  "A": empty and not entity
  "e": empty and not entity
  "l": empty and not entity
  ".": empty

edits:
  - name: add floor
    kind: add_foothold
    effect: repair
    weight: 2
    align: 4
    pattern: |
      A e e e
      . . . .
      . . . .
      . . . .
    put: {A: one_way, e: one_way}

  - name: add ladder
    kind: add_ladder
    effect: repair
    align: 4
    pattern: |
      A t t e
      . l l .
      . l l .
      . l l .
      . l l .
      . l l .
      . l l .
      . l l .
    key: {A: &top empty or one_way, t: *top, e: *top}
    repeat: {row: 5..8, times: 0..4}
    put: {A: one_way, e: one_way, t: ladder_top, l: ladder}

  - name: let a ladder through a floor
    kind: add_ladder
    effect: repair
    align: 4
    pattern: |
      A t t o
      . h h .
    key: {A: one_way, t: one_way, o: one_way, h: ladder}
    put: {t: ladder_top}

  - name: dig
    kind: dig
    effect: repair
    align: 4
    pattern: |
      A x x x x x x x
      x x x x x x x x
      x x x x x x x x
      x x x x x x x x
    key: {A: &any not entity, x: *any}
    repeat: {column: 5..8, times: 0..2}
    put: {A: empty, x: empty}

  - {name: remove wall, kind: remove_obstacle, effect: repair, weight: 0.1, at: wall, put: {A: nothing}}

  - {name: start in a doorway, kind: place_start, effect: start, pattern: b e A, key: {b: border, A: {stance: upright}}}
  - {name: exit in a doorway, kind: place_exit, effect: exit, pattern: A e b, key: {b: border, A: {stance: upright}}}
