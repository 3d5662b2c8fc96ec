// Small tokenizer.json files in the shapes that open models use, with merges learnt from one sentence.

const CORPUS =
  'the tide came in and the tide went out,  then  the 12 tides of 三国三国 > <x> <y> <z came in\n\n';
const ADDED = ['<s>', '<|im_start|>'];
const PATTERN = String.raw`(?i:'s|'t|'re)|[^\r\n\p{L}\p{N}]?\p{L}+|\p{N}{1,3}| ?[^\s\p{L}\p{N}]+[\r\n]*|\s*[\r\n]+|\s+(?!\S)|\s+`;

const BYTES = Array.from({ length: 256 }, (_, byte) => byte);
const UNPRINTABLE = BYTES.filter(
  (byte) => byte <= 0x20 || (byte >= 0x7f && byte <= 0xa0) || byte === 0xad,
);
const spell = (byte: number) =>
  String.fromCharCode(UNPRINTABLE.includes(byte) ? 0x100 + UNPRINTABLE.indexOf(byte) : byte);

function fileOf(alphabet: string[], units: string[], model: object, steps: object) {
  const merges: string[][] = [];
  while (merges.length < 30) {
    const pairs = units.slice(1).map((unit, at) => [units[at], unit]);
    const timesOf = (pair) => pairs.filter((other) => other.join(' ') === pair.join(' ')).length;
    const [left, right] = pairs.reduce((best, pair) =>
      timesOf(pair) > timesOf(best) ? pair : best,
    );
    merges.push([left, right]);
    for (let at = 0; at < units.length; at++)
      if (units[at] === left && units[at + 1] === right) units.splice(at, 2, left + right);
  }

  const tokens = [...new Set([...alphabet, ...merges.map((pair) => pair.join(''))])];
  return {
    added_tokens: ADDED.map((content, at) => ({
      id: tokens.length + at,
      content,
      special: true,
      normalized: false,
    })),
    ...{ normalizer: null, pre_tokenizer: null, post_processor: null, decoder: null, ...steps },
    model: {
      type: 'BPE',
      vocab: Object.fromEntries(tokens.map((token, id) => [token, id])),
      merges,
      ...model,
    },
  };
}

function byteLevel(model: object, normalizer: object | null) {
  const pretokenizers = [
    { type: 'Split', pattern: { Regex: PATTERN }, behavior: 'Isolated', invert: false },
    { type: 'ByteLevel', add_prefix_space: false, use_regex: false },
  ];
  return fileOf(BYTES.map(spell), [...Buffer.from(CORPUS)].map(spell), model, {
    normalizer,
    pre_tokenizer: { type: 'Sequence', pretokenizers },
  });
}

function sentencePiece(steps: object) {
  const units = [...CORPUS.replaceAll(' ', '▁')];
  const fallbacks = BYTES.map((byte) => `<0x${byte.toString(16).toUpperCase().padStart(2, '0')}>`);
  return fileOf([...fallbacks, ...units], units, { byte_fallback: true }, steps);
}

const MARK_SPACES = { type: 'Replace', pattern: { String: ' ' }, content: '▁' };

export const TOKENIZER_FILES = {
  Qwen: byteLevel({}, { type: 'NFC' }),
  'Llama 3': byteLevel({ ignore_merges: true }, null),
  'Llama 2': sentencePiece({
    normalizer: { type: 'Sequence', normalizers: [{ type: 'Prepend', prepend: '▁' }, MARK_SPACES] },
  }),
  Mistral: sentencePiece({
    pre_tokenizer: { type: 'Metaspace', replacement: '▁', prepend_scheme: 'first', split: false },
  }),
  Gemma: sentencePiece({ normalizer: MARK_SPACES }),
};
