/** Finds the server's program, and helps the writer when there is none. */

import { accessSync, constants, statSync } from "node:fs";
import { homedir } from "node:os";
import * as path from "node:path";
import * as vscode from "vscode";

import { changeSetting, settings } from "./settings";

const [SCRIPTS, SUFFIX] = process.platform === "win32" ? ["Scripts", ".exe"] : ["bin", ""];
const NAME = `dragoman${SUFFIX}`;
const ENVIRONMENTS = [".venv", "venv"];

/** The setting if there is one; or else the workspace's environment, and then PATH. */
export function findProgram(): string | undefined {
  // VS Code itself withholds the setting of a workspace that is not trusted.
  const given = settings().path.replace(/^~(?=[\\/])/, homedir);
  const trusted = vscode.workspace.isTrusted ? (vscode.workspace.workspaceFolders ?? []) : [];
  const roots = trusted.map((folder) => folder.uri.fsPath);
  const searched = (process.env.PATH ?? "").split(path.delimiter);
  const environments = roots.flatMap((root) => ENVIRONMENTS.map((name) => path.join(root, name, SCRIPTS)));
  const candidates = given
    ? [given, ...[...roots, ...searched].map((folder) => path.join(folder, given))]
    : [...environments, ...searched].map((folder) => path.join(folder, NAME));
  // A relative path would be taken from the working folder, which may be the workspace.
  return candidates.filter((candidate) => path.isAbsolute(candidate)).find(isProgram);
}

export async function explainAbsence(): Promise<void> {
  const given = settings().path;
  const cause = given
    ? `The setting dragoman.path names ${given}, which is not a program.`
    : "Dragoman needs its server, the program “dragoman”, and did not find it.";
  const trust = vscode.workspace.isTrusted ? "" : " A program in this workspace is not run until you trust it.";
  const choice = await vscode.window.showWarningMessage(
    cause + trust,
    { title: "How to Install", command: "dragoman.openWalkthrough" },
    { title: "Choose Program…", command: "dragoman.chooseProgram" },
  );
  if (choice) {
    await vscode.commands.executeCommand(choice.command);
  }
}

export async function chooseProgram(): Promise<void> {
  const [chosen] = (await vscode.window.showOpenDialog({ title: `Choose the program ${NAME}` })) ?? [];
  if (chosen) {
    await changeSetting("path", chosen.fsPath);
  }
}

function isProgram(file: string): boolean {
  try {
    accessSync(file, constants.X_OK);
    return statSync(file).isFile();
  } catch {
    return false;
  }
}
