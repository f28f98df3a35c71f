version: 1

merges:
  # The paper's hill case: a flight of steps is one piece of ground, not a choice at every step.
  - name: stairs
    into: surface
    pattern: |
      ? B
      A #
    matches: |
      --F
      -M#
      XXX
    rejects: |
      --F
      -M%
      XXX

  # Nor is the slot between two pillars a way of its own.
  - name: slot between walls
    into: surface
    pattern: |
      ? . B
      ? . #
      # A #
    repeat: {row: 2, times: 0..3}
    matches: |
      --F
      --#
      #M#
      XXX
    rejects: |
      --F
      --#
      -M#
      XXX

  # A hill is a platform over its backdrop; hills side by side make steps too.
  - name: stepped hills
    into: surface
    pattern: |
      ? B
      A %
      % |
    key: {"%": platform, "|": backdrop}
    matches: |
      --F
      -M%
      %%|
