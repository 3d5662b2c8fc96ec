import { fieldMapSchema, ROLE_MEANINGS, ROLES } from '../../../api';
import type { Editor } from '../../editor/editor';
import { fillForm } from '../prompts/form';

const NONE = '(none)';

/** Asks which field is the context, the question and so on, for all files of this one's shape. */
export async function mapFields({ worker }: Editor, argument: unknown): Promise<void> {
  const { names, map } = await worker.call('fields', null);
  const options = ROLES.map((name) => ({
    name,
    default: '',
    description: ROLE_MEANINGS[name],
    suggestions: [...names, NONE],
  }));
  const chosen =
    fieldMapSchema.safeParse(argument).data ??
    (await fillForm('Map fields', 'Read the file so', options, map));
  if (!chosen) return;

  const named = Object.entries(chosen).filter(([, field]) => field !== '' && field !== NONE);
  await worker.call('mapFields', fieldMapSchema.parse(Object.fromEntries(named)));
}
