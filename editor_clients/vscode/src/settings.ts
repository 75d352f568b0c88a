/** The extension's settings, which package.json declares. */

import * as vscode from "vscode";

interface Settings {
  path: string;
  language: string;
  previews: boolean;
}

export const SECTION = "dragoman";

export function settings(): Settings {
  const section = vscode.workspace.getConfiguration(SECTION);
  return {
    path: section.get("path", ""),
    language: section.get("language", ""),
    previews: section.get("previews", true),
  };
}

/** The choice is the writer's own, so it is written to the workspace only if that would override it. */
export async function changeSetting<Name extends keyof Settings>(name: Name, value: Settings[Name]): Promise<void> {
  const section = vscode.workspace.getConfiguration(SECTION);
  const { Workspace, Global } = vscode.ConfigurationTarget;
  await section.update(name, value, section.inspect(name)?.workspaceValue === undefined ? Global : Workspace);
}
