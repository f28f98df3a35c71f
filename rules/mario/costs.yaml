# A cost is 100 x -ln(chance of surviving): one point is about one death in a hundred tries.
# The values are estimates, not fitted to play.
version: 1

costs:
  walk: {}
  hop: {base: 0.1, over_pit: 0.4, narrow: 0.1}
  fall: {base: 0.05, over_pit: 2, strain_over_pit: 12, narrow: 1.5}
  jump: {base: 0.4, strain: 3, over_pit: 2.5, strain_over_pit: 14, narrow: 1.5}

# A walker wakes about nine columns ahead of Mario and comes towards him, so they meet within some three
# columns of its cell. "above: 5" takes in the top of any jump from its floor.
hazards:
  - name: goomba
    at: goomba
    cost: 2
    confined: 0.8
    zone: {walks: 3, above: 5}

  - name: green koopa
    at: green_koopa
    cost: 2.6
    confined: 0.8
    zone: {walks: 3, height: 2, above: 5}

  - name: red koopa
    at: red_koopa
    cost: 3
    confined: 0.8
    zone: {walks: 3, height: 2, above: 5, leaves_ledges: false}

  - name: spiky
    at: spiky
    cost: 4.5
    confined: 1
    zone: {walks: 3, above: 5}

  # Winged enemies hop nearly four rows, and the red koopa too hops off ledges.
  - name: winged goomba
    at: winged_goomba
    cost: 3.8
    confined: 0.6
    zone: {walks: 3, above: 6}

  - name: winged koopa
    at: winged_green_koopa or winged_red_koopa
    cost: 5.2
    confined: 0.6
    zone: {walks: 3, height: 2, above: 6}

  - name: winged spiky
    at: winged_spiky
    cost: 8
    confined: 0.6
    zone: {walks: 3, above: 6}

  # Pipe halves pair up from the left, and a plant needs T in the top left cell of a pair.
  - name: plant
    pattern: |
      ? ? ? n ?
      n p p A p
    key: {A: plant_pipe, p: pipe or plant_pipe, n: not pipe and not plant_pipe}
    repeat: {column: 2..3, times: any}
    cost: 3.4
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
    cost: 4.2
    zone: &shots {left: 5, right: 5, above: 5, below: 1}

  - name: stacked cannon
    pattern: |
      n
      A
    key: {A: cannon_stack, n: not cannon_stack}
    cost: 4.2
    zone: *shots
