import { defineConfig } from "vite";

export default defineConfig({
  // The built files work from any folder of any static host.
  base: "./",
  // The largest is TypeScript, which loads in a worker once the page shows.
  build: { chunkSizeWarningLimit: 8000, reportCompressedSize: false },
  // The errors that user code catches and prints keep their class names.
  worker: { rolldownOptions: { output: { keepNames: true } } },
});
