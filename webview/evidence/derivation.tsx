import { useState } from 'react';
import type { Step } from '../../src/api';
import type { Range } from '../../src/core';

interface DerivationProps {
  steps: Step[];
  onReveal: (range: Range) => void;
}

const PAGE = 500;

/** The solver's steps. One that rests on the text leads to its place there. */
export function Derivation({ steps, onReveal }: DerivationProps) {
  const [shown, setShown] = useState(PAGE);

  return (
    <div className="column scroll" tabIndex={0}>
      <ol className="derivation">
        {steps.slice(0, shown).map(({ text, at }, index) => (
          <li key={index}>
            {at ? (
              <button title="Show in the text" onClick={() => onReveal(at)}>
                {text}
              </button>
            ) : (
              <strong>{text}</strong>
            )}
          </li>
        ))}
      </ol>
      {steps.length > shown && (
        <button className="link derivation-more" onClick={() => setShown(shown * 4)}>
          Show more of the {steps.length} steps
        </button>
      )}
    </div>
  );
}
