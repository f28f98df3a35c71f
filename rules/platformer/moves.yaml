# Patterns are drawn in positions, each the bottom left cell of the body, so they hold for a body of any size.
# The player steers freely in the air, and every jump is a full one.
version: 1

key:
  ".": {body: open, feet: clear}  # falling
  "o": {body: open}

moves:
  - name: walk
    kind: walk
    time: 6
    pattern: A B
    key: {A: {feet: not spring}}
    matches: |
      @E
      ##

  # One that floats in the air can only be bounced off.
  - name: walk past a spring
    kind: walk
    time: 6
    pattern: A B
    key: {A: {stance: ground, foot: spring}}

  - name: step off a ledge
    kind: fall
    time: 8
    time_per_cell: 2
    pattern: |
      A .
      ? .
      ? B
    key: {B: {feet: clear}}
    repeat: {row: 2, times: any}
    matches: |
      @.
      #.
      #E
      ##
    rejects: |
      @.
      #-
      #E
      ##

  - name: climb up
    kind: climb
    time: 9
    mirror: false
    pattern: |
      B
      A
    key: {A: {stance: climbing}}

  - name: climb down
    kind: climb
    time: 9
    mirror: false
    pattern: |
      A
      B
    key: {B: {stance: climbing}}

  - name: let go of a ladder
    kind: fall
    time: 4
    time_per_cell: 2
    mirror: false
    pattern: |
      A
      .
      B
    key: {A: {stance: climbing}, B: {feet: clear}}
    repeat: {row: 2, times: any}

  # Along a wall, or straight up, a jump needs no margin.
  - name: hop
    kind: jump
    arc: {from: ground, wait: 0..12, aim: 0..2, bumps: true, catch: &holds [climbing, sprung]}
    matches: |
      .E
      .#
      .#
      @#
      ##
    rejects: |
      .E
      .#
      .#
      .#
      @#
      ##

  - name: jump
    kind: jump
    arc: {from: ground, take_off: [0, edge], wait: [0, 4, 8], aim: all, margin: 1.5, bumps: true, catch: *holds}
    matches: |
      @....E
      #....#
    rejects: |
      @.....E
      #.....#

  - name: steer a fall
    kind: fall
    cost: 0.05
    arc: {hold: 0, aim: all, margin: 1.5, catch: *holds}
    matches: |
      @...
      #...
      ....
      ...E
      ...#

  - name: spring
    kind: spring
    arc: {from: sprung, lift: spring, wait: [0, 4, 8, 11, 14, 17], aim: all, bumps: true, catch: *holds}

  - name: drop in from the start
    kind: fall
    arc: {from_air: true, aim: all, catch: *holds}
    matches: |
      @.
      ..
      .E
      .#

  # Expert moves go up to what the numbers allow, and include some that only some games have. A gate that is added
  # holds against them too. If yours has one, say so: `moves: [{name: jump off a ladder, tier: normal}]`.
  - name: perfect jump
    kind: jump
    tier: expert
    cost: 2
    arc: {from: ground, take_off: [0, brink], wait: [0, 2, 4, 6, 8, 10, 12], aim: all, bumps: true, catch: *holds}

  - name: jump round a ledge
    kind: jump
    tier: expert
    cost: 2
    arc: {from: ground, take_off: [0, brink], aim: 1..2, turn: [6, 9, 12], back: 1..3}

  - name: jump off a ladder
    kind: jump
    tier: expert
    cost: 1
    arc: {from: climbing, wait: [0, 6], aim: all, catch: *holds}

  - name: drop through a platform
    kind: fall
    tier: expert
    time: 6
    time_per_cell: 2
    mirror: false
    pattern: |
      A
      o
      .
      B
    key: {B: {feet: clear}}
    repeat: {row: 3, times: any}
    sweeps: .o
    matches: |
      @
      -
      .
      E
      #
    rejects: |
      @
      #
      .
      E
      #

  - name: fall back under a ledge
    kind: fall
    tier: expert
    cost: 1
    arc: {hold: 0, aim: 1, turn: [8, 11, 14, 17], back: [1, 2, 4], catch: *holds}

merges:
  - name: ladder
    into: surface
    mirror: false
    pattern: |
      A
      B

  - name: step
    into: surface
    pattern: |
      ? B
      ? ?
      A ?
    repeat: {row: 2, times: 0..1}
