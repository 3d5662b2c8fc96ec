import type { Nodes, Parents } from 'mdast';
import { createElement, Fragment, memo, type ReactNode } from 'react';
import type { Range } from '../../../src/core';
import { blocksOf, parse } from './markdown-blocks';
import { Maths } from './maths';

/** Draws a part of the source as it stands, with whatever marks lie on it. */
export type DrawText = (range: Range) => ReactNode;
/** Lays the marks of a range on something that is drawn in its place, such as a formula. */
export type Wrap = (range: Range, content: ReactNode) => ReactNode;

interface MarkdownProps {
  source: string;
  within: Range;
  drawText: DrawText;
  wrap: Wrap;
}

const DEEPEST = 40;
const TAGS: Partial<Record<Nodes['type'], string>> = {
  paragraph: 'p',
  heading: 'h4',
  blockquote: 'blockquote',
  strong: 'strong',
  emphasis: 'em',
  tableRow: 'tr',
  tableCell: 'td',
};

/**
 * Markdown as React elements. Whatever is not known to be harmless, such as HTML, a link or an image,
 * is shown as it was written.
 */
export const Markdown = memo(function Markdown({ within, ...props }: MarkdownProps) {
  return blocksOf(props.source, within).map((block) => (
    <Block key={block.start} within={block} {...props} />
  ));
});

function Block({ source, within, drawText, wrap }: MarkdownProps) {
  const tree = parse(source.slice(within.start, within.end));
  const rangeOf = ({ position }: Nodes) => ({
    start: within.start + (position?.start.offset ?? 0),
    end: within.start + (position?.end.offset ?? 0),
  });
  const childrenOf = (node: Parents, depth: number) =>
    node.children.map((child, at) => <Fragment key={at}>{draw(child, depth + 1)}</Fragment>);

  function draw(node: Nodes, depth: number): ReactNode {
    const range = rangeOf(node);
    const written = source.slice(range.start, range.end);
    if (depth > DEEPEST || isAccident(node, source, range)) return drawText(range);

    switch (node.type) {
      case 'root':
        return childrenOf(node, depth);
      case 'inlineMath':
      case 'math':
        return wrap(
          range,
          <Maths tex={node.value} written={written} isBlock={node.type === 'math'} />,
        );
      case 'inlineCode':
      case 'code':
        return createElement(node.type === 'code' ? 'pre' : 'code', null, wrap(range, node.value));
      case 'list':
        return createElement(node.ordered ? 'ol' : 'ul', null, childrenOf(node, depth));
      case 'listItem':
        // With the number that the model wrote, which Markdown would count afresh.
        return <li value={/^\d+/.exec(written)?.[0]}>{childrenOf(node, depth)}</li>;
      case 'table':
        return (
          <table>
            <tbody>{childrenOf(node, depth)}</tbody>
          </table>
        );
      case 'thematicBreak':
        return <hr />;
      case 'break':
        return <br />;
      case 'html':
      case 'definition':
        return depth === 1 ? <p>{drawText(range)}</p> : drawText(range);
      default: {
        const tag = TAGS[node.type];
        return tag && 'children' in node
          ? createElement(tag, null, childrenOf(node, depth))
          : drawText(range);
      }
    }
  }

  return <div className="block">{tree ? draw(tree, 0) : <p>{drawText(within)}</p>}</div>;
}

/** The stars of `2*3*4` are no emphasis, and "$5 and $10" is no formula. */
function isAccident(node: Nodes, source: string, { start, end }: Range): boolean {
  const [before, after] = [source.charAt(start - 1), source.charAt(end)];
  if (node.type === 'emphasis' || node.type === 'strong')
    return /[\w)]/.test(before) || /[\w(]/.test(after);
  if (node.type !== 'inlineMath' || source[start] !== '$' || source[start + 1] === '$')
    return false;
  const written = source.slice(start, end);
  const isProse = !written.includes('\\') && /(?: [a-z]{2,}){3}/.test(written);
  return isProse || /\d/.test(after) || /^\$\S.*\s\$$/s.test(written);
}
