import type { Refusal } from './failure';

/** A way in which a request must differ for one model. No list of models stays true, so it is learnt. */
export type Quirk = 'no temperature' | 'other limit field' | 'no usage' | 'no thoughts';

const UNSUPPORTED =
  /unsupported|(?:not|n't|only) support|deprecated|unknown|unrecogni[sz]ed|not (?:allowed|permitted|enabled)|only .* (?:allowed|supported)/i;

const FIELDS: [Quirk, RegExp][] = [
  ['no temperature', /temperature/i],
  ['other limit field', /max_(?:completion_)?tokens/],
  ['no usage', /stream_options/],
  ['no thoughts', /thinking|include_?thoughts/i],
];

/** The quirk that would mend a refused request, other than those with which it was sent. */
export function quirkBehind(
  { status, detail, body = '' }: Refusal,
  known: ReadonlySet<Quirk>,
): Quirk | undefined {
  const text = `${detail} ${body}`;
  if ((status !== 400 && status !== 422) || !UNSUPPORTED.test(text)) return undefined;
  return FIELDS.find(([quirk, field]) => !known.has(quirk) && field.test(text))?.[0];
}
