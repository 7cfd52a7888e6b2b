/** A seeded source of choices (a 32-bit xorshift over a scrambled seed). */
module.exports = function createRandom(seed) {
  let bits = Math.imul(seed + 1, 0x9e3779b1) || 1;
  const below = (limit) => {
    bits ^= bits << 13;
    bits ^= bits >>> 17;
    bits ^= bits << 5;
    return Math.floor(((Math.imul(bits, 0x85ebca6b) >>> 0) / 2 ** 32) * limit);
  };
  return {
    below,
    chance: (percent) => below(100) < percent,
    pick: (choices) => choices[below(choices.length)],
  };
};
