import * as vscode from 'vscode';
import type { ViewAction } from '../../protocol';
import { Editor } from '../editor/editor';
import { addModelForLater } from './add-model';
import { removeModel } from './added-models';
import { exportBatch, importBatch } from './batch';
import { compareTraces, openTraceDiff } from './compare-traces';
import { showCriteria } from './criteria';
import { diagnoseItem, probeItem } from './diagnose-item';
import { exportRun } from './export-run';
import { exportTraining } from './export-training';
import {
  addResults,
  addReviews,
  closeCompanions,
  joinDataset,
  openAsText,
  openFile,
  pickClues,
} from './files';
import { generateDataset } from './generate-dataset';
import { goToItem, goToRound, openVersion } from './go-to';
import { mapFields } from './map-fields';
import { openSamples } from './open-samples';
import { pickBook } from './pick-book';
import { showFailure } from './plain-text';
import { regenerateItem } from './regenerate-item';
import { rerunItem } from './rerun-item';
import { rescoreItem } from './rescore-item';
import {
  addNote,
  assignLabel,
  markPassage,
  markReasoning,
  tagError,
  withdrawReview,
} from './review';
import { runItems } from './run-items';
import { selectTokenizer } from './select-tokenizer';
import { reportOnFile, reportOnPath } from './show-report';
import type { Workbench } from './workbench';

const VIEW_ACTIONS: ViewAction[] = [
  'nextEvidence',
  'previousEvidence',
  'find',
  'filter',
  'searchFile',
  'toggleTokenBoundaries',
  'toggleToolResults',
  'togglePrompt',
  'showRetrieval',
  'toggleList',
];

type Command = (...args: unknown[]) => unknown;

/** Most commands take an optional argument in place of their prompt, for key bindings and tests. */
export function registerCommands(workbench: Workbench): vscode.Disposable {
  const { editors, reports, underWay, secrets } = workbench;
  const open: Command = (uri) => openFile(editors, uri);

  // A button passes its own editor, which VS Code may not yet have made the active one.
  const inEditor = (command: (editor: Editor, argument: unknown) => unknown): Command => {
    return (...args) => {
      const editor = args.find((argument) => argument instanceof Editor) ?? editors.active;
      if (!editor)
        throw new Error(
          'Open a dataset or result file in Needlepoint first, or try "Open samples".',
        );
      return command(editor, args[0]);
    };
  };

  const commands: Record<string, Command> = {
    open,
    // The same command under the title that suits a menu.
    openHere: open,
    openAsText: inEditor(openAsText),
    joinDataset: inEditor(joinDataset),
    addResults: inEditor(addResults),
    mapFields: inEditor(mapFields),
    pickClues: inEditor(pickClues),
    pickBook: inEditor(pickBook),
    addReviews: inEditor(addReviews),
    closeCompanions: inEditor(closeCompanions),
    goToItem: inEditor(goToItem),
    goToRound: inEditor(goToRound),
    openVersion: inEditor((editor, name) => openVersion(editor, editors, name)),
    rerunItem: inEditor((editor, model) => rerunItem(editor, workbench, model)),
    rerunWithContext: inEditor((editor, model) => rerunItem(editor, workbench, model, true)),
    runItems: inEditor((editor, order) => runItems(editor, workbench, order)),
    exportBatch: inEditor((editor, order) => exportBatch(editor, workbench, order)),
    importBatch: inEditor((editor, path) => importBatch(editor, workbench, path)),
    showReport: inEditor((editor) => reportOnFile(editor, reports)),
    reportOnFolder: (path) => reportOnPath(reports, path),
    cancelRun: (argument) =>
      underWay.cancel(argument instanceof Editor ? argument : editors.active),
    rescoreItem: inEditor(rescoreItem),
    regenerateItem: inEditor((editor, changes) => regenerateItem(editor, editors, changes)),
    compareTraces: inEditor(compareTraces),
    openTraceDiff: inEditor((editor) => openTraceDiff(editor, workbench.traces)),
    diagnoseItem: inEditor((editor, model) => diagnoseItem(editor, workbench, model)),
    probeItem: inEditor((editor, model) => probeItem(editor, workbench, model)),
    exportRun: inEditor(exportRun),
    exportTraining: inEditor((editor) => exportTraining(editor, secrets)),
    showCriteria: inEditor(showCriteria),
    markValid: inEditor((editor) => markReasoning(editor, 'valid')),
    markFlawed: inEditor((editor) => markReasoning(editor, 'flawed')),
    tagError: inEditor(tagError),
    addNote: inEditor(addNote),
    markPassage: inEditor(markPassage),
    assignLabel: inEditor(assignLabel),
    withdrawReview: inEditor(withdrawReview),
    openSamples: (name) => openSamples(workbench, name),
    generate: () => generateDataset(workbench),
    selectTokenizer,
    addModel: () => addModelForLater(secrets),
    removeModel: () => removeModel(secrets),
  };
  for (const action of VIEW_ACTIONS) {
    commands[action] = inEditor((editor) => {
      editor.post({ type: 'action', action });
    });
  }

  return vscode.Disposable.from(
    ...Object.entries(commands).map(([name, command]) =>
      vscode.commands.registerCommand(`needlepoint.${name}`, reportingErrors(command)),
    ),
  );
}

/** Shows a failure as a notification. VS Code's own report is a dialog about "the command". */
function reportingErrors(command: Command): Command {
  return async (...args) => {
    try {
      return await command(...args);
    } catch (error) {
      showFailure(error);
      return undefined;
    }
  };
}
