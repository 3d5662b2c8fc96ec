import { InputError } from '../../files/errors';
import type { Model, ModelSpec } from '../model';
import { describeCommand } from './command-line';
import { oneShot } from './one-shot';
import { persistent } from './persistent';

/** The user's program in the place of a model. */
export function programModel({ id, program, folder }: ModelSpec): Model {
  if (!program?.command[0])
    throw new InputError(`${id} needs the command that starts its program.`);

  const command = describeCommand(program.command);
  const replying = program.isPersistent ? persistent : oneShot;
  return {
    id,
    command,
    destination: `the program ${command}`,
    ...replying(id, program.command, folder),
  };
}
