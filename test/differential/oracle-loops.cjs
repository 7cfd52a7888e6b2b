// What a callback that binds means: whatever the engine's own array method does with it. A built-in
// cannot pause, so it is started again for each call of the callback, and is given the earlier
// answers, both the callback's and the array's.

const UNANSWERED = Symbol();

/** Gives the method's result, or the arguments of the first call that has no answer yet. */
function replay(list, method, rest, reads, answers) {
  let [read, called, asked] = [0, 0, undefined];
  const remembered = (trap) => (target, key) =>
    read < reads.length ? reads[read++] : (reads[read++] = Reflect[trap](target, key));
  const handler = { get: remembered("get"), has: remembered("has") };
  const receiver = Array.isArray(list) ? new Proxy(list, handler) : list;
  function callback(...args) {
    if (called < answers.length) return answers[called++];
    asked = [...args.slice(0, -1), list];
    throw UNANSWERED;
  }
  try {
    return { value: list[method].call(receiver, callback, ...rest) };
  } catch (thrown) {
    if (thrown !== UNANSWERED) throw thrown;
    return { asked };
  }
}

/** `actionOf` makes an action of a generator function. `performCallback` runs the generator of one call, and gives `{ value }` or `{ error }`. */
module.exports = function createLoops(actionOf, performCallback) {
  function* loop(list, method, callback, rest) {
    const [reads, answers] = [[], []];
    for (;;) {
      const { asked, value } = replay(list, method, rest, reads, answers);
      if (!asked) return { value: [value] };
      const outcome = yield* performCallback(callback(...asked));
      if ("error" in outcome) return outcome;
      const isFlattened = method === "flatMap" && Array.isArray(outcome.value);
      answers.push(isFlattened ? outcome.value.slice() : outcome.value);
    }
  }

  // `list?.map(f)` is written `over(list)?.loop("map", f).end(yield pending)`, so that it is the
  // engine that cuts the chain short.
  const loops = {
    over: (receiver) =>
      receiver && {
        get list() {
          return loops.over(receiver.list);
        },
        loop(method, callback, ...rest) {
          loops.pending = actionOf(() => loop(receiver, method, callback, rest));
          return { end: ([value]) => value, goOn: ([value]) => loops.over(value) };
        },
      },
  };
  return loops;
};
