# The cellular automaton of the Danesh paper.
version: 1
kind: automaton
title: caves from a cellular automaton
game: platformer
metrics: [openness, solid_density, connectedness, jaggedness, wall_distribution]
things: {rock: solid}
