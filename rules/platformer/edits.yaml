version: 1

key:
  "A": empty
  "-": empty
  "g": {stance: ground, body: empty}  # the player can stand here, and nothing else does
  "o": {body: empty}

edits:
  # The row above leaves room to get over it.
  - name: add enemy
    kind: add_enemy
    effect: harder
    weight: 4
    pattern: &beat |
      o o o
      g A g
      = = =
    put: {A: enemy}

  - {name: add brute, kind: add_enemy, effect: harder, weight: 1.5, pattern: *beat, put: {A: brute}}

  - name: add flyer
    kind: add_enemy
    effect: harder
    pattern: |
      - - A - -
      - - - - -
      ? g g g ?
    put: {A: flyer}

  - name: add spikes
    kind: add_trap
    effect: harder
    weight: 2
    pattern: |
      ? o o o ?
      g g A g g
      = = # = =
    put: {A: spikes}

  # Where a level is too cramped for those.
  - {name: add enemy on a short floor, like: add enemy, kind: add_enemy, effect: harder, weight: 0, mirror: true,
     pattern: "o o\ng A\n= =", put: {A: enemy}}
  - {name: add brute on a short floor, like: add brute, kind: add_enemy, effect: harder, weight: 0, mirror: true,
     pattern: "o o\ng A\n= =", put: {A: brute}}
  - {name: add flyer in mid-air, like: add flyer, kind: add_enemy, effect: harder, weight: 0,
     pattern: "- A -\n- - -", put: {A: flyer}}
  - {name: add spikes on a short floor, like: add spikes, kind: add_trap, effect: harder, weight: 0,
     pattern: "o o o\ng A g\n= # =", put: {A: spikes}}

  - {name: remove enemy, kind: remove_enemy, effect: easier, weight: 3, at: foe, put: {A: nothing}}

  - name: remove spikes
    kind: remove_trap
    effect: easier
    pattern: |
      A
      =
    key: {A: spikes}
    put: {A: air}

  - name: add coin
    kind: add_bonus
    effect: bonus
    where: [dead_end, optional]
    pattern: &on_floor |
      A
      =
    put: {A: coin}

  - {name: switch, kind: add_detour, effect: switch, pattern: *on_floor, put: {A: switch}}

  # From the floor to a ceiling.
  - name: gate
    kind: add_detour
    effect: gate
    pattern: |
      ? # ?
      ? x ?
      - A -
      = # =
    key: {x: empty}
    repeat: {row: 2, times: 0..4}
    put: {A: gate, x: gate}
