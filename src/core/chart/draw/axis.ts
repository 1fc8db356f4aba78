/** Round values from `from` to `to`, 1, 2 or 5 times a power of ten apart: `most` steps at most. */
export function axisTicks(from: number, to: number, most: number): number[] {
  if (!(to > from)) return [from];
  const least = (to - from) / Math.max(1, most);
  const exponent = Math.floor(Math.log10(least));
  // Going through text gives 0.3, where multiplying gives 0.30000000000000004.
  const scaled = (count: number): number => Number(`${count}e${exponent}`);
  const multiple = [1, 2, 5].find((count) => scaled(count) >= least * (1 - 1e-9)) ?? 10;
  const first = Math.floor(from / scaled(multiple));
  return Array.from({ length: Math.ceil(most) + 3 }, (_, step) =>
    scaled((first + step) * multiple),
  ).filter((tick) => tick >= from && tick <= to);
}
