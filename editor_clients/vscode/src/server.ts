/** The language server's process, and the commands that it runs. */

import * as vscode from "vscode";
import {
  DidChangeConfigurationNotification,
  ExecuteCommandRequest,
  InlayHintRequest,
  LanguageClient,
  State,
} from "vscode-languageclient/node";

import { explainAbsence, findProgram } from "./locating";
import type { Commands } from "./protocol";
import { SECTION, settings } from "./settings";

const MARKUP = ["markdown", "mdx", "restructuredtext", "asciidoc", "html", "xml", "dita"];

/** VS Code calls every file of an unknown kind plain text, so there the suffix decides. */
export const MANUALS = [
  ...MARKUP.map((language) => ({ scheme: "file", language })),
  ...[...MARKUP, "plaintext"].map((language) => ({ scheme: "untitled", language })),
  { scheme: "file", pattern: "**/*.{txt,text}" },
];
const PROJECT_FILES = [
  { scheme: "file", pattern: "**/dragoman.toml" },
  { scheme: "file", pattern: "**/dragoman-store/**/*.{tsv,po}" },
];

export class Server implements vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<void>();
  /** Any translation may have changed. */
  readonly onDidChange = this.changed.event;
  private readonly output = vscode.window.createOutputChannel("Dragoman");
  private client: LanguageClient | undefined;
  private refreshes: vscode.Disposable | undefined;
  private restarting = Promise.resolve();

  get isRunning(): boolean {
    return this.client?.state === State.Running;
  }

  /** Restarts take turns, or two servers would claim the same commands. */
  restart(): Promise<void> {
    this.restarting = this.restarting.then(() => this.stop()).then(() => this.start());
    return this.restarting;
  }

  async stop(): Promise<void> {
    const client = this.client;
    this.client = undefined;
    await client?.dispose().catch((error: unknown) => this.output.appendLine(String(error)));
  }

  async sendSettings(): Promise<void> {
    if (this.isRunning) {
      await this.client?.sendNotification(DidChangeConfigurationNotification.type, { settings: settings() });
    }
  }

  async execute<Name extends keyof Commands>(
    name: Name,
    document: vscode.TextDocument,
    fields: Commands[Name]["fields"],
    token?: vscode.CancellationToken,
  ): Promise<Commands[Name]["result"]> {
    if (!this.client || !this.isRunning) {
      throw new Error("the server is not running");
    }
    // The client library has no other way to tell of the server's requests for a refresh.
    const previews = this.client.getFeature(InlayHintRequest.method).getProvider(document);
    this.refreshes ??= previews?.onDidChangeInlayHints.event(() => this.changed.fire());
    const uri = this.client.code2ProtocolConverter.asUri(document.uri);
    const params = { command: `dragoman.${name}`, arguments: [{ uri, ...fields }] };
    const result: unknown = await this.client.sendRequest(ExecuteCommandRequest.type, params, token);
    // The answer may have been on its way already.
    if (token?.isCancellationRequested) {
      throw new vscode.CancellationError();
    }
    return result as Commands[Name]["result"];
  }

  /** For a command that stores something. */
  async change<Name extends keyof Commands>(
    name: Name,
    document: vscode.TextDocument,
    fields: Commands[Name]["fields"],
  ): Promise<Commands[Name]["result"]> {
    const result = await this.execute(name, document, fields);
    this.changed.fire();
    return result;
  }

  dispose(): void {
    this.changed.dispose();
    this.output.dispose();
  }

  private async start(): Promise<void> {
    const command = findProgram();
    if (!command) {
      void explainAbsence();
      return;
    }
    this.client = new LanguageClient(
      SECTION,
      "Dragoman",
      { command, args: ["serve"] },
      {
        documentSelector: [...MANUALS, ...PROJECT_FILES],
        outputChannel: this.output,
        initializationOptions: settings,
        middleware: {
          // The review file is for editors that have no input box.
          executeCommand: (name, parts: unknown[], next): unknown =>
            name === "dragoman.review"
              ? vscode.commands.executeCommand("dragoman.correctSentence", ...parts)
              : next(name, parts),
        },
      },
    );
    this.client.onDidChangeState(() => {
      this.refreshes = undefined;
      void vscode.commands.executeCommand("setContext", "dragoman.isRunning", this.isRunning);
      this.changed.fire();
    });
    // The client library tells the writer of a failure itself.
    await this.client.start().catch((error: unknown) => this.output.appendLine(String(error)));
  }
}

/** Shows a failure to the writer, for whom the server words its errors. */
export async function reporting(work: () => unknown): Promise<void> {
  try {
    await work();
  } catch (error) {
    void vscode.window.showErrorMessage(`Dragoman: ${messageOf(error)}`);
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
