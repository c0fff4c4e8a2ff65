// Owns the server process and the language client, and remembers each open view's last status.
import * as vscode from "vscode";
import {
  CloseAction,
  DidChangeConfigurationNotification,
  ErrorAction,
  LanguageClient,
  type LanguageClientOptions,
  RevealOutputChannelOn,
  type StaticFeature,
} from "vscode-languageclient/node";
import { findExecutable } from "./executable";
import { showFailures } from "./lenses";
import {
  type FailuresParams,
  idleRequest,
  type Status,
  statusNotification,
  statusRequest,
} from "./protocol";

/** A second crash within this time is not answered by another restart. */
const CRASH_MEMORY_MS = 180_000;

/** Lets the server reopen the completion list after it has inserted a snippet. */
const clientCommands: StaticFeature = {
  fillClientCapabilities(capabilities) {
    capabilities.experimental = { commands: { commands: ["editor.action.triggerSuggest"] } };
  },
  getState: () => ({ kind: "static" }),
  initialize: () => undefined,
  clear: () => undefined,
};

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

export class Server {
  readonly log = vscode.window.createOutputChannel("mvdXML");
  private readonly statuses = new Map<string, Status>();
  private readonly changes = new vscode.EventEmitter<vscode.Uri>();
  /** Fires when a document's status has changed or is gone. */
  readonly onDidChangeStatus = this.changes.event;
  private running: { client: LanguageClient; executable: string } | undefined;
  /** Starts and stops happen one after the other. */
  private lastTransition: Promise<void> | undefined;
  private lastCrash = 0;
  /** Why the server is not running, once it should be. */
  problem: string | undefined;

  constructor(private readonly extensionPath: string) {}

  get client(): LanguageClient | undefined {
    return this.running?.client.isRunning() ? this.running.client : undefined;
  }

  /** For commands: waits for a start that is under way, and throws when there is no server. */
  async require(): Promise<{ client: LanguageClient; executable: string }> {
    await this.startOnce();
    if (this.running?.client.isRunning()) return this.running;
    throw new Error(this.problem ?? "The mvdls server is not running.");
  }

  status(uri: vscode.Uri): Status | undefined {
    return this.statuses.get(uri.toString());
  }

  async currentStatus(uri: vscode.Uri): Promise<Status> {
    const { client } = await this.require();
    const textDocument = { uri: uri.toString() };
    const status = await client.sendRequest(statusRequest, { textDocument });
    if (status === null) throw new Error("The server has not opened this view. Save it first.");
    return status;
  }

  /** The status once the models are loaded and checked. */
  async settledStatus(uri: vscode.Uri): Promise<Status> {
    await (await this.require()).client.sendRequest(idleRequest);
    return this.currentStatus(uri);
  }

  forget(uri: vscode.Uri): void {
    this.statuses.delete(uri.toString());
    this.changes.fire(uri);
  }

  startOnce(): Promise<void> {
    return this.lastTransition ?? this.restart();
  }

  restart(): Promise<void> {
    this.lastTransition = this.stop().then(() => this.start());
    return this.lastTransition;
  }

  async restartIfStarted(): Promise<void> {
    if (this.lastTransition !== undefined) await this.restart();
  }

  async stop(): Promise<void> {
    await this.lastTransition;
    const client = this.running?.client;
    this.running = undefined;
    try {
      if (client?.isRunning()) await client.dispose();
    } catch (error) {
      this.log.appendLine(`The server did not shut down in order: ${messageOf(error)}`);
    }
    this.forgetAll();
  }

  async sendSettings(): Promise<void> {
    const settings = { mvdls: vscode.workspace.getConfiguration().get("mvdls") };
    await this.client?.sendNotification(DidChangeConfigurationNotification.type, { settings });
  }

  private async start(): Promise<void> {
    this.problem = undefined;
    try {
      const executable = await findExecutable(this.extensionPath);
      this.log.appendLine(`Starting ${executable}`);
      const run = { command: executable, args: ["serve"] };
      const client = new LanguageClient("mvdls", "mvdXML", run, this.clientOptions());
      client.registerFeature(clientCommands);
      client.onNotification(statusNotification, (status) => this.remember(status));
      this.running = { client, executable };
      await client.start();
    } catch (error) {
      void this.reportProblem(messageOf(error));
    }
  }

  private clientOptions(): LanguageClientOptions {
    return {
      documentSelector: ["file", "untitled"].map((scheme) => ({ scheme, language: "mvdxml" })),
      initializationOptions: { statusNotifications: true },
      outputChannel: this.log,
      revealOutputChannelOn: RevealOutputChannelOn.Never,
      errorHandler: {
        error: () => ({ action: ErrorAction.Continue, handled: true }),
        closed: () => {
          // After the client has cleaned up, so that a new one can register the same commands.
          setTimeout(() => void this.recoverFromCrash());
          return { action: CloseAction.DoNotRestart, handled: true };
        },
      },
      middleware: {
        // VS Code would put lenses for an older text on the wrong lines until typing stops.
        provideCodeLenses: async (document, token, next) => {
          for (;;) {
            const { version } = document;
            const lenses = await next(document, token);
            if (document.version === version || token.isCancellationRequested) return lenses;
          }
        },
        executeCommand: (command, args: unknown[], next): unknown =>
          command === "mvdls.showFailures" && this.client
            ? showFailures(this.client, args[0] as FailuresParams)
            : next(command, args),
      },
    };
  }

  private remember(status: Status): void {
    const uri = vscode.Uri.parse(status.uri);
    // A status may cross the notice that its document was closed.
    if (!vscode.workspace.textDocuments.some((open) => open.uri.toString() === uri.toString())) {
      return;
    }
    this.statuses.set(uri.toString(), status);
    this.changes.fire(uri);
  }

  private forgetAll(): void {
    for (const document of vscode.workspace.textDocuments) this.forget(document.uri);
  }

  private async recoverFromCrash(): Promise<void> {
    const isRepeat = Date.now() - this.lastCrash < CRASH_MEMORY_MS;
    this.lastCrash = Date.now();
    if (isRepeat) {
      await this.reportProblem(
        "The mvdls server has crashed again. Your text is safe. Undo the last change or select " +
          "another model, then restart the server. Please report the crash with the log.",
      );
      return;
    }
    await this.restart();
    const notice = "The mvdls server crashed and was restarted. Please report this with the log.";
    if (this.client && (await vscode.window.showWarningMessage(notice, "Show Log")))
      this.log.show();
  }

  private async reportProblem(problem: string): Promise<void> {
    this.problem = problem;
    this.log.appendLine(problem);
    this.forgetAll();
    await this.showProblem();
  }

  async showProblem(): Promise<void> {
    if (this.problem === undefined) return;
    const choices = ["Restart Server", "Open Settings", "Show Log"] as const;
    const choice = await vscode.window.showErrorMessage(this.problem, ...choices);
    if (choice === "Restart Server") await this.restart();
    if (choice === "Show Log") this.log.show();
    if (choice === "Open Settings") {
      await vscode.commands.executeCommand("workbench.action.openSettings", "mvdls.path");
    }
  }
}
