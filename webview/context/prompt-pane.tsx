import type { ReactNode } from 'react';
import type { PromptView, TextName } from '../../src/api';
import { Empty } from '../controls/empty';
import { useEvidence } from '../evidence/use-evidence';
import { useMeasure, usePrompt } from '../item/use-item';
import { ContextPane } from './context-pane';

interface PromptPaneProps {
  name: Required<TextName>;
  revision: number;
  tokenizer: string;
  switcher: ReactNode;
}

/** The messages that a model is sent, in the same view as the context. */
export function PromptPane({ revision, ...props }: PromptPaneProps) {
  const { data: prompt, error } = usePrompt(props.name, revision);
  if (prompt) return <Prompt {...props} prompt={prompt} />;

  return (
    <Empty
      icon={error ? 'error' : 'loading codicon-modifier-spin'}
      message={error ?? 'Building the prompt…'}
    >
      {props.switcher}
    </Empty>
  );
}

function Prompt({
  prompt,
  name,
  tokenizer,
  switcher,
}: Omit<PromptPaneProps, 'revision'> & { prompt: PromptView & { text: string } }) {
  const measure = useMeasure(name, prompt.textHash, tokenizer);
  const evidence = useEvidence(prompt.textHash, prompt.spans, measure);

  return (
    <div className="column">
      <p className="prompt-caption muted">{prompt.caption}</p>
      <div className="fill">
        <ContextPane
          name={name}
          tokenizer={tokenizer}
          measure={measure}
          evidence={evidence}
          switcher={switcher}
          shown={prompt}
        />
      </div>
    </div>
  );
}
