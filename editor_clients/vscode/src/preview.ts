/** The translation beside the manual. Its page is in ../webview. */

import { randomUUID } from "node:crypto";
import * as path from "node:path";
import * as vscode from "vscode";

import type { CurrentManual } from "./manual";
import type { FromPage, Pair, ToPage } from "./messages";
import { languageName, type Correction, type Offer, type Range, type Sentence } from "./protocol";
import { messageOf, type Server } from "./server";

export class Preview {
  private static open: Preview | undefined;

  private readonly panel: vscode.WebviewPanel;
  private readonly counterpart = vscode.window.createTextEditorDecorationType({
    backgroundColor: new vscode.ThemeColor("editor.findMatchHighlightBackground"),
  });
  private readonly following: ReturnType<CurrentManual["follow"]>;
  private shown: { document: vscode.TextDocument; learning: string } | undefined;

  static show(server: Server, manual: CurrentManual, home: vscode.Uri): void {
    Preview.open?.panel.reveal(undefined, true);
    Preview.open ??= new Preview(server, manual, home);
  }

  private constructor(
    private readonly server: Server,
    private readonly manual: CurrentManual,
    home: vscode.Uri,
  ) {
    this.panel = vscode.window.createWebviewPanel(
      "dragoman.preview",
      "Translation",
      { viewColumn: vscode.ViewColumn.Beside, preserveFocus: true },
      // A hidden page must keep a half-written correction.
      { enableScripts: true, enableFindWidget: true, retainContextWhenHidden: true, localResourceRoots: [home] },
    );
    this.panel.webview.html = page(this.panel.webview, home);
    this.following = manual.follow(
      (document, token) => this.refresh(document, token),
      (error) => this.notify(`Dragoman: ${messageOf(error)}`),
    );
    const subscriptions = vscode.Disposable.from(
      this.following,
      this.counterpart,
      this.panel.webview.onDidReceiveMessage((message: FromPage) => this.receive(message)),
      vscode.window.onDidChangeTextEditorVisibleRanges(({ textEditor }) => this.scrollWith(textEditor)),
      vscode.window.onDidChangeTextEditorSelection(({ textEditor }) => {
        if (textEditor.document === this.shown?.document) {
          const { line, character } = textEditor.selection.active;
          this.send({ kind: "cursor", position: { line, character } });
        }
      }),
    );
    this.panel.onDidDispose(() => {
      subscriptions.dispose();
      Preview.open = undefined;
    });
  }

  private async refresh(document: vscode.TextDocument | undefined, token: vscode.CancellationToken): Promise<void> {
    if (!document) {
      return this.notify(this.manual.document ? "The server is not running." : "Open a manual to see its translation.");
    }
    const editor = this.manual.editor;
    const visible = document === this.shown?.document ? undefined : editor?.visibleRanges[0];
    if (visible) {
      const [start, end] = [visible.start.line, visible.end.line + 1];
      await this.load(document, token, { start: { line: start, character: 0 }, end: { line: end, character: 0 } });
    }
    await this.load(document, token);
    if (editor && visible) {
      this.scrollWith(editor);
    }
  }

  private async load(document: vscode.TextDocument, token: vscode.CancellationToken, range?: Range): Promise<void> {
    const answer = await this.server.execute("sentences", document, { range }, token);
    const { sourceLanguage, language, learning, sentences } = answer;
    this.shown = { document, learning };
    // The page cannot tell that the pointer has left a word which it has replaced.
    this.manual.editor?.setDecorations(this.counterpart, []);
    this.panel.title = `${path.basename(document.fileName)} in ${languageName(language)}`;
    const pairs = sentences.map((sentence) => pairOf(document, sentence));
    this.send({ kind: "pairs", uri: document.uri.toString(), sourceLanguage, language, pairs });
  }

  private async receive(message: FromPage): Promise<void> {
    switch (message.kind) {
      case "ready":
        return this.following.again();
      case "point":
        return this.manual.editor?.setDecorations(this.counterpart, message.ranges.map(rangeOf));
      case "reveal":
        return this.reveal(rangeOf(message.range));
      case "correct":
        return this.answer(message.row, (document) => this.correct(document, message.correction));
      case "learn":
        return this.answer(message.row, async (document) => {
          await this.server.change("accept", document, { ...message.correction, lessons: [message.lesson] });
          return [];
        });
    }
  }

  /** The correction is stored before its lessons are shown, so that leaving them unanswered loses nothing. */
  private async correct(document: vscode.TextDocument, correction: Correction): Promise<Offer[]> {
    const studied = this.shown?.learning === "ask" && (await this.server.execute("offers", document, correction));
    if (!studied || studied.question) {
      await this.server.change("correct", document, correction);
      return [];
    }
    await this.server.change("accept", document, { ...correction, lessons: [] });
    return studied.offers;
  }

  private async answer(row: string, store: (document: vscode.TextDocument) => Promise<Offer[]>): Promise<void> {
    try {
      if (!this.shown) {
        throw new Error("the manual is closed");
      }
      this.send({ kind: "stored", row, offers: await store(this.shown.document) });
    } catch (error) {
      this.send({ kind: "failed", row, message: messageOf(error) });
    }
  }

  private async reveal(range: vscode.Range): Promise<void> {
    if (this.shown) {
      const viewColumn = this.manual.editor?.viewColumn ?? vscode.ViewColumn.One;
      await vscode.window.showTextDocument(this.shown.document, { viewColumn, selection: range });
    }
  }

  private scrollWith({ document, visibleRanges: [visible] }: vscode.TextEditor): void {
    if (visible && document === this.shown?.document) {
      this.send({ kind: "scroll", line: visible.start.line });
    }
  }

  private notify(text: string): void {
    this.shown = undefined;
    this.send({ kind: "notice", text });
  }

  private send(message: ToPage): void {
    if (Preview.open === this) {
      void this.panel.webview.postMessage(message);
    }
  }
}

function rangeOf({ start, end }: Range): vscode.Range {
  return new vscode.Range(start.line, start.character, end.line, end.character);
}

function pairOf(document: vscode.TextDocument, sentence: Sentence): Pair {
  const whole = rangeOf(sentence.range);
  const offset = (position: vscode.Position) => document.offsetAt(position) - document.offsetAt(whole.start);
  const links = sentence.links.map((link) => {
    const { start, end } = rangeOf(link.range);
    return { ...link, writtenStart: offset(start), writtenEnd: offset(end) };
  });
  return { ...sentence, written: document.getText(whole), links };
}

/** The page holds nothing of the document, and may load nothing but the extension's own two files. */
function page(webview: vscode.Webview, home: vscode.Uri): string {
  const address = (file: string) => webview.asWebviewUri(vscode.Uri.joinPath(home, file)).toString();
  const nonce = randomUUID();
  const policy = [
    "default-src 'none'",
    `style-src ${webview.cspSource}`,
    `script-src 'nonce-${nonce}'`,
    "base-uri 'none'",
    "form-action 'none'",
  ];
  return `<!DOCTYPE html>
<html lang="en">
  <head>
    <meta charset="UTF-8">
    <meta http-equiv="Content-Security-Policy" content="${policy.join("; ")}">
    <link rel="stylesheet" href="${address("media/preview.css")}">
  </head>
  <body><script nonce="${nonce}" src="${address("dist/preview.js")}"></script></body>
</html>`;
}
