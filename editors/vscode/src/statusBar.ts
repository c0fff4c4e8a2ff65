// The status bar item: schema, model and totals of the current view, and the menu behind it.
import path from "node:path";
import * as vscode from "vscode";
import { currentView, requireView } from "./documents";
import type { Status, Totals } from "./protocol";
import type { Server } from "./server";

function modelLabel({ models }: Status): string {
  if (models.length > 1) return `${models.length} models`;
  return models[0] ? path.basename(models[0].path) : "no model";
}

function exchangeLabel({ exchange, exchanges }: Status): string | undefined {
  if (exchange === null) return undefined;
  return exchanges.find(({ uuid }) => uuid === exchange)?.name ?? exchange;
}

function totalsLabel(totals: Totals): string {
  const counts = {
    pass: totals.passed,
    warning: totals.warned,
    error: totals.failed,
    question: totals.notEvaluated,
  };
  const shown = Object.entries(counts).filter(([, count]) => count > 0);
  if (shown.length === 0) return totals.concepts > 0 ? "nothing applies" : "";
  return shown.map(([icon, count]) => `$(${icon}) ${count}`).join(" ");
}

function stateLabel(status: Status): string {
  switch (status.state) {
    case "off":
      return "";
    case "loading":
    case "checking":
      return `$(sync~spin) ${status.state}`;
    case "cancelled":
      return "cancelled";
    case "error":
      return "$(error) not checked";
    case "ready":
      return totalsLabel(status.totals);
  }
}

function tooltip(status: Status): string {
  const { passed, warned, failed, notEvaluated, notApplicable } = status.totals;
  const totals =
    `Concepts: ${passed} pass, ${warned} warn, ${failed} fail, ` +
    `${notEvaluated} not evaluated, ${notApplicable} do not apply`;
  return [
    ...status.models.map((model) => model.path),
    status.state === "ready" ? totals : status.error,
    "Click to select the model or the exchange.",
  ]
    .filter(Boolean)
    .join("\n");
}

export class StatusBar implements vscode.Disposable {
  private readonly item = vscode.window.createStatusBarItem(
    "status",
    vscode.StatusBarAlignment.Left,
  );

  constructor(private readonly server: Server) {
    this.item.name = "mvdXML";
    this.item.command = "mvdls.showMenu";
  }

  dispose(): void {
    this.item.dispose();
  }

  update(): void {
    const view = currentView();
    if (view === undefined) {
      this.item.hide();
      return;
    }
    const status = this.server.status(view.document.uri);
    const { problem } = this.server;
    if (status === undefined) {
      this.item.text = problem ? "$(error) mvdls is not running" : "$(sync~spin) mvdls";
      this.item.tooltip = problem;
    } else {
      const parts = [status.schema, modelLabel(status), exchangeLabel(status), stateLabel(status)];
      this.item.text = parts.filter(Boolean).join(" · ");
      this.item.tooltip = tooltip(status);
    }
    const isBroken = problem !== undefined || status?.state === "error";
    this.item.backgroundColor = isBroken
      ? new vscode.ThemeColor("statusBarItem.errorBackground")
      : undefined;
    this.item.show();
  }

  async showMenu(): Promise<void> {
    if (this.server.problem !== undefined) return this.server.showProblem();
    const status = await this.server.currentStatus(requireView().document.uri);
    const choice = await vscode.window.showQuickPick([
      {
        label: "$(package) Select Model…",
        description: modelLabel(status),
        detail: status.error ?? undefined,
        command: "mvdls.pickModel",
      },
      {
        label: "$(layers) Select Exchange…",
        description: exchangeLabel(status) ?? "all exchanges",
        command: "mvdls.pickExchange",
      },
      { label: "$(beaker) Show Concepts", command: "workbench.view.testing.focus" },
      { label: "$(export) Export Report…", command: "mvdls.exportReport" },
    ]);
    if (choice !== undefined) await vscode.commands.executeCommand(choice.command);
  }
}
