// Connects the parts. All analysis is the server's.
import * as vscode from "vscode";
import { claimXmlViews, isView, requireView } from "./documents";
import { configuredPath } from "./executable";
import { exportReport } from "./exportReport";
import { showReferences } from "./lenses";
import { newView } from "./newView";
import { Preview } from "./preview";
import { Selection } from "./selection";
import { messageOf, Server } from "./server";
import { StatusBar } from "./statusBar";
import { TestExplorer } from "./testExplorer";

let activeServer: Server | undefined;

function registerCommands(commands: Record<string, () => unknown>): vscode.Disposable[] {
  return Object.entries(commands).map(([id, run]) =>
    vscode.commands.registerCommand(id, async () => {
      try {
        await run();
      } catch (error) {
        void vscode.window.showErrorMessage(messageOf(error));
      }
    }),
  );
}

/** Any XML file activates the extension, but only a view starts the server. */
function runServerForViews(server: Server): vscode.Disposable[] {
  const startFor = (document: vscode.TextDocument): void => {
    if (isView(document)) void server.startOnce();
  };
  vscode.workspace.textDocuments.forEach(startFor);
  return [
    vscode.workspace.onDidOpenTextDocument(startFor),
    vscode.workspace.onDidCloseTextDocument(({ uri }) => server.forget(uri)),
    vscode.workspace.onDidGrantWorkspaceTrust(async () => {
      if (configuredPath() !== "") await server.restartIfStarted();
    }),
    vscode.workspace.onDidChangeConfiguration(async (change) => {
      if (change.affectsConfiguration("mvdls.path")) await server.restartIfStarted();
      else if (change.affectsConfiguration("mvdls")) await server.sendSettings();
    }),
  ];
}

export function activate(context: vscode.ExtensionContext): void {
  const server = (activeServer = new Server(context.extensionPath));
  const selection = new Selection(server, context.workspaceState);
  const statusBar = new StatusBar(server);
  const tests = new TestExplorer(server, selection);
  const preview = new Preview(server, context.extensionUri);

  context.subscriptions.push(
    server.log,
    statusBar,
    tests,
    preview,
    vscode.window.onDidChangeActiveTextEditor(() => statusBar.update()),
    server.onDidChangeStatus((view) => {
      statusBar.update();
      const restored = server.status(view) && selection.restore(view);
      Promise.all([restored, tests.update(view)]).catch((error: unknown) =>
        server.log.appendLine(`The results could not be shown: ${messageOf(error)}`),
      );
    }),
    ...registerCommands({
      "mvdls.newView": () => newView(context.extensionUri),
      "mvdls.pickModel": () => selection.pickModel(requireView().document.uri),
      "mvdls.pickExchange": () => selection.pickExchange(requireView().document.uri),
      "mvdls.showDiagram": () => preview.open(),
      "mvdls.exportReport": () => exportReport(server, selection, requireView().document),
      "mvdls.restartServer": () => server.restart(),
      "mvdls.showMenu": () => statusBar.showMenu(),
    }),
    vscode.commands.registerCommand("mvdls.showReferences", showReferences),
    ...runServerForViews(server),
    claimXmlViews(),
  );
  statusBar.update();
}

export async function deactivate(): Promise<void> {
  await activeServer?.stop();
}
