import type { Command } from 'commander';
import { map, ROLE_MEANINGS, ROLES, type FieldMap } from '../../api';
import type { CommonOptions, Front } from '../front';
import { print, printTable } from '../output';

export function withMapOptions(command: Command): Command {
  for (const role of ROLES) command.option(`--${role} <field>`, ROLE_MEANINGS[role]);
  return command
    .option('--forget', 'read files of this shape as plain records again')
    .option('--json', 'print one JSON document');
}

export async function mapCommand(
  front: Front,
  path: string,
  options: CommonOptions & FieldMap & { forget?: boolean },
): Promise<void> {
  const roles: FieldMap = Object.fromEntries(
    ROLES.flatMap((role) => (options[role] === undefined ? [] : [[role, options[role]]])),
  );
  const mapped = await map(path, { ...options, roles }, front.task);

  front.deliver(options, mapped, () => {
    printTable(ROLES.map((role) => [role, mapped.map[role] ?? '']));
    print(`\nFields: ${mapped.fields.join(', ')}`);
  });
}
