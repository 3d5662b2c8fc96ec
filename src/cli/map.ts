import type { Command } from 'commander';
import { ROLE_MEANINGS, ROLES, type FieldMap } from '../benchmarks/field-map';
import { mapFields } from '../pipeline/map-fields';
import { withStudy } from './open';
import { print, printJson, printTable } from './output';

export function addMap(command: Command): void {
  for (const role of ROLES) command.option(`--${role} <field>`, ROLE_MEANINGS[role]);
  command
    .option('--forget', 'read files of this shape as plain records again')
    .option('--json', 'print one JSON document')
    .action(map);
}

/** Without options, it shows the map that is in force. */
function map(
  path: string,
  options: FieldMap & { forget?: boolean; json?: boolean },
): Promise<void> {
  return withStudy(path, {}, async ({ file }) => {
    const given: FieldMap = Object.fromEntries(
      ROLES.flatMap((role) => (options[role] === undefined ? [] : [[role, options[role]]])),
    );
    const inForce = options.forget ? {} : { ...file.fieldMap, ...given };
    if (options.forget || Object.keys(given).length > 0) await mapFields(file, inForce);

    if (options.json) {
      printJson({ map: inForce, fields: [...file.fieldNames] });
      return;
    }
    printTable(ROLES.map((role) => [role, inForce[role] ?? '']));
    print(`\nFields: ${[...file.fieldNames].join(', ')}`);
  });
}
