# Moves up to the engine's limit: from the last pixel of a ledge, past corners with nothing to spare.
version: 1

moves:
  - name: longest jump
    kind: jump
    tier: expert
    cost: 73.83
    arc:
      run_up: [0, 8, 15, 23, 31, 39, 47, 63, 79, 111, 159, 255]
      take_off: [4, 8, 11.4]
      hold: 1..8
      bumps: true
    matches: |
      ----------------
      ----------------
      ----------------
      ----------------
      ----M----------F
      XXXXX----------X

  # On a short ledge, a hop backwards and a turn in the air land him with speed already gained.
  - name: jump with a wind-up
    kind: jump
    tier: expert
    cost: 112.12
    arc: {run_up: [53, 69, 85, 101, 117], wind_up: 30, take_off: 11.4}
    matches: |
      ---------------
      ---------------
      ---------------
      ---------------
      ---M----------F
      ---X----------X

  - name: exact jump
    kind: jump
    tier: expert
    cost: 74.75
    arc:
      run_up: [0, 15, 47]
      take_off: [-3, 3, 11.4]
      hold: [1, 2, 4, 6, 8]
      wait: [0, 3, 5]
      aim: [1..10]

  - name: exact jump round a ledge
    kind: jump
    tier: expert
    cost: 74.75
    arc: {take_off: [4, 11.4], hold: [4, 6, 8], aim: 1..2, turn: [3, 6, 9], back: 1..3}

  - name: exact fall
    kind: fall
    tier: expert
    cost: 37.37
    arc: {hold: 0, run_up: [0, 15, 31, 63, 127], aim: [1..8, far]}

  - name: tuck under a ledge
    kind: fall
    tier: expert
    cost: 74.75
    arc: {hold: 0, aim: 1, turn: 3..8, back: 1..4}

  - name: exact drop from the start
    kind: fall
    tier: expert
    cost: 37.37
    arc: {from_air: true, wait: [0, 2, 4], aim: [0..7, far]}
