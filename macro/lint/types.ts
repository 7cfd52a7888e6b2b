// What the type checker knows of actions.
import type ts from "typescript";
import type { Context, Node } from "./tree.js";

const membersOf = (type: ts.Type): readonly ts.Type[] => (type.isUnion() ? type.types : [type]);

export class Types {
  readonly #checker: ts.TypeChecker;

  private constructor(
    private readonly program: ts.Program,
    private readonly nodes: { get(node: Node): ts.Node },
  ) {
    this.#checker = program.getTypeChecker();
  }

  /** Gives nothing if the file was parsed without types. */
  static of({ sourceCode }: Context): Types | undefined {
    const { program, esTreeNodeToTSNodeMap } = sourceCode.parserServices ?? {};
    return program && esTreeNodeToTSNodeMap ? new Types(program, esTreeNodeToTSNodeMap) : undefined;
  }

  typeOf(node: Node): ts.Type {
    return this.#checker.getTypeAtLocation(this.nodes.get(node));
  }

  #marksOf(type: ts.Type): (ts.Symbol | undefined)[] {
    const members = membersOf(this.#checker.getApparentType(type));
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
    const awaited = this.#checker.getAwaitedType(type);
    return !!awaited && awaited !== type && this.mayBeAction(awaited);
  }

  /** Whether the type is that of a function that gives an action. */
  givesAction(type: ts.Type): boolean {
    return type.getCallSignatures().some((signature) => {
      const given = signature.getReturnType();
      return this.mayBeAction(given) || this.isPromiseOfAction(given);
    });
  }

  /** Whether the type is that of an action that has errors. */
  canFail(type: ts.Type): boolean {
    return this.#marksOf(type).some((mark) => {
      const error = mark && this.#checker.getTypeOfSymbol(mark).getProperty("error");
      return error && this.#checker.getTypeOfSymbol(error) !== this.#checker.getNeverType();
    });
  }

  /** Whether `node` stands where a function is wanted whose result nobody reads. */
  isVoidCallback(node: Node): boolean {
    const wanted = this.#checker.getContextualType(this.nodes.get(node) as ts.Expression);
    const signatures = wanted ? membersOf(wanted).flatMap((type) => type.getCallSignatures()) : [];
    const isVoid = (signature: ts.Signature): boolean =>
      signature.getReturnType() === this.#checker.getVoidType();
    return signatures.length > 0 && signatures.every(isVoid);
  }

  /** Whether `node` calls a function of the language, such as an array's method. */
  callsBuiltIn(node: Node): boolean {
    const call = node.type === "ChainExpression" ? node.expression : node;
    if (call.type !== "CallExpression") return false;
    const signature = this.#checker.getResolvedSignature(this.nodes.get(call) as ts.CallExpression);
    const file = signature?.declaration?.getSourceFile();
    return !!file && this.program.isSourceFileDefaultLibrary(file);
  }
}
