import { mapFields } from '../../datasets';
import type { FieldMap } from '../../formats';
import { withDataset, type OpenOptions } from '../open';
import type { Task } from '../task';

export interface MapOptions extends OpenOptions {
  /** The roles to set. With none, the map that is in force is only told. */
  roles: FieldMap;
  forget?: boolean;
}

/** Says which fields of an unknown shape play which part. */
export function map(
  path: string,
  options: MapOptions,
  task: Task = {},
): Promise<{ map: FieldMap; fields: string[] }> {
  return withDataset(path, options, task, async ({ file }) => {
    const { roles, forget } = options;
    const inForce = forget ? {} : { ...file.fieldMap, ...roles };
    if (forget || Object.keys(roles).length > 0) await mapFields(file, inForce);
    return { map: inForce, fields: [...file.fieldNames] };
  });
}
