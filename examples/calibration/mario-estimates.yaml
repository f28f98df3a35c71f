# Mario with estimated costs: the starting point from which the built-in ones are fitted.
version: 1
name: mario
extends: mario

costs:
  hop: {base: 0.1, over_pit: 0.2, narrow: 0.1, pit_width: 0.2}
  fall: {base: 0.05, over_pit: 1, strain_over_pit: 12, narrow: 1.5, pit_width: 0.5}
  jump: {base: 0.4, strain: 3, over_pit: 1, strain_over_pit: 14, narrow: 1.5, pit_width: 0.5}

moves:
  - {name: jump across to a high wall, cost: 0.2}
  - {name: hop over a one-tile gap, cost: 0.1}
  - {name: running jump, cost: 0.1}
  - {name: jump under a ceiling, cost: 0.3}
  - {name: jump round a ledge, cost: 0.3}
  - {name: run off a ledge, cost: 0.05}
  - {name: longest jump, cost: 40}
  - {name: jump with a wind-up, cost: 60}
  - {name: exact jump, cost: 40}
  - {name: exact jump round a ledge, cost: 40}
  - {name: exact fall, cost: 20}
  - {name: tuck under a ledge, cost: 40}
  - {name: exact drop from the start, cost: 20}

hazards:
  - {name: goomba, cost: 2, confined: 0.8, at_landing: 1}
  - {name: green koopa, cost: 2.6, confined: 0.8, at_landing: 1}
  - {name: red koopa, cost: 3, confined: 0.8, at_landing: 1}
  - {name: spiky, cost: 4.5, confined: 1, at_landing: 1}
  - {name: winged goomba, cost: 3.8, confined: 0.6, at_landing: 1}
  - {name: winged koopa, cost: 5.2, confined: 0.6, at_landing: 1}
  - {name: winged spiky, cost: 8, confined: 0.6, at_landing: 1}
  - {name: plant, cost: 3.4}
  - {name: cannon, cost: 4.2}
  - {name: stacked cannon, cost: 4.2}
