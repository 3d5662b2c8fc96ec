import * as vscode from 'vscode';
import { attemptKeyOf } from '../../api';
import { showFailure } from '../commands/prompts/plain-text';
import { readPreferences } from '../settings';
import { Editor } from './editor';

/** The first opens its files by default and the second on request. A type has only one priority. */
const VIEW_TYPES = ['needlepoint.editor', 'needlepoint.dataEditor'] as const;

/** Opens files as read-only custom editors: a text document would hold the whole file in memory. */
export class EditorProvider implements vscode.CustomReadonlyEditorProvider {
  private readonly editors = new Set<Editor>();

  constructor(private readonly context: vscode.ExtensionContext) {}

  get active(): Editor | undefined {
    return [...this.editors].find((editor) => editor.isActive);
  }

  /** Opens a file in Needlepoint, or reveals the editor that has it open. */
  async open(uri: vscode.Uri, column?: vscode.ViewColumn): Promise<Editor | undefined> {
    const showing = () => [...this.editors].find((editor) => editor.uri.fsPath === uri.fsPath);
    const [byDefault, onRequest] = VIEW_TYPES;
    const opensByDefault = /\.(?:jsonl(?:\.gz)?|ndjson)$|\/bbeh_[^/]*\/task\.json$/i.test(uri.path);

    const viewColumn = showing()?.column ?? column;
    await vscode.commands.executeCommand(
      'vscode.openWith',
      uri,
      opensByDefault ? byDefault : onRequest,
      { viewColumn, preview: false },
    );
    return showing();
  }

  /** Opens a file at one of its items. */
  async openAt(uri: vscode.Uri, id: string, column?: vscode.ViewColumn): Promise<void> {
    const editor = await this.open(uri, column);
    editor?.select(await editor.worker.call('find', { id }));
  }

  register(): vscode.Disposable {
    const options = { webviewOptions: { retainContextWhenHidden: true } };
    const configure = () => {
      for (const { worker } of this.editors) void worker.call('configure', readPreferences());
    };

    return vscode.Disposable.from(
      ...VIEW_TYPES.map((type) => vscode.window.registerCustomEditorProvider(type, this, options)),
      vscode.workspace.onDidChangeConfiguration((change) => {
        if (change.affectsConfiguration('needlepoint')) configure();
      }),
      vscode.workspace.onDidGrantWorkspaceTrust(configure),
    );
  }

  openCustomDocument(uri: vscode.Uri): vscode.CustomDocument {
    // Other schemes, such as a Git revision, have no bytes on disk to read by range.
    if (uri.scheme !== 'file') {
      throw new Error(
        'Needlepoint reads files on disk. Use "Reopen Editor With…" to see this as text.',
      );
    }
    return { uri, dispose: () => undefined };
  }

  resolveCustomEditor({ uri }: vscode.CustomDocument, panel: vscode.WebviewPanel): void {
    const editor = new Editor(uri, panel, this.context, (place) => {
      this.open(vscode.Uri.file(place.path)).then(
        (other) => other?.select(place.position, { attempt: attemptKeyOf(place) }),
        showFailure,
      );
    });
    this.editors.add(editor);
    panel.onDidDispose(() => this.editors.delete(editor));
  }
}
