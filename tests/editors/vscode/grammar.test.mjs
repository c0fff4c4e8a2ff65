// The TextMate grammar, run by the engine that VS Code uses.
import assert from "node:assert/strict";
import fs from "node:fs";
import { createRequire } from "node:module";
import test from "node:test";
import oniguruma from "vscode-oniguruma";
import textmate from "vscode-textmate";

const GRAMMAR = "editors/vscode/syntaxes/mvdxml.tmLanguage.json";

const wasm = createRequire(import.meta.url).resolve("vscode-oniguruma/release/onig.wasm");
await oniguruma.loadWASM(fs.readFileSync(wasm));
const grammar = await new textmate.Registry({
  onigLib: Promise.resolve(oniguruma),
  loadGrammar: async () => textmate.parseRawGrammar(fs.readFileSync(GRAMMAR, "utf8"), GRAMMAR),
}).loadGrammar("text.xml.mvdxml");

/** Checks the innermost scope of each token that `expected` names. */
function assertScopes(text, expected) {
  const found = {};
  let state = textmate.INITIAL;
  for (const line of text.split("\n")) {
    const { tokens, ruleStack } = grammar.tokenizeLine(line, state);
    for (const { startIndex, endIndex, scopes } of tokens) {
      const token = line.slice(startIndex, endIndex);
      if (token in expected) found[token] = scopes.at(-1).replace(/\.(mvd)?xml$/, "");
    }
    state = ruleStack;
  }
  assert.deepEqual(found, expected);
}

test("the parts of a rule string have scopes of their own", () => {
  assertScopes(`<TemplateRule Parameters="O.Set[Value]='A AND B' or W&gt;=1.5e3 AND X=TRUE"/>`, {
    "O.Set": "variable.other.rule-id",
    "[Value]": "support.function.metric",
    "'A AND B'": "string.quoted.single.rule",
    or: "keyword.control.connective",
    "&gt;": "keyword.operator",
    "1.5e3": "constant.numeric",
    TRUE: "constant.language",
  });
});

test("regular expressions, escaped quotes and unquoted text", () => {
  assertScopes(`<Constraint Expression="A=reg'\\d+' | B='it\\'s';C=3D;D=&apos;x y&apos;"/>`, {
    "reg'\\d+'": "string.regexp",
    "'it\\'s'": "string.quoted.single.rule",
    "3D": "string.unquoted",
    "&apos;x y&apos;": "string.quoted.single.rule",
  });
});

test("other attributes and comments hold no rules", () => {
  assertScopes(`<Concept name="A AND B"/><!--<T Parameters="X=1"/>-->`, {
    "A AND B": "string.quoted.double",
    '<T Parameters="X=1"/>': "comment.block",
  });
});

test("a missing quote does not spoil what follows", () => {
  const expected = { Next: "entity.name.tag", uuid: "entity.other.attribute-name" };
  assertScopes(`<TemplateRule Parameters="A='x" uuid="1"/><Next/>`, expected);
  assertScopes(`<TemplateRule Parameters="A='x'\n  <Next uuid="1"/>`, expected);
  assertScopes(`<Concept name="A\n  <Next uuid="1"/>`, expected);
});
