export function logName(name: string): string {
  return `${name.replace(/[^\p{L}\p{N}._-]+/gu, '_').slice(0, 120)}.jsonl`;
}
