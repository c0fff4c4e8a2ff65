// The diagram beside the editor. It shows the template at the cursor, as the server draws it.
import { randomUUID } from "node:crypto";
import * as vscode from "vscode";
import { currentView, isView, openInEditor } from "./documents";
import { type Diagram, type DiagramParams, diagramRequest } from "./protocol";
import { messageOf, type Server } from "./server";
import { type FromPage, parseRange, type ToPage } from "./webview/messages";

const NO_TEMPLATE = "Put the cursor in a template or a concept to see its diagram.";

function pageHtml(webview: vscode.Webview, extension: vscode.Uri): string {
  const nonce = randomUUID();
  const asset = (file: string): string =>
    webview.asWebviewUri(vscode.Uri.joinPath(extension, file)).toString();
  const policy =
    `default-src 'none'; style-src 'nonce-${nonce}'; script-src 'nonce-${nonce}'; ` +
    "base-uri 'none'; form-action 'none'";
  return `<!DOCTYPE html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="${policy}">
<link rel="stylesheet" nonce="${nonce}" href="${asset("media/preview.css")}">
</head>
<body><script nonce="${nonce}" src="${asset("dist/page.js")}"></script></body>
</html>`;
}

function theme(): DiagramParams["theme"] {
  const { Light, HighContrastLight } = vscode.ColorThemeKind;
  return [Light, HighContrastLight].includes(vscode.window.activeColorTheme.kind)
    ? "light"
    : "dark";
}

async function reveal(uri: string, range: string): Promise<void> {
  const numbers = parseRange(range);
  if (numbers === undefined) return;
  const start = new vscode.Position(numbers[0], numbers[1]);
  await openInEditor(vscode.Uri.parse(uri), {
    viewColumn: currentView()?.viewColumn ?? vscode.ViewColumn.One,
    selection: new vscode.Range(start, start),
  });
}

export class Preview implements vscode.Disposable {
  private panel: vscode.WebviewPanel | undefined;
  private shown: (Diagram & { document: vscode.TextDocument }) | undefined;
  private isDrawing = false;
  private isOutdated = false;

  constructor(
    private readonly server: Server,
    private readonly extension: vscode.Uri,
  ) {}

  dispose(): void {
    this.panel?.dispose();
  }

  open(): void {
    if (this.panel !== undefined) return this.panel.reveal(undefined, true);
    const panel = vscode.window.createWebviewPanel(
      "mvdls.diagram",
      "Diagram",
      { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true },
      {
        enableScripts: true,
        enableForms: false,
        localResourceRoots: ["dist", "media"].map((name) =>
          vscode.Uri.joinPath(this.extension, name),
        ),
      },
    );
    const { onDidChangeActiveColorTheme, onDidChangeTextEditorSelection } = vscode.window;
    const listeners = vscode.Disposable.from(
      panel.webview.onDidReceiveMessage((message: FromPage) => this.receive(message)),
      onDidChangeTextEditorSelection(({ textEditor }) => this.refreshFor(textEditor.document)),
      vscode.workspace.onDidChangeTextDocument(({ document }) => this.refreshFor(document)),
      vscode.window.onDidChangeActiveTextEditor(() => this.refresh()),
      onDidChangeActiveColorTheme(() => this.refresh()),
      this.server.onDidChangeStatus(() => this.refresh()),
    );
    panel.onDidDispose(() => {
      listeners.dispose();
      this.panel = undefined;
    });
    panel.webview.html = pageHtml(panel.webview, this.extension);
    this.panel = panel;
  }

  private async receive(message: FromPage): Promise<void> {
    if (message.type === "reveal") return reveal(message.uri, message.range);
    // The page starts empty each time that its tab comes to the front.
    this.shown = undefined;
    return this.refresh();
  }

  private post(message: ToPage): void {
    void this.panel?.webview.postMessage(message);
  }

  private async refreshFor(document: vscode.TextDocument): Promise<void> {
    if (isView(document)) await this.refresh();
  }

  /** One request at a time: whatever happens meanwhile is covered by one more. */
  private async refresh(): Promise<void> {
    this.isOutdated = true;
    if (this.isDrawing) return;
    this.isDrawing = true;
    while (this.isOutdated) {
      this.isOutdated = false;
      await this.draw().catch((error: unknown) => {
        this.shown = undefined;
        this.post({ type: "notice", text: `No diagram: ${messageOf(error)}` });
      });
    }
    this.isDrawing = false;
  }

  private async draw(): Promise<void> {
    const editor = currentView();
    if (editor === undefined || !this.panel?.visible) return;
    const { document } = editor;
    const { line, character } = editor.selection.active;
    const diagram = await this.findDiagram(document, { line, character });
    if (diagram === null) {
      this.shown = undefined;
      this.post({ type: "notice", text: NO_TEMPLATE });
      return;
    }
    if (diagram.svg !== this.shown?.svg) this.post({ type: "diagram", svg: diagram.svg });
    this.post({ type: "cursor", uri: document.uri.toString(), line, character });
    this.shown = { ...diagram, document };
    this.retitle(`Diagram: ${diagram.title}`);
  }

  private retitle(title: string): void {
    if (this.panel !== undefined) this.panel.title = title;
  }

  /** The template at the cursor, else the one shown before, else the file's first. */
  private async findDiagram(
    document: vscode.TextDocument,
    position: DiagramParams["position"],
  ): Promise<Diagram | null> {
    const { client } = await this.server.require();
    const ask = (which: Partial<DiagramParams>): Promise<Diagram | null> =>
      client.sendRequest(diagramRequest, {
        textDocument: { uri: document.uri.toString() },
        theme: theme(),
        ...which,
      });
    const uuid = this.shown?.document === document ? this.shown.uuid : undefined;
    return (await ask({ position })) ?? (uuid ? await ask({ uuid }) : null) ?? ask({});
  }
}
