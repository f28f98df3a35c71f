version: 1

merges:
  - name: ladder
    into: surface
    mirror: false
    pattern: |
      A
      B

  - name: width of a ladder
    into: vertex
    mirror: false
    pattern: A B
    key: {A: {stance: climbing}, B: {stance: climbing}}

  # The rough edges of a cave are one piece of ground, not a choice at every step.
  - name: step
    into: surface
    pattern: |
      ? B
      ? ?
      A ?
    repeat: {row: 2, times: 0..2}
