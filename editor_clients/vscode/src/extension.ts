/** Puts the parts together, and gives each command of package.json its work. */

import * as vscode from "vscode";

import { contributes } from "../package.json";
import { correctSentence } from "./correcting";
import { LessonsView, type LessonItem } from "./lessons";
import { chooseProgram } from "./locating";
import { CurrentManual } from "./manual";
import { Preview } from "./preview";
import type { Place } from "./protocol";
import { reporting, Server } from "./server";
import { changeSetting, SECTION, settings } from "./settings";
import { Status } from "./status";

let running: Server | undefined;

export async function activate(context: vscode.ExtensionContext): Promise<void> {
  const server = (running = new Server());
  const manual = new CurrentManual(server);
  const status = new Status(server, manual, contributes.configuration.properties["dragoman.language"].enum);
  const lessons = new LessonsView(server, manual);
  const commands: Record<string, (argument: never) => unknown> = {
    openPreview: () => Preview.show(server, manual, context.extensionUri),
    // A menu passes the document's URI, and the light bulb a place.
    correctSentence: (at?: Place | vscode.Uri) => correctSentence(server, at instanceof vscode.Uri ? undefined : at),
    togglePreviews: () => changeSetting("previews", !settings().previews),
    chooseLanguage: () => status.chooseLanguage(),
    chooseProgram,
    undoListedLesson: (item: LessonItem) => lessons.undo(item),
    openWalkthrough: () =>
      vscode.commands.executeCommand("workbench.action.openWalkthrough", `${context.extension.id}#start`),
    restart: async () => {
      await server.restart();
      if (server.isRunning) {
        void vscode.window.showInformationMessage("Dragoman is running.");
      }
    },
  };
  context.subscriptions.push(
    status,
    lessons,
    manual,
    server,
    ...Object.entries(commands).map(([name, run]) =>
      vscode.commands.registerCommand(`${SECTION}.${name}`, (argument: never) => reporting(() => run(argument))),
    ),
    vscode.workspace.onDidGrantWorkspaceTrust(() => server.restart()),
    vscode.workspace.onDidChangeConfiguration(async (change) => {
      if (change.affectsConfiguration(`${SECTION}.path`)) {
        await server.restart();
      } else if (change.affectsConfiguration(SECTION)) {
        await server.sendSettings();
      }
    }),
  );
  await server.restart();
}

export async function deactivate(): Promise<void> {
  await running?.stop();
}
