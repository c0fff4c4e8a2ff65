// The server's additions to LSP; docs/protocol.md describes them.
import {
  type Location,
  NotificationType,
  type Position,
  type Range,
  RequestType,
  RequestType0,
  type TextDocumentIdentifier,
} from "vscode-languageclient/node";

export interface Result {
  status: "pass" | "warn" | "fail" | "not-evaluated" | "skipped" | "none";
  title: string;
  reason: string | null;
}

export interface Item {
  kind: "view" | "root" | "concept" | "template";
  uuid: string | null;
  name: string | null;
  range: Range;
  selectionRange: Range;
  result: Result | null;
  children: Item[];
}

export interface Totals {
  concepts: number;
  passed: number;
  warned: number;
  failed: number;
  notEvaluated: number;
  notApplicable: number;
}

export interface Status {
  uri: string;
  version: number;
  schema: string;
  state: "off" | "loading" | "checking" | "ready" | "cancelled" | "error";
  error?: string | null;
  models: { path: string }[];
  exchange: string | null;
  exchanges: { uuid: string; name: string | null }[];
  totals: Totals;
  items: Item[];
}

export interface Instance {
  id: number;
  entity: string;
  name: string | null;
  concept: string;
  verdict: "fail" | "warn" | null;
  message: string;
  location: Location;
}

export interface FailuresParams {
  uri: string;
  position?: Position;
  limit?: number;
}

export interface Failures {
  title: string;
  total: number;
  instances: Instance[];
}

export interface DiagramParams {
  textDocument: TextDocumentIdentifier;
  position?: Position;
  uuid?: string;
  theme: "light" | "dark";
}

export interface Diagram {
  title: string;
  uuid: string;
  svg: string;
}

export const statusNotification = new NotificationType<Status>("mvdls/status");
export const statusRequest = new RequestType<
  { textDocument: TextDocumentIdentifier },
  Status | null,
  void
>("mvdls/documentStatus");
export const failuresRequest = new RequestType<FailuresParams, Failures | null, void>(
  "mvdls/failures",
);
export const diagramRequest = new RequestType<DiagramParams, Diagram | null, void>("mvdls/diagram");
export const idleRequest = new RequestType0<null, void>("mvdls/waitUntilIdle");

export function describeInstance(instance: Instance): string {
  return `#${instance.id} ${instance.entity}${instance.name ? ` '${instance.name}'` : ""}`;
}
