// Which documents are views, and which one the user is working on.
import * as vscode from "vscode";

const HEAD_LENGTH = 64 * 1024;

export function isView(document: vscode.TextDocument): boolean {
  return document.languageId === "mvdxml" && ["file", "untitled"].includes(document.uri.scheme);
}

/** The active view, or a visible one while the focus is in the preview or in a model. */
export function currentView(): vscode.TextEditor | undefined {
  return [vscode.window.activeTextEditor, ...vscode.window.visibleTextEditors].find(
    (editor) => editor !== undefined && isView(editor.document),
  );
}

export function requireView(): vscode.TextEditor {
  const editor = currentView();
  if (editor === undefined) throw new Error("Open an mvdXML file first.");
  return editor;
}

/** Unlike showTextDocument, this lets the document close with its tab, and its diagnostics go. */
export async function openInEditor(
  uri: vscode.Uri,
  options: vscode.TextDocumentShowOptions = {},
): Promise<void> {
  await vscode.commands.executeCommand("vscode.open", uri, { preview: false, ...options });
}

function hasViewRoot(document: vscode.TextDocument): boolean {
  const head = document
    .getText(new vscode.Range(new vscode.Position(0, 0), document.positionAt(HEAD_LENGTH)))
    .replace(/<!--[^]*?(?:-->|$)/g, "");
  const root = /<(?:[\w.-]+:)?([A-Za-z_][\w.-]*)/.exec(head)?.[1];
  return root === "mvdXML" || root === "ConceptTemplate";
}

/** Gives XML documents with an mvdXML root our language, unless the user has taken it away. */
export function claimXmlViews(): vscode.Disposable {
  const claimed = new WeakSet<vscode.TextDocument>();
  const claim = (document: vscode.TextDocument): void => {
    if (document.languageId !== "xml" || claimed.has(document) || !hasViewRoot(document)) return;
    claimed.add(document);
    void vscode.languages.setTextDocumentLanguage(document, "mvdxml");
  };
  vscode.workspace.textDocuments.forEach(claim);
  return vscode.Disposable.from(
    vscode.workspace.onDidOpenTextDocument(claim),
    vscode.workspace.onDidSaveTextDocument(claim),
  );
}
