import react from "@vitejs/plugin-react";
import stateMacro from "state.macro/vite";
import { defineConfig } from "vite";

export default defineConfig({ plugins: [stateMacro(), react()] });
