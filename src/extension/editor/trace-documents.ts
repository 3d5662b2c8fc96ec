import * as vscode from 'vscode';

const SCHEME = 'needlepoint-trace';

/** Traces as read-only documents, for VS Code's own diff editor. */
export class TraceDocuments implements vscode.TextDocumentContentProvider {
  private readonly texts = new Map<string, string>();
  private opened = 0;

  register(): vscode.Disposable {
    return vscode.Disposable.from(
      vscode.workspace.registerTextDocumentContentProvider(SCHEME, this),
      vscode.workspace.onDidCloseTextDocument(
        ({ uri }) => uri.scheme === SCHEME && this.texts.delete(uri.query),
      ),
    );
  }

  provideTextDocumentContent({ query }: vscode.Uri): string {
    return (
      this.texts.get(query) ??
      'This trace was shown before the window was reloaded. Open the comparison again.'
    );
  }

  async showDiff(title: string, sides: { run: string; trace: string }[]): Promise<void> {
    const uris = sides.map(({ run, trace }) => {
      const query = `${Date.now()}-${++this.opened}`;
      this.texts.set(query, trace);
      return vscode.Uri.from({ scheme: SCHEME, path: `/${run.replaceAll('/', ' ')}.md`, query });
    });
    await vscode.commands.executeCommand(
      'vscode.diff',
      ...uris,
      `${title}: ${sides.map(({ run }) => run).join(' ↔ ')}`,
    );
  }
}
