# Ei's random generator: sections side by side, drawn by a difficulty from 1 to 10.
version: 1
kind: sections
title: sections of ground, gaps, platforms, springs and spikes
game: ei
metrics: [platform_linearity, action_leniency]
things:
  ground: solid
  surfaces: [solid, grass, rough]
  scenery: [bush, lamp, fence]
  spikes: spikes
  timed_spikes: retractable_spikes
  spring: spring
  bonus: coin
  enemy: enemy
