# Metrics of your own: a pattern is counted, and a command prints one number.
version: 1
metrics:
  - name: ledges
    pattern: |
      A o
      = o
    key: {A: open, o: open and not floor}
    mirror: true
    per: column

  - name: bytes
    command: [wc, -c]
