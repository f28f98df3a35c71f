# The platformer example of melonJS, for map1.tmx and map1.json. The player's numbers are estimates.
version: 1
extends: platformer

player: {width: 1, height: 2.5, jump_height: 4.4, jump_distance: 5}

map:
  write: native
  read:
    - {name: mainPlayer, is: start}
    - {name: me.Trigger, is: exit}
    - {name: SlimeEntity, is: enemy}
    - {name: FlyEntity, is: flyer}
    - {name: CoinEntity, is: coin}
    - {layer: Collision, class: platform, is: platform}
    - {layer: Collision, is: solid}

# The game has nothing like these.
without: [add brute, add_trap, add_detour]
