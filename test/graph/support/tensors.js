export const countOf = (shape) => shape.reduce((count, size) => count * size, 1);

/** A tensor from nested arrays. */
export function tensor(nested) {
  const shape = [];
  for (let level = nested; Array.isArray(level); level = level[0]) shape.push(level.length);
  return { shape, data: Float32Array.from([nested].flat(Infinity)) };
}

export const filled = (shape, number) => ({
  shape,
  data: new Float32Array(countOf(shape)).fill(number),
});

/** Shapes, NaN and infinities must match exactly. The tolerance is relative for numbers above 1. */
export function expectClose(actual, expected, tolerance) {
  expect([...actual.shape]).toEqual([...expected.shape]);
  const snapped = Array.from(actual.data, (number, i) => {
    const wanted = expected.data[i];
    const allowed = tolerance * Math.max(1, Math.abs(wanted));
    return Number.isFinite(wanted) && Math.abs(number - wanted) <= allowed ? wanted : number;
  });
  expect(snapped).toEqual([...expected.data]);
}
