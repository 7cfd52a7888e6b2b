// The meaning of a block, owing nothing to the transform or the runtime: a generator that yields
// actions to a driver. An action is a function that gives `{ value }` or `{ error }`.

function drive(generator) {
  for (let step = generator.next(); ;) {
    if (step.done) return { value: step.value };
    const outcome = step.value();
    if ("error" in outcome) return (generator.return(), outcome);
    step = generator.next(outcome.value);
  }
}

async function driveAsync(generator) {
  for (let step = await generator.next(); ;) {
    if (step.done) return { value: step.value };
    const outcome = await step.value();
    if ("error" in outcome) return (await generator.return(), outcome);
    step = await generator.next(outcome.value);
  }
}

module.exports = function createOracle(isAsync) {
  const cell = { state: undefined };
  return {
    cell,
    P: { pure: (value) => () => ({ value }), fail: (error) => () => ({ error }) },
    block:
      (body) =>
      (...args) =>
      () =>
        (isAsync ? driveAsync : drive)(body(...args)),
    set: (state) => void (cell.state = state),
    async run(action, state) {
      cell.state = state;
      const { value, ...failure } = await action();
      return "error" in failure
        ? { ok: false, ...failure }
        : { ok: true, value: [cell.state, value] };
    },
  };
};
