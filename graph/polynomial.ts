// The algebra behind symbolic sizes. Every result is in one normal form, so that two sizes which
// were worked out in different ways, as on the two sides of a shortcut, are seen to be equal.
import { refuse } from "./error.js";

/** A named size, or a quotient that is rounded down and so is no polynomial. It is never negative. */
export interface Atom {
  readonly text: string;
  readonly quotient?: { readonly dividend: Polynomial; readonly divisor: number };
}

export interface Term {
  readonly coefficient: number;
  /** Sorted, and repeated for a power. */
  readonly atoms: readonly Atom[];
}

/** The highest degree first, with no two terms alike and none that is zero. */
export type Polynomial = readonly Term[];

export const BATCH_NAME = "B";

const MAX_TERMS = 256;
const MAX_DEGREE = 64;
const MAX_QUOTIENT_TEXT = 1024;

function tooComplex(): never {
  refuse("a size's formula is too long. Give an input that size under a name of its own.");
}

const compareAtoms = (a: Atom, b: Atom) => (a.text === b.text ? 0 : a.text < b.text ? -1 : 1);

function compareTerms(a: Term, b: Term): number {
  if (a.atoms.length !== b.atoms.length) return b.atoms.length - a.atoms.length;
  return a.atoms.reduce((order, atom, i) => order || compareAtoms(atom, b.atoms[i]!), 0);
}

function exactly(number: number): number {
  if (!Number.isSafeInteger(number)) refuse("a size passes 2^53 - 1. Use smaller axes.");
  return number;
}

function normalise(terms: readonly Term[]): Polynomial {
  const merged: Term[] = [];
  for (const term of terms.toSorted(compareTerms)) {
    const alike = merged.length > 0 && compareTerms(merged.at(-1)!, term) === 0;
    const coefficient = exactly(term.coefficient) + (alike ? merged.pop()!.coefficient : 0);
    if (coefficient !== 0) merged.push({ coefficient: exactly(coefficient), atoms: term.atoms });
  }
  if (merged.length > MAX_TERMS || (merged[0]?.atoms.length ?? 0) > MAX_DEGREE) tooComplex();
  return merged;
}

export const constant = (coefficient: number): Polynomial =>
  normalise([{ coefficient, atoms: [] }]);

export function named(text: string, power: number = 1): Polynomial {
  if (power > MAX_DEGREE) tooComplex();
  return [{ coefficient: 1, atoms: Array<Atom>(power).fill({ text }) }];
}

export const isConstant = (p: Polynomial): boolean => p.every((term) => term.atoms.length === 0);

export const add = (a: Polynomial, b: Polynomial): Polynomial => normalise([...a, ...b]);

export const subtract = (a: Polynomial, b: Polynomial): Polynomial =>
  add(a, multiply(b, constant(-1)));

export function multiply(a: Polynomial, b: Polynomial): Polynomial {
  const times = (x: Term, y: Term): Term => ({
    coefficient: x.coefficient * y.coefficient,
    atoms: [...x.atoms, ...y.atoms].sort(compareAtoms),
  });
  return normalise(a.flatMap((x) => b.map((y) => times(x, y))));
}

/** Long division. It gives nothing unless there is no remainder. */
export function divide(dividend: Polynomial, divisor: Polynomial): Polynomial | undefined {
  const [lead] = divisor;
  if (!lead) return undefined;
  let result: Polynomial = [];
  for (let rest = dividend; rest[0];) {
    if (rest[0].coefficient % lead.coefficient !== 0) return undefined;
    const atoms = [...rest[0].atoms];
    for (const atom of lead.atoms) {
      const at = atoms.findIndex(({ text }) => text === atom.text);
      if (at < 0) return undefined;
      atoms.splice(at, 1);
    }
    const part = [{ coefficient: rest[0].coefficient / lead.coefficient, atoms }];
    result = add(result, part);
    rest = subtract(rest, multiply(part, divisor));
  }
  return result;
}

const gcd = (a: number, b: number): number => (b === 0 ? a : gcd(b, a % b));

const floorEach = (p: Polynomial, divisor: number) =>
  normalise(p.map((term) => ({ ...term, coefficient: Math.floor(term.coefficient / divisor) })));

export function floorDivide(dividend: Polynomial, divisor: number): Polynomial {
  const whole = floorEach(dividend, divisor);
  const rest = subtract(dividend, multiply(whole, constant(divisor)));
  return isConstant(rest) ? whole : add(whole, floorRemainder(rest, divisor));
}

/** The quotient of a polynomial whose coefficients all lie between 0 and the divisor. */
function floorRemainder(dividend: Polynomial, divisor: number): Polynomial {
  const variable = dividend.filter((term) => term.atoms.length > 0);
  const common = variable.reduce((all, term) => gcd(all, term.coefficient), divisor);
  if (common > 1) return floorDivide(floorEach(dividend, common), divisor / common);

  // floor((floor(x / a) + y) / b) is floor((x + ay) / ab), so a chain of strides stays flat.
  const nested = variable.find(
    ({ coefficient, atoms }) => coefficient === 1 && atoms.length === 1 && atoms[0]!.quotient,
  );
  if (nested) {
    const inner = nested.atoms[0]!.quotient!;
    const others = multiply(subtract(dividend, [nested]), constant(inner.divisor));
    return floorDivide(add(inner.dividend, others), exactly(inner.divisor * divisor));
  }

  const top = dividend.length > 1 ? `(${format(dividend)})` : format(dividend);
  if (top.length > MAX_QUOTIENT_TEXT) tooComplex();
  const atom = { text: `floor(${top}/${divisor})`, quotient: { dividend, divisor } };
  return [{ coefficient: 1, atoms: [atom] }];
}

export function resolve(p: Polynomial, values: ReadonlyMap<string, number>): number {
  const valueOf = ({ text, quotient }: Atom) =>
    quotient
      ? Math.floor(resolve(quotient.dividend, values) / quotient.divisor)
      : values.get(text)!;
  return p.reduce(
    (total, term) => total + term.atoms.reduce((n, atom) => n * valueOf(atom), term.coefficient),
    0,
  );
}

export function namesIn(p: Polynomial): string[] {
  const atoms = p.flatMap((term) => term.atoms);
  return atoms.flatMap(({ text, quotient }) => (quotient ? namesIn(quotient.dividend) : text));
}

/** Such as `2B`, `B*tokens^2` or `past+tokens-1`. Equal texts mean equal polynomials. */
export function format(p: Polynomial): string {
  const signed = p.map((term) => (term.coefficient < 0 ? "-" : "+") + formatTerm(term));
  const plusFirst = ["+", "-"].flatMap((sign) => signed.filter((text) => text[0] === sign));
  return plusFirst.join("").replace(/^\+/, "") || "0";
}

function formatTerm({ coefficient, atoms }: Term): string {
  const texts = atoms.map((atom) => atom.text);
  const powers = Array.from(new Set(texts), (text) => {
    const power = texts.lastIndexOf(text) - texts.indexOf(text) + 1;
    return power === 1 ? text : `${text}^${power}`;
  });
  const factor = Math.abs(coefficient);
  if (factor === 1 && atoms.length > 0) return powers.join("*");
  return [factor, ...powers].join(texts.every((text) => text === BATCH_NAME) ? "" : "*");
}
