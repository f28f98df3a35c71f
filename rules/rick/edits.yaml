# The edits that add and remove entities. Those of the terrain are in common/terrain.yaml.
version: 1

key:
  ".": empty and not entity
  "_": solid or one_way
  "A": empty and not entity

edits:
  # He walks six tiles to the right and back, and would walk off any ledge on the way.
  - name: add patrolling guard
    kind: add_guard
    effect: harder
    weight: 4
    pattern: |
      o o o o o o o o o o
      o o o o o o o o o o
      A o o o o o o o o o
      = = = = = = = = = =
    key: {o: air and not entity}
    put: {A: patrol}

  - name: add chasing guard
    kind: add_guard
    effect: harder
    pattern: &post |
      . . . . .
      . . . . .
      . A . . .
      _ _ _ _ _
    put: {A: chaser}

  - {name: add roaming guard, kind: add_guard, effect: harder, weight: 0, pattern: *post, put: {A: roamer}}
  - {name: remove guard, kind: remove_guard, effect: easier, weight: 3, at: guard, put: {A: nothing}}

  # A dart leaves a wall at head height, over a level floor on which Rick can duck under it.
  - name: add dart to the right
    kind: add_trap
    effect: harder
    weight: 2
    pattern: |
      # A o o o o o o o o o o o
      ? o o o o o o o o o o o o
      ? o o o o o o o o o o o o
      ? ? ? ? ? = = = = = = = =
    key: &clear {o: air}
    put: {A: dart_right}

  - name: add dart to the left
    kind: add_trap
    effect: harder
    weight: 2
    pattern: |
      o o o o o o o o o o o A #
      o o o o o o o o o o o o ?
      o o o o o o o o o o o o ?
      = = = = = = = = ? ? ? ? ?
    key: *clear
    put: {A: dart_left}

  - {name: remove trap, kind: remove_trap, effect: easier, weight: 2, at: dart or trap, put: {A: nothing}}

  - name: add treasure
    kind: add_bonus
    effect: bonus
    where: [dead_end, optional]
    pattern: |
      . . .
      . . .
      A . .
      _ _ _
    put: {A: treasure}

  # The wall is two rows high. It seals a corridor of three or four, since Rick cannot duck in mid-air.
  - name: wall
    kind: add_detour
    effect: gate
    pattern: |
      ? # # # # ?
      . . . . . .
      . . . . . .
      . A . . . .
      ? _ _ _ _ ?
    repeat: {row: 2, times: 1..2}
    put: {A: wall}

  # A trigger cannot be seen, so a treasure stands in it.
  - name: trigger under a treasure
    kind: add_detour
    effect: switch
    weight: 3
    pattern: |
      . . .
      . . .
      t A .
      _ _ _
    key: {t: empty and not entity}
    put: {A: trigger, t: treasure}
