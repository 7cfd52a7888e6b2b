// Every rewrite that the graph makes. None changes a shape or a result, the sign of a zero aside.
import { checkBounds } from "../bounds.js";
import type { BinaryOp, Operation, Value } from "../operation.js";
import { isEmpty, sameShape, type Shape } from "../shape.js";
import type { Store } from "../store.js";

/** Adds an operation whose sizes fit, unless it changes nothing or fuses with the one before it. */
export function emit(store: Store, operation: Operation, shape: Shape): Value {
  checkBounds(operation);
  const x = operation.operands[0]!;
  const before = store.node(x).operation;
  const { operands } = before;

  switch (operation.kind) {
    case "View":
    case "Broadcast":
      if (sameShape(x.shape, shape)) return x;
      if (before.kind === operation.kind) return emit(store, { ...operation, operands }, shape);
      break;
    case "Permute":
      if (operation.axes.every((axis, position) => axis === position)) return x;
      if (before.kind === "Permute") {
        const axes = operation.axes.map((axis) => before.axes[axis]!);
        return emit(store, { ...operation, operands, axes }, shape);
      }
      break;
    case "Slice":
      if (operation.start === 0 && sameShape(x.shape, shape)) return x;
      break;
    case "Cast":
      if (operation.to === x.dtype) return x;
      break;
    case "Pad":
      if ([...operation.before, ...operation.after].every((size) => size === 0)) return x;
      break;
    case "Reduce":
      if (sameShape(x.shape, shape)) return x;
      break;
    case "Flip":
      if (shape[operation.axis] === 1 || isEmpty(shape)) return x;
      if (before.kind === "Flip" && before.axis === operation.axis) return operands[0]!;
      break;
    case "Concat": {
      const parts = operation.operands.filter((part) => part.shape[operation.axis] !== 0);
      if (parts.length <= 1) return parts[0] ?? x;
      return store.add({ ...operation, operands: parts }, shape);
    }
  }
  return store.add(operation, shape);
}

/** The number that leaves the other operand as it is, when it stands on the left or the right. */
export const NEUTRAL: Record<BinaryOp, { left?: number; right: number }> = {
  add: { left: 0, right: 0 },
  sub: { right: 0 },
  mul: { left: 1, right: 1 },
  div: { right: 1 },
  min: { left: Infinity, right: Infinity },
  max: { left: -Infinity, right: -Infinity },
  pow: { right: 1 },
};
