// Untrusted folders, servers that are missing or crash, and files that are not plainly views.
import assert from "node:assert/strict";
import fs from "node:fs";
import test from "node:test";
import { Workbench } from "./workbench.mjs";

test("the extension in trouble", async (t) => {
  const code = new Workbench();
  t.after(() => code.stop());
  const step = (name, body) => code.step(t, name, body);
  const usePath = (file) =>
    code.write(".vscode/settings.json", JSON.stringify({ "mvdls.path": file }));
  const language = (name) => code.find('[id="status.editor.mode"]', name).waitFor();

  const impostor = code.write("impostor.sh", '#!/bin/sh\ntouch "$0.ran"\n', 0o755);
  usePath(impostor);
  code.write("exported.xml", code.read("handover.mvdxml"));
  code.write("UPPER.MVDXML", code.read("handover.mvdxml"));
  code.write("other.xml", "<!-- <mvdXML> -->\n<project><mvdXML/></project>\n");
  await code.start({ isTrusted: false });

  await step("only XML with an mvdXML root is a view", async () => {
    await code.open("exported.xml");
    await language("mvdXML");
    await code.statusItem("IFC4").waitFor();
    await code.open("other.xml");
    await language(/^\s*XML/);
    await code.open("UPPER.MVDXML");
    await language("mvdXML");
  });

  await step("mvdls.path is ignored in an untrusted folder", async () => {
    await code.statusItem("IFC4").waitFor();
    assert.equal(code.languageServers().length, 1);
    assert.equal(fs.existsSync(`${impostor}.ran`), false);
  });

  await step("mvdls.path is used once the folder is trusted", async () => {
    await code.command("Workspaces: Manage Workspace Trust");
    await code.find(".workspace-trust-editor .monaco-button", /^Trust$/).click();
    await code.notification("it is some other program").waitFor();
    assert.equal(fs.existsSync(`${impostor}.ran`), true);
  });

  await step("a missing server is explained", async () => {
    await code.open("UPPER.MVDXML");
    usePath("tools/absent");
    await code.notification(/tools\/absent.*no such file.*mvdls\.path/).waitFor();
    await code.statusItem("mvdls is not running").waitFor();
    usePath("");
    await code.statusItem("IFC4").waitFor();
  });

  await step("a crashed server is restarted once", async () => {
    await code.command("Notifications: Clear All Notifications");
    process.kill(code.languageServers()[0], "SIGKILL");
    await code.notification("crashed and was restarted").waitFor();
    await code.statusItem("IFC4").waitFor();
    process.kill(code.languageServers()[0], "SIGKILL");
    await code.notification("crashed again").getByText("Restart Server").click();
    await code.statusItem("IFC4").waitFor();
  });

  await step("a setting reaches the server", async () => {
    code.write(".vscode/settings.json", JSON.stringify({ "mvdls.schema": "IFC4X3" }));
    await code.statusItem("IFC4X3").waitFor();
  });

  await step("the configuration file is validated", async () => {
    code.write(".mvdls.json", '{"model": []}');
    await code.open(".mvdls.json");
    await code.command("Problems: Focus on Problems View");
    await code.find(".markers-panel .monaco-list-row", "Property model is not allowed").waitFor();
  });
});
