# Gaps, ledges and spikes for any game that has the classes `empty` and `deadly`, and these in its key:
# "#" a wall, "=" a floor, "%" ground that may be dug. The pictures say only where an edit looks right; one
# that the player could not get past is refused. Those that erase tiles to make a level harder are not `on_layer`,
# since deleting our layer would not bring the tiles back.
# The weights are low, since a designer misses their own ground more than they mind an enemy.
version: 1

key:
  "A": empty and not entity
  "-": empty and not entity
  "x": floor and not entity
  "_": [empty and not entity, deadly]
  "n": not floor
  "o": not floor and not deadly
  "~": deadly

edits:
  - name: cut a gap
    kind: add_gap
    effect: harder
    on_layer: false
    weight: 0.3
    pattern: |
      - - A - - -
      = = x x = =
      ? ? % % ? ?
      ? ? ~ ~ ? ?
    repeat: [{column: 4, times: 0..3}, {row: 3, times: any}]
    put: {x: empty, "%": empty}

  - name: cut a hole
    kind: add_gap
    effect: harder
    on_layer: false
    weight: 0
    pattern: |
      - - A - - -
      = = x x = =
      ? ? % % ? ?
      ? ? - - ? ?
    repeat: [{column: 4, times: 0..3}, {row: 3, times: 0..3}]
    put: {x: empty, "%": empty}

  # What lies beside the ledge takes its place, so a pit of spikes stays one.
  - name: cut back a ledge
    kind: widen_gap
    effect: harder
    weight: 0.4
    on_layer: false
    mirror: true
    pattern: |
      - - A -
      = = x _
      ? ? % _
      ? ? n ?
    repeat: {row: 3, times: any}
    put: &as_beside {x: {copy: right}, "%": {copy: right}}

  - name: cut back the side of a pit
    kind: widen_gap
    effect: harder
    weight: 0.4
    on_layer: false
    mirror: true
    pattern: |
      - - A -
      = = % _
      ? ? % ~
      ? ? # #
    repeat: {row: 2, times: 0..6}
    put: {"%": {copy: right}}

  - name: cut a ledge down to a foothold
    kind: widen_gap
    effect: harder
    on_layer: false
    weight: 0
    mirror: true
    pattern: |
      ? A -
      = x _
      ? % _
      ? n ?
    repeat: {row: 3, times: any}
    put: *as_beside

  - name: build out a ledge
    kind: narrow_gap
    effect: easier
    weight: 2
    mirror: true
    pattern: |
      o A
      x _
      % _
      n ?
    repeat: {row: 3, times: any}
    put: {_: {copy: left}}

  - name: build out the side of a pit
    kind: narrow_gap
    effect: easier
    weight: 2
    mirror: true
    pattern: |
      o A
      % _
      ? #
    repeat: {row: 2, times: 1..7}
    put: {_: {copy: left}}

  - name: raise a ledge by a row
    kind: raise_ledge
    effect: harder
    weight: 0.1
    pattern: |
      ? - - ?
      ? - - ?
      - A a -
      - % % -
    key: {a: empty and not entity}
    repeat: {column: 3, times: 0..4}
    put: {A: {copy: below}, a: {copy: below}}

  - name: lower a ledge by a row
    kind: lower_ledge
    effect: easier
    pattern: |
      ? A - ?
      - % % -
      ? # # ?
    repeat: {column: 3, times: 0..4}
    put: {"%": empty}

  # The finest step that there is, for landing on the target of a small level.
  - name: put a step on the floor
    kind: raise_ledge
    effect: harder
    weight: 0
    pattern: |
      ? - - ?
      ? - - ?
      - a a -
      - A a -
      = % % =
    key: {a: empty and not entity}
    repeat: [{column: 3, times: 0..3}, {row: 3, times: 0..2}]
    put: {A: floor, a: floor}

  - name: lay a run of spikes
    like: add spikes
    kind: add_trap
    effect: harder
    weight: 0.5
    pattern: |
      ? ? - - ? ?
      - - A a - -
      = = # # = =
    key: {a: empty and not entity}
    repeat: {column: 4, times: 1..3}
    put: {A: deadly, a: deadly}

  - name: sink a pit of spikes
    like: add spikes
    kind: add_trap
    effect: harder
    on_layer: false
    weight: 0.2
    pattern: |
      - - A - - -
      # # % % # #
      ? # # # # ?
    repeat: {column: 4, times: 0..3}
    put: {"%": deadly}

  - name: take up a run of spikes
    like: remove spikes
    kind: remove_trap
    effect: easier
    pattern: |
      o A ~ o
      ? = = ?
    key: {A: deadly, o: not deadly}
    repeat: {column: 3, times: 1..3}
    put: {A: empty, "~": empty}
