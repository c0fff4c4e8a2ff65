// Shows concepts in the Test Explorer, with the results of live checking. A view stays listed when
// it is closed, as happens when a failure opens the model in the view's own preview tab.
import path from "node:path";
import * as vscode from "vscode";
import { openInEditor } from "./documents";
import { describeInstance, failuresRequest, type Item, type Result, type Status } from "./protocol";
import type { Selection } from "./selection";
import { messageOf, type Server } from "./server";

const MESSAGES_PER_CONCEPT = 100;

/** A concept or template, the only items that have results of their own here. */
interface Leaf {
  test: vscode.TestItem;
  item: Item;
}

interface Outcome {
  test: vscode.TestItem;
  result: Result;
  messages: vscode.TestMessage[];
}

function asRange({ start, end }: Item["range"]): vscode.Range {
  return new vscode.Range(start.line, start.character, end.line, end.character);
}

function record(run: vscode.TestRun, { test, result, messages }: Outcome): void {
  run.appendOutput(`${test.label}: ${result.title}\r\n`, undefined, test);
  switch (result.status) {
    case "fail":
      return run.failed(test, messages);
    case "not-evaluated":
      return run.errored(test, new vscode.TestMessage(result.reason ?? result.title));
    case "skipped":
    case "none":
      return run.skipped(test);
    case "warn":
    case "pass":
      // Tests know no warnings. As on the command line they do not fail, but they are listed.
      for (const { message, location } of messages) {
        const text = typeof message === "string" ? message : message.value;
        run.appendOutput(`Warning: ${text}\r\n`, location, test);
      }
      return run.passed(test);
  }
}

export class TestExplorer implements vscode.Disposable {
  private readonly controller = vscode.tests.createTestController("mvdls", "mvdXML");
  /** What each view's last run showed, so that an edit which changes nothing adds no run. */
  private readonly shown = new Map<string, string>();
  private readonly files = vscode.workspace.createFileSystemWatcher("**", true, true, false);

  constructor(
    private readonly server: Server,
    private readonly selection: Selection,
  ) {
    this.files.onDidDelete((file) => this.remove(file));
    this.controller.createRunProfile("Check", vscode.TestRunProfileKind.Run, (request) =>
      this.runOnRequest(request).catch((error: unknown) => {
        void vscode.window.showErrorMessage(messageOf(error));
      }),
    );
  }

  dispose(): void {
    this.files.dispose();
    this.controller.dispose();
  }

  async update(view: vscode.Uri): Promise<void> {
    const status = this.server.status(view);
    if (status?.state === "loading" || status?.state === "checking") return;
    if (status === undefined && view.scheme === "untitled") this.remove(view);
    const leaves = status === undefined ? [] : this.showTree(view, status);
    if (status?.state !== "ready") {
      if (this.shown.delete(view.toString())) this.controller.invalidateTestResults(this.top(view));
      return;
    }
    const outcomes = await this.outcomes(status, leaves, () => this.server.status(view) === status);
    if (outcomes === undefined) return;
    const digest = JSON.stringify(
      outcomes.map((each) => [each.test.id, each.result, each.messages]),
    );
    if (this.shown.get(view.toString()) === digest) return;
    this.shown.set(view.toString(), digest);
    const tests = outcomes.map(({ test }) => test);
    this.publish(new vscode.TestRunRequest(tests, [], undefined, false, true), view, outcomes);
  }

  private async runOnRequest(request: vscode.TestRunRequest): Promise<void> {
    const tests = request.include ?? [...this.controller.items].map(([, test]) => test);
    const views = new Map(
      tests.flatMap(({ uri }) => (uri ? [[uri.toString(), uri] as const] : [])),
    );
    for (const view of views.values()) {
      await openInEditor(view, { preserveFocus: true });
      await this.selection.ensureModel(view);
      const status = await this.server.settledStatus(view);
      if (status.error) throw new Error(status.error);
      const outcomes = await this.outcomes(status, this.showTree(view, status), () => true);
      this.publish(request, view, outcomes ?? []);
    }
  }

  private publish(request: vscode.TestRunRequest, view: vscode.Uri, outcomes: Outcome[]): void {
    if (outcomes.length === 0) return;
    const run = this.controller.createTestRun(request, path.basename(view.fsPath), false);
    for (const outcome of outcomes) record(run, outcome);
    run.end();
  }

  /** The top tests of a view, or of all views in a folder. */
  private top(file: vscode.Uri): vscode.TestItem[] {
    return [...this.controller.items]
      .map(([, test]) => test)
      .filter(({ uri }) => `${uri?.toString() ?? ""}/`.startsWith(`${file.toString()}/`));
  }

  private remove(file: vscode.Uri): void {
    for (const test of this.top(file)) this.controller.items.delete(test.id);
  }

  private showTree(view: vscode.Uri, status: Status): Leaf[] {
    const leaves: Leaf[] = [];
    const { items } = this.controller;
    const tests = this.testsFor(view, view.toString(), status.items, items, leaves);
    for (const test of this.top(view)) if (!tests.includes(test)) items.delete(test.id);
    for (const test of tests) items.add(test);
    return leaves;
  }

  /** Reuses the existing tests, which keeps them expanded and selected. */
  private testsFor(
    view: vscode.Uri,
    parentId: string,
    items: Item[],
    existing: vscode.TestItemCollection,
    leaves: Leaf[],
  ): vscode.TestItem[] {
    const repeats = new Map<string | null, number>();
    return items.map((item, index) => {
      // A uuid may be missing or repeated while the view is being written.
      const repeat = repeats.get(item.uuid) ?? 0;
      repeats.set(item.uuid, repeat + 1);
      const id = `${parentId}/${item.uuid ?? ""}.${repeat}`;
      const label = item.name === null || item.name === "" ? `Unnamed ${item.kind}` : item.name;
      const test = existing.get(id) ?? this.controller.createTestItem(id, label, view);
      test.label = label;
      test.range = asRange(item.selectionRange);
      test.sortText = `${view.path} ${String(index).padStart(6, "0")}`;
      test.description = `${item.result?.status === "warn" ? "⚠ " : ""}${item.result?.title ?? ""}`;
      test.children.replace(this.testsFor(view, id, item.children, test.children, leaves));
      if (item.kind === "concept" || item.kind === "template") leaves.push({ test, item });
      return test;
    });
  }

  /** Returns undefined when a newer status has overtaken this one. */
  private async outcomes(
    status: Status,
    leaves: Leaf[],
    isCurrent: () => boolean,
  ): Promise<Outcome[] | undefined> {
    const outcomes: Outcome[] = [];
    for (const { test, item } of leaves) {
      const { result } = item;
      if (result === null) continue;
      const hasFailures = result.status === "fail" || result.status === "warn";
      outcomes.push({
        test,
        result,
        messages: hasFailures ? await this.messages(status, item) : [],
      });
      if (!isCurrent()) return undefined;
    }
    return outcomes;
  }

  private async messages(status: Status, item: Item): Promise<vscode.TestMessage[]> {
    const { client } = await this.server.require();
    const failures = await client.sendRequest(failuresRequest, {
      uri: status.uri,
      position: item.selectionRange.start,
      limit: MESSAGES_PER_CONCEPT,
    });
    const messages = (failures?.instances ?? []).map((instance) => {
      const message = new vscode.TestMessage(`${describeInstance(instance)}: ${instance.message}`);
      message.location = client.protocol2CodeConverter.asLocation(instance.location);
      return message;
    });
    const more = (failures?.total ?? 0) - messages.length;
    if (more > 0)
      messages.push(new vscode.TestMessage(`${more} more; export a report to see all.`));
    return messages;
  }
}
