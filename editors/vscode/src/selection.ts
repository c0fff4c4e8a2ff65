// Choosing the models and the exchange of a view. The choice outlives the server and the window.
import path from "node:path";
import * as vscode from "vscode";
import { ExecuteCommandRequest, type LanguageClient } from "vscode-languageclient/node";
import { messageOf, type Server } from "./server";

const MODEL_PATTERN = "**/*.{[iI][fF][cC],[iI][fF][cC][zZ][iI][pP]}";
const MODELS_LISTED = 500;

/** The arguments of the server's commands; `null` returns to the configuration. */
interface Choice {
  models?: string[] | null;
  exchange?: string | null;
}

interface Option extends vscode.QuickPickItem {
  choose?: () => Choice | Promise<Choice | undefined>;
}

const SEPARATOR: Option = { label: "", kind: vscode.QuickPickItemKind.Separator };

async function browseForModels(view: vscode.Uri): Promise<Choice | undefined> {
  const files = await vscode.window.showOpenDialog({
    title: "Select IFC Models",
    defaultUri: view.scheme === "file" ? vscode.Uri.joinPath(view, "..") : undefined,
    canSelectMany: true,
    filters: { "IFC models": ["ifc", "ifczip", "IFC"], "All files": ["*"] },
  });
  return files && { models: files.map((file) => file.fsPath) };
}

/** Those of the workspace, and those beside a view that was opened without a folder. */
async function findModels(view: vscode.Uri): Promise<vscode.Uri[]> {
  const files = await vscode.workspace.findFiles(MODEL_PATTERN, undefined, MODELS_LISTED);
  if (view.scheme === "file" && vscode.workspace.getWorkspaceFolder(view) === undefined) {
    const folder = vscode.Uri.joinPath(view, "..");
    for (const [name] of await vscode.workspace.fs.readDirectory(folder)) {
      if (/\.ifc(zip)?$/i.test(name)) files.push(vscode.Uri.joinPath(folder, name));
    }
  }
  return files.sort((a, b) => a.path.localeCompare(b.path));
}

export class Selection {
  /** The views whose stored choice each server has been told. */
  private readonly restored = new WeakMap<LanguageClient, Map<string, Promise<void>>>();

  constructor(
    private readonly server: Server,
    private readonly store: vscode.Memento,
  ) {}

  async pickModel(view: vscode.Uri): Promise<void> {
    const { models } = await this.server.currentStatus(view);
    const found = (await findModels(view)).map((file) => ({
      label: path.basename(file.fsPath),
      description: models.some((model) => model.path === file.fsPath) ? "selected" : undefined,
      detail: vscode.workspace.asRelativePath(file),
      choose: () => ({ models: [file.fsPath] }),
    }));
    await this.offer(view, "Check the view against which model?", [
      ...found,
      SEPARATOR,
      { label: "$(folder-opened) Browse…", choose: () => browseForModels(view) },
      { label: "$(circle-slash) No model", choose: () => ({ models: [] }) },
      { label: "$(gear) As configured", choose: () => ({ models: null }) },
    ]);
  }

  async pickExchange(view: vscode.Uri): Promise<void> {
    const { exchanges } = await this.server.currentStatus(view);
    await this.offer(view, "Judge by which exchange requirement?", [
      ...exchanges.map(({ name, uuid }) => ({
        label: name === null || name === "" ? uuid : name,
        choose: () => ({ exchange: uuid }),
      })),
      SEPARATOR,
      { label: "$(layers) All exchanges", choose: () => ({ exchange: "" }) },
      { label: "$(gear) As configured", choose: () => ({ exchange: null }) },
    ]);
  }

  /** For commands that need results: asks for a model if the view has none. */
  async ensureModel(view: vscode.Uri): Promise<void> {
    await this.restore(view);
    if ((await this.server.currentStatus(view)).state === "off") await this.pickModel(view);
  }

  /** Tells a server, once, what was chosen before it started. */
  async restore(view: vscode.Uri): Promise<void> {
    const { client } = await this.server.require();
    const views = this.restored.get(client) ?? new Map<string, Promise<void>>();
    const done = views.get(view.toString()) ?? this.sendStored(view);
    this.restored.set(client, views.set(view.toString(), done));
    await done;
  }

  private async sendStored(view: vscode.Uri): Promise<void> {
    try {
      await this.send(view, this.stored(view));
    } catch (error) {
      await this.store.update(view.toString(), undefined);
      void vscode.window.showWarningMessage(`The last selection is gone: ${messageOf(error)}`);
    }
  }

  private stored(view: vscode.Uri): Choice {
    return this.store.get<Choice>(view.toString(), {});
  }

  private async offer(view: vscode.Uri, placeHolder: string, options: Option[]): Promise<void> {
    const option = await vscode.window.showQuickPick(options, { placeHolder, matchOnDetail: true });
    const choice = await option?.choose?.();
    if (choice === undefined) return;
    await this.send(view, choice);
    await this.store.update(view.toString(), { ...this.stored(view), ...choice });
  }

  private async send(view: vscode.Uri, { models, exchange }: Choice): Promise<void> {
    const { client } = await this.server.require();
    const execute = (command: string, choice: Choice): Promise<unknown> =>
      client.sendRequest(ExecuteCommandRequest.type, {
        command,
        arguments: [{ uri: view.toString(), ...choice }],
      });
    if (models !== undefined) await execute("mvdls.selectModel", { models });
    if (exchange !== undefined) await execute("mvdls.selectExchange", { exchange });
  }
}
