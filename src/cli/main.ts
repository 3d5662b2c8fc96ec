#!/usr/bin/env node
import { CommanderError } from 'commander';
import { codeOf, InputError, messageOf } from '../core';
import { warn } from './output';
import { program } from './program';
import { terminal } from './terminal';

const UNUSABLE_INPUT = 2;
const FAILURE = 1;

// `needlepoint list … | head` closes the pipe early, which is no failure.
process.stdout.on('error', (error) => process.exit(codeOf(error) === 'EPIPE' ? 0 : FAILURE));

// Commander's own `help` takes one name, and a generator has two.
const [first, ...names] = process.argv.slice(2);
const args = first === 'help' && names.length > 1 ? [...names, '--help'] : process.argv.slice(2);

try {
  await program(terminal(process.env)).parseAsync(args, { from: 'user' });
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? 0 : UNUSABLE_INPUT;
  } else {
    warn(`needlepoint: ${messageOf(error)}`);
    process.exitCode = error instanceof InputError ? UNUSABLE_INPUT : FAILURE;
  }
}
