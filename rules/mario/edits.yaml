# Each edit is tried on a fresh analysis and kept only if the level stays sound and fair, so a pattern
# needs to say no more than where the edit looks right.
version: 1

key:
  "-": empty
  "|": clear and not entity  # empty, or decoration that stays
  "X": ground and not entity
  "~": abyss

edits:
  # Enemies go where there is room to jump over them.
  - name: add goomba
    kind: add_enemy
    effect: harder
    weight: 4
    pattern: &open_floor |
      . . .
      . . .
      . . .
      | A |
      = = =
    key: &on_air {A: empty}
    put: {A: goomba}
    matches:
      before: |
        ---
        ---
        ---
        ---
        XXX
      after: |
        ---
        ---
        ---
        -g-
        XXX
    rejects: |
      SSS
      ---
      ---
      XXX

  - {name: add green koopa, kind: add_enemy, effect: harder, weight: 3,
     pattern: *open_floor, key: *on_air, put: {A: green_koopa}}
  - {name: add red koopa, kind: add_enemy, effect: harder, weight: 3,
     pattern: *open_floor, key: *on_air, put: {A: red_koopa}}
  - {name: add spiky, kind: add_enemy, effect: harder, weight: 1.5,
     pattern: *open_floor, key: *on_air, put: {A: spiky}}
  - {name: add winged goomba, kind: add_enemy, effect: harder, weight: 1,
     pattern: *open_floor, key: *on_air, put: {A: winged_goomba}}
  - {name: add winged koopa, kind: add_enemy, effect: harder, weight: 1,
     pattern: *open_floor, key: *on_air, put: {A: winged_green_koopa}}
  - {name: add winged spiky, kind: add_enemy, effect: harder, weight: 0.2,
     pattern: *open_floor, key: *on_air, put: {A: winged_spiky}}

  # Where a level is crowded already, its enemies can still be made worse.
  - name: give goomba wings
    kind: strengthen_enemy
    effect: harder
    weight: 0.5
    pattern: &under_open_sky |
      . . .
      . . .
      . . .
      ? A ?
    key: {A: goomba}
    put: {A: winged_goomba}

  - {name: give koopa wings, kind: strengthen_enemy, effect: harder, weight: 0.5,
     pattern: *under_open_sky, key: {A: green_koopa or red_koopa}, put: {A: winged_green_koopa}}
  - {name: swap for spiky, kind: strengthen_enemy, effect: harder, weight: 0.5,
     pattern: *under_open_sky, key: {A: goomba or green_koopa}, put: {A: spiky}}

  - name: remove enemy
    kind: remove_enemy
    effect: easier
    weight: 4
    at: enemy
    put: {A: nothing}

  - name: swap for goomba
    kind: weaken_enemy
    effect: easier
    weight: 0
    at: enemy and not goomba
    put: {A: goomba}

  # Traps
  - name: add plant
    kind: add_trap
    effect: harder
    weight: 4
    pattern: |
      ? . . ?
      ? . . ?
      ? . . ?
      ? | | ?
      n A p n
    key: {A: pipe, p: pipe or plant_pipe, n: not pipe and not plant_pipe}
    put: {A: plant_pipe}
    matches:
      before: |
        ----
        -tt-
        -tt-
      after: |
        ----
        -Tt-
        -tt-

  - name: remove plant
    kind: remove_trap
    effect: easier
    weight: 2
    at: plant_pipe
    put: {A: pipe}

  - name: add cannon
    kind: add_trap
    effect: harder
    weight: 0.7
    pattern: |
      . . . . .
      . . . . .
      . . . . .
      | | c | |
      | | A | |
      = = = = =
    key: {A: empty, c: empty}
    put: {c: cannon, A: cannon_base}

  - name: silence cannon
    kind: remove_trap
    effect: easier
    weight: 2
    at: cannon
    put: {A: cannon_base}

  - name: silence stacked cannon
    kind: remove_trap
    effect: easier
    weight: 2
    pattern: |
      n
      A
      *
      n
    key: {A: cannon_stack, "*": cannon_stack, n: not cannon_stack}
    repeat: {row: 3, times: any}
    put: {A: cannon_base, "*": cannon_base}

  # Gaps. "g" is the top of a piece of ground or of a hill, and "u" is what holds it up.
  - name: widen gap
    kind: widen_gap
    effect: harder
    weight: 2
    mirror: true
    pattern: |
      | | | A |
      = = = g _
      ? ? ? u _
      ? ? ? ~ ~
    key: &gap_edge
      A: clear and not entity
      g: ground or platform
      u: ground or backdrop and not entity or empty
      _: clear
    repeat: {row: 3, times: any}
    put: {g: air, u: air}
    matches:
      before: |
        ------
        XXXX--
        XXXX--
      after: |
        ------
        XXX---
        XXX---

  - name: dig gap
    kind: add_gap
    effect: harder
    weight: 1
    pattern: |
      . . . . . . . .
      . . . . . . . .
      . . . . . . . .
      | | | A | | | |
      = = = X X = = =
      ? ? ? X X ? ? ?
      ? ? ? ~ ~ ? ? ?
    key: {A: empty}
    repeat: {row: 6, times: any}
    put: {X: air}

  - name: narrow gap
    kind: narrow_gap
    effect: easier
    weight: 2
    mirror: true
    pattern: |
      A .
      g _
      u _
      ~ ~
    key:
      _: air and not entity or backdrop and not entity
      A: clear
      g: ground or platform or block
      u: ground or backdrop or block or air
    repeat: {row: 3, times: any}
    put: {_: {copy: left}}
    matches:
      before: |
        ----
        X---
        X---
      after: |
        ----
        XX--
        XX--

  # Weight 0 keeps these for when the others do not reach the target, or not exactly.
  - {name: swap for winged spiky, kind: strengthen_enemy, effect: harder, weight: 0,
     pattern: *under_open_sky, key: {A: enemy and not winged_spiky}, put: {A: winged_spiky}}

  - name: trim ledge
    kind: widen_gap
    effect: harder
    weight: 0
    mirror: true
    pattern: |
      ? A |
      = g _
      ? u _
      ? ~ ~
    key: *gap_edge
    repeat: {row: 3, times: any}
    put: {g: air, u: air}

  - name: dig small gap
    kind: add_gap
    effect: harder
    weight: 0
    pattern: &small_gap |
      . . .
      . . .
      | A |
      = g =
      ? u ?
      ? ~ ?
    key: {A: clear and not entity, g: ground, u: ground}
    repeat: {row: 5, times: any}
    put: {g: air, u: air}

  # Low ones only: a hole through a tall hill looks like damage.
  - {name: dig small gap in hill, kind: add_gap, effect: harder, weight: 0, pattern: *small_gap,
     key: *gap_edge, repeat: {row: 5, times: 0..3}, put: {g: air, u: air}}

  - name: dig dip
    kind: add_step
    effect: harder
    weight: 0
    pattern: |
      . . .
      | A |
      = X =
      # # #
    key: {A: empty}
    repeat: {row: 3, times: 1..2}
    put: {X: air}

  - name: raise wall
    kind: add_step
    effect: harder
    weight: 0
    mirror: true
    pattern: |
      . .
      . .
      . A
      . w
    key: {A: empty, w: ground or block}
    put: {A: {copy: below}}

  - name: add step
    kind: add_step
    effect: harder
    weight: 0
    pattern: |
      . . .
      . . .
      . . .
      | h |
      | A |
      = X =
    key: {A: empty, h: empty}
    repeat: {row: 4, times: 0..2}
    put: {A: block, h: block}

  # Bonuses
  - name: add row of coins
    kind: add_bonus
    effect: bonus
    weight: 3
    where: [dead_end, optional]
    pattern: |
      o A o
      = = =
    key: {A: empty, o: empty}
    put: {A: coin, o: coin}

  - name: add coin
    kind: add_bonus
    effect: bonus
    where: [dead_end, optional]
    at: empty
    put: {A: coin}
