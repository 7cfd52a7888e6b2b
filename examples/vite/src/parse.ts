import { bracketed, chain, parseAll, type Parser, token } from "./combinators";

export type Operator = "+" | "-" | "*" | "/";
export type Formula = number | { operator: Operator; left: Formula; right: Formula };

const operator = (pattern: RegExp) => token(pattern, "an operator").map((sign) => sign as Operator);
const join = (left: Formula, operator: Operator, right: Formula) => ({ operator, left, right });

const number = token(/^-?\d+(\.\d+)?/, "a number").map(Number);
const operand = number.orElse(bracketed(() => sum));
const product = chain(operand, operator(/^[*/]/), join);
const sum: Parser<Formula> = chain(product, operator(/^[+-]/), join);

export const parse = (text: string) => parseAll(sum, text);
