// A webpack loader, which Turbopack can run too. They load it by its path.
import { expandModule } from "../support/bundler-modules.js";

interface LoaderContext {
  resourcePath: string;
  callback(error: null, code: string, map?: object): void;
}

export default function loader(this: LoaderContext, code: string, map?: object): void {
  const expanded = expandModule(code, this.resourcePath);
  this.callback(null, expanded?.code ?? code, expanded?.map ?? map);
}
