// The HTML report of `mvdls check` in a real browser, opened from the file system.
import assert from "node:assert/strict";
import { spawnSync } from "node:child_process";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { after, before, test } from "node:test";
import { pathToFileURL } from "node:url";
import { launchChromium } from "./chromium.mjs";

const VIEW = readFileSync("examples/handover.mvdxml", "utf8").replace(
  '"RelatingOpening"',
  '"RelatingOpeningElement"',
);
const CABIN = "examples/cabin.ifc";
const FIRE = "External walls have a fire rating";
const WIDE = "Doors are wide enough";
const folder = mkdtempSync(path.join(tmpdir(), "mvdls-report-"));
let browser;

before(async () => {
  browser = await launchChromium();
});

after(async () => {
  await browser?.close();
  rmSync(folder, { recursive: true });
});

function write(name, text) {
  writeFileSync(path.join(folder, name), text);
  return path.join(folder, name);
}

function narrowDoors(names) {
  const lines = names.map(
    (name, n) => `#${n + 1}=IFCDOOR('G${n + 1}_',$,'${name}',$,$,$,$,$,2100.,700.,$,$,$);\n`,
  );
  return `ISO-10303-21;FILE_SCHEMA(('IFC4'));DATA;\n${lines.join("")}ENDSEC;END-ISO-10303-21;`;
}

// Fails the test on any script error, dialog, or request for anything but the report.
async function open(t, words, view = VIEW) {
  const report = write("report.html", "");
  const command = ["check", write("view.mvdxml", view), "--format", "html", "-o", report, ...words];
  const { stderr } = spawnSync(process.env.MVDLS, command, { encoding: "utf8" });
  assert.notEqual(readFileSync(report).length, 0, stderr);
  const url = pathToFileURL(report).href;
  const page = await browser.newPage();
  const troubles = [];
  page.on("pageerror", (error) => troubles.push(error.message));
  page.on("dialog", (dialog) => troubles.push(dialog.message()) && dialog.dismiss());
  page.on("request", (asked) => asked.url() === url || troubles.push(asked.url()));
  t.after(async () => {
    await page.close();
    assert.deepEqual(troubles, []);
  });
  await page.goto(url);
  return page;
}

// The first line of the verdict and of the next cell, for each row of a table.
function rows(page, table) {
  return page
    .locator(`#${table} tbody tr:has(.badge)`)
    .evaluateAll((all) =>
      all.map((row) => [0, 1].map((at) => row.cells[at].innerText.split("\n")[0]).join(": ")),
    );
}

test("totals come first, then the concepts with the worst on top", async (t) => {
  const page = await open(t, [CABIN]);
  assert.equal(await page.innerText("#headline"), "2 of 4 concepts failed.");
  assert.equal(await page.innerText("#totals .pass b"), "2");
  assert.deepEqual((await rows(page, "concepts")).slice(0, 2), [`Fail: ${FIRE}`, `Fail: ${WIDE}`]);
  assert.equal((await rows(page, "instances")).length, 3);
  const [pass, fail] = await page
    .locator("#concepts tr", { hasText: WIDE })
    .locator(".bar i")
    .evaluateAll((parts) => parts.map((part) => part.offsetWidth));
  assert.equal(Math.round(pass / fail), 2);
});

test("the exchange filter judges again by that exchange's levels", async (t) => {
  const page = await open(t, [CABIN]);
  await page.selectOption("#exchange", "Concept design");
  assert.deepEqual(await rows(page, "concepts"), [
    `Warn: ${FIRE}`,
    "Pass: Walls belong to a storey",
  ]);
  assert.deepEqual(
    (await rows(page, "instances")).map((row) => row.split(":")[0]),
    ["Warn", "Warn"],
  );
  assert.equal(await page.innerText("#totals .skipped b"), "2");
  await page.selectOption("#exchange", "Building permit");
  assert.equal(await page.innerText("#totals .fail b"), "2");
});

test("the verdict filter, and the totals that set it", async (t) => {
  const page = await open(t, [CABIN, "--all"]);
  await page.selectOption("#verdict", "fail");
  assert.equal((await rows(page, "concepts")).length, 2);
  assert.equal((await rows(page, "instances")).length, 3);
  await page.click("#totals .pass");
  assert.equal(await page.inputValue("#verdict"), "pass");
  assert.equal((await rows(page, "instances")).length, 2 + 5 + 2 + 3);
});

test("the search finds concepts, instances and reasons; a concept narrows the list", async (t) => {
  const page = await open(t, [CABIN]);
  for (const [query, count] of Object.entries({
    f30: 1,
    "FIRE west": 1,
    ifcwall: 2,
    "width[": 1,
    zebra: 0,
  })) {
    await page.fill("#search", query);
    assert.equal((await rows(page, "instances")).length, count, query);
  }
  await page.fill("#search", "");
  await page.click(`#concepts button:text("${WIDE}")`);
  assert.equal((await rows(page, "instances")).length, 1);
  assert.match(await page.innerText("#instances tbody"), /is 760.*\sWidth\[Value\]>=900/s);
  await page.click("#chosen");
  assert.equal((await rows(page, "instances")).length, 3);
});

test("a refused model is shown, and the others can be told apart", async (t) => {
  const page = await open(t, [CABIN, write("door.ifc", narrowDoors(["Hatch"])), "missing.ifc"]);
  assert.match(await page.innerText("#notices"), /missing\.ifc: .*no such file/);
  await page.selectOption("#model", "1");
  assert.deepEqual(await rows(page, "instances"), ["Fail: Hatch", "Warn: Hatch"]);
});

test("markup in a name stays text", async (t) => {
  const script = "</script><script>alert(1)</script><img src=x onerror=alert(2)><!--";
  const escaped = script.replaceAll("<", "&lt;");
  const view = VIEW.replace(WIDE, escaped)
    .replace("Building permit", escaped)
    .replace('name="Doors"', `name="${escaped}"`)
    .replace("A wheelchair", `<![CDATA[${script}]]>`);
  const page = await open(t, [write("<img src=y>.ifc", narrowDoors([script]))], view);
  assert.equal((await rows(page, "concepts"))[0], `Fail: ${script}`);
  assert.equal((await rows(page, "instances"))[0], `Fail: ${script}`);
  assert.equal(await page.locator("img").count(), 0);
  assert.equal(await page.locator("script").count(), 2);
});

test("100,000 failures are paged, and all can be searched", async (t) => {
  const names = Array.from({ length: 100_000 }, (_, n) => `Door ${n + 1}`);
  const page = await open(t, [write("many.ifc", narrowDoors(names)), "--concept", WIDE]);
  assert.equal(await page.innerText("#instances nav span"), "1–100 of 100,000");
  await page.click("#instances nav :text('Next')");
  assert.equal((await rows(page, "instances"))[0], "Fail: Door 101");
  await page.fill("#search", "G99999_");
  assert.deepEqual(await rows(page, "instances"), ["Fail: Door 99999"]);
  assert.ok((await page.locator("*").count()) < 2000);
});
