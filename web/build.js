// Assembles the page from its scripts, the compiled program and the user's files. scripts/web runs this.

import { createHash } from "node:crypto";
import { readFileSync, writeFileSync } from "node:fs";
import { basename, resolve } from "node:path";
import process from "node:process";
import { fileURLToPath, URL } from "node:url";
import { parseArgs, TextDecoder } from "node:util";
import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";

/** @type {(name: string) => string} */
const own = (name) => fileURLToPath(new URL(name, import.meta.url));

/**
 * Returns a script or a style sheet with all that it imports. esbuild escapes any `</script` and `</style` in it.
 * @param {string} entry
 * @returns {string}
 */
function bundled(entry) {
  const built = buildSync({ entryPoints: [own(entry)], bundle: true, minify: true, write: false, logLevel: "error" });
  return built.outputFiles[0].text;
}

/** @type {(value: unknown) => string} The result contains no `<`, so it can stand inside a script element. */
const inScript = (value) => JSON.stringify(value).replaceAll("<", "\\u003c");

/** @returns {string} The notices that scripts/licences has written, and those of the packages in the page's scripts. */
function licences() {
  const packages = Object.entries(JSON.parse(readFileSync(own("package.json"), "utf8")).dependencies);
  const notices = packages.map(([name, version]) => `==== ${name} ${version}\n\n${readFileSync(own(`node_modules/${name}/LICENSE`), "utf8")}`);
  return [readFileSync(own("generated/licences.txt"), "utf8"), ...notices].join("\n");
}

/**
 * @param {string[]} paths
 * @param {string} identity
 * @returns {string} The files as bundle.ts writes them.
 */
function bundleOf(paths, identity) {
  /** @type {Map<string, string>} */
  const files = new Map();
  for (const path of paths) {
    const name = basename(path);
    if (files.has(name)) throw new Error(`two files are called ${name}, and the page has only one folder`);
    const bytes = readFileSync(path);
    try {
      files.set(name, new TextDecoder("utf-8", { fatal: true, ignoreBOM: true }).decode(bytes));
    } catch {
      throw new Error(`${path} is not in UTF-8; save it as UTF-8`);
    }
  }
  // The identity may be a path on the builder's computer, so the page holds only a hash of it.
  const id = createHash("sha256").update(identity).digest("hex").slice(0, 16);
  return inScript({ id, files: [...files], place: {} });
}

/** @returns {void} */
function main() {
  const { values, positionals } = parseArgs({ allowPositionals: true, options: { output: { type: "string", short: "o" }, id: { type: "string" } } });
  const output = values.output ?? "ppda.html";
  if (!/\.html?$/i.test(output)) throw new Error(`the page's name must end in .html, and ${output} does not`);
  /** @type {Record<string, string>} */
  const parts = {
    bundle: bundleOf(positionals, values.id ?? resolve(output)),
    program: gzipSync(readFileSync(own("generated/ppda_bg.wasm")), { level: 9 }).toString("base64"),
    worker: bundled("worker.ts"),
    script: bundled("page.ts"),
    style: bundled("page.css"),
    licences: inScript(licences()),
  };
  // One pass fills every gap, so that a user's text which looks like a gap stays text.
  const page = readFileSync(own("page.html"), "utf8").replace(/\{\{(\w+)\}\}/g, (_, name) => parts[name]);
  writeFileSync(output, page);
  process.stderr.write(`wrote ${output}, ${(page.length / 1e6).toFixed(1)} MB\n`);
}

try {
  main();
} catch (error) {
  process.stderr.write(`error: ${error instanceof Error ? error.message : error}\n`);
  process.exitCode = 2;
}
