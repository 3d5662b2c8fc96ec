import type { Answer } from '../src/core';

export function formatNumber(value: number): string {
  return value.toLocaleString('en-US');
}

export function formatCount(amount: number, noun: string): string {
  return `${formatNumber(amount)} ${noun}${amount === 1 ? '' : 's'}`;
}

export function formatPercent(share: number, digits = 0): string {
  return `${(share * 100).toFixed(digits)}%`;
}

export function formatAnswer(answer: Answer): string {
  return Array.isArray(answer) ? answer.join(', ') || '[]' : String(answer);
}

export function formatTime(iso: string): string {
  return new Date(iso).toLocaleString(undefined, { dateStyle: 'short', timeStyle: 'short' });
}
