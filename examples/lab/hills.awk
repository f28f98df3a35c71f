# Prints rolling hills. The arguments are a seed, the width, the roughness, and whether there are pits.
function chance(share) {
  state = (state * 48271) % 2147483647
  return state / 2147483647 < share
}

BEGIN {
  state = (ARGV[1] % 65536) * 30011 + 1
  width = ARGV[2]
  height = 3
  for (x = 0; x < width; x++) {
    if (chance(ARGV[3])) height += (height < 8 && (height == 1 || chance(0.5))) ? 1 : -1
    ground[x] = (ARGV[4] == "true" && x > 2 && x < width - 3 && ground[x - 1] && chance(0.1)) ? 0 : height
  }
  for (y = 12; y > 0; y--) {
    for (x = 0; x < width; x++)
      printf "%s", y <= ground[x] ? "#" : y != ground[x] + 1 ? "." : x == 0 ? "@" : x == width - 1 ? "E" : "."
    print ""
  }
}
