import { execFile } from 'node:child_process';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { InputError } from '../../core';
import type { Model, ModelSpec } from '../model';
import { persistent } from '../programs/persistent';
import { splitModelId } from '../server/services';

// The path holds from the source, and from `dist/chunks`, where this module is once it is bundled.
const ADAPTER = fileURLToPath(new URL('../transformers/adapter.py', import.meta.url));

const USUAL_PYTHONS = process.platform === 'win32' ? ['python', 'py'] : ['python3', 'python'];
const INSTALL_PYTHON: Partial<Record<NodeJS.Platform, string>> = {
  win32: 'winget install Python.Python.3.12',
  darwin: 'brew install python',
};

/** A Hugging Face model, by its name or its folder, run on this machine by the `transformers` package. */
export async function transformersModel(spec: ModelSpec): Promise<Model> {
  const { id, folder, environment } = spec;
  const command = [await findPython(spec), ADAPTER, splitModelId(id).name];
  return { id, destination: 'this machine', ...persistent(id, { command, folder, environment }) };
}

async function findPython({
  python: named,
  folder: cwd,
  environment: env,
}: ModelSpec): Promise<string> {
  for (const python of named ? [named] : USUAL_PYTHONS) {
    // Windows has a `python` that only opens its store, so it is not enough that the file is there.
    const started = promisify(execFile)(python, ['--version'], { cwd, env, windowsHide: true });
    if (await started.then(Boolean, () => false)) return python;
  }

  const install =
    INSTALL_PYTHON[process.platform] ?? 'sudo apt install python3 python3-pip python3-venv';
  throw new InputError(
    `A transformers model needs Python, and ${named ?? USUAL_PYTHONS.join(' or ')} cannot be started. Install it with "${install}", and then its packages with "${USUAL_PYTHONS[0] ?? ''} -m pip install transformers torch". To use another Python, name it with --python or needlepoint.python.`,
  );
}
