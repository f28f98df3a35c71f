# A cost is 100 x -ln(chance of surviving). The values are estimates, not fitted to play.
version: 1

costs:
  walk: {}
  climb: {base: 0.03}
  fall: {base: 0.1, over_pit: 1}
  jump: {base: 0.4, strain: 2, over_pit: 2, strain_over_pit: 10, narrow: 1.5}
  spring: {base: 0.6, over_pit: 3, narrow: 1.5}

hazards:
  - {name: enemy, at: enemy, cost: 2.5, confined: 1, zone: {walks: 3, above: 8, leaves_ledges: false}}
  - {name: brute, at: brute, cost: 4.5, confined: 1, zone: {walks: 3, above: 8, leaves_ledges: false}}
  - {name: flyer, at: flyer, cost: 3.2, zone: {left: 3, right: 3, above: 4, below: 3}}
  # The jump over them has its own cost; this is for walking up to them.
  - {name: spikes, at: spikes, cost: 0.3, zone: {above: 1, left: 1, right: 1}}
