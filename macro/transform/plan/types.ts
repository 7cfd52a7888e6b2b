// A plan says how one bind runs its action. It is plain data, and holds the user's nodes.
//
// Building the action and binding it is always right, so every other plan must do just what that
// would. A chain is a head and the combinators applied to it, as in `a().orElse(b).map(f)`.
import type * as t from "@babel/types";
import type { Combinator } from "../analysis/methods.js";
import type { Helper } from "../imports.js";

export type Plan =
  | Value
  | Call
  /** `family.fail(error)` and the like, which have a helper each. */
  | { readonly kind: "member"; readonly call: t.CallExpression; readonly helper: Helper }
  | Either
  | Chain;

/** An expression that is evaluated, and then bound. */
export interface Value {
  readonly kind: "value";
  node: t.Expression;
  /** Set on the head of a chain: the index of the guard that shows it to be an action. */
  guard?: number;
}

/** `f(x)`, which becomes a call of `f`'s body if `f` is a block. */
export interface Call {
  readonly kind: "call";
  readonly call: t.CallExpression;
  /** Whether the file shows that `f` is a block of this kit. */
  readonly isOwn: boolean;
  /** Set on the head of a chain, unless `isOwn`: the index of the guard that finds the body. */
  guard?: number;
}

export interface Either {
  readonly kind: "either";
  readonly node: t.ConditionalExpression;
  readonly consequent: Plan;
  readonly alternate: Plan;
}

export type Head = Value | Call;

export interface Chain {
  readonly kind: "chain";
  readonly head: Head;
  readonly stages: readonly Stage[];
  /** Whether it can leave the run failed. */
  mayFail: boolean;
}

/** One combinator of a chain. */
export interface Stage {
  readonly combinator: Combinator;
  /** Its call in the source, for its position and its comments. */
  readonly call: t.CallExpression;
  readonly operands: readonly Operand[];
  /** Whether it must check that the base can fail. */
  checksBase: boolean;
  /** Whether what comes before it can leave the run failed. */
  followsFailure: boolean;
}

export type Operand =
  /** An action whose head is a block of this file's, or has a guard. */
  | Chain
  | {
      /**
       * A `function` is known to be one. An `unchecked` one, and a `late` action or handler, are
       * checked when they are evaluated.
       */
      readonly kind: "function" | "unchecked" | "late";
      node: t.Expression;
    };
