import * as vscode from 'vscode';
import { describeCost, needsConfirming, type Cost } from '../../../api';
import { readLargeSend } from '../../settings';
import { plainText } from '../prompts/plain-text';

/** Asks before a large send, with its size and destination. */
export async function confirmCost(cost: Cost, remarks: string[] = []): Promise<boolean> {
  if (!needsConfirming(cost, readLargeSend())) return true;

  const options = { modal: true, detail: plainText(remarks.join('\n\n')) };
  return (
    (await vscode.window.showWarningMessage(
      plainText(`Send ${describeCost(cost)}?`),
      options,
      'Send',
    )) === 'Send'
  );
}
