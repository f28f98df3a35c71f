# For a body one cell wide. The game supplies the kinds "walk" and "fall" under "costs", and 
# character "." (passable).
version: 1

moves:
  - name: walk
    kind: walk
    time: 2
    pattern: |
      A B

  - name: step off a ledge
    kind: fall
    time: 3
    time_per_cell: 1.5
    pattern: |
      A .
      ? .
      ? B
    repeat: {row: 2, times: any}
