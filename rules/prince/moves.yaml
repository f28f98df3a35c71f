# What a decent player does reliably. Times include stopping, turning and lining up.
# In the examples, @ is where the move starts and E where it ends.
version: 1

key:
  ".": open and not chomper and not guard       # flown through, with or without a floor
  "o": hole                                     # fallen through
  "r": safe and not drop_button and not guard   # a run-up
  "~": hole or loose_floor                      # knocked out first if it is there
  # A guard on an arrival tile, or on the one behind it, strikes before the sword is out. After a climb from
  # the room below, so does one a tile further back.
  "n": not guard
  "f": footing and not guard and not trap or wall  # room to stop
  A: safe
  B: safe and not guard
sweeps: ".o"

moves:
  - name: run
    kind: walk
    time: 4.4
    pattern: A B
    key: {B: safe}

  - name: step onto a trap
    kind: walk
    time: 24
    pattern: A B
    key: {A: footing, B: trap}

  - name: step off a trap
    kind: walk
    time: 14
    pattern: A B
    key: {A: trap, B: safe}

  - name: standing jump
    kind: jump
    time: 30
    pattern: A . B n
    key: {A: safe and not loose_floor, B: safe and not guard and not loose_floor}
    repeat: {column: 2, times: 1..2}
    matches: |
      @..E
    rejects:
      - "@...E"
      - "@..E3"

  - name: running jump
    kind: jump
    cost: 0.5
    time: 36
    pattern: A r r . . . B f
    treads: r
    matches: |
      @__...E_
    rejects: |
      @_...E__

  - name: standing jump and grab
    kind: grab
    time: 72
    pattern: |
      A . o o B n n
      ? ? o o ? ? ?
    key: &firm {A: safe and not loose_floor, B: safe and not guard and not loose_floor}
    matches: |
      @...E
      .....

  - name: running jump and grab
    kind: grab
    cost: 0.5
    time: 72
    pattern: |
      A r r . . o o B n n
      ? ? ? ? ? o o ? ? ?
    key: {B: safe and not guard and not loose_floor}
    treads: r
    matches: |
      @__....E
      ........
    rejects: |
      @__.....E
      .........

  - name: standing jump down
    kind: jump
    time: 38
    pattern: |
      A . o o ?
      ? ? . B n
    key: *firm
    matches: |
      @...
      ...E

  - name: running jump down
    kind: jump
    cost: 0.5
    time: 44
    pattern: |
      A r r . . o o o ?
      ? ? ? ? ? ? . B n
    key: {B: safe and not guard and not loose_floor}
    treads: r

  - name: running jump down and grab
    kind: grab
    cost: 0.5
    time: 76
    pattern: |
      A r r . . o o o ? ? ?
      ? ? ? ? ? ? o o B n n
      ? ? ? ? ? ? ? o ? ? ?
    key: {B: safe and not guard and not loose_floor}
    treads: r

  - name: climb up
    kind: climb
    time: 44
    pattern: |
      o B n n
      A ? ? ?
    key: *firm
    matches: |
      .E
      @#
    rejects:
      - |
        _E
        @#
      - |
        .E3
        @##

  - name: climb to the ledge overhead
    kind: climb
    time: 50
    pattern: |
      o B n n
      o A ? ?
    key: *firm
    matches: |
      .E
      .@

  - name: knock out the ceiling and climb up
    kind: climb
    cost: 1
    time: 90
    pattern: |
      ~ B n n
      A ? ? ?
    key: {"~": loose_floor, A: safe and not loose_floor, B: safe and not guard and not loose_floor}
    breaks: "~"
    matches: |
      ~E
      @#

  - name: climb down
    kind: climb
    time: 32
    pattern: |
      A ~ ?
      n B n
    key: {A: safe and not loose_floor, B: footing and not chomper and not guard and not loose_floor}
    breaks: "~"
    matches:
      - |
        @.
        #E
      - |
        @~
        #E

  - name: climb to the ledge below
    kind: climb
    time: 32
    pattern: |
      ? A ~
      n B o
    key: *firm
    breaks: "~"

  # With a wall under the ledge he falls beside it. Without one he may come down on either side.
  - name: hang and drop two rows
    kind: drop
    time: 40
    pattern: &down_a_wall |
      A ~ ?
      # o ?
      n B n
    key: *firm
    breaks: "~"
    matches: |
      @.
      #.
      #E

  - name: hang and drop two rows in the open
    kind: drop
    time: 40
    pattern: &down_in_the_open |
      ? A ~ ?
      ? o o ?
      n f B n
    key: *firm
    breaks: "~"

  - name: hang and drop three rows
    kind: drop
    cost: 6
    time: 70
    damage: 1
    pattern: *down_a_wall
    repeat: {row: 2, times: 2}
    key: *firm
    breaks: "~"
    rejects: |
      @.
      #.
      #.
      #.
      #E

  - name: hang and drop three rows in the open
    kind: drop
    cost: 6
    time: 70
    damage: 1
    pattern: *down_in_the_open
    repeat: {row: 2, times: 2}
    key: *firm
    breaks: "~"

  - name: fall with a loose floor
    kind: drop
    time: 30
    pattern: |
      A
      B
    key: {A: loose_floor}
    mirror: false

  - name: drop in from the start
    kind: drop
    from_air: true
    time: 20
    pattern: |
      A
      o
      B
    key: {A: hole}
    repeat: {row: 2, times: 0..1}
    mirror: false
