// What a new user does, from installing the .vsix to a report.
import assert from "node:assert/strict";
import fs from "node:fs";
import test from "node:test";
import { placeOf, Workbench } from "./workbench.mjs";

const VIEW = "handover.mvdxml";

test("first use of the extension", async (t) => {
  const code = new Workbench();
  t.after(() => code.stop());
  await code.start();
  const step = (name, body) => code.step(t, name, body);
  const inView = (marked) => placeOf(code.read(VIEW), marked);
  const testRow = (text) => code.find(".test-explorer .monaco-list-row", text);
  const preview = code.page.frameLocator("iframe.webview").frameLocator("#active-frame");

  await step("a fault is underlined", async () => {
    await code.open(VIEW);
    await code.find(".squiggly-error").waitFor({ state: "attached" });
    await code.goTo(inView('"Relating$0Opening"'));
    await code.command("Show or Focus Hover");
    await code.find(".monaco-hover", "did you mean 'RelatingOpeningElement'?").waitFor();
    await code.statusItem("IFC4 · no model").waitFor();
  });

  await step("the server needs only the C library from the system", () => {
    const [server] = code.languageServers();
    const loaded = fs.readFileSync(`/proc/${server}/maps`, "utf8").match(/\/\S+\.so\S*/g);
    const foreign = loaded.filter((file) => !file.startsWith(code.home));
    assert.deepEqual(
      foreign.filter((file) => !/\/(libc|libm|libdl|librt|libpthread|ld-[\w-]+)\.so/.test(file)),
      [],
    );
  });

  await step("its quick fix mends it", async () => {
    await code.press("Escape");
    await code.press("Control+.");
    await code.find(".action-widget .monaco-list-row.focused", "RelatingOpeningElement").waitFor();
    await code.press("Enter");
    await code.find(".view-line", '"RelatingOpeningElement"').waitFor();
    await code.page.locator(".squiggly-error").waitFor({ state: "detached" });
  });

  await step("F12 leads from a ref to its template", async () => {
    await code.goTo(inView('ref="6a$090d3e7'));
    await code.press("F12");
    await code.waitForCursor(`Ln ${inView('$0name="Door Size"').line},`);
  });

  await step("an attribute is completed", async () => {
    await code.goTo(inView('"$0OverallHeight"'));
    for (let left = "OverallHeight".length; left > 0; left--) await code.press("Delete");
    await code.type("OperationT");
    await code.find(".suggest-widget .monaco-list-row.focused", "OperationType").waitFor();
    await code.press("Enter");
    await code.find(".view-line", 'AttributeName="OperationType"').waitFor();
  });

  await step("a model is picked in the status bar", async () => {
    await code.statusItem("no model").click();
    await code.choose("Select Model");
    await code.choose("cabin.ifc");
    await code.statusItem(/IFC4 · cabin\.ifc ·\s+2\s+2\s*$/).waitFor();
  });

  await step("a lens counts, and leads to the model", async () => {
    await code.goTo(inView('$0<Concept uuid="f6a7320d'));
    await code.find(".codelens-decoration a", "2 of 3 pass").click();
    await code.choose("Store door");
    await code.waitForTab("cabin.ifc");
    await code.waitForCursor(`Ln ${placeOf(code.read("cabin.ifc"), "$0'Store door'").line},`);
    await code.open(VIEW);
  });

  await step("the Test Explorer lists concepts under view and root", async () => {
    await code.command("Testing: Focus on Test Explorer View");
    await testRow("Handover")
      .locator(".monaco-tl-twistie")
      .click({ modifiers: ["Alt"] });
    const row = testRow(/Doors are wide enough.*2 of 3 pass/);
    assert.equal(await row.getAttribute("aria-level"), "3");
    await row.locator(".codicon-testing-failed-icon").waitFor();
    await testRow(/opening.*3 of 3 pass/)
      .locator(".codicon-testing-passed-icon")
      .waitFor();
  });

  await step("a failed concept leads to its instance", async () => {
    await testRow("Doors are wide enough").click();
    await code.waitForTab("cabin.ifc");
    await code.find(".test-output-peek", /IfcDoor.'Store.door'.*760/s).waitFor();
  });

  await step("the counts follow the typing", async () => {
    await code.find(".tab", VIEW).click();
    await code.waitForTab(VIEW);
    await code.goTo(inView(">=$0900"));
    await code.press("Delete");
    await code.type("7");
    await testRow(/wide enough.*3 of 3 pass/)
      .locator(".codicon-testing-passed-icon")
      .waitFor();
    await code.statusItem(/cabin\.ifc ·\s+3\s+1\s*$/).waitFor();
  });

  await step("the diagram follows the cursor", async () => {
    await code.command("mvdXML: Show Diagram");
    await preview.locator(".mvd-box", { hasText: "OverallWidth" }).waitFor();
    await code.command("Toggle Vertical/Horizontal Editor Layout");
    await code.goTo(
      inView('$0<Template ref="92e4a1d8-0b7c-4e93-85f2-3d6c9b8a7e06"/>\n              <R'),
    );
    await preview.locator(".mvd-box", { hasText: "IfcRelDefinesByType" }).first().waitFor();
  });

  await step("a click on a box goes to its rule", async () => {
    await preview.locator(".mvd-box").getByText("IfcRelDefinesByType", { exact: true }).click();
    await code.waitForCursor(`Ln ${inView('$0"IfcRelDefinesByType"').line},`);
    await preview.locator(".at-cursor", { hasText: "IfcRelDefinesByType" }).waitFor();
  });

  await step("the diagram follows the typing", async () => {
    await code.goTo(inView('"IfcTypeObject$0"'));
    for (let left = "Object".length; left > 0; left--) await code.press("Backspace");
    await code.type("Product");
    await code.press("Escape");
    await preview.locator(".mvd-box", { hasText: "IfcTypeProduct" }).waitFor();
  });

  await step("the preview runs no script but its own", async () => {
    const hasRun = await preview.locator("body").evaluate((body) => {
      body.insertAdjacentHTML("beforeend", '<i onclick="window.hasRun = true"></i>');
      body.lastChild.click();
      return window.hasRun === true;
    });
    assert.equal(hasRun, false);
  });

  await step("the selection outlives a restart", async () => {
    await code.command("mvdXML: Select Exchange");
    await code.choose("Concept design");
    await code.statusItem("Concept design").waitFor();
    const before = code.languageServers();
    await code.command("mvdXML: Restart Server");
    await code.waitUntil(() => code.languageServers().some((id) => !before.includes(id)));
    await code.statusItem(/cabin\.ifc · Concept design ·\s+1\s+1\s*$/).waitFor();
  });

  await step("a report is exported", async () => {
    await code.command("mvdXML: Export Report");
    await code.choose("CSV");
    await code.acceptSaveDialog("Export Report");
    await code.notification("The report is in handover-report.csv").waitFor();
    assert.match(code.read("handover-report.csv"), /East wall/);
  });

  await step("a closed view can be run from the Test Explorer", async () => {
    await code.command("View: Close All Editors");
    code.write("cabin.ifc", code.read("cabin.ifc").replace("'F30'", "'F90'"));
    await code.command("Test: Run All Tests");
    await testRow(/fire rating.*3 of 4 pass/).waitFor();
  });

  await step("a deleted view leaves the Test Explorer", async () => {
    await code.command("View: Close All Editors");
    fs.rmSync(`${code.project}/${VIEW}`);
    await testRow("Handover").waitFor({ state: "hidden" });
  });

  await step("a new view has no faults and can be run", async () => {
    await code.command("mvdXML: New View");
    await code.choose("IFC4");
    await code.acceptSaveDialog("New View");
    await code.waitForTab("view.mvdxml");
    await code.command("mvdXML: Select Model");
    await code.choose("cabin.ifc");
    await testRow("5 of 5 pass").waitFor();
    await code.find('[id="status.problems"]', /^\s*0\s+0\s*$/).waitFor();
  });
});
