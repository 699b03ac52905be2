// Lints GitHub's workflows with actionlint.

import { readFileSync, readdirSync } from "node:fs";
import { createLinter } from "actionlint";

const folder = new URL("../../.github/workflows/", import.meta.url);
for (const name of readdirSync(folder)) {
  for (const { line, message } of (await createLinter())(readFileSync(new URL(name, folder), "utf8"), name)) {
    console.error(`${name}:${line}: ${message}`);
    process.exitCode = 1;
  }
}
