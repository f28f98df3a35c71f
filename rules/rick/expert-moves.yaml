# Up to the engine's limit: pixel-perfect take-offs, and steering that turns in mid-air.
version: 1

moves:
  - name: perfect jump
    kind: jump
    tier: expert
    cost: 2
    arc: {from: free, take_off: [0, 2, 4, 6], wait: [0, 2, 4, 6, 8], aim: [0..7, far], bumps: true, slips: true, hang: 1, catch: climbing}
    matches: |
      ...........
      ...........
      ...........
      ...........
      ...........
      ...........
      ...........
      .@......E..
      ##.......##

  - name: jump round a ledge
    kind: jump
    tier: expert
    cost: 2
    arc: {from: free, take_off: [0, 6], aim: 1..3, turn: [5, 8, 11, 14], back: 1..4}

  - name: perfectly steered fall
    kind: fall
    tier: expert
    cost: 1
    arc: {from: upright, hold: 0, wait: [2, 5, 8, 12], aim: [2..5, far], catch: climbing}

  # He drops before he moves on, so without the wait this would step over a hole of his own width.
  - name: fall back under a ledge
    kind: fall
    tier: expert
    cost: 1
    arc: {from: upright, hold: 0, wait: 2, aim: 1..2, turn: [8, 10, 12, 14, 16, 18], back: [1, 2, 4, 8]}
    rejects: |
      ......
      ......
      @...E.
      ##..##

  - name: fall from a ladder
    kind: fall
    tier: expert
    cost: 1
    arc: {from: climbing, hold: 0, wait: 2, aim: [2..4, far], catch: climbing}

  - name: perfect hop off a ladder
    kind: jump
    tier: expert
    cost: 1
    arc: {from: climbing, lift: 3, wait: [0, 3, 6], aim: [0..4, far], bumps: true, hang: 1, catch: climbing}

  - name: perfect hop off the top of a ladder
    kind: jump
    tier: expert
    cost: 1
    arc: {from: past_top, lift: 3, take_off: [0, 6], aim: [1..4, far], bumps: true, hang: 1, catch: climbing}

  # At the top of a jump his feet are in the floor, and with "up" still held he jumps again.
  - name: jump again within a floor
    kind: jump
    tier: expert
    cost: 1
    time: 30
    mirror: false
    pattern: |
      B
      o
      o
      o
      o
      A
    key: {A: {stance: free}, B: {stance: upright}, o: {body: open}}
    sweeps: o
