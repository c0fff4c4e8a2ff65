// Real VS Code for tests: code-server with the extension installed, driven through Chromium.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { launchChromium } from "../../browser/chromium.mjs";

const ENTRY = path.join(import.meta.dirname, "node_modules/code-server/out/node/entry.js");
const SCREENSHOTS = "build/screenshots";
const TIMEOUT_MS = 1000 * Number(process.env.MVDLS_TIMEOUT ?? 90);
const QUIET_SETTINGS = {
  "workbench.startupEditor": "none",
  "workbench.tips.enabled": false,
  "telemetry.telemetryLevel": "off",
  "extensions.autoCheckUpdates": false,
  "extensions.ignoreRecommendations": true,
  "files.autoSave": "off",
  "git.enabled": false,
  "editor.minimap.enabled": false,
  "editor.stickyScroll.enabled": false,
  "security.workspace.trust.startupPrompt": "never",
};
const SERVER_FLAGS = [
  ...["--bind-addr", "127.0.0.1:0", "--auth", "none"],
  ...["--disable-telemetry", "--disable-update-check", "--disable-proxy"],
  "--disable-getting-started-override",
];

function listeningUrl(server) {
  return new Promise((resolve, reject) => {
    let output = "";
    const read = (chunk) => {
      const url = /listening on (http:\S+)/.exec((output += chunk));
      if (url) resolve(url[1]);
    };
    server.stdout.on("data", read);
    server.stderr.on("data", read);
    server.on("exit", () => reject(new Error(`code-server ended:\n${output}`)));
  });
}

export class Workbench {
  home = fs.mkdtempSync(path.join(os.tmpdir(), "mvdls-vscode-"));
  /** The open folder, which starts with the example view and its model. */
  project = path.join(this.home, "cabin");

  constructor() {
    for (const name of ["handover.mvdxml", "cabin.ifc"]) {
      fs.cpSync(path.join("examples", name), path.join(this.project, name));
    }
    this.write("../data/User/settings.json", JSON.stringify(QUIET_SETTINGS));
  }

  write(name, text, mode) {
    const file = path.join(this.project, name);
    fs.mkdirSync(path.dirname(file), { recursive: true });
    fs.writeFileSync(file, text, { mode });
    return file;
  }

  read(name) {
    return fs.readFileSync(path.join(this.project, name), "utf8");
  }

  async start({ isTrusted = true } = {}) {
    const { home } = this;
    const folders = {
      HOME: home,
      XDG_CONFIG_HOME: home,
      XDG_DATA_HOME: home,
      XDG_CACHE_HOME: home,
    };
    const env = { PATH: process.env.PATH, EXTENSIONS_GALLERY: "{}", ...folders };
    const common = [ENTRY, "--user-data-dir", `${home}/data`, "--extensions-dir", `${home}/ext`];
    execFileSync("node", [...common, "--install-extension", process.env.MVDLS_VSIX], { env });
    const trust = isTrusted ? ["--disable-workspace-trust"] : [];
    this.server = spawn("node", [...common, ...SERVER_FLAGS, ...trust], { env, detached: true });
    const url = await listeningUrl(this.server);
    this.browser = await launchChromium();
    this.page = await this.browser.newPage({ viewport: { width: 1440, height: 800 } });
    this.page.setDefaultTimeout(TIMEOUT_MS);
    await this.page.goto(`${url}?folder=${encodeURIComponent(this.project)}`);
    await this.find(".explorer-folders-view .monaco-list-row", "cabin.ifc").waitFor();
  }

  async stop() {
    await this.browser?.close();
    if (this.server?.exitCode === null) {
      process.kill(-this.server.pid, "SIGTERM");
      await once(this.server, "exit");
    }
    fs.rmSync(this.home, { recursive: true, force: true, maxRetries: 5 });
  }

  /** The process ids of the servers that this installation of the extension runs. */
  languageServers() {
    return fs.readdirSync("/proc").flatMap((entry) => {
      try {
        const [program, command] = fs.readFileSync(`/proc/${entry}/cmdline`, "utf8").split("\0");
        return program.startsWith(`${this.home}/ext/`) && command === "serve"
          ? [Number(entry)]
          : [];
      } catch {
        return [];
      }
    });
  }

  /** The first visible match that has the text. */
  find(selector, hasText) {
    return this.page.locator(selector, { hasText }).filter({ visible: true }).first();
  }

  press(key) {
    return this.page.keyboard.press(key);
  }

  type(text) {
    return this.page.keyboard.type(text, { delay: 30 });
  }

  /** Clicks an entry of the open quick pick. */
  choose(text) {
    return this.find(".quick-input-list .monaco-list-row", text).click();
  }

  async quickOpen(text) {
    await this.press("F1");
    await this.find(".quick-input-box input").fill(text);
  }

  async command(title) {
    await this.quickOpen(`>${title}`);
    await this.choose(title);
  }

  async open(name) {
    await this.command("File: Focus on Files Explorer");
    await this.find(".explorer-folders-view .monaco-list-row", name).dblclick();
    await this.waitForTab(name);
  }

  waitForTab(name) {
    return this.find(".editor-group-container.active .tab.active", name).waitFor();
  }

  async goTo({ line, column }) {
    const offer = this.find(".quick-input-list .monaco-list-row", `Go to line ${line}`);
    // Focus that is still on its way from the preview to the editor closes the box.
    for (let triesLeft = 8; ; triesLeft--) {
      await this.quickOpen(`:${line}:${column}`);
      try {
        await offer.waitFor({ timeout: 8000 });
        break;
      } catch (error) {
        if (triesLeft === 0) throw error;
        await this.press("Escape");
      }
    }
    await this.press("Enter");
    await this.waitForCursor(`Ln ${line}, Col ${column}`);
  }

  waitForCursor(text) {
    return this.find('[id="status.editor.selection"]', text).waitFor();
  }

  statusItem(text) {
    return this.find('[id="mvdls.mvdls.status"]', text);
  }

  notification(text) {
    return this.find(".notification-list-item", text);
  }

  /** Accepts the name that the save dialog proposes. */
  async acceptSaveDialog(title) {
    await this.find(".quick-input-title", title).waitFor();
    await this.find(".quick-input-list .monaco-list-row", "..").waitFor();
    await this.find(".quick-input-action .monaco-button", /OK|Export|Save/).click();
  }

  async waitUntil(holds) {
    const deadline = Date.now() + TIMEOUT_MS;
    while (!holds()) {
      if (Date.now() > deadline) throw new Error(`never true: ${holds}`);
      await this.page.waitForTimeout(50);
    }
  }

  screenshot(name) {
    return this.page.screenshot({ path: path.join(SCREENSHOTS, `${name}.png`) });
  }

  /** Runs a subtest that builds on those before it, and leaves a picture of how it ended. */
  async step(test, name, body) {
    await test.test(name, { skip: this.hasFailed && "an earlier step failed" }, async () => {
      this.hasFailed = true;
      try {
        await body();
        this.hasFailed = false;
      } finally {
        await this.screenshot(name.replaceAll(/\W+/g, "-"));
      }
    });
  }
}

/** Where `$0` stands in the first occurrence of `marked`, counted from 1. */
export function placeOf(text, marked) {
  const found = text.indexOf(marked.replace("$0", ""));
  if (found < 0) throw new Error(`the text has no ${marked}`);
  const lines = text.slice(0, found + marked.indexOf("$0")).split("\n");
  return { line: lines.length, column: lines.at(-1).length + 1 };
}
