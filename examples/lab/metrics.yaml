# Metrics of your own: a pattern is counted, and a command prints one number.
version: 1
metrics:
  - name: ledges
    pattern: |
      A o
      f o
    key: {A: open, f: floor, o: open and not floor}
    mirror: true
    per: column

  - name: bytes
    command: [wc, -c]
