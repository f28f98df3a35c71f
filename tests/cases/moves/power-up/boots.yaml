version: 1
extends: platformer
power_ups:
  - {name: boots, item: coin, player: {jump_height: 5}}
