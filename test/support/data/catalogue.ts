/** 60 made-up teas, no two alike. */
export const TEAS = Array.from({ length: 60 }, (_, at) => ({
  name: `Tea ${String.fromCharCode(65 + (at % 26))}${at}`,
  Leaf: ['green', 'black', 'white'][at % 3],
  Notes: [
    ['smoke', 'honey', 'hay (dry)', 'plum'][at % 4],
    ['moss', 'salt', 'malt', 'lime', 'pine'][at % 5],
  ],
  Altitude: 300 + ((at * 37) % 23) * 50,
}));
