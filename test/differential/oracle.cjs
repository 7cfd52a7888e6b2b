// The meaning of blocks and combinators, owing nothing to the transform or the runtime. An action
// holds a generator function, which yields what to wait for and gives `{ value }` or `{ error }`.

module.exports = function createOracle(isAsync) {
  const cell = { state: undefined };

  function expectFunction(f) {
    if (typeof f !== "function") throw new TypeError("not a function");
    return f;
  }

  function expectAction(action) {
    if (!(action instanceof Action)) throw new TypeError("not an action");
    return action;
  }

  const handlerOf = (other) =>
    typeof other === "function" ? other : (expectAction(other), () => other);
  const perform = (action) => expectAction(action).perform();

  /** As `perform`, but it is not over until a value that is a promise has settled. */
  function* settle(action) {
    const outcome = yield* perform(action);
    yield outcome.value;
    return outcome;
  }

  class Action {
    constructor(perform) {
      this.perform = perform;
    }

    /** `next` is given how this action ended, and the state at which it began. */
    #then(next) {
      const { perform } = this;
      return new Action(function* () {
        const start = cell.state;
        const outcome = yield* perform();
        const following = next(outcome, start);
        return following.perform ? yield* following.perform() : following;
      });
    }

    map(f) {
      expectFunction(f);
      return this.#then((ended) => ("error" in ended ? ended : { value: f(ended.value) }));
    }

    flatMap(f) {
      expectFunction(f);
      return this.#then((ended) => ("error" in ended ? ended : expectAction(f(ended.value))));
    }

    mapError(f) {
      expectFunction(f);
      return this.#then((ended) => ("error" in ended ? { error: f(ended.error) } : ended));
    }

    orElse(other) {
      return this.orElseIf(() => true, other);
    }

    orElseIf(test, other) {
      const handler = handlerOf(other);
      expectFunction(test);
      return this.#then((ended, start) => {
        if (!("error" in ended) || !test(ended.error)) return ended;
        cell.state = start;
        return expectAction(handler(ended.error));
      });
    }

    recover(other) {
      const handler = handlerOf(other);
      return this.#then((ended) => ("error" in ended ? expectAction(handler(ended.error)) : ended));
    }

    attempt() {
      return this.orElse(P.fail).outcome();
    }

    outcome() {
      return this.#then((ended) => ({ value: { ok: !("error" in ended), ...ended } }));
    }

    catchThrown(handler) {
      const settled = () => settle(this);
      return new Action(function* () {
        const start = cell.state;
        try {
          return yield* settled();
        } catch (thrown) {
          cell.state = start;
          return yield* perform(handler(thrown));
        }
      });
    }

    ensuring(other) {
      const [self, cleanup] = [this, handlerOf(other)];
      return new Action(function* () {
        let finish;
        try {
          const outcome = yield* settle(self);
          finish = () => outcome;
        } catch (thrown) {
          finish = () => {
            throw thrown;
          };
        }
        const given = yield cleanup();
        const cleaned = given instanceof Action ? yield* settle(given) : {};
        return "error" in cleaned ? cleaned : finish();
      });
    }
  }

  const simple = (f) =>
    // eslint-disable-next-line require-yield -- these never wait
    new Action(function* () {
      return f();
    });
  const P = {
    get: simple(() => ({ value: cell.state })),
    pure: (value) => simple(() => ({ value })),
    fail: (error) => simple(() => ({ error })),
    put: (state) => simple(() => ({ value: [cell.state, (cell.state = state)][0] })),
    gets: (f) => simple(() => ({ value: f(cell.state) })),
    modify: (f) => simple(() => ({ value: void (cell.state = f(cell.state)) })),
  };

  /** A block is a generator that yields its actions. An exception from one is thrown at its bind. */
  function* performBlock(generator) {
    for (let step = yield generator.next(); ;) {
      if (step.done) return { value: step.value };
      let outcome;
      try {
        outcome = yield* perform(step.value);
        if (!("error" in outcome)) outcome = { value: yield outcome.value };
      } catch (thrown) {
        step = yield generator.throw(thrown);
        continue;
      }
      if ("error" in outcome) {
        // An exception from clean-up replaces the failure, and a `return` may then cancel that.
        cell.threw = false;
        const { value } = yield generator.return();
        return cell.threw ? { value } : outcome;
      }
      step = yield generator.next(outcome.value);
    }
  }

  return {
    cell,
    P,
    block:
      (body) =>
      (...args) =>
        new Action(() => performBlock(body(...args))),
    set: (state) => void (cell.state = state),
    async run(action, state) {
      cell.state = state;
      const running = action.perform();
      let step = running.next();
      while (!step.done) {
        step = isAsync
          ? await Promise.resolve(step.value).then(
              (value) => running.next(value),
              (thrown) => running.throw(thrown),
            )
          : running.next(step.value);
      }
      const { value, ...failure } = step.value;
      return "error" in failure
        ? { ok: false, ...failure }
        : { ok: true, value: [cell.state, value] };
    },
  };
};
