import { basename } from 'node:path';
import * as vscode from 'vscode';
import { pick } from './prompts';
import { runJob } from './run-job';
import type { Workbench } from './workbench';

/** Offers the samples, which are made on first use. The argument is a sample's file name, or `report`. */
export async function openSamples(workbench: Workbench, argument: unknown): Promise<void> {
  const { editors, reports, samplesFolder } = workbench;
  const samples = await runJob(workbench, 'Preparing the samples', {
    name: 'samples',
    params: { folder: samplesFolder },
  });
  if (!samples) return;

  const choices = [
    ...samples.map(({ benchmark, title, description, path }) => ({
      name: basename(path),
      label: `${benchmark}: ${title}`,
      description,
      path,
    })),
    {
      name: 'report',
      label: '$(graph) A report on all of them',
      path: samplesFolder,
    },
  ];

  const options = {
    title: 'Open a sample',
    placeHolder: 'Each has runs of offline baselines, which are programs and not language models',
  };
  const choice = choices.find(({ name }) => name === argument) ?? (await pick(choices, options));
  if (choice?.path === samplesFolder) reports.show({ paths: [samplesFolder], joins: {} });
  else if (choice) await editors.open(vscode.Uri.file(choice.path));
}
