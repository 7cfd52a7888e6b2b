// The meaning of blocks and combinators, owing nothing to the transform or the runtime. An action
// holds a generator function, which yields what to wait for and gives `{ value }` or `{ error }`.
const createEdits = require("./oracle-edits.cjs");
const createLoops = require("./oracle-loops.cjs");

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

    andThen(other) {
      expectAction(other);
      return this.flatMap(() => other);
    }

    zipWith(other, f) {
      expectAction(other);
      expectFunction(f);
      return this.flatMap((a) => other.map((b) => f(a, b)));
    }

    ap(other) {
      return this.zipWith(other, (f, argument) => f(argument));
    }

    flatten() {
      return this.flatMap((inner) => inner);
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
      const cleanup = handlerOf(other);
      return this.onExit(() => cleanup());
    }

    onExit(cleanup) {
      expectFunction(cleanup);
      const settled = () => settle(this);
      return new Action(function* () {
        let finish, exit;
        try {
          const outcome = yield* settled();
          exit = { kind: "error" in outcome ? "failure" : "success", ...outcome };
          finish = () => outcome;
        } catch (thrown) {
          exit = { kind: "exception", thrown };
          finish = () => {
            throw thrown;
          };
        }
        const given = yield cleanup(exit);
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
    lift: (wrapped) =>
      new Action(function* () {
        const { ok, value, error } = yield wrapped;
        return ok ? { value } : { error };
      }),
    traverse: (items, f) =>
      [...items].reduce(
        (earlier, item, index) =>
          earlier.flatMap((all) => expectAction(f(item, index)).map((last) => [...all, last])),
        simple(() => ({ value: [] })),
      ),
  };

  /** What a block yields to say what becomes of the failure that it is unwinding from. */
  const failure = { drop: Symbol(), setAside: Symbol(), takeUp: Symbol() };

  /** A body is a generator that yields its actions. An exception from one is thrown at its bind. */
  function* performBody(generator) {
    const setAside = [];
    let failed;
    for (let step = yield generator.next(); ;) {
      if (step.done) return { value: step.value, failed };
      if (typeof step.value === "symbol") {
        if (step.value === failure.setAside) setAside.push(failed);
        const earlier = step.value === failure.takeUp && setAside.pop();
        failed = step.value === failure.takeUp ? (failed ?? earlier) : undefined;
        step = yield generator.next();
        continue;
      }
      let outcome;
      try {
        outcome = yield* perform(step.value);
        if (!("error" in outcome)) outcome = { value: yield outcome.value };
      } catch (thrown) {
        step = yield generator.throw(thrown);
        continue;
      }
      if ("error" in outcome) failed = outcome;
      step = yield "error" in outcome ? generator.return() : generator.next(outcome.value);
    }
  }

  class Unawaited {
    constructor(promise) {
      this.promise = promise;
    }
  }

  function* performBlock(generator) {
    const ended = yield* performBody(generator);
    const value = ended.value instanceof Unawaited ? yield ended.value.promise : ended.value;
    return ended.failed ?? { value };
  }

  function* performCallback(generator) {
    const { value, failed } = yield* performBody(generator);
    return failed ?? { value };
  }

  return {
    cell,
    P,
    failure,
    edits: createEdits(cell),
    loops: createLoops((perform) => new Action(perform), performCallback),
    unawaited: (promise) => new Unawaited(promise),
    block: (body) =>
      function (...args) {
        return new Action(() => performBlock(body.apply(this, args)));
      },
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
      const { value, ...rest } = step.value;
      return "error" in rest ? { ok: false, ...rest } : { ok: true, value: [cell.state, value] };
    },
  };
};
