// Mutable state only: it has no failure and cannot go back, so it has no `parse`.
import { AsyncLocalStorage } from "node:async_hooks";
import { steps, tree } from "../inputs.js";

const storage = new AsyncLocalStorage();

function label(node) {
  if (!node.left) return { id: storage.getStore().count++ };
  return { left: label(node.left), right: label(node.right) };
}

async function step() {
  const amount = await Promise.resolve(1);
  storage.getStore().count += amount;
}

export default {
  label: () =>
    storage.run({ count: 0 }, () => {
      const labelled = label(tree);
      return [storage.getStore().count, labelled];
    }),
  async: () =>
    storage.run({ count: 0 }, async () => {
      for (let i = 0; i < steps; i++) await step();
      return [storage.getStore().count];
    }),
};
