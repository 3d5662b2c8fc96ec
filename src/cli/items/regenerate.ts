import { regenerateItem, type RegenerateOptions, type TypedChanges } from '../../api';
import type { CommonOptions, Front } from '../front';
import { print, warn } from '../output';

interface RegenerateFlags
  extends
    CommonOptions,
    Omit<RegenerateOptions, 'changes'>,
    Omit<TypedChanges, 'masked' | 'repeat'> {
  masked?: boolean;
  repeat?: boolean;
}

export async function regenerateCommand(
  front: Front,
  path: string,
  options: RegenerateFlags,
): Promise<void> {
  const changes = {
    ...options,
    masked: options.masked?.toString(),
    repeat: options.repeat?.toString(),
  };
  const variant = await regenerateItem(path, { ...options, changes }, front.task);

  if (variant.warning) warn(variant.warning);
  front.deliver(options, variant, () =>
    print(`The variant is item "${variant.id}" of ${variant.path}.`),
  );
}
