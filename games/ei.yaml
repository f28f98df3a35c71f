# Ei, a game made for the study of level generators. docs/generators.md has more.
version: 1
extends: platformer
name: ei
title: Ei, a silhouette platformer

player: {jump_height: 3.2, jump_distance: 5.2, spring_height: 8.5}

tiles:
  solid:    {colour: "#20232b"}
  grass:    {symbols: "=", shape: ground, colour: "#2c4634"}
  rough:    {symbols: "%", shape: block, colour: "#34343c"}
  retractable_spikes: {symbols: "v", shape: spikes, colour: "#d98300"}
  # Scenery.
  bush:     {symbols: "*", shape: bush, colour: "#a9c4ab"}
  lamp:     {symbols: "i", shape: lamp, colour: "#a9b1bf"}
  fence:    {symbols: "n", shape: fence, colour: "#c4b5a0"}

classes:
  wall: solid or grass or rough

hazards:
  # They can be walked over while they are down.
  - {name: retractable spikes, at: retractable_spikes, cost: 0.8, cycle: 3, zone: {}}

edits:
  - name: add retractable spikes
    kind: add_trap
    effect: harder
    weight: 1.5
    pattern: |
      g A g
      = = =
    key: {A: empty, g: {stance: ground, body: empty}}
    put: {A: retractable_spikes}

  - {name: remove retractable spikes, kind: remove_trap, effect: easier, at: retractable_spikes, put: {A: air}}
