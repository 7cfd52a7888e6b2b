// What the type checker knows of actions, collections and callbacks.
import type ts from "typescript";
import type { Context, Node } from "./tree.js";

const membersOf = (type: ts.Type): readonly ts.Type[] => (type.isUnion() ? type.types : [type]);

/** A generic class without its type arguments. */
export const classOf = (type: ts.Type): ts.Type =>
  (type as Partial<ts.TypeReference>).target ?? type;

const METHOD: ts.SymbolFlags.Method = 8192;

const COLLECTION = /^(Readonly)?(Array|Map|Set)$/;

export class Types {
  readonly checker: ts.TypeChecker;

  private constructor(
    private readonly program: ts.Program,
    private readonly nodes: { get(node: Node): ts.Node },
  ) {
    this.checker = program.getTypeChecker();
  }

  /** Gives nothing if the file was parsed without types. */
  static of({ sourceCode }: Context): Types | undefined {
    const { program, esTreeNodeToTSNodeMap } = sourceCode.parserServices ?? {};
    return program && esTreeNodeToTSNodeMap ? new Types(program, esTreeNodeToTSNodeMap) : undefined;
  }

  /** The same node in TypeScript's own tree. */
  twinOf(node: Node): ts.Node {
    return this.nodes.get(node);
  }

  typeOf(node: Node): ts.Type {
    return this.checker.getTypeAtLocation(this.nodes.get(node));
  }

  #marksOf(type: ts.Type): (ts.Symbol | undefined)[] {
    const members = membersOf(this.checker.getApparentType(type));
    return members.map((member) => member.getProperty("~action"));
  }

  isAction(type: ts.Type): boolean {
    return this.#marksOf(type).every(Boolean);
  }

  mayBeAction(type: ts.Type): boolean {
    return this.#marksOf(type).some(Boolean);
  }

  isListOfActions(type: ts.Type): boolean {
    const item = type.getNumberIndexType();
    return !!item && this.mayBeAction(item);
  }

  isPromiseOfAction(type: ts.Type): boolean {
    const awaited = this.checker.getAwaitedType(type);
    return !!awaited && awaited !== type && this.mayBeAction(awaited);
  }

  /** Whether the type is that of a function that gives an action. */
  givesAction(type: ts.Type): boolean {
    return type.getCallSignatures().some((signature) => {
      const given = signature.getReturnType();
      return this.mayBeAction(given) || this.isPromiseOfAction(given);
    });
  }

  /** Whether the type is that of a function that gives an action whose `run` gives a promise. */
  givesAsyncAction(type: ts.Type): boolean {
    const resultsOf = (fn: ts.Type): ts.Type[] =>
      fn.getCallSignatures().map((signature) => signature.getReturnType());
    return resultsOf(type).some((given) => {
      const run = this.isAction(given) ? given.getProperty("run") : undefined;
      const results = run ? resultsOf(this.checker.getTypeOfSymbol(run)) : [];
      return results.some((result) => !!result.getProperty("then"));
    });
  }

  /** What an action of this type can fail with. */
  errorsOf(type: ts.Type): ts.Type[] {
    return this.#marksOf(type).flatMap((mark) => {
      const error = mark && this.checker.getTypeOfSymbol(mark).getProperty("error");
      const errors = error ? membersOf(this.checker.getTypeOfSymbol(error)) : [];
      return errors.filter((member) => member !== this.checker.getNeverType());
    });
  }

  #presentMembersOf(type: ts.Type): readonly ts.Type[] {
    return membersOf(this.checker.getApparentType(type.getNonNullableType()));
  }

  /** Whether the runtime can do the looping of `method`. An `any` gets the benefit of the doubt. */
  isEager(type: ts.Type, method: string): boolean {
    const isCollection = (member: ts.Type): boolean =>
      !!member.getProperty("forEach")?.declarations?.some(({ parent }) => {
        return COLLECTION.test((parent as ts.InterfaceDeclaration).name?.text ?? "");
      }) ||
      (!!member.getProperty("size") &&
        member.getProperties().some(({ name }) => name.startsWith("__@toStringTag")));
    return this.#presentMembersOf(type).every(
      (member) =>
        this.checker.isArrayLikeType(member) || (method === "forEach" && isCollection(member)),
    );
  }

  /** Whether the type may be a class, or have methods as one does. A plain collection is none. */
  isInstance(type: ts.Type): boolean {
    return this.#presentMembersOf(type).some((member) => {
      if (classOf(member).isClass()) return true;
      if (this.isEager(member, "forEach")) return false;
      return member.getProperties().some(({ flags }) => flags & METHOD);
    });
  }

  /** Whether the type may be that of a `ref`, which has a `value` and nothing else. */
  isRef(type: ts.Type): boolean {
    return this.#presentMembersOf(type).some(
      (member) =>
        member.getSymbol()?.name === "Ref" ||
        member.getProperties().every(({ name }) => name === "value"),
    );
  }

  /** Whether `node` stands where a function is wanted whose result nobody reads. */
  isVoidCallback(node: Node): boolean {
    const wanted = this.checker.getContextualType(this.nodes.get(node) as ts.Expression);
    const signatures = wanted ? membersOf(wanted).flatMap((type) => type.getCallSignatures()) : [];
    const isVoid = (signature: ts.Signature): boolean =>
      signature.getReturnType() === this.checker.getVoidType() || this.#isDomHandler(signature);
    return signatures.length > 0 && signatures.every(isVoid);
  }

  /** The DOM types the result of an event handler as `any`. */
  #isDomHandler({ declaration, thisParameter }: ts.Signature): boolean {
    const isOfDom = /lib\.(dom|webworker)\./.test(declaration?.getSourceFile().fileName ?? "");
    return isOfDom && !!thisParameter && declaration!.parameters.length === 2;
  }

  /** Whether `node` calls a function of the language, such as an array's method. */
  callsBuiltIn(node: Node): boolean {
    const call = node.type === "ChainExpression" ? node.expression : node;
    if (call.type !== "CallExpression") return false;
    const signature = this.checker.getResolvedSignature(this.nodes.get(call) as ts.CallExpression);
    const file = signature?.declaration?.getSourceFile();
    return !!file && this.program.isSourceFileDefaultLibrary(file);
  }
}
