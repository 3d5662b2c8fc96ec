import { fillTemplate, type Templates } from '../kit/template';
import long from './prompts/long.txt?raw';
import short from './prompts/short.txt?raw';

export const TEMPLATES: Templates = { longreason: long, longreason_original: short };

/** The `prompt` column of a row that we make, or of one that lacks it. */
export function promptOf(background: string, inquiry: string, overrides: Templates = {}): string {
  const template =
    background === '' ? (overrides.longreason_original ?? short) : (overrides.longreason ?? long);
  return `${fillTemplate(template, { background, inquiry })}\n`;
}
