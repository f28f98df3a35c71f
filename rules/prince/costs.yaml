# A cost is 100 x -ln(chance of surviving). The values are estimates, not fitted to play.
version: 1

costs:
  walk: {}
  climb: {base: 0.5}
  drop: {base: 1}
  jump: {base: 1.5, over_pit: 4, narrow: 1}
  grab: {base: 3, over_pit: 7, narrow: 1}

hazards:
  - {name: spikes, at: spikes, cost: 3.5, zone: {}}
  - {name: chomper, at: chomper, cost: 8, zone: {}}

  # Skill is no scale: 0 never blocks, 8 never strikes first, and 5, 7 and 9 to 11 block nearly every blow.
  # With little room to give ground, a fight is harder.
  - {name: guard of skill 0, at: guard_0, cost: 5, once: true, confined: 0.6, zone: &beat {walks: 4, leaves_ledges: false}}
  - {name: guard of skill 1, at: guard_1, cost: 7, once: true, confined: 0.6, zone: *beat}
  - {name: guard of skill 2, at: guard_2, cost: 9, once: true, confined: 0.6, zone: *beat}
  - {name: guard of skill 3, at: guard_3, cost: 11, once: true, confined: 0.6, zone: *beat}
  - {name: guard of skill 4, at: guard_4, cost: 13, once: true, confined: 0.6, zone: *beat}
  - {name: guard of skill 5, at: guard_5, cost: 16, once: true, confined: 0.6, zone: *beat}
  - {name: guard of skill 6, at: guard_6, cost: 12, once: true, confined: 0.6, zone: *beat}
  - {name: guard of skill 7, at: guard_7, cost: 19, once: true, confined: 0.6, zone: *beat}
  - {name: guard of skill 8, at: guard_8, cost: 4, once: true, confined: 0.6, zone: *beat}
  - {name: guard of skill 9, at: guard_9, cost: 18, once: true, confined: 0.6, zone: *beat}
  - {name: guard of skill 10, at: guard_10, cost: 21, once: true, confined: 0.6, zone: *beat}
  - {name: guard of skill 11, at: guard_11, cost: 21, once: true, confined: 0.6, zone: *beat}
