/** Corrects one translation in an input box. The server then asks about the lessons. */

import * as vscode from "vscode";

import { languageName, type Place } from "./protocol";
import type { Server } from "./server";

/** Without a place, the sentence is that of the cursor. */
export async function correctSentence(server: Server, given?: Place): Promise<void> {
  const editor = vscode.window.activeTextEditor;
  if (!editor) {
    return;
  }
  const { line, character } = editor.selection.active;
  const place = given ?? { position: { line, character } };
  const { language, source, text: value } = await server.execute("translation", editor.document, place);
  const text = await vscode.window.showInputBox({
    title: `Correct the ${languageName(language)} translation of “${source}”`,
    prompt: "What you enter is approved for this sentence.",
    value,
    valueSelection: [value.length, value.length],
    ignoreFocusOut: true,
    validateInput: (typed) => (typed.trim() ? undefined : "The translation is empty."),
  });
  if (text !== undefined) {
    await server.change("correct", editor.document, { position: place.position, language, source, text });
  }
}
