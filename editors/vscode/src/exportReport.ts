// Writes a report by running `mvdls check` with what the editor has selected.
import { execFile } from "node:child_process";
import path from "node:path";
import * as vscode from "vscode";
import { openInEditor } from "./documents";
import type { Status } from "./protocol";
import type { Selection } from "./selection";
import type { Server } from "./server";

const FORMATS = [
  { label: "HTML", description: "to read in a browser", format: "html", extension: "html" },
  { label: "BCF", description: "issues for a BIM tool", format: "bcf", extension: "bcf" },
  { label: "CSV", description: "for a spreadsheet", format: "csv", extension: "csv" },
  { label: "JSON", description: "for scripts", format: "json", extension: "json" },
  { label: "JUnit", description: "for a CI system", format: "junit", extension: "xml" },
  { label: "Text", description: "a summary", format: "text", extension: "txt" },
];
/** The exit status when the report was written and holds failures. */
const REQUIREMENTS_FAILED = 1;

function checkArguments(view: vscode.Uri, status: Status): string[] {
  const settings = vscode.workspace.getConfiguration("mvdls");
  const schema = settings.get<string>("schema");
  return [
    "check",
    view.fsPath,
    ...status.models.map((model) => model.path),
    ...["--exchange", status.exchange ?? ""],
    ...(schema ? ["--schema", schema] : []),
    ...settings.get<string[]>("templates", []).flatMap((folder) => ["--templates", folder]),
  ];
}

/** Resolves to false when the user cancels. */
function run(program: string, args: string[], token: vscode.CancellationToken): Promise<boolean> {
  const cwd = vscode.workspace.workspaceFolders?.[0]?.uri.fsPath;
  return new Promise((resolve, reject) => {
    const child = execFile(program, args, { cwd }, (error, _, stderr) => {
      if (token.isCancellationRequested) resolve(false);
      else if (error === null || error.code === REQUIREMENTS_FAILED) resolve(true);
      else reject(new Error(`No report was written. ${stderr.trim() || error.message}`));
    });
    token.onCancellationRequested(() => child.kill());
  });
}

export async function exportReport(
  server: Server,
  selection: Selection,
  document: vscode.TextDocument,
): Promise<void> {
  if (document.isUntitled) throw new Error("Save the view first.");
  await selection.ensureModel(document.uri);
  const status = await server.currentStatus(document.uri);
  if (status.models.length === 0) return;

  const choice = await vscode.window.showQuickPick(FORMATS, {
    placeHolder: "Format of the report",
  });
  if (choice === undefined) return;
  const name = `${path.parse(document.fileName).name}-report.${choice.extension}`;
  const target = await vscode.window.showSaveDialog({
    title: "Export Report",
    defaultUri: vscode.Uri.joinPath(document.uri, "..", name),
    saveLabel: document.isDirty ? "Save View and Export" : "Export",
  });
  if (target === undefined) return;
  if (document.isDirty && !(await document.save())) throw new Error("The view could not be saved.");

  const { executable } = await server.require();
  const args = [...checkArguments(document.uri, status), "--format", choice.format];
  const isWritten = await vscode.window.withProgress(
    { location: vscode.ProgressLocation.Notification, title: "Checking…", cancellable: true },
    (_, token) => run(executable, [...args, "-o", target.fsPath], token),
  );
  if (!isWritten) return;
  const notice = `The report is in ${path.basename(target.fsPath)}.`;
  if ((await vscode.window.showInformationMessage(notice, "Open")) === undefined) return;
  // Another program can open only files of the machine that shows the window.
  const needsOtherProgram = ["html", "bcf"].includes(choice.format) && !vscode.env.remoteName;
  if (needsOtherProgram) await vscode.env.openExternal(target);
  else await openInEditor(target);
}
