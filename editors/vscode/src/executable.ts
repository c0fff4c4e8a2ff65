// Finds the mvdls program and makes sure that it runs.
import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { homedir } from "node:os";
import path from "node:path";
import { promisify } from "node:util";
import * as vscode from "vscode";

const PROGRAM = process.platform === "win32" ? "mvdls.exe" : "mvdls";
const PLATFORM = `${process.platform}-${process.arch}`;

function onPath(program: string): string | undefined {
  // A relative entry would let the open folder supply the program.
  return (process.env.PATH ?? "")
    .split(path.delimiter)
    .filter((folder) => path.isAbsolute(folder))
    .map((folder) => path.join(folder, program))
    .find((file) => existsSync(file));
}

/** The setting `mvdls.path`. An untrusted workspace must not choose what runs. */
export function configuredPath(): string {
  if (!vscode.workspace.isTrusted) return "";
  return (vscode.workspace.getConfiguration("mvdls").get<string | null>("path") ?? "").trim();
}

function resolveConfigured(setting: string): string {
  const folder = vscode.workspace.workspaceFolders?.[0]?.uri.fsPath ?? homedir();
  const expanded = setting
    .replace(/^~(?=[/\\])/, () => homedir())
    .replace("${workspaceFolder}", () => folder);
  const isBareName = path.basename(expanded) === expanded;
  return (isBareName ? onPath(expanded) : undefined) ?? path.resolve(folder, expanded);
}

/** Returns why the file is no working mvdls, or undefined when it is one. */
async function fault(file: string): Promise<string | undefined> {
  if (!existsSync(file)) return "there is no such file";
  try {
    const { stdout } = await promisify(execFile)(file, ["--version"], { timeout: 30_000 });
    return stdout.startsWith("mvdls") ? undefined : "it is some other program";
  } catch (error) {
    const { stderr, code } = error as { stderr?: string; code?: string | number };
    if (code === "EACCES") return "it is not executable";
    return stderr?.trim() ? stderr.trim().split("\n")[0] : `it failed (${code ?? "no answer"})`;
  }
}

/** Throws an error whose message tells the user what to do. */
export async function findExecutable(extensionPath: string): Promise<string> {
  const setting = configuredPath();
  if (setting !== "") {
    const file = resolveConfigured(setting);
    const cause = await fault(file);
    if (cause === undefined) return file;
    throw new Error(
      `The mvdls server at ${file} cannot be started: ${cause}. ` +
        "Correct the setting mvdls.path, or clear it to use the included server.",
    );
  }
  const bundled = path.join(extensionPath, "server", PLATFORM, "bin", PROGRAM);
  const cause = await fault(bundled);
  if (cause === undefined) return bundled;
  const installed = onPath(PROGRAM);
  if (installed !== undefined && (await fault(installed)) === undefined) return installed;
  const problem = existsSync(bundled)
    ? `The included mvdls server cannot be started: ${cause}.`
    : `This package includes no mvdls server for ${PLATFORM}.`;
  throw new Error(
    `${problem} Install mvdls, and put it on PATH or name it in the setting mvdls.path.`,
  );
}
