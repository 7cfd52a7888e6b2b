import { checkChoice } from "./arguments.js";
import { refuse } from "./error.js";

/**
 * The type of a value's elements.
 *
 * @example
 * const dtype: DType = input(g, [BATCH], { dtype: "int64" }).dtype;
 */
export type DType = "float32" | "int64" | "bool";

export const ANY: readonly DType[] = ["float32", "int64", "bool"];
export const FLOAT: readonly DType[] = ["float32"];
export const BOOL: readonly DType[] = ["bool"];
export const NUMERIC: readonly DType[] = ["float32", "int64"];

export function toDType(dtype: DType): DType {
  checkChoice("a dtype", dtype, ANY);
  return dtype;
}

/** Checks that the values share a dtype, one of those allowed. Nothing converts by itself. */
export function checkDTypes(
  values: readonly { readonly dtype: DType }[],
  allowed: readonly DType[],
): void {
  for (const { dtype } of values) {
    if (!allowed.includes(dtype)) {
      refuse(
        `it takes ${allowed.join(" or ")}, not ${dtype}. Convert with cast(x, "${allowed[0]}").`,
      );
    }
    if (dtype !== values[0]!.dtype) {
      refuse(`the dtypes ${values[0]!.dtype} and ${dtype} differ. Convert one with cast.`);
    }
  }
}
