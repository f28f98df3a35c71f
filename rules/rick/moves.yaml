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
    key: {B: {stance: upright}}
    repeat: {row: 2, times: any}
    matches: |
      ...
      ...
      @..
      #..
      #E.
      ###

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

  - name: let go of a ladder
    kind: fall
    time: 7
    time_per_cell: 1.2
    pattern: |
      A .
      ? .
      ? B
    key: {A: {stance: climbing}, B: {stance: upright}}
    repeat: {row: 2, times: any}

  - name: drop from the end of a ladder
    kind: fall
    time: 4
    time_per_cell: 1.2
    mirror: false
    pattern: |
      A
      .
      B
    key: {A: {stance: climbing, feet: air}, B: {stance: upright, feet: air}}
    repeat: {row: 2, times: any}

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
    arc: {from: free, wait: [0, 4, 8], aim: [1..5, far], margin: 3, bumps: true, catch: gripping}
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

  - name: steer a fall
    kind: fall
    cost: 0.1
    arc: {from: upright, hold: 0, aim: [2..4, far], margin: 3, catch: gripping}

  - name: bounce on a super-pad
    kind: jump
    time: 24
    arc: {from: on_pad, spring: true, wait: [0, 6, 10, 14], aim: [0..4, far], bumps: true}

  - name: drop in from the start
    kind: fall
    arc: {from_air: true, aim: [0..3, far]}
