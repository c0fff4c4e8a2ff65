// What a click on a code lens does.
import * as vscode from "vscode";
import type { LanguageClient, Position } from "vscode-languageclient/node";
import { openInEditor } from "./documents";
import { describeInstance, type FailuresParams, failuresRequest } from "./protocol";

export async function showReferences(at: { uri: string; position: Position }): Promise<void> {
  const uri = vscode.Uri.parse(at.uri);
  const position = new vscode.Position(at.position.line, at.position.character);
  const { executeCommand } = vscode.commands;
  const found = await executeCommand("vscode.executeReferenceProvider", uri, position);
  await executeCommand("editor.action.showReferences", uri, position, found);
}

/** Lists failing instances, each leading to its line in the model. */
export async function showFailures(client: LanguageClient, params: FailuresParams): Promise<void> {
  const failures = await client.sendRequest(failuresRequest, params);
  if (failures === null) return;
  const { title, total, instances } = failures;
  if (instances.length === 0) {
    void vscode.window.showInformationMessage(title);
    return;
  }
  const choices = instances.map((instance) => ({
    label: `$(${instance.verdict === "fail" ? "error" : "warning"}) ${describeInstance(instance)}`,
    description: instance.concept,
    detail: instance.message,
    location: client.protocol2CodeConverter.asLocation(instance.location),
  }));
  const choice = await vscode.window.showQuickPick(choices, {
    title:
      total > instances.length ? `${title} (the first ${instances.length} of ${total})` : title,
    placeHolder: "Choose an instance to open its line in the model",
    matchOnDescription: true,
    matchOnDetail: true,
  });
  if (choice === undefined) return;
  const { uri, range } = choice.location;
  await openInEditor(uri, { selection: range });
}
