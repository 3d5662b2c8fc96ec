import type { EditorState, Range } from '@codemirror/state';
import { Decoration, WidgetType } from '@codemirror/view';
import { layoutFacet } from './layout';
import { overlayField } from './overlay';

const INQUIRY_LINE = Decoration.line({ class: 'inquiry' });

/** What is added to the text: numbers on clues, roles on options, and a rule beside the inquiry. */
export function annotations(
  state: EditorState,
  drawn: readonly { from: number; to: number }[],
): Range<Decoration>[] {
  const { spans, choices, inquiry } = state.field(overlayField);
  const layout = state.facet(layoutFacet);
  const label = (text: string, className: string, at: number, side: number) =>
    Decoration.widget({ widget: new Label(text, className), side }).range(at);

  const added = [
    ...spans.flatMap((span) =>
      span.tag ? label(span.tag, `tag ${span.kind}-tag`, layout.toDocument(span).from, -1) : [],
    ),
    ...choices.flatMap((choice) =>
      choice.roles.map((role) => label(role, `role ${role}-role`, layout.toDocument(choice).to, 1)),
    ),
  ];
  if (inquiry) {
    const { from, to } = layout.toDocument(inquiry);
    for (let line = state.doc.lineAt(from).number; line <= state.doc.lineAt(to).number; line++) {
      added.push(INQUIRY_LINE.range(state.doc.line(line).from));
    }
  }
  return added.filter(({ from: at }) => drawn.some(({ from, to }) => from <= at && at <= to));
}

class Label extends WidgetType {
  constructor(
    private readonly text: string,
    private readonly className: string,
  ) {
    super();
  }

  override eq(other: Label): boolean {
    return other.text === this.text && other.className === this.className;
  }

  override toDOM(): HTMLElement {
    const element = document.createElement('span');
    element.className = this.className;
    element.textContent = this.text;
    return element;
  }
}
