/** The status bar item: the target language, and how much of the manual is approved or checked. */

import * as vscode from "vscode";

import type { CurrentManual } from "./manual";
import { GRADES, languageName, type Languages } from "./protocol";
import { messageOf, type Server } from "./server";
import { changeSetting } from "./settings";

export class Status implements vscode.Disposable {
  private readonly item = vscode.window.createStatusBarItem("status", vscode.StatusBarAlignment.Right, 100);
  private readonly following: vscode.Disposable;
  private languages: Languages | undefined;
  private counted: vscode.TextDocument | undefined;

  /** `codes` are the languages that the writer can choose from. */
  constructor(
    private readonly server: Server,
    private readonly manual: CurrentManual,
    private readonly codes: string[],
  ) {
    this.item.name = "Dragoman";
    this.following = manual.follow(
      (document, token) => this.refresh(document, token),
      (error) => this.showTrouble(messageOf(error)),
    );
  }

  async chooseLanguage(): Promise<void> {
    const choices = this.codes
      .filter((code) => code !== this.languages?.sourceLanguage)
      .map((code) => ({
        code,
        label: code ? languageName(code) : "As in the project",
        description: code === this.languages?.language ? "shown now" : code ? "" : "the first target in dragoman.toml",
      }));
    const choice = await vscode.window.showQuickPick(choices, { placeHolder: "The language of the translations" });
    if (choice) {
      await changeSetting("language", choice.code);
    }
  }

  dispose(): void {
    this.following.dispose();
    this.item.dispose();
  }

  private async refresh(document: vscode.TextDocument | undefined, token: vscode.CancellationToken): Promise<void> {
    if (!this.manual.document) {
      return this.item.hide();
    }
    if (!document) {
      return this.showTrouble("The server is not running.");
    }
    if (document !== this.counted) {
      this.show("$(loading~spin) Dragoman", "Translating the document…");
    }
    const { grades, ...languages } = await this.server.execute("grades", document, {}, token);
    [this.counted, this.languages] = [document, languages];
    const total = GRADES.reduce((sum, grade) => sum + grades[grade], 0);
    const share = total ? ` · ${Math.floor((100 * (grades.approved + grades.checked)) / total)}% ★✓` : "";
    const counts = GRADES.map((grade) => `${grades[grade]} ${grade}`).join(", ");
    this.show(
      `$(globe) ${languageName(languages.language)}${share}`,
      `Sentences: ${counts}.\nThe share is that of the approved ★ and checked ✓.\nClick to change the language.`,
    );
  }

  private showTrouble(cause: string): void {
    this.counted = undefined;
    this.show("$(warning) Dragoman", `${cause}\nClick to start it again.`, "dragoman.restart");
  }

  private show(text: string, tooltip: string, command = "dragoman.chooseLanguage"): void {
    Object.assign(this.item, { text, tooltip, command });
    this.item.show();
  }
}
