import javascript from "@eslint/js";
import typescript from "typescript-eslint";

export default typescript.config({ ignores: ["generated"] }, javascript.configs.recommended, typescript.configs.recommended, {
  // The tests run in Node, and pass functions to the browser, so they use the global names of both.
  files: ["tests/*.js"],
  rules: { "no-undef": "off" },
});
