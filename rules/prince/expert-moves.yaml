# Moves up to the engine's limit, with nothing to spare. An added gate has to hold against all of them.
version: 1

key:
  ".": open
  "o": hole
  "r": footing and not spikes and not drop_button
  "~": hole or loose_floor
  "n": not guard
  A: footing
  B: footing and not spikes and not guard
sweeps: ".o"

moves:
  - {name: run past a chomper, kind: walk, tier: expert, cost: 1, time: 6, pattern: A B,
     key: {A: footing and not spikes, B: chomper}}
  - {name: run on from a chomper, kind: walk, tier: expert, time: 4.4, pattern: A B,
     key: {A: chomper, B: footing and not spikes}}

  - name: quick standing jump
    kind: jump
    tier: expert
    cost: 1
    time: 18
    pattern: A . B n
    repeat: {column: 2, times: 1..2}

  - name: quick running jump
    kind: jump
    tier: expert
    cost: 1
    time: 15.4
    pattern: A r . B n
    repeat: {column: 3, times: 3}
    treads: r

  - name: last-moment grab
    kind: grab
    tier: expert
    cost: 2
    time: 52
    pattern: |
      A . o B n n
      ? ? . ? ? ?
    repeat: {column: 2, times: 2}

  - name: last-moment running grab
    kind: grab
    tier: expert
    cost: 2
    time: 52
    pattern: |
      A r . o B n n
      ? ? ? . ? ? ?
    repeat: {column: 3, times: 3}
    treads: r

  - name: run or jump down a row
    kind: jump
    tier: expert
    cost: 1
    time: 18
    pattern: |
      A . o ?
      ? ? B n
    repeat: {column: 2, times: 0..2}

  - name: jump down a row to under a ledge
    kind: jump
    tier: expert
    cost: 1
    time: 22
    pattern: |
      A . o ? ?
      ? ? o B n
    repeat: {column: 2, times: 0..1}

  - name: long jump down a row
    kind: jump
    tier: expert
    cost: 1
    time: 26
    pattern: |
      A r . o o ?
      ? ? ? . B n
    repeat: {column: 3, times: 2..3}
    treads: r

  - name: jump down a row and grab
    kind: grab
    tier: expert
    cost: 2
    time: 56
    pattern: |
      A . o ? ? ?
      ? ? o B n n
    repeat: {column: 2, times: 2}

  - name: long jump down a row and grab
    kind: grab
    tier: expert
    cost: 2
    time: 58
    pattern: |
      A r . o ? ? ?
      ? ? ? o B n n
    repeat: {column: 3, times: 3..4}
    treads: r

  - name: run or jump down two rows
    kind: drop
    tier: expert
    cost: 6
    time: 50
    damage: 1
    pattern: |
      A . o ?
      ? ? o ?
      ? ? B n
    repeat: {column: 2, times: 0..2}

  - name: jump down two rows to under a ledge
    kind: drop
    tier: expert
    cost: 6
    time: 54
    damage: 1
    pattern: |
      A . o ? ?
      ? ? o o ?
      ? ? ? B n
    repeat: {column: 2, times: 0..2}

  - name: long jump down two rows
    kind: drop
    tier: expert
    cost: 6
    time: 58
    damage: 1
    pattern: |
      A r . o ? ?
      ? ? ? o o ?
      ? ? ? ? B n
    repeat: {column: 3, times: 2..3}
    treads: r

  - name: quick climb up
    kind: climb
    tier: expert
    cost: 0.5
    time: 32
    pattern: |
      o B n n
      A ? ? ?
    key: {B: footing and not guard}

  - name: quick climb to the ledge overhead
    kind: climb
    tier: expert
    cost: 0.5
    time: 32
    pattern: |
      o B n n
      ? A ? ?
    key: {B: footing and not guard}
    matches: |
      .E
      #@

  - name: knock out the ceiling and climb anywhere
    kind: climb
    tier: expert
    cost: 1.5
    time: 70
    pattern: |
      ~ B n n
      ? A ? ?
    key: {"~": loose_floor, B: footing and not guard}
    breaks: "~"

  - name: knock out the ceiling and climb at once
    kind: climb
    tier: expert
    cost: 1.5
    time: 70
    pattern: |
      ~ B n n
      A ? ? ?
    key: {"~": loose_floor, B: footing and not guard}
    breaks: "~"

  - name: quick drop
    kind: drop
    tier: expert
    cost: 0.5
    time: 15
    time_per_cell: 2
    pattern: &beside_the_ledge |
      A ~
      ? o
      ? B
    repeat: {row: 2, times: 0..1}
    breaks: "~"

  - name: quick drop under the ledge
    kind: drop
    tier: expert
    cost: 0.5
    time: 15
    time_per_cell: 4
    pattern: &under_the_ledge |
      A ~
      o o
      B .
    repeat: {row: 2, times: 0..1}
    breaks: "~"

  - {name: hard drop, kind: drop, tier: expert, cost: 6.5, time: 54, damage: 1, pattern: *beside_the_ledge,
     repeat: {row: 2, times: 2}, breaks: "~"}
  - {name: hard drop under the ledge, kind: drop, tier: expert, cost: 6.5, time: 54, damage: 1,
     pattern: *under_the_ledge, repeat: {row: 2, times: 2}, breaks: "~"}

  - name: hard fall with a loose floor
    kind: drop
    tier: expert
    cost: 6
    time: 60
    damage: 1
    pattern: |
      A
      o
      B
    key: {A: loose_floor}
    mirror: false

  - name: grab a ledge while dropping in
    kind: grab
    tier: expert
    from_air: true
    time: 50
    pattern: |
      A ?
      o ?
      o B
    key: {A: hole}
    repeat: {row: 2, times: 0..1}
