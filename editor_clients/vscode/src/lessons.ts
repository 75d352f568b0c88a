/** The view of what the project has learned, and of the corrections that wait for a person. */

import * as vscode from "vscode";

import type { CurrentManual } from "./manual";
import { languageName, type Lesson, type Pending } from "./protocol";
import { messageOf, type Server } from "./server";

class Group extends vscode.TreeItem {
  constructor(
    label: string,
    readonly items: vscode.TreeItem[],
  ) {
    super(label, vscode.TreeItemCollapsibleState.Expanded);
    this.id = label;
    this.description = String(items.length);
  }
}

export class LessonItem extends vscode.TreeItem {
  constructor(
    readonly lesson: Lesson,
    readonly document: vscode.TextDocument,
  ) {
    super(lesson.summary || lesson.id);
    this.contextValue = "lesson";
    this.iconPath = new vscode.ThemeIcon("mortar-board");
    this.description = lesson.target_language && languageName(lesson.target_language);
    this.tooltip = [lesson.summary, lesson.source, lesson.target].filter(Boolean).join("\n");
  }
}

function pendingItem(pending: Pending): vscode.TreeItem {
  const item = new vscode.TreeItem(pending.source);
  item.iconPath = new vscode.ThemeIcon("clock");
  item.description = `${languageName(pending.target_language)}, ${pending.error_class}`;
  item.tooltip = [pending.source, pending.target, item.description].filter(Boolean).join("\n");
  return item;
}

export class LessonsView implements vscode.TreeDataProvider<vscode.TreeItem>, vscode.Disposable {
  private readonly changed = new vscode.EventEmitter<void>();
  readonly onDidChangeTreeData = this.changed.event;
  private readonly view = vscode.window.createTreeView("dragoman.learned", { treeDataProvider: this });
  private readonly subscriptions: vscode.Disposable;
  private groups: Group[] = [];
  private listed = "";

  constructor(
    private readonly server: Server,
    manual: CurrentManual,
  ) {
    const following = manual.follow(
      (document, token) => this.refresh(document, token),
      (error) => (this.view.message = messageOf(error)),
    );
    // The pending list changes no translation, so the server does not announce it.
    const pending = vscode.workspace.createFileSystemWatcher("**/dragoman-store/pending.tsv");
    for (const event of [pending.onDidCreate, pending.onDidChange, pending.onDidDelete]) {
      event(() => following.again());
    }
    this.view.onDidChangeVisibility(() => following.again());
    this.subscriptions = vscode.Disposable.from(following, pending, this.view, this.changed);
  }

  getTreeItem(item: vscode.TreeItem): vscode.TreeItem {
    return item;
  }

  getChildren(parent?: vscode.TreeItem): vscode.TreeItem[] {
    return parent instanceof Group ? parent.items : this.groups;
  }

  async undo({ lesson, document }: LessonItem): Promise<void> {
    await this.server.change("undo", document, { ids: [lesson.id] });
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  private async refresh(document: vscode.TextDocument | undefined, token: vscode.CancellationToken): Promise<void> {
    if (!document || !this.view.visible) {
      return;
    }
    const lessons = await this.server.execute("lessons", document, {}, token);
    const pending = await this.server.execute("pending", document, {}, token);
    this.view.message = undefined;
    // Drawing the same list again would take the row from under the pointer.
    const listed = JSON.stringify([document.uri, lessons, pending]);
    if (listed !== this.listed) {
      this.listed = listed;
      const learned = lessons.map((lesson) => new LessonItem(lesson, document));
      const groups = [new Group("Lessons", learned), new Group("Pending corrections", pending.map(pendingItem))];
      this.groups = groups.filter((group) => group.items.length > 0);
      this.changed.fire();
    }
  }
}
