// Completion as VS Code filters, orders and inserts it, which no test of the protocol can show.
import test from "node:test";
import { placeOf, Workbench } from "./workbench.mjs";

const VIEW = "handover.mvdxml";

test("writing with completion", async (t) => {
  const code = new Workbench();
  t.after(() => code.stop());
  code.write(".mvdls.json", JSON.stringify({ models: ["cabin.ifc"] }));
  await code.start();
  const step = (name, body) => code.step(t, name, body);
  const suggested = (text) => code.find(".suggest-widget .monaco-list-row.focused", text).waitFor();
  const accept = async (keys, text) => {
    await code.type(keys);
    await suggested(text);
    await code.press("Enter");
  };
  const saveWith = async (part) => {
    await code.press("Control+s");
    await code.waitUntil(() => code.read(VIEW).includes(part));
  };
  const startLineBelow = async (marked) => {
    await code.goTo(placeOf(code.read(VIEW), marked));
    await code.press("Control+Enter");
  };

  await step("attribute names become indented steps", async () => {
    await code.open(VIEW);
    await code.statusItem("cabin.ifc").waitFor();
    await startLineBelow('$0RuleID="Height"');
    await accept("<IsTy", "IsTypedBy › IfcRelDefinesByType");
    await accept("RelatingT", "RelatingType › …");
    await suggested("IfcTypeObject");
    await accept("doort", "IfcDoorType");
    await saveWith(`\n${" ".repeat(20)}<EntityRule EntityName="IfcDoorType">\n`);
  });

  await step("a rule is written word by word", async () => {
    await code.press("Escape");
    await startLineBelow(
      `$0Parameters="OwnSet[Value]='Pset_WallCommon' AND OwnProperty[Value]='Is`,
    );
    await accept("<", "TemplateRule");
    await accept("OwnS", "OwnSet");
    await accept("[", "Value");
    await code.type("=");
    await suggested("Pset_WallCommon");
    await code.press("Enter");
    await accept(" ", "AND");
    await accept(" OwnP", "OwnProperty");
    // On a busy machine, keys that overtake a list on its way can leave it closed.
    await code.type("=");
    await suggested(/\w/);
    await accept("'Fi", "FireRating");
    await saveWith(`"OwnSet[Value]='Pset_WallCommon' AND OwnProperty='FireRating'"/>`);
  });

  await step("words of a name give a uuid", async () => {
    await code.press("Escape");
    await code.goTo(placeOf(code.read(VIEW), 'ref="$0d4058b6f'));
    await code.press("Control+d");
    await code.type("prop obj");
    await suggested("Object Properties");
    await code.press("Enter");
    await saveWith(
      'storey">\n              <Template ref="92e4a1d8-0b7c-4e93-85f2-3d6c9b8a7e06"/>',
    );
  });
});
