/** The manual that the writer is working on. It stays current while the focus is in the preview or another file. */

import * as vscode from "vscode";

import { MANUALS, type Server } from "./server";

const PAUSE_MILLISECONDS = 300;

type Refresh = (document: vscode.TextDocument | undefined, token: vscode.CancellationToken) => Promise<void>;

export class CurrentManual implements vscode.Disposable {
  document: vscode.TextDocument | undefined;
  private readonly changed = new vscode.EventEmitter<void>();
  private readonly subscriptions: vscode.Disposable;

  constructor(private readonly server: Server) {
    this.subscriptions = vscode.Disposable.from(
      this.changed,
      server.onDidChange(() => this.changed.fire()),
      vscode.window.onDidChangeActiveTextEditor(() => this.choose()),
      // A change of a document's language closes and opens it.
      vscode.workspace.onDidOpenTextDocument(() => this.choose()),
      vscode.workspace.onDidCloseTextDocument(() => this.choose()),
      vscode.workspace.onDidChangeTextDocument(({ document, contentChanges }) => {
        if (document === this.document && contentChanges.length > 0) {
          this.changed.fire();
        }
      }),
    );
    this.choose();
  }

  get editor(): vscode.TextEditor | undefined {
    const { activeTextEditor, visibleTextEditors } = vscode.window;
    return [activeTextEditor, ...visibleTextEditors].find((editor) => editor && editor.document === this.document);
  }

  /** Runs `refresh` soon, and after each change once the writer pauses. A newer change cancels an older run. */
  follow(refresh: Refresh, onFailure: (error: unknown) => void): vscode.Disposable & { again(): void } {
    let timer: NodeJS.Timeout | undefined;
    let run: vscode.CancellationTokenSource | undefined;
    const cancel = () => {
      clearTimeout(timer);
      run?.cancel();
    };
    const again = () => {
      cancel();
      const { token } = (run = new vscode.CancellationTokenSource());
      timer = setTimeout(() => {
        refresh(this.server.isRunning ? this.document : undefined, token).catch((error: unknown) => {
          if (!token.isCancellationRequested) {
            onFailure(error);
          }
        });
      }, PAUSE_MILLISECONDS);
    };
    again();
    return Object.assign(vscode.Disposable.from(this.changed.event(again), { dispose: cancel }), { again });
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private choose(): void {
    const active = vscode.window.activeTextEditor?.document;
    const visible = vscode.window.visibleTextEditors.map((editor) => editor.document);
    const chosen = [active, this.document, ...visible].find(isManual);
    void vscode.commands.executeCommand("setContext", "dragoman.inManual", isManual(active));
    void vscode.commands.executeCommand("setContext", "dragoman.hasManual", chosen !== undefined);
    if (chosen !== this.document) {
      this.document = chosen;
      this.changed.fire();
    }
  }
}

function isManual(document: vscode.TextDocument | undefined): boolean {
  return document !== undefined && !document.isClosed && vscode.languages.match(MANUALS, document) > 0;
}
