// The documentation site and the diagrams in a real browser, opened from the file system.
import assert from "node:assert/strict";
import { execFileSync } from "node:child_process";
import { mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { after, before, test } from "node:test";
import { pathToFileURL } from "node:url";
import { launchChromium } from "./chromium.mjs";

const EXAMPLE = "examples/handover.mvdxml";
const folder = mkdtempSync(path.join(tmpdir(), "mvdls-site-"));
const urlOf = (...parts) => pathToFileURL(path.join(folder, ...parts)).href;
const mvdls = (...words) => execFileSync(process.env.MVDLS, words, { stdio: "pipe" });
let browser;

before(async () => {
  mvdls("docs", EXAMPLE, "-o", path.join(folder, "example"));
  browser = await launchChromium();
});

after(async () => {
  await browser?.close();
  rmSync(folder, { recursive: true });
});

// Fails the test on any script error, refusal by the page's policy, or request beyond the folder.
async function open(t, url, options = {}) {
  const page = await browser.newPage(options);
  const troubles = [];
  page.on("pageerror", (error) => troubles.push(error.message));
  page.on("console", (message) => message.type() === "error" && troubles.push(message.text()));
  page.on("request", (asked) => asked.url().startsWith(urlOf()) || troubles.push(asked.url()));
  t.after(async () => {
    await page.close();
    assert.deepEqual(troubles, []);
  });
  await page.goto(url);
  return page;
}

async function search(page, query) {
  await page.fill("#search", "");
  await page.locator("#results").waitFor({ state: "hidden" });
  await page.fill("#search", query);
  await page.locator("#results").waitFor();
  return page.locator("#results > *").allInnerTexts();
}

test("the search box finds names, uuids, rules and descriptions", async (t) => {
  const page = await open(t, urlOf("example", "index.html"));
  assert.equal((await search(page, "storey"))[0], "3 Storey\nTemplate");
  assert.deepEqual(await search(page, "6A90D3E7"), ["2 Door Size\nTemplate"]);
  assert.deepEqual(await search(page, "overallwidth"), ["2 Door Size\nTemplate"]);
  assert.deepEqual(await search(page, "unit outer"), ["2 Door Size\nTemplate"]);
  assert.match((await search(page, "='FireRating'"))[0], /^External walls .*\nConcept in /);
  assert.deepEqual(await search(page, "xyzzy"), ["Nothing found"]);
});

test("the keyboard leads from any page to a result", async (t) => {
  const page = await open(t, urlOf("example", "templates", "storey-e18c3f64.html"));
  assert.equal(await page.innerText("nav [aria-current]"), "3 Storey");
  await page.keyboard.press("/");
  await page.keyboard.type("wide enough");
  await page.keyboard.press("Enter");
  await page.waitForURL(/roots\/.*#doors-are-wide-enough/);
  assert.equal(await page.innerText(":target h3"), "Doors are wide enough");
});

test("a row of a diagram leads to its source, and a reference to its page", async (t) => {
  const page = await open(t, urlOf("example", "templates", "object-properties-9b8a7e06.html"));
  await page.locator(".mvd-row", { hasText: "HasPropertySets" }).click();
  assert.match(await page.locator(".marked").first().innerText(), /"HasPropertySets"/);
  await page.locator(".mvd-reference").first().click();
  await page.waitForURL(/property-set-47015c95/);
});

test("no script in a name or a description runs", async (t) => {
  const run = "window.ran=true";
  const markup =
    `</title></script></textarea>"'><script>${run}</script><img src=x onerror="${run}">` +
    `<svg onload="${run}"></svg><iframe srcdoc="<script>parent.ran=true</script>"></iframe>` +
    `<a href="javascript:${run}">link</a><b onmouseover="${run}">bold</b>` +
    `<link rel=stylesheet href="x.css"><style>@import "x.css";</style>`;
  const text = markup.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll('"', "&quot;");
  const named = `name="${text}" code="${text}"`;
  const described = `<Definitions><Definition><Body><![CDATA[${markup}]]></Body>
    <Link href="javascript:${run}" title="${text}"/></Definition></Definitions>`;
  const view = path.join(folder, "hostile.mvdxml");
  writeFileSync(
    view,
    `<mvdXML ${named}><ConceptTemplate uuid="${text}" ${named} applicableEntity="${text}">
      ${described}<AttributeRule AttributeName="${text}" RuleID="${text}" Description="${text}">
      <EntityRule EntityName="${text}"><Constraint Expression="${text}"/></EntityRule>
      </AttributeRule></ConceptTemplate><ModelView ${named}>${described}
      <ExchangeRequirement uuid="e" ${named}>${described}</ExchangeRequirement>
      <ConceptRoot ${named}>${described}<Concept ${named}>${described}<Template ref="${text}"/>
      <Requirement exchangeRequirement="e" requirement="${text}"/>
      <TemplateRule Parameters="${text}" Description="${text}"/>
      </Concept></ConceptRoot></ModelView></mvdXML>`,
  );
  mvdls("docs", view, "-o", path.join(folder, "hostile"));
  const pages = readdirSync(path.join(folder, "hostile"), { recursive: true }).filter((name) =>
    name.endsWith(".html"),
  );
  assert.equal(pages.length, 4);

  // Without the content security policy, so that the escaping alone is on trial.
  const page = await open(t, "about:blank", { bypassCSP: true });
  for (const name of pages) {
    await page.goto(urlOf("hostile", name));
    assert.ok((await page.textContent("h1")).includes(markup), name);
    assert.ok((await search(page, "onerror"))[0].includes("<script>"));
    const active = "body :is(script, style, link, img, iframe), [onload], [onmouseover], [href^=j]";
    assert.equal(await page.locator(active).count(), 0, name);
    if (name !== "index.html") assert.equal(await page.innerText(".description b"), "bold");
    assert.equal(await page.evaluate("window.ran"), undefined, name);
  }
  mvdls("diagram", view, "-o", path.join(folder, "hostile.svg"));
  await page.goto(urlOf("hostile.svg"));
  assert.equal(await page.locator(".mvd-box").count(), 2);
  assert.equal(await page.locator("script").count(), 0);
  assert.equal(await page.evaluate("window.ran"), undefined);

  // The same markup does run where nothing guards it.
  await page.goto("about:blank");
  await page.setContent(`<script>${run}</script>`);
  assert.equal(await page.evaluate("window.ran"), true);
});

function drawExample(t, options) {
  const file = path.join(folder, "example.svg");
  mvdls("diagram", EXAMPLE, "--template", "Object Properties", "-o", file);
  return open(t, urlOf("example.svg"), options);
}

test("text stays in its row whatever the font", async (t) => {
  const page = await drawExample(t);
  for (const font of ["", "serif", "monospace"]) {
    const outside = await page.locator(".mvd-row text").evaluateAll((texts, family) => {
      for (const text of texts) text.style.fontFamily = family;
      return texts.map((text) => {
        const row = text.parentElement.querySelector(".mvd-area").getBoundingClientRect();
        const { left, right, top, bottom } = text.getBoundingClientRect();
        return left < row.left || right > row.right || top < row.top || bottom > row.bottom;
      });
    }, font);
    assert.deepEqual([...new Set(outside)], [false], font);
  }
});

test("a diagram follows the viewer's theme unless the host names one", async (t) => {
  const page = await drawExample(t, { colorScheme: "dark" });
  const isWhite = async () =>
    (await page.evaluate("getComputedStyle(document.querySelector('.mvd-background')).fill")) ===
    "rgb(255, 255, 255)";
  const setTheme = (theme) => page.evaluate(`document.documentElement.dataset.theme = '${theme}'`);
  assert.equal(await isWhite(), false);
  await setTheme("light");
  assert.equal(await isWhite(), true);
  await page.emulateMedia({ colorScheme: "light" });
  await setTheme("dark");
  assert.equal(await isWhite(), false);
  await setTheme("auto");
  assert.equal(await isWhite(), true);
});
