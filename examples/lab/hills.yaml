# An outside program as a generator. It is started in this folder, without a shell, and prints one level.
version: 1
kind: program
title: hills, from an awk script
game: platformer
command: [awk, -f, hills.awk, "{seed}", "{width}", "{roughness}", "{pits}"]
timeout: 5
metrics: [linearity, leniency]
parameters:
  width: {type: integer, least: 20, most: 200, usual: 60, about: columns}
  roughness: {type: number, least: 0, most: 1, usual: 0.3, about: the chance of a step in each column}
  pits: {type: boolean, usual: true}
