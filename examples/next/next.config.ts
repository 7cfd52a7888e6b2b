import { withStateMacro } from "state.macro/next";

export default withStateMacro({ reactStrictMode: true });
