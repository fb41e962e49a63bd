import {
  Disposable,
  EventEmitter,
  languages,
  type Position,
  type Range,
  type TextEditor,
  type Uri,
  ViewColumn,
  window,
} from 'vscode';
import type { ViewTarget } from '../../protocol/views/messages';
import { documentSelector } from '../design-files';

export interface Spot {
  readonly uri: Uri;
  readonly position: Position;
  readonly isRevealed?: boolean;
}

/**
 * Where the user is in a design. While a view has the focus, that is the editor used last. A click
 * in a view moves the cursor but not the target, so the view stays on its module.
 */
export class Reader implements Disposable {
  target?: ViewTarget;
  cursor?: Spot;
  private column = ViewColumn.One;
  private revealed?: { readonly uri: string; readonly range: Range };
  private isRevealing = false;
  private readonly moves = new EventEmitter<void>();
  readonly onDidMove = this.moves.event;
  private readonly subscriptions: Disposable;

  constructor() {
    this.subscriptions = Disposable.from(
      this.moves,
      window.onDidChangeActiveTextEditor((editor) => this.follow(editor)),
      window.onDidChangeTextEditorSelection(({ textEditor }) => {
        if (textEditor === window.activeTextEditor) this.follow(textEditor);
      }),
    );
    for (const editor of [...window.visibleTextEditors, window.activeTextEditor]) {
      this.follow(editor);
    }
  }

  dispose(): void {
    this.subscriptions.dispose();
  }

  /** A lens names its own module or line, wherever the cursor is. */
  point(target: ViewTarget, cursor: Spot | undefined): void {
    this.target = target;
    this.cursor = cursor ?? this.cursor;
    this.moves.fire();
  }

  /** The focus stays in the view, so that its keys go on working. */
  async reveal(uri: Uri, range: Range): Promise<void> {
    this.revealed = { uri: uri.toString(), range };
    const showing = window.visibleTextEditors.find(
      ({ document }) => document.uri.toString() === uri.toString(),
    );
    const viewColumn = showing?.viewColumn ?? this.column;
    this.isRevealing = true;
    try {
      // A preview would take the place of an earlier one, and so might close the view's own file.
      await window.showTextDocument(uri, {
        selection: range,
        viewColumn,
        preserveFocus: true,
        preview: false,
      });
    } finally {
      this.isRevealing = false;
    }
    this.cursor = { uri, position: range.start, isRevealed: true };
    this.moves.fire();
  }

  private follow(editor: TextEditor | undefined): void {
    if (this.isRevealing || !editor || !languages.match(documentSelector, editor.document)) return;
    const { document, selection, viewColumn } = editor;
    const uri = document.uri.toString();
    if (this.revealed?.uri === uri && this.revealed.range.isEqual(selection)) return;
    this.revealed = undefined;
    this.column = viewColumn ?? this.column;
    const { line, character } = selection.active;
    this.point(
      { uri, position: { line, character } },
      { uri: document.uri, position: selection.active },
    );
  }
}
