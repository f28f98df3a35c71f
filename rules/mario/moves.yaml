# What a decent player does reliably. Arcs leave from the middle of a cell, keep 2 pixels clear of every
# corner and land well onto their floor. In the examples, M is where the move starts and F where it ends.
version: 1

moves:
  # Sliding up a wall needs no timing, which an arc through open air cannot show.
  - name: jump onto a wall
    kind: jump
    time: 5
    time_per_cell: 1.5
    pattern: |
      . B
      . ?
      A ?
    key: {B: clear}
    repeat: {row: 2, times: 0..3}
    matches: |
      -F
      -#
      -#
      -#
      M#
      XX
    rejects: |
      -F
      -#
      -#
      -#
      -#
      M#
      XX

  - name: jump across to a high wall
    kind: jump
    cost: 0.8
    time: 11
    pattern: |
      . . B
      . . #
      . . #
      . . ?
      A . ?
    key: {B: clear}
    repeat: {column: 2, times: 1..2}
    matches: |
      --F
      --#
      --#
      --#
      M-#
      X--

  - name: jump up through a platform
    kind: jump
    time: 6
    time_per_cell: 1.5
    mirror: false
    pattern: |
      B
      %
      .
      A
    key: {B: clear, "%": platform, ".": clear or platform}
    sweeps: ".%"
    repeat: {row: 3, times: 0..2}
    matches: |
      F
      %
      -
      M
      X

  # At speed he crosses a one-tile gap without noticing, and from rest a tap does it.
  - name: hop over a one-tile gap
    kind: hop
    cost: 0.44
    time: 6
    pattern: |
      , , ,
      , , ,
      A . B
      ? , ?
    key: {",": clear}
    matches: |
      ---
      ---
      M-F
      X-X

  - name: run over a one-tile gap
    kind: hop
    time: 4
    pattern: |
      , , A . B
      = = ? , ?
    key: {",": clear}
    matches: |
      #####
      --M-F
      XXX-X

  - name: standing jump
    kind: jump
    arc: {hold: [1, 3, 5, 8], wait: [0, 2, 4], aim: [1..6, far], margin: 2, run_out: 7}
    matches: |
      ------
      ------
      ------
      M----F
      X----X
    rejects: |
      ######
      M----F
      X----X

  - name: running jump
    kind: jump
    cost: 0.4
    arc: {run_up: [8, 22], take_off: 4, hold: [2, 5, 8], aim: [5..9, far], margin: 2, run_out: 7}
    matches: |
      --------------
      --------------
      --------------
      --------------
      ---M-------F--
      XXXX-------XXX
    rejects: |
      ----------------
      ----------------
      ----------------
      ----------------
      ---M----------F-
      XXXX----------XX

  - name: jump under a ceiling
    kind: jump
    cost: 1.2
    arc: {run_up: [0, 18], take_off: 4, aim: [2..4, far], margin: 2, run_out: 7, bumps: true}
    matches: |
      ######
      ------
      -M--F-
      XX--XX

  - name: jump round a ledge
    kind: jump
    cost: 1.21
    arc: {run_up: 10, take_off: 6, aim: 1, turn: 5..6, margin: 2}
    matches: |
      ---
      F--
      #--
      ---
      ---
      M--
      X--

  - name: run off a ledge
    kind: fall
    cost: 0.19
    arc: {hold: 0, run_up: [8, 32], aim: [2..5, far], margin: 2, run_out: 7}
    matches: |
      -M---
      XX---
      -----
      ---F-
      ---XX

  - name: drop in from the start
    kind: fall
    arc: {from_air: true, aim: [0..5, far], margin: 2, run_out: 7}
    matches: |
      M--
      ---
      ---
      -F-
      -X-
