# Each edit is tried on a fresh analysis and kept only if the level stays sound and fair.
version: 1

key:
  "c": not hole and not loose_floor  # a ceiling that nobody comes through
  "=": safe and not loose_floor and not entity
  "f": floor or torch or pillar or debris or bones

edits:
  # Two free tiles on either side keep him off every edge by which the prince can arrive.
  - name: add guard of skill 0
    kind: add_guard
    effect: harder
    weight: 3
    pattern: &post |
      c c c c c
      f f A f f
    key: &on_floor {A: plain}
    put: {A: guard_0}
    matches:
      before: |
        #####
        _____
      after: |
        #####
        __0__
    rejects: |
      #####
      .____

  - {name: add guard of skill 1, kind: add_guard, effect: harder, weight: 3, pattern: *post, key: *on_floor, put: {A: guard_1}}
  - {name: add guard of skill 2, kind: add_guard, effect: harder, weight: 3, pattern: *post, key: *on_floor, put: {A: guard_2}}
  - {name: add guard of skill 3, kind: add_guard, effect: harder, weight: 2, pattern: *post, key: *on_floor, put: {A: guard_3}}
  - {name: add guard of skill 4, kind: add_guard, effect: harder, weight: 1, pattern: *post, key: *on_floor, put: {A: guard_4}}
  - {name: add guard of skill 5, kind: add_guard, effect: harder, weight: 1, pattern: *post, key: *on_floor, put: {A: guard_5}}
  - {name: add guard of skill 7, kind: add_guard, effect: harder, weight: 0.3, pattern: *post, key: *on_floor, put: {A: guard_7}}

  - {name: remove guard, kind: remove_guard, effect: easier, weight: 3, at: guard, put: {A: nothing}}
  - {name: lower guard to skill 0, kind: weaken_guard, effect: easier, weight: 0.5, put: {A: guard_0},
     at: guard and not guard_0 and not guard_8}
  - {name: lower guard to skill 1, kind: weaken_guard, effect: easier, weight: 0.5, put: {A: guard_1},
     at: guard and not guard_0 and not guard_1 and not guard_8}
  - {name: lower guard to skill 2, kind: weaken_guard, effect: easier, weight: 0.5, put: {A: guard_2},
     at: guard and not guard_0 and not guard_1 and not guard_2 and not guard_8}
  - {name: raise guard to skill 3, kind: strengthen_guard, effect: harder, weight: 0.5, put: {A: guard_3},
     at: guard_0 or guard_1 or guard_2}
  - {name: raise guard to skill 5, kind: strengthen_guard, effect: harder, weight: 0.5, put: {A: guard_5},
     at: guard_0 or guard_1 or guard_2 or guard_3 or guard_4}

  - name: add spikes
    kind: add_trap
    effect: harder
    weight: 8
    pattern: &passage |
      ? c ?
      = A =
    key: *on_floor
    put: {A: spikes}

  - {name: add chomper, kind: add_trap, effect: harder, weight: 3, pattern: *passage, key: *on_floor, put: {A: chomper}}
  - {name: remove trap, kind: remove_trap, effect: easier, weight: 3, at: trap, put: {A: floor}}

  - name: widen gap
    kind: widen_gap
    effect: harder
    mirror: true
    pattern: |
      = = A o
      ? ? o o
    key: {A: plain, o: empty}
    put: {A: empty}

  - name: narrow gap
    kind: narrow_gap
    effect: easier
    mirror: true
    pattern: |
      = A
      ? o
    key: {A: empty, o: empty}
    put: {A: floor}

  # Detours. A gate stands in a closed corridor, with floor before and behind it.
  - name: gate
    kind: add_detour
    effect: gate
    pattern: |
      c c c
      f A f
    key: *on_floor
    put: {A: gate}

  # Not just right of a gate, through which it could be pressed.
  - name: button
    kind: add_detour
    effect: switch
    weight: 3
    pattern: n A
    key: {A: plain, n: not gate and not open_gate}
    put: {A: raise_button}

  # The floor falls when it is trodden on, and holds the button down for good. The walls are thick because a
  # fall at a run can carry the prince through a thin one.
  - name: button under a loose floor
    kind: add_detour
    effect: switch
    mirror: true
    pattern: |
      ? = A ? ?
      # # b # #
    key: {A: plain, b: wall}
    put: {A: loose_floor, b: raise_button}
    wire: b
    matches: |
      .__..
      #####
    rejects: |
      .__..
      _####

  - {name: add healing potion, kind: add_bonus, effect: bonus, where: [dead_end, optional], at: plain, put: {A: healing_potion}}
