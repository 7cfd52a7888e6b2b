#!/usr/bin/env node
import { type Command, HELP, parseCommandLine, UsageError } from "./cli/command-line.js";
import { expandFolder } from "./cli/expand-folder.js";
import { expandToText } from "./cli/expand-to-text.js";
import { jobOf, listFiles } from "./cli/job.js";
import { watch } from "./cli/watch.js";
import { packageVersion } from "./support/package-paths.cjs";

async function run(command: Command): Promise<unknown> {
  switch (command.kind) {
    case "help":
      return console.log(HELP);
    case "version":
      return console.log(packageVersion());
    case "print":
      return process.stdout.write(await expandToText(command.file));
    case "write": {
      const job = jobOf(command.path, command.outDir);
      return command.watch ? watch(job) : expandFolder(job, [...listFiles(job).keys()]);
    }
  }
}

// A reader such as `head` may close the pipe early.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
});

Promise.resolve(process.argv.slice(2))
  .then(parseCommandLine)
  .then(run)
  .catch((error: Error) => {
    const isUsage = error instanceof UsageError;
    console.error(isUsage ? `${error.message}\n\n${HELP}` : error.message);
    process.exitCode = isUsage ? 2 : 1;
  });
