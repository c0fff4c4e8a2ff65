// Creates a small working view to start from.
import { randomUUID } from "node:crypto";
import { homedir } from "node:os";
import path from "node:path";
import * as vscode from "vscode";
import { openInEditor } from "./documents";

const SCHEMAS = ["IFC4", "IFC4X3", "IFC2X3"];

function escapeXml(text: string): string {
  return text.replaceAll("&", "&amp;").replaceAll("<", "&lt;").replaceAll('"', "&quot;");
}

/** Replaces each {key}. A key without a value stands for a new uuid, the same one throughout. */
function fill(template: string, values: Record<string, string>): string {
  return template.replace(/\{([\w:]+)\}/g, (_, key: string) => (values[key] ??= randomUUID()));
}

export async function newView(extension: vscode.Uri): Promise<void> {
  const schema = await vscode.window.showQuickPick(SCHEMAS, {
    placeHolder: "IFC schema of the view",
  });
  if (schema === undefined) return;
  const folder = vscode.workspace.workspaceFolders?.[0]?.uri ?? vscode.Uri.file(homedir());
  const target = await vscode.window.showSaveDialog({
    title: "New View",
    defaultUri: vscode.Uri.joinPath(folder, "view.mvdxml"),
    filters: { mvdXML: ["mvdxml"] },
  });
  if (target === undefined) return;
  const { fs } = vscode.workspace;
  const template = await fs.readFile(vscode.Uri.joinPath(extension, "media/new-view.template"));
  const name = escapeXml(path.parse(target.fsPath).name);
  const text = fill(new TextDecoder().decode(template), { schema, name });
  await fs.writeFile(target, new TextEncoder().encode(text));
  await openInEditor(target);
}
