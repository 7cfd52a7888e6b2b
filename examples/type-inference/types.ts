/** A number is a type variable. */
export type Type = number | "int" | "bool" | { operator: "->" | "*"; left: Type; right: Type };

/** What is known of type variables so far. */
export type Substitution = ReadonlyMap<number, Type>;

export const arrow = (left: Type, right: Type): Type => ({ operator: "->", left, right });
export const product = (left: Type, right: Type): Type => ({ operator: "*", left, right });

export function variablesOf(type: Type): number[] {
  if (typeof type === "object") return [...variablesOf(type.left), ...variablesOf(type.right)];
  return typeof type === "number" ? [type] : [];
}

export function mapVariables(type: Type, replace: (variable: number) => Type): Type {
  if (typeof type !== "object") return typeof type === "number" ? replace(type) : type;
  const { operator, left, right } = type;
  return { operator, left: mapVariables(left, replace), right: mapVariables(right, replace) };
}

/** `type` with every known variable filled in. */
export function resolve(known: Substitution, type: Type): Type {
  return mapVariables(type, (variable) => {
    const found = known.get(variable);
    return found === undefined ? variable : resolve(known, found);
  });
}

/** Makes a printer, which names variables a, b, c and so on as it meets them. */
export function typePrinter(): (type: Type) => string {
  const met: number[] = [];
  return function show(type: Type): string {
    if (typeof type === "string") return type;
    if (typeof type === "number") {
      const index = met.includes(type) ? met.indexOf(type) : met.push(type) - 1;
      return index < 26 ? String.fromCharCode(97 + index) : `t${index}`;
    }
    const { operator, left, right } = type;
    if (operator === "*") return `(${show(left)}, ${show(right)})`;
    const isArrow = typeof left === "object" && left.operator === "->";
    return `${isArrow ? `(${show(left)})` : show(left)} -> ${show(right)}`;
  };
}
