// Finds each `$.set` that builds on a state which a bind has changed since it was read. Where the
// file leaves room for doubt, it finds nothing.
import type * as t from "@babel/types";
import type { Analysis } from "../analysis/index.js";
import type { MarkerUse } from "../analysis/uses.js";
import type { Binding } from "../analysis/scopes.js";
import { isFunction, staticName, targetsOf, unwrap } from "../syntax/shapes.js";

/** Times count the binds that write. After a jump there is no such bind, as nothing follows. */
const NEVER = -1;

const READERS = new Set<string | undefined>(["get", "gets"]);

export class Freshness {
  readonly staleWrites = new Set<t.Node>();
  readonly #roles = new Map<t.Node, MarkerUse["role"]>();
  /** The blocks and actions that may write the state. */
  readonly #writers = new Set<Binding | undefined>();
  /** When the state was read, for each constant that was made from it. */
  #readAt = new Map<Binding | undefined, number>();
  #clock = 0;
  /** The latest bind that writes, on the way to here. */
  #writtenAt = 0;
  /** The latest read of the state that the open expression builds on. */
  #latestRead = NEVER;
  /** Whether the open bind names anything that writes. */
  #mayWrite = false;

  constructor(private readonly file: Analysis) {
    // A bind that follows a read within one `$.set` has an error of its own.
    const markers = file.uses.markers.filter(({ followsRead }) => !followsRead);
    // The usual `$.set($.get() + 1)` is as fresh as can be, and needs no walk.
    if (markers.every(({ role, containsRead }) => role !== "set" || containsRead)) return;
    for (const { node, role } of markers) this.#roles.set(node, role);
    this.#findWriters();
    this.#visit(file.program);
  }

  #findWriters(): void {
    const { scopes, definitions, children, program } = this.file;
    const users = new Map<Binding | undefined, (Binding | undefined)[]>();
    let owner: Binding | undefined;
    // Elsewhere a writer may be run on its own, as in `bump().eval($.get())`.
    let isInBind = false;
    const visit = (node: t.Node): t.Node => {
      const [outer, wasInBind] = [owner, isInBind];
      const role = this.#roles.get(node);
      isInBind ||= role === "bind";
      if (node.type === "VariableDeclarator") {
        const isOwner = definitions.blockOf(node.id) ?? definitions.isAction(node.id);
        if (isOwner) owner = scopes.bindingOf(node.id as t.Identifier);
      } else if (owner && isInBind && node.type === "Identifier") {
        const binding = scopes.bindingOf(node);
        if (!users.get(binding)?.push(owner)) users.set(binding, [owner]);
      } else if (
        owner &&
        (role === "set" || role === "edit" || (isInBind && this.#isWritingMaker(node)))
      ) {
        this.#writers.add(owner);
      }
      children.map(node, visit);
      [owner, isInBind] = [outer, wasInBind];
      return node;
    };
    visit(program);
    for (const writer of this.#writers)
      users.get(writer)?.forEach((user) => this.#writers.add(user));
  }

  #familyMember(node: t.Node): string | undefined {
    if (node.type !== "MemberExpression" || !this.file.definitions.isFamily(node.object)) return;
    return staticName(node.property, node.computed);
  }

  #isWritingMaker(node: t.Node): boolean {
    const name = this.#familyMember(node);
    return name === "put" || name === "modify" || name === "mutate";
  }

  readonly #visit = (node: t.Node): t.Node => {
    const role = this.#roles.get(node);
    if (role === "bind") this.#visitBind(node);
    else if (role === "set") this.#visitSet(node as t.CallExpression);
    else if (role === "get") this.#latestRead = this.#clock;
    else if (role === "edit") this.#visitEdit(node);
    else if (isFunction(node)) this.#visitApart(node);
    else this.#visitSyntax(node);
    return node;
  };

  #visitSyntax(node: t.Node): void {
    const { scopes, children } = this.file;
    switch (node.type) {
      case "Identifier": {
        const binding = scopes.bindingOf(node);
        this.#latestRead = Math.max(this.#latestRead, this.#readAt.get(binding) ?? NEVER);
        this.#mayWrite ||= this.#writers.has(binding);
        return;
      }
      case "VariableDeclarator": {
        const readAt = this.#readBy(() => children.map(node, this.#visit));
        for (const name of targetsOf(node.id) as t.Identifier[]) {
          // A variable that is assigned again may hold a later state.
          const time = scopes.isConstant(name) || readAt === NEVER ? readAt : Infinity;
          this.#readAt.set(scopes.bindingOf(name), time);
        }
        return;
      }
      case "LogicalExpression":
        this.#visit(node.left);
        return this.#visitEither([node.right, null]);
      case "IfStatement":
      case "ConditionalExpression":
        this.#visit(node.test);
        return this.#visitEither([node.consequent, node.alternate]);
      case "SwitchStatement":
        this.#visit(node.discriminant);
        return this.#visitEither([...node.cases, null]);
      case "TryStatement":
        // A `finally` is there to put things back.
        this.#visit(node.block);
        return this.#visitEither([node.handler, null]);
      case "MemberExpression":
        this.#mayWrite ||= this.#isWritingMaker(node);
        if (READERS.has(this.#familyMember(node))) this.#latestRead = this.#clock;
        break;
      case "ReturnStatement":
      case "ThrowStatement":
      case "BreakStatement":
      case "ContinueStatement":
        children.map(node, this.#visit);
        this.#writtenAt = NEVER;
        return;
    }
    children.map(node, this.#visit);
  }

  #visitEither(branches: (t.Node | null | undefined)[]): void {
    const before = this.#writtenAt;
    let after = NEVER;
    for (const branch of branches) {
      this.#writtenAt = before;
      if (branch) this.#visit(branch);
      after = Math.max(after, this.#writtenAt);
    }
    this.#writtenAt = after;
  }

  /** A function's binds and reads happen at times of their own. */
  #visitApart(fn: t.Node): void {
    const [writtenAt, readAt] = [this.#writtenAt, this.#readAt];
    this.#writtenAt = NEVER;
    this.#readAt = new Map();
    this.#readBy(() => this.file.children.map(fn, this.#visit));
    this.#writtenAt = writtenAt;
    this.#readAt = readAt;
  }

  #visitBind(node: t.Node): void {
    this.#mayWrite = false;
    const readAt = this.#readBy(() => this.file.children.map(node, this.#visit));
    if (this.#mayWrite) this.#writtenAt = ++this.#clock;
    // What another block gives may be the state as it is now.
    else this.#latestRead = Math.max(this.#latestRead, readAt === NEVER ? Infinity : readAt);
    const action = unwrap(
      node.type === "YieldExpression"
        ? node.argument!
        : ((node as t.CallExpression).arguments[0] ?? node),
    );
    const fails =
      action.type === "CallExpression" && this.#familyMember(unwrap(action.callee)) === "fail";
    if (fails) this.#writtenAt = NEVER;
  }

  #visitEdit(node: t.Node): void {
    this.#readBy(() => this.file.children.map(node, this.#visit));
    this.#writtenAt = ++this.#clock;
  }

  #visitSet(call: t.CallExpression): void {
    const readAt = this.#readBy(() => call.arguments.forEach(this.#visit));
    const state = call.arguments[0] && unwrap(call.arguments[0]);
    // To set the very state that was read is to roll back on purpose.
    const rollsBack = state?.type === "Identifier";
    if (!rollsBack && readAt !== NEVER && readAt < this.#writtenAt) this.staleWrites.add(call);
  }

  #readBy(visit: () => void): number {
    const outer = this.#latestRead;
    this.#latestRead = NEVER;
    visit();
    const latest = this.#latestRead;
    this.#latestRead = outer;
    return latest;
  }
}
