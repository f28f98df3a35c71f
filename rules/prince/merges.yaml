version: 1

merges:
  # The paper's triangle: a ledge, the cell from which it is climbed and the cell under it are one place.
  - name: triangle
    into: vertex
    pattern: |
      o B
      A f
    key: {o: hole, f: footing}
    matches: |
      .E
      @_

  - name: corner of the triangle
    into: vertex
    pattern: |
      o f
      A B
    key: {o: hole, f: footing}

  - name: step
    into: surface
    pattern: |
      o B
      A #
    key: {o: hole}
