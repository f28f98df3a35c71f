# A cost is 100 x -ln(chance of surviving). The values are estimates, not fitted to play.
version: 1

costs:
  walk: {}
  crawl: {base: 0.02}
  climb: {base: 0.02}
  fall: {base: 0.2, over_pit: 2}
  jump: {base: 0.4, strain: 2, over_pit: 3, strain_over_pit: 10, narrow: 1.5}

hazards:
  - {name: patrolling guard, at: patrol, cost: 4, once: true, confined: 0.8, zone: {walks: 7, height: 3, above: 5, leaves_ledges: false}}
  - {name: chasing guard, at: chaser, cost: 6, once: true, confined: 0.8, zone: {walks: 10, height: 3, above: 5}}
  - {name: roaming guard, at: roamer, cost: 8, once: true, confined: 0.6, zone: {walks: 14, height: 3, above: 5}}
  - {name: dart to the right, at: dart_right, cost: 7, zone: {right: 12, below: 2, above: 1}}
  - {name: dart to the left, at: dart_left, cost: 7, zone: {left: 13, below: 2, above: 1}}
  - {name: scripted trap, at: trap, cost: 5, zone: {left: 2, right: 3, above: 3, below: 3}}
  - {name: moving block, at: block, cost: 4, once: true, zone: {left: 2, right: 3, above: 3, below: 2}}
