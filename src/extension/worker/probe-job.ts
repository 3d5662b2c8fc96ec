import { InputError } from '../../files/errors';
import { Probes } from '../../pipeline/diagnosis/probes';
import { Study } from '../../pipeline/study';
import type { JobContext, Jobs } from './jobs';

export async function probeItem(
  { path, joins, position, concurrency, ...order }: Jobs['probe']['params'],
  { signal, report, confirm }: JobContext,
): Promise<Jobs['probe']['result']> {
  report('Making the variants', 0);
  const study = await Study.load(path, joins);
  let probes: Probes | undefined;
  let made = 0;

  try {
    const entry = study.file.entries[position];
    if (!entry) throw new InputError('The file no longer has this item.');

    probes = await Probes.make(study, entry, {
      ...order,
      onAttempt(_entry, _subject, _scored, isNew) {
        const planned = probes?.cost.requests ?? 1;
        if (isNew) report(`${++made} of ${planned}`, 1 / planned);
      },
    });
    if (probes.isEmpty) throw new InputError(probes.remarks.join(' '));
    if (!(await confirm(probes.cost, probes.remarks))) return undefined;

    return await probes.send({ concurrency, signal, onWait: (_, reason) => report(reason, 0) });
  } finally {
    await probes?.close();
    await study.close();
  }
}
