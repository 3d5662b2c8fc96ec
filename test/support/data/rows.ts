// Small rows in the benchmarks' shapes, each with its answer worked out beside it.

/** Fruits: 12 + 5 = 17. Cars: 3. */
export const COUNTING = {
  input:
    'My aunt has 40 plums. I have 12 plums (a present). I also have 9 oboes. ' +
    'I also have 3 volvo estate cars. My uncle has 8 geese. ' +
    'I also have 5 cherrys (I had 9, then I lost 4, so I am left with 5 of them). ' +
    'What is the sum of the total number of fruits and cars that I have?',
  target: '20',
};

/** Ana ↔ Bo, then Bo ↔ Cy: the red ball goes from Ana to Bo to Cy. */
export const SHUFFLED = {
  input:
    'At the start of the game, each holds a ball: Ana has a red ball, Bo has a blue ball, and Cy has a grey ball.\n' +
    "First, Ana and Bo swap balls. Then, Bo and Cy swap balls (let's call it Action 1). " +
    'Then, nothing happens for a while. Then, Cy and Bo swap balls. ' +
    'Then, Ana and Cy swap balls. Then, Ana and Cy discuss something. Then, Cy and Ana swap balls. ' +
    'Finally, Action 1 repeats. At the end of the game, Cy has the\n' +
    'Options:\n(A) blue ball\n(B) red ball\n(C) grey ball',
  target: '(B)',
};

export const SARCASM = {
  input:
    'Label each reply.\n\nPOST 1: Rain again.\nREPLY 1: Lovely.\n\n' +
    'POST 2: The bus is late.\nREPLY 2: It is due at six.\n\n' +
    'POST 3: I lost my keys.\nREPLY 3: Well done.\n\n',
  target: '1,0,1',
};

export function needle(key: string, value: string): string {
  return `One of the special magic numbers for ${key} is: ${value}.`;
}

/** The needle for `red-fox` stands between two stretches of filler, after one for another key. */
export function haystack(before = 3, after = 3, value = '4417203') {
  const filler = (sentences: number) => 'The tide came in and went out. '.repeat(sentences);
  return {
    input:
      `${needle('red-foxglove', '9990001')}\n${filler(before)}${needle('red-fox', value)} ${filler(after)}\n` +
      'What is the special magic number for red-fox mentioned in the provided text?',
    outputs: [value],
  };
}

export const MARKUP = '<img src=x onerror="document.body.dataset.injected=1">';
