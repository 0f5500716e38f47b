import js from "@eslint/js";
import reactHooks from "eslint-plugin-react-hooks";
import globals from "globals";

// As in tests/test_marked_texts.py, which checks the Python.
const PROSE = "/[A-Za-z]{2,},? [a-z]{2,} [A-Za-z]|^[A-Z][a-z]*[ ….]|^(?!Enter|Escape)[A-Z][a-z]+$/";
const MARK = "CallExpression[callee.name=/^(_|ngettext)$/]";
const unmarkedTexts = [
  `Literal[value=${PROSE}]:not(${MARK} > *, Property[key.name=className] *)`,
  `TemplateElement[value.raw=${PROSE}]`,
  `${MARK} > :first-child:not(Literal)`,
].map((selector) => ({ selector, message: "Mark a whole text, as a literal, with _()." }));

export default [
  { ignores: [".venv/"] },
  js.configs.recommended,
  reactHooks.configs.flat.recommended,
  { files: ["assets/**"], languageOptions: { globals: { ...globals.browser, React: "readonly" } } },
  { files: ["assets/**"], rules: { "no-restricted-syntax": ["error", ...unmarkedTexts] } },
  { files: ["tests/**"], languageOptions: { globals: globals.nodeBuiltin } },
];
