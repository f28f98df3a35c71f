# Closed rooms on a grid, joined by doors and shafts. Each piece is stamped from its room's top left corner,
# or from `at`; a "?" leaves a cell as it is. Of several, one is drawn.
version: 1
kind: rooms
title: bare, branching levels of closed rooms
metrics: [length, optional_share]

games:
  prince:
    across: {least: 2, most: 6, usual: 5}
    down: {least: 1, most: 4, usual: 4}
    size: [10, 3]
    wall: wall
    rooms:
      - {at: [1, 2], rows: ________}
      - {at: [1, 2], rows: _______t}
    doors: {at: [9, 2], rows: __}
    shafts:
      - {at: [2, 2], rows: ".??\n_.?\n?_."}
      - {at: [3, 2], rows: ".??\n_.?\n?_."}
      - {at: [4, 2], rows: "??.\n?._\n._?"}
      - {at: [5, 2], rows: "??.\n?._\n._?"}
    start: {at: [1, 2], rows: "@"}
    exit: {at: [4, 2], rows: "E]"}

  # All on the game's blocks of 4 by 4, with doorways at the sides of the submap.
  rick:
    across: {least: 2, most: 2, usual: 2}
    down: {least: 2, most: 12, usual: 6}
    size: [12, 8]
    margin: {left: 4, right: 4, top: 8}
    ends_in_corners: true
    slot: 1
    wall: solid
    rooms: {rows: "........\n........\n........\n........"}
    doors: {at: [8, 0], rows: "....\n....\n....\n...."}
    shafts:
      - {at: [0, 4], rows: &ladder "-TT-\n.HH.\n.HH.\n.HH.\n.HH.\n.HH.\n.HH.\n.HH."}
      - {at: [4, 4], rows: *ladder}
    start: {at: [-4, 0], rows: "....\n....\n....\n.@.."}
    exit: {at: [8, 0], rows: "........\n........\n........\n......E."}

  platformer:
    across: {least: 2, most: 12, usual: 4}
    down: {least: 1, most: 8, usual: 3}
    size: [14, 6]
    margin: {left: 1, top: 1}
    wall: solid
    rooms: {rows: "...........\n...........\n...........\n..........."}
    doors: {at: [11, 2], rows: "...\n..."}
    shafts:
      - {at: [2, 4], rows: &rungs "H\nH\nH\nH\nH\nH"}
      - {at: [5, 4], rows: *rungs}
      - {at: [8, 4], rows: *rungs}
    start: {at: [1, 3], rows: "@"}
    exit: {at: [9, 3], rows: "E"}
