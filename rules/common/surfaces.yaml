version: 1

merges:
  - name: level floor
    into: surface
    mirror: false
    pattern: |
      A B
