# A cost is 100 x -ln(chance of surviving): one point is about one death in a hundred tries.
# These values, and each move's own, are fitted to a simulated player, not to people: see docs/calibration.md.
version: 1

costs:
  walk: {}
  hop: {base: 0.02, over_pit: 0.04, narrow: 0.02, pit_width: 0.59}
  fall: {base: 0.01, over_pit: 0.18, strain_over_pit: 2.25, narrow: 0.27, pit_width: 1.07}
  jump: {base: 0.08, strain: 36.84, over_pit: 0.19, strain_over_pit: 2.59, narrow: 0.28, pit_width: 1.16}

# A walker wakes about nine columns ahead of Mario and comes towards him, so they meet within some three
# columns of its cell. "above: 5" takes in the top of any jump from its floor.
hazards:
  - name: goomba
    at: goomba
    cost: 0.32
    confined: 0.93
    at_landing: 21.86
    zone: {walks: 3, above: 5}

  - name: green koopa
    at: green_koopa
    cost: 0.46
    confined: 0.85
    at_landing: 15.39
    zone: {walks: 3, height: 2, above: 5}

  - name: red koopa
    at: red_koopa
    cost: 0.59
    confined: 0.77
    at_landing: 14.76
    zone: {walks: 3, height: 2, above: 5, leaves_ledges: false}

  - name: spiky
    at: spiky
    cost: 0.86
    confined: 0.99
    at_landing: 19.89
    zone: {walks: 3, above: 5}

  # Winged enemies hop nearly four rows, and the red koopa too hops off ledges.
  - name: winged goomba
    at: winged_goomba
    cost: 0.73
    confined: 0.59
    at_landing: 16.12
    zone: {walks: 3, above: 6}

  - name: winged koopa
    at: winged_green_koopa or winged_red_koopa
    cost: 0.92
    confined: 0.64
    at_landing: 14.57
    zone: {walks: 3, height: 2, above: 6}

  - name: winged spiky
    at: winged_spiky
    cost: 1.51
    confined: 0.6
    at_landing: 16.17
    zone: {walks: 3, above: 6}

  # Pipe halves pair up from the left, and a plant needs T in the top left cell of a pair.
  - name: plant
    pattern: |
      ? ? ? n ?
      n p p A p
    key: {A: plant_pipe, p: pipe or plant_pipe, n: not pipe and not plant_pipe}
    repeat: {column: 2..3, times: any}
    cost: 0.68
    zone: {right: 1, above: 6}
    matches:
      - |
        ----
        -Tt-
        -tt-
      - |
        ------
        -ttTT-
    rejects:
      - |
        ----
        -tT-
      - |
        ---
        -T-

  # Shots fly through walls. Only the top of a stack fires.
  - name: cannon
    at: cannon
    cost: 0.84
    zone: &shots {left: 5, right: 5, above: 5, below: 1}

  - name: stacked cannon
    pattern: |
      n
      A
    key: {A: cannon_stack, n: not cannon_stack}
    cost: 0.79
    zone: *shots
