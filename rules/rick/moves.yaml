# What a decent player does reliably. Patterns are drawn in positions: each character is the bottom left cell of
# Rick's body. In the examples, @ is where the move starts and E where it ends.
version: 1

key:
  ".": {body: open, feet: air}  # falling
  "u": {stance: upright}

moves:
  - name: walk
    kind: walk
    time: 4
    pattern: A B
    key: {A: {stance: upright}, B: {stance: upright}}
    matches: |
      ....
      ....
      @E..
      #.##

  - name: crawl
    kind: crawl
    time: 4
    pattern: A B
    key: {A: {stance: low}, B: {stance: low}}
    matches: |
      ..#
      ...
      @E.
      ###
    rejects: |
      ..#
      ..#
      @E.
      ###

  - name: step off a ledge
    kind: fall
    time: 7
    time_per_cell: 1.2
    pattern: |
      A .
      ? .
      ? B
    key: {A: {stance: upright}, B: {stance: upright}}
    repeat: {row: 2, times: any}
    matches: |
      ...
      ...
      @..
      #..
      #E.
      ###

  # With a direction held he finds any opening of four rows, however fast he falls.
  - name: fall into an opening behind
    kind: fall
    cost: 0.1
    time: 9
    time_per_cell: 1.2
    pattern: |
      A .
      ? .
      o .
      B .
    key: &opening {A: {stance: upright}, B: {stance: upright}, o: {body: open, feet: air}}
    repeat: {row: 2, times: any}

  - name: fall into an opening ahead
    kind: fall
    cost: 0.1
    time: 9
    time_per_cell: 1.2
    pattern: |
      A . ?
      ? . ?
      ? . o
      ? . B
    key: *opening
    repeat: {row: 2, times: any}

  # At full speed he drifts one column in four rows.
  - name: fall and drift back
    kind: fall
    cost: 0.2
    time: 9
    time_per_cell: 1.2
    pattern: |
      A .
      ? .
      . .
      . .
      . .
      . .
      . .
      B ?
    key: *opening
    repeat: {row: 2, times: any}

  - name: fall and drift on
    kind: fall
    cost: 0.2
    time: 9
    time_per_cell: 1.2
    pattern: |
      A . ?
      ? . ?
      ? . .
      ? . .
      ? . .
      ? . .
      ? . .
      ? ? B
    key: *opening
    repeat: {row: 2, times: any}

  - name: crawl off a ledge
    kind: fall
    time: 7
    time_per_cell: 1.2
    pattern: |
      ? o o
      A f ?
      ? f ?
      ? B ?
    key: {A: {stance: low}, B: {stance: low}, o: open, f: {feet: air}}
    repeat: {row: 3, times: any}
    sweeps: f
    matches: |
      ###
      ...
      @..
      #E.
      ###

  - name: climb up
    kind: climb
    time: 4
    mirror: false
    pattern: |
      B
      A
    key: {A: {stance: climbing}, B: {body: open}}
    matches: |
      ..
      ..
      E.
      @T
      HH

  - name: climb down
    kind: climb
    time: 4
    mirror: false
    pattern: |
      A
      B
    key: {A: {stance: climbing}, B: {stance: climbing, feet: wadeable}}
    rejects: |
      HH
      HH
      @H
      E-

  - name: climb down from the top
    kind: climb
    time: 5
    mirror: false
    pattern: |
      A
      B
    key: {A: {stance: over_ladder}, B: {body: open, feet: wadeable, foot: ladder_top}}
    matches: |
      ....
      ....
      .@..
      -ET-
    rejects: |
      ....
      ....
      ..@.
      --ET

  - name: climb sideways
    kind: climb
    time: 4
    pattern: A B
    key: {A: {stance: climbing}, B: {stance: climbing}}

  - name: step off a ladder
    kind: climb
    time: 4
    pattern: A B
    key: {A: {stance: climbing}, B: {stance: upright}}

  - name: step onto a ladder
    kind: climb
    time: 5
    pattern: A B
    key: {A: {stance: upright}, B: {stance: climbing}}

  - name: let go of a ladder
    kind: fall
    time: 7
    time_per_cell: 1.2
    pattern: |
      A x
      ? .
      ? B
    key: {A: {stance: climbing}, B: {stance: upright}, x: {body: open and not ladder, feet: air}}
    sweeps: .x
    repeat: {row: 2, times: any}

  - name: drop from the end of a ladder
    kind: fall
    time: 8
    time_per_cell: 1.2
    mirror: false
    pattern: |
      A
      x
      .
      B
    key: {A: {stance: climbing, feet: air}, B: {stance: upright, feet: air}, x: {body: open and not ladder, feet: air}}
    repeat: {row: 3, times: any}
    sweeps: .x

  - name: climb down to the floor
    kind: climb
    time: 5
    mirror: false
    pattern: |
      A
      B
    key: {A: {stance: climbing}, B: {stance: upright}}

  # Sliding up a wall needs no timing, which an arc through open air cannot show.
  - name: jump onto a ledge
    kind: jump
    time: 16
    pattern: |
      o B
      o ?
      A ?
    key: {A: {stance: free}, B: {stance: upright}, o: {body: open}}
    sweeps: o
    repeat: {row: 2, times: 0..3}
    matches: |
      ....
      ....
      .E..
      ..##
      ..##
      ..##
      @.##
      ####

  - name: jump up through a floor
    kind: jump
    time: 16
    mirror: false
    pattern: |
      B
      o
      A
    key: {A: {stance: free}, B: {stance: upright}, o: {body: open}}
    sweeps: o
    repeat: {row: 2, times: 0..3}
    matches: |
      ..
      ..
      E.
      --
      ..
      ..
      @.
      ##

  - name: jump
    kind: jump
    arc: {from: free, take_off: [0, 2], wait: [0, 4, 8], aim: [1..6, far], margin: 2, bumps: true, hang: 1, catch: gripping}
    matches: |
      .........
      .........
      .........
      .........
      .........
      .........
      .........
      .@....E..
      ##.....##
    rejects: |
      ...........
      ...........
      ...........
      ...........
      ...........
      ...........
      ...........
      .@......E..
      ##.......##

  # Pressed against a wall, he slides down it and into an opening.
  - name: jump and slide into an opening
    kind: jump
    cost: 0.2
    arc: {from: free, wait: [0, 6], aim: 0..4, slips: true}

  - name: steer a fall
    kind: fall
    cost: 0.1
    arc: {from: upright, hold: 0, wait: 3, aim: [2..4, far], margin: 2, catch: gripping}

  # Leaving a ladder with "up" held gives a small hop.
  - name: hop off a ladder
    kind: jump
    arc: {from: at_side, lift: 3, aim: [2..4, far], margin: 2, bumps: true, hang: 1, catch: gripping}

  - name: hop off the top of a ladder
    kind: jump
    arc: {from: past_top, lift: 3, wait: [0, 3], aim: [0..3, far], bumps: true, catch: gripping}

  - name: bounce on a super-pad
    kind: jump
    time: 24
    arc: {from: on_pad, lift: spring, wait: [0, 6, 10, 14], aim: [0..5, far], bumps: true, catch: gripping}

  - name: drop in from the start
    kind: fall
    arc: {from_air: true, aim: [0..3, far]}
